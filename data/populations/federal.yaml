# Synthetic plans in the style of those that the federal regulator, OSFI, oversees. None is a real plan.
# Only their number and their opening solvency were found. All else is assumed to be as in Ontario.
format: 1
extends: ontario
name: Federal-style plans
jurisdiction: federal

parameters:
  valuation_date: {assumed: the replay's opening date, value: 2014-12-31}
  solvency_ratio:
    published: OSFI, "Estimated solvency ratio results", the median at the end of 2014
    assumed: the spread, as in Ontario
    lognormal: [0.90, 0.15]
    limits: [0.5, 1.5]

groups:  # 361 in all, as OSFI counted in 2018
  non_indexed: {count: 313, assumed: the rest}
  indexed:
    count: 48
    assumed: the share in Chandler (2018), Table B1
    parameters:
      indexation: {assumed: as in Ontario, normal: [0.0176, 0.005], limits: [0.005, 0.025], step: 0.0001}
excluded_groups: {}

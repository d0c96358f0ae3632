format: 1
extends: ontario
name: Synthetic Ontario-style plans at the end of 2009
parameters:
  valuation_date: {assumed: the replay's opening date, value: 2009-12-31}
  solvency_ratio: {published: the regulator's median at the end of 2009, lognormal: [0.85, 0.15], limits: [0.5, 1.5]}
excluded_groups: {}

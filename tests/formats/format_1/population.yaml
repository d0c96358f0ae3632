format: 1
extends: ontario
name: Every key (made up)
jurisdiction: rules.yaml
parameters:
  valuation_date: {published: made up, value: 2014-12-31}
  male_share: {fitted: made up, weights: {0.4: 1, 0.6: 2}}
  discount_rate: {assumed: made up, uniform: [0.04, 0.06], step: 0.005}
  active_count: {assumed: made up, lognormal: [50, 1], limits: [5, 500]}
  active_age: {assumed: made up, normal: [45, 3], limits: [35, 55], follows: {parameter: pay, correlation: 0.5}}
groups:
  all: {count: 3, published: made up, parameters: {indexation: {assumed: made up, value: 1%}}}
excluded_groups:
  stepped: {count: 1, assumed: made up, reported: {step_rates: true}}

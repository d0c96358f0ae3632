# A made-up population to edit: the shipped Ontario-style plans, with only these differences.
format: 1
extends: ontario
name: Example (made up)
jurisdiction: example
parameters:
  discount_rate: {assumed: made up, uniform: [0.045, 0.06], step: 0.0025}
groups:
  non_indexed: {count: 80, assumed: made up}
  indexed:
    count: 20
    assumed: made up
    parameters:
      indexation: {assumed: made up, value: 0.02}
excluded_groups: {}

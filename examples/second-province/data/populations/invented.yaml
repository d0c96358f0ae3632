# These plans are invented, and say nothing of British Columbia's real ones.
format: 1
extends: british-columbia  # members and benefits in the style of Chandler (2017)
name: Invented British Columbia plans
jurisdiction: british-columbia-before-2019
parameters:
  solvency_ratio: {assumed: invented, lognormal: [0.9, 0.15], limits: [0.5, 1.5]}
  alternatives_share: {assumed: invented, value: 0.1}
  equity_drift: {assumed: invented, value: 0}
  open: {assumed: invented, weights: {true: 1, false: 2}}

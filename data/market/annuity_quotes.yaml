# Discount rates implied by the average of the three most competitive hypothetical quotes, on CPM2014Proj mortality,
# for the blocks of low, medium and high duration and for the medium block fully indexed.
format: 1
source: CIA educational note of March 2019 on hypothetical wind-up and solvency assumptions, sections 5 and 6
quotes:
  2018-09-30: {low: 3.30%, medium: 3.31%, high: 3.33%, indexed: -0.15%}
  2018-12-31: {low: 3.15%, medium: 3.25%, high: 3.29%, indexed: 0.01%}
# The three non-indexed blocks at 2018-12-31. Their durations are part of the guidance.
blocks:
  low: {premium: 18000000, monthly_pension: 897, deferred_share: 0%}
  medium: {premium: 23000000, monthly_pension: 897, deferred_share: 4%}
  high: {premium: 24000000, monthly_pension: 897, deferred_share: 13%}

# What `make fit` fits, and to what. This list was fixed before the fit was run.
#
# Each parameter is the number with that anchor in its population file. The fit is least squares, in units of each
# claim's band, on the mean of the populations drawn with these seeds; the default run's seed is not among them.
# The targets are scored as `calibrated`. No number of Chandler (2018) is a target.
population: british-columbia
seeds: [1, 2, 3, 4]
parameters:
  age_concentration: {file: ontario, start: 6, limits: [2, 20]}  # which British Columbia inherits
  age_spread: {file: british-columbia, start: 4, limits: [1, 6]}
  maturity_link: {file: british-columbia, start: 0, limits: [-0.9, 0.9]}
  leaver_age: {file: british-columbia, start: 63, limits: [55, 65]}
targets:
  - chandler2017.table_4.active.median_duration
  - chandler2017.table_4.active.85th_percentile
  - chandler2017.table_4.deferred.median_duration
  - chandler2017.figure_7.correlation

# Annuity purchase guidance of the Canadian Institute of Actuaries. Each entry applies from its date until the next.
# Spreads are basis points over the yield of Government of Canada bonds: V39062 (nominal), or V39057 for `indexed`.
# A pair is graded linearly by premium, from nothing to $15 million.
#
# To add later guidance, add an entry and move `applies_until`. In a study folder, a file of this name in data/market
# needs only those additions.
format: 1
source: CIA educational note of March 2019 on hypothetical wind-up and solvency assumptions, Appendix A and section 9
applies_until: 2019-12-30
guidance:
  2008-02-29: {mortality: UP94@2015, immediate: [70, 110], deferred: 70, indexed: [-40, 0]}
  2008-10-31: {mortality: UP94@2015, immediate: [100, 140], deferred: 100, indexed: [-40, 0]}
  2009-07-31: {mortality: UP94@2015, immediate: [10, 50], indexed: [-40, 0]}
  2009-12-31: {mortality: UP94@2020, immediate: 40, indexed: 0}
  2010-03-31: {mortality: UP94@2020, immediate: 40, indexed: 0}
  2010-06-30: {mortality: UP94@2020, immediate: 70, indexed: 0}
  2010-09-30: {mortality: UP94@2020, immediate: 110, indexed: 0}
  2010-12-31: {mortality: UP94@2020, immediate: 100, indexed: 0}
  2011-03-31: {mortality: UP94Proj, immediate: 70, indexed: 0}
  2011-06-30: {mortality: UP94Proj, immediate: 70, indexed: 0}
  2011-09-30: {mortality: UP94Proj, immediate: 90, indexed: 0}
  2011-12-31: {mortality: UP94Proj, immediate: 90, indexed: 0}
  2012-03-31: {mortality: UP94Proj, immediate: 90, indexed: 0}
  2012-06-30: {mortality: UP94Proj, immediate: 80, indexed: 0}
  2012-09-30: {mortality: UP94Proj, immediate: 70, indexed: 0}
  2012-12-31: {mortality: UP94Proj, immediate: 70, indexed: 0}
  2013-03-31: {mortality: UP94Proj, immediate: 70, indexed: 0}
  2013-06-30: {mortality: UP94Proj, durations: [7.8, 10.2, 12.5], spreads: [40, 60, 70], indexed: -120}
  2013-09-30: {mortality: UP94Proj, durations: [7.6, 9.9, 12.2], spreads: [60, 80, 90], indexed: -100}
  2013-12-31: {mortality: UP94Proj, durations: [7.6, 9.9, 12.1], spreads: [50, 70, 80], indexed: -110}
  2014-03-31: {mortality: UP94Proj, durations: [7.7, 10.1, 12.3], spreads: [50, 80, 100], indexed: -100}
  2014-06-30: {mortality: UP94Proj, durations: [8.0, 10.5, 12.9], spreads: [0, 40, 60], indexed: -110}
  2014-09-30: {mortality: UP94Proj, durations: [8.1, 10.6, 13.2], spreads: [0, 30, 50], indexed: -120}
  2014-12-31: {mortality: UP94Proj, durations: [8.2, 10.9, 13.5], spreads: [0, 30, 60], indexed: -120}
  2015-03-31: {mortality: UP94Proj, durations: [8.5, 11.3, 14.0], spreads: [0, 30, 60], indexed: -120}
  2015-06-30: {mortality: UP94Proj, durations: [8.3, 10.9, 13.6], spreads: [-20, 30, 60], indexed: -120}
  2015-09-30: {mortality: CPM2014Proj, durations: [8.4, 11.0, 13.4], spreads: [80, 110, 120], indexed: -70}
  2015-12-31: {mortality: CPM2014Proj, durations: [8.5, 11.1, 13.6], spreads: [60, 100, 110], indexed: -70}
  2016-03-31: {mortality: CPM2014Proj, durations: [8.5, 11.1, 13.6], spreads: [90, 120, 130], indexed: -70}
  2016-06-30: {mortality: CPM2014Proj, durations: [8.6, 11.3, 13.8], spreads: [90, 120, 130], indexed: -70}
  2016-09-30: {mortality: CPM2014Proj, durations: [8.7, 11.4, 14.0], spreads: [80, 110, 120], indexed: -70}
  2016-12-31: {mortality: CPM2014Proj, durations: [8.5, 11.0, 13.5], spreads: [70, 90, 100], indexed: -60}
  2017-03-31: {mortality: CPM2014Proj, durations: [8.5, 11.0, 13.5], spreads: [70, 100, 110], indexed: -60}
  2017-06-30: {mortality: CPM2014Proj, durations: [8.6, 11.2, 13.8], spreads: [60, 80, 90], indexed: -70}
  2017-09-30: {mortality: CPM2014Proj, durations: [8.5, 11.1, 13.5], spreads: [60, 70, 80], indexed: -70}
  2017-12-31: {mortality: CPM2014Proj, durations: [8.6, 11.1, 13.6], spreads: [70, 80, 90], indexed: -70}
  2018-03-31: {mortality: CPM2014Proj, durations: [8.5, 11.1, 13.6], spreads: [70, 80, 90], indexed: -70}
  2018-06-30: {mortality: CPM2014Proj, durations: [8.5, 11.1, 13.5], spreads: [80, 80, 90], indexed: -70}
  2018-09-30: {mortality: CPM2014Proj, durations: [8.4, 10.9, 13.3], spreads: [80, 90, 90], indexed: -80}
  2018-12-31: {mortality: CPM2014Proj, durations: [8.5, 11.0, 13.4], spreads: [100, 110, 110], indexed: -70}
large_plans:  # dollars; above these a single purchase may not be possible
  2013-09-30: {non_indexed: 500000000, indexed: 200000000}  # from the note of September 2013; the day is assumed
  2018-12-31: {non_indexed: 750000000, indexed: 250000000}

format: 1
name: Ontario, before 2018
simplifications:
  - Assets are at market value.
  - A gain reduces the remaining payments pro rata rather than shortening them.
  - Solvency payments are not counted as going concern assets.
  - Temporary solvency relief and wind-up expenses are left out.
  - The guarantee is taken to cover every member, though it then had tests of age and service.
  - Valuations are yearly below a solvency ratio of 85%. Until 2011 that was 80%, or 90% with a deficit over $5 million.
  - The test for a holiday was found only for 2010 to 2012, and is taken to hold in every year.
effective:
  last: 2017-12-30
  source: {cite: "O. Reg. 250/18, s. 2", kind: legal_text}
going_concern:
  method: closed
  years: 15
  deferral_years: 1  # for reports from 30 September 2011
  source: {cite: "Ma (2023), sections 1 and 7; for the deferral, O. Reg. 329/12, s. 1", kind: paper}
solvency:
  target: 100%
  method: closed
  years: 5
  deferral_years: 1
  going_concern_credit: present_value
  source: {cite: "Aon Hewitt bulletin, 19 December 2017; for the deferral and the credit, O. Reg. 329/12, s. 1 and 1(2)", kind: commentary}
letters_of_credit:
  limit: 15%
  source: {cite: "Pension Benefits Act, s. 55.2(4)", kind: legal_text}
surplus:
  solvency_ratio: 100%
  source: {cite: "FSCO, on O. Reg. 239/09: a holiday needs full funding on both bases", kind: commentary}
valuations:
  every_years: 3
  yearly_below: 85%
  source: {cite: "Chandler (2018) gives three years or one, by funded status; the ratio is assumed; for that until 2011, Hicks Morley, 27 May 2011", kind: assumption}
guarantee:  # until 19 May 2017, when the new framework was announced
  monthly_limit: 1000
  source: {cite: "Koskie Minsky, on Nortel", kind: commentary}
settlement:
  grow_in_points: 55
  may_exclude_indexation: true
  source: {cite: "Pension Benefits Act, s. 74(1); for indexation, Chandler (2018)", kind: legal_text}
variants:  # a comparison is made again on each; one of the same name in another file applies with it
  Assets smoothed over five years: {smoothing: {years: 5}}
  No credit for going concern payments: {solvency: {going_concern_credit: none}}
  Yearly valuations: {valuations: null}
  No sponsor defers payments: {going_concern: {deferral_years: 0}, solvency: {deferral_years: 0}}
  Old rules' gains shorten schedules: {going_concern: {gains: shorten}, solvency: {gains: shorten}}
  # The relief of 2012 (Hicks Morley, 6 November 2012), as if every plan took it at every valuation.
  Old rules with ten-year relief: {solvency: {years: 10}}
  # Counting solvency payments as going concern assets could at most remove the going concern payments.
  Old going concern payments over 50 years: {going_concern: {years: 50}}
  Old holidays need 105% solvency: {surplus: {solvency_ratio: 105%}}
examples:
  - name: At zero interest, 15,000 takes 1,000 a year, and five of those payments count towards 25,000
    given: {assets: 85000, going_concern_liability: 100000, solvency_liability: 110000, normal_cost: 3000,
            discount_rate: 0, long_bond_yield: 0}
    expect: {pfad: 0, going_concern_payment: 1000, solvency_payment: 4000, minimum_contribution: 8000,
             first_year_contribution: 3000}
    source: &worked {cite: "worked from the rules above", kind: assumption}
  - name: An improvement turns a solvency excess into a deficiency of 2,000
    given: {assets: 130000, solvency_liability: 120000, normal_cost: 10000, improvement_liability: 10000,
            long_bond_yield: 0}
    expect: {solvency_deficiency: 2000, minimum_contribution: 10400}
    source: *worked

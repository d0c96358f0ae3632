format: 1
name: British Columbia, before 2019
simplifications:
  - Valuations are yearly, and payments begin at the valuation date, as in british-columbia-2019.
  - Going concern schedules are assumed to be closed, and their payments to reduce the solvency payment.
  - Letters of credit and temporary relief are left out.
solvency:
  target: 100%
  method: closed
  years: 5
  going_concern_credit: payment
  source: {cite: "Eckler, Special Notice, 17 January 2020", kind: commentary}
going_concern:
  method: closed
  years: 15
  source: {cite: "Morneau Shepell, on the amendments of 12 December 2019", kind: commentary}
surplus:
  going_concern_margin: 5%
  solvency_ratio: 100%
  source: &assumed {cite: as in british-columbia-2019, kind: assumption}
reserve_account: {source: *assumed}
settlement: {may_exclude_indexation: false, source: *assumed}
variants:  # every comparison is made again on each
  Old rules with ten-year relief: {solvency: {years: 10}}
  No credit for going concern payments: {solvency: {going_concern_credit: none}}
  B.C. values every three years: {valuations: {every_years: 3}}
  B.C. allows no holidays: {surplus: null}
examples:  # checked before the rules are used
  - name: The whole of a solvency shortfall is funded
    given: {solvency_liability: 110000}
    expect: {pfad: 0, solvency_deficiency: 10000}
    source: {cite: worked from the rules above, kind: assumption}

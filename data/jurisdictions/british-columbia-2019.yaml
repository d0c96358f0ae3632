format: 1
name: British Columbia, 2019
simplifications:
  - Valuations are yearly, and payments begin at the valuation date.
  - Alternative investments count wholly as not fixed income.
  - It is assumed that going concern payments bear interest, and that they reduce the solvency payment.
  - Letters of credit and later amendments are left out.
  - The terms for withdrawing from a solvency reserve account were not found, so it is refundable at wind-up only.
  - An improvement is funded like any other deficit, after a lump sum that restores 85% solvency.
effective:
  first: 2019-12-31
  source: {cite: "B.C. Reg. 71/2015, point-in-time table of amendments", kind: legal_text}
pfad:
  components:
    long_bond_yield: {kind: yield_multiple, multiple: 5, minimum: 5%, full_from_share: 30%}
  source: &commentary {cite: "PBI, Morneau Shepell and Eckler bulletins; Ma (2023), section 3.4", kind: commentary}
going_concern:
  method: fresh_start
  years: 10
  source: *commentary
solvency:  # 60 equal monthly parts
  target: 85%
  method: fresh_start
  years: 5
  interest: false
  going_concern_credit: payment
  source: *commentary
surplus:
  going_concern_margin: 5%
  solvency_ratio: 100%
  source: {cite: "the rule was not found; these are the thresholds that Ma (2023) calls typical", kind: assumption}
benefit_improvements:
  years: 10
  solvency_ratio: 85%
  source: &bulletins {cite: "Morneau Shepell and Aon bulletins", kind: commentary}
reserve_account:
  source: *bulletins
settlement:
  may_exclude_indexation: false
  source: {cite: "Chandler (2018) describes grow-in and the exclusion of indexation as Ontario's", kind: paper}
variants:  # a comparison is made again on each; one of the same name in another file applies with it
  No credit for going concern payments: {solvency: {going_concern_credit: none}}
  B.C. pays no interest: {going_concern: {interest: false}}
  B.C. values every three years: {valuations: {every_years: 3}}
  B.C. allows no holidays: {surplus: null}
examples:
  - name: The PfAD at 31 December 2019
    given: {non_fixed_income_share: 60%, long_bond_yield: 1.67%}
    expect: {pfad: 8.35%}
    source: *commentary
  - name: With 20% not in fixed income, two thirds of the multiple applies
    given: {non_fixed_income_share: 20%, long_bond_yield: 3%}
    expect: {pfad: 0.10}
    source: {cite: "worked from the rules above", kind: assumption}

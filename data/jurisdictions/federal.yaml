format: 1
name: Federal
simplifications:
  - Valuations are yearly, assets are at market value, and payments begin at the valuation date.
  - Earlier solvency ratios are adjusted for payments and holidays since, without interest.
  - A letter of credit is set against the averaged deficiency.
  - Tests on benefit improvements are left out. The date from which these rules apply was not found.
going_concern:
  method: closed
  years: 15
  source: {cite: "SOR/87-19, s. 9(3) and 9(7)", kind: legal_text}
solvency:  # a fifth of the deficiency, less going concern special payments
  target: 100%
  method: fresh_start
  years: 5
  interest: false
  averaging_years: 3
  going_concern_credit: payment
  source: {cite: "SOR/87-19, s. 9(4)(c), 9(8) and 9(11)", kind: legal_text}
letters_of_credit:
  limit: 15%
  source: {cite: "SOR/87-19, s. 9(13.2)", kind: legal_text}
surplus:
  solvency_ratio: 105%
  source: {cite: "SOR/87-19, s. 9(5)", kind: legal_text}
examples:
  - name: Ratios of 70%, 80% and 90% average 80%, and a fifth of the gap is reduced by the going concern payment
    given: {assets: 70000, going_concern_liability: 85000, solvency_liability: 100000, discount_rate: 0,
            prior_solvency_ratio_1: 0.8, prior_solvency_ratio_2: 0.9}
    expect: {going_concern_payment: 1000, solvency_deficiency: 20000, solvency_payment: 3000}
    source: {cite: "worked from the rules above", kind: assumption}

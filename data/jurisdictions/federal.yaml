format: 1
name: Federal
simplifications:
  - Valuations are yearly, assets are at market value, and payments begin at the valuation date.
  - Earlier solvency ratios are adjusted for payments and holidays since, without the interest that s. 9(10) adds.
  - A letter of credit keeps its face amount throughout a projection.
  - An amendment is taken to have the consent that s. 9.3(1) requires below a solvency ratio of 85%.
  - No plan is a negotiated contribution plan, to which s. 9(4)(c) and (d) have not applied since 27 May 2024.
effective:
  first: 2017-06-23  # for all but negotiated contribution plans
  source: {cite: "SOR/87-19, s. 9, in the consolidation of April 2026; last amended on 27 May 2024 by SOR/2024-95", kind: legal_text}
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
  net_of_expenses: true
  source: {cite: "SOR/87-19, s. 2(1), 9(4)(c), 9(8) and 9(11)", kind: legal_text}
letters_of_credit:
  limit: 15%
  in_surplus_test: true
  in_solvency_ratio: true
  source: {cite: "SOR/87-19, s. 2(1) and 9(13.2)", kind: legal_text}
surplus:
  solvency_ratio: 105%
  source: {cite: "SOR/87-19, s. 9(5)", kind: legal_text}
benefit_improvements:
  years: 15
  own_solvency_payment: true
  source: {cite: "SOR/87-19, s. 9(3), 9(4)(d) and 9(12)", kind: legal_text}
settlement:
  may_exclude_indexation: false
  source: {cite: "Chandler (2018) describes grow-in and the exclusion of indexation as Ontario's", kind: paper}
variants:  # a comparison is made again on each; one of the same name in another file applies with it
  Assets smoothed over five years: {smoothing: {years: 5}}
examples:
  - name: Transit Windsor's plan at 31 December 2019, in thousands, filed 105.3%, no special payments and a full holiday
    given: {assets: 34778, letter_of_credit: 4890, windup_expenses: 200, going_concern_liability: 26686,
            discount_rate: 4.9%, solvency_liability: 37466, prior_solvency_ratio_1: 101.94%,
            prior_solvency_ratio_2: 100.32%, normal_cost: 100}
    expect: {solvency_ratio: 105.34%, going_concern_payment: 0, solvency_payment: 0, minimum_contribution: 0}
    source: {cite: "Mercer's valuation, in the City of Windsor's council report S 103/2020", kind: commentary}
  - name: Ratios of 70%, 80% and 90% average 80%, and a fifth of the gap is reduced by the going concern payment
    given: {assets: 70000, going_concern_liability: 85000, solvency_liability: 100000, discount_rate: 0,
            prior_solvency_ratio_1: 0.8, prior_solvency_ratio_2: 0.9}
    expect: {going_concern_payment: 1000, solvency_deficiency: 20000, solvency_payment: 3000}
    source: &worked {cite: "worked from the rules above", kind: assumption}
  - name: A letter of credit takes solvency assets 5,000 above 105%
    given: {going_concern_liability: 80000, letter_of_credit: 10000, normal_cost: 8000}
    expect: {available_surplus: 5000, minimum_contribution: 3000}
    source: *worked
  - name: An amendment pays a fifth of its 15,000, less its own going concern payment but not the plan's
    given: {going_concern_liability: 160000, improvement_liability: 15000, improvement_solvency_liability: 15000,
            discount_rate: 0}
    expect: {going_concern_payment: 4000, improvement_payment: 1000, solvency_payment: 2000}
    source: *worked
  - name: A solvency excess of 5,000 offsets part of an amendment
    given: {assets: 105000, going_concern_liability: 80000, improvement_liability: 15000,
            improvement_solvency_liability: 15000}
    expect: {improvement_payment: 0, solvency_payment: 2000}
    source: *worked
  - name: Wind-up expenses come off solvency assets
    given: {windup_expenses: 2000}
    expect: {solvency_ratio: 98%, solvency_payment: 400}
    source: *worked

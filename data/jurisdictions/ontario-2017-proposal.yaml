format: 1
name: Ontario, 2017 proposal
simplifications:
  - Assets are at market value, and the transfer ratio is taken to be the solvency ratio.
  - One discount rate serves for the liabilities and for the benchmark test, which the rules apply gross of expenses.
  - It is assumed that going concern payments over the solvency period count towards the solvency deficiency.
  - The guarantee is taken to cover every plan, and improvements of the last five years.
  - Wind-up expenses, cost certificates, notices and the end of earlier solvency relief are left out.
effective:
  first: 2017-12-31
  source: &bulletin {cite: "Aon Hewitt bulletin, 19 December 2017", kind: commentary}
pfad:
  alternatives_weight: 50%
  on_indexation: false
  components:
    fixed: {kind: fixed, open: 4%, closed: 5%}
    asset_mix:
      kind: table
      shares: [0%, 20%, 40%, 50%, 60%, 70%, 80%, 100%]
      open: [0%, 1%, 2%, 3%, 4%, 6%, 8%, 12%]
      closed: [0%, 2%, 4%, 5%, 7%, 11%, 15%, 23%]
    discount_rate:
      kind: benchmark_excess
      non_fixed_income_premium: 5%
      fixed_income_premium: 1.5%
      diversification: 0.5%
  source: *bulletin
going_concern:
  method: fresh_start
  years: 10
  deferral_years: 1
  source: *bulletin
solvency:
  target: 85%
  method: closed
  years: 5
  going_concern_credit: present_value
  gains: shorten
  source: {cite: "Aon Hewitt bulletin, 19 December 2017; Blakes bulletin on the proposal", kind: commentary}
letters_of_credit:
  limit: 15%
  source: {cite: "Pension Benefits Act, s. 55.2(4)", kind: legal_text}
surplus:
  solvency_ratio: 105%
  yearly_limit: 20%
  source: *bulletin
benefit_improvements:
  years: 5
  solvency_ratio: 85%
  going_concern_ratio: 90%
  source: *bulletin
transition:
  previous: ontario-pre-2018
  phase_in: [0, 0.333333333333, 0.666666666667]
  source: *bulletin
annuity_discharge:
  solvency_ratio: 85%
  source: *bulletin
valuations:
  every_years: 3
  yearly_below: 85%
  source: {cite: "Chandler (2018) gives three years or one, by funded status; the ratio is assumed", kind: assumption}
guarantee:  # for wind-ups from 19 May 2017
  monthly_limit: 1500
  source: {cite: "Ministry of Finance, 19 May 2017; FSRA's guide to the Pension Benefits Guarantee Fund", kind: commentary}
settlement:
  grow_in_points: 55
  may_exclude_indexation: true
  source: {cite: "Pension Benefits Act, s. 74(1); for indexation, Chandler (2018)", kind: legal_text}
examples:
  - name: An open plan with 60% not in fixed income
    given: {open: yes, non_fixed_income_share: 60%, liability_duration: 15, discount_rate: 6.5%, long_bond_yield: 2.27%,
            assets: 90000, going_concern_liability: 100000, normal_cost: 12000}
    expect: {pfad: 0.0995, normal_cost_pfad: 1194, unfunded_liability: 19950}
    source: *bulletin
  - name: A letter of credit takes a plan from 70% to 85%
    given: {assets: 70000, solvency_liability: 100000, letter_of_credit: 15000}
    expect: {letter_of_credit_counted: 15000, solvency_payment: 0}
    source: *bulletin

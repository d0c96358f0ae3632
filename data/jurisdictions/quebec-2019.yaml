format: 1
name: Québec, 2019
simplifications:
  - Valuations are yearly, and technical and stabilization deficits are amortized as one, on a fresh start.
  - Alternative investments count wholly as variable-yield assets.
  - The yearly limit on the use of surplus (s. 146.8) was not found, so none is applied.
  - Letters of credit and the banker's clause are left out.
  - The date from which this scale applies was not found.
pfad:  # the stabilization provision
  components:
    stabilization:
      kind: grid
      shares: [0%, 20%, 40%, 50%, 60%, 70%, 80%, 100%]
      duration_ratios: [0%, 25%, 50%, 75%, 100%]
      values:
        - [10%, 8%, 7%, 6%, 5%]
        - [12%, 10%, 9%, 8%, 7%]
        - [15%, 13%, 12%, 11%, 11%]
        - [17%, 15%, 14%, 13%, 13%]
        - [20%, 18%, 17%, 17%, 17%]
        - [24%, 22%, 22%, 22%, 22%]
        - [27%, 26%, 26%, 26%, 26%]
        - [33%, 32%, 32%, 32%, 32%]
      round_to: 0.1%
  source: {cite: "CQLR R-15.1, r. 6, s. 60.6", kind: legal_text}
going_concern:
  method: fresh_start
  years: 10
  pfad_reduction: 5%
  source: &act {cite: "CQLR R-15.1, ss. 128-138", kind: legal_text}
surplus:
  going_concern_margin: 5%
  solvency_ratio: 105%
  source: {cite: "CQLR R-15.1, ss. 146.6-146.7", kind: legal_text}
benefit_improvements:
  years: 5
  source: *act
examples:
  - name: Midway between the cells of 15%, 14%, 18% and 17%
    given: {non_fixed_income_share: 55%, asset_duration: 6, liability_duration: 16, assets: 100000,
            going_concern_liability: 100000, normal_cost: 5000, discount_rate: 0}
    expect: {pfad: 0.16, normal_cost_pfad: 800, unfunded_liability: 11000, going_concern_payment: 1100,
             solvency_payment: 0}
    source: {cite: "worked from the rules above", kind: assumption}

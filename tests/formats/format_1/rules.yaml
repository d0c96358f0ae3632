format: 1
extends: federal
name: Every key (made up)
simplifications: [All of it is invented.]
effective: {first: 2020-01-01, last: 2030-01-01, source: &s {cite: made up, kind: assumption}}
pfad:
  alternatives_weight: 0.5
  on_normal_cost: false
  on_indexation: false
  components:
    a: {kind: fixed, open: 1%, closed: 2%}
    b: {kind: table, shares: [0, 1], open: [0, 4%], closed: [0, 8%]}
    c: {kind: grid, shares: [0, 1], duration_ratios: [0, 1], values: [[0, 0], [8%, 4%]], round_to: 0.1%}
    d: {kind: yield_multiple, multiple: 2, minimum: 1%, full_from_share: 100%}
    e: {kind: benchmark_excess, non_fixed_income_premium: 2%, fixed_income_premium: 1%, diversification: 0}
  source: *s
going_concern: {method: fresh_start, years: 8, deferral_years: 1, interest: false, pfad_reduction: 8%, source: *s}
solvency: {target: 90%, method: closed, years: 4, deferral_years: 1, interest: true, averaging_years: 2,
           going_concern_credit: present_value, source: *s}
letters_of_credit: {limit: 10%, source: *s}
surplus: {going_concern_margin: 2%, solvency_ratio: 110%, yearly_limit: 50%, refunds: true, source: *s}
benefit_improvements: {years: 3, solvency_ratio: 80%, going_concern_ratio: 95%, source: *s}
transition: {previous: federal, phase_in: [50%], source: *s}
annuity_discharge: {solvency_ratio: 90%, source: *s}
settlement: {grow_in_points: 50, may_exclude_indexation: true, source: *s}
examples:
  - name: The five components give 1%, 2%, 3%, 3% and 7%
    given: {}
    expect: {pfad: 0.16, going_concern_payment: 1000}
    source: *s

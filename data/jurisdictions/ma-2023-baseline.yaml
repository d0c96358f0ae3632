# Not a jurisdiction: the baseline policy of Ma (2023), for comparison with the real ones.
format: 1
name: Ma's baseline policy
going_concern:
  method: fresh_start
  years: 10
  interest: false
  source: &paper {cite: "Ma (2023), section 2", kind: paper}
surplus:
  yearly_limit: 10%
  refunds: true
  source: *paper
settlement:
  may_exclude_indexation: false
  source: {cite: the paper's plan has no indexation to leave out, kind: assumption}
examples:
  - name: A tenth of a surplus is refunded, even beyond the normal cost
    given: {assets: 150000, going_concern_liability: 100000, normal_cost: 3000}
    expect: {available_surplus: 50000, minimum_contribution: -2000}
    source: *paper

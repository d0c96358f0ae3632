# A made-up jurisdiction to edit. Its id is this file's name. Try it with:
#   goingconcern funding samples/valuations.csv --jurisdiction example --explain
format: 1
name: Example (made up)
pfad:
  components:
    asset_mix:
      kind: table
      shares: [0%, 50%, 100%]  # not in fixed income
      open: [4%, 8%, 16%]
      closed: [5%, 10%, 20%]
  source: &made_up {cite: made up, kind: assumption}  # or legal_text, commentary, paper
going_concern: {method: fresh_start, years: 12, source: *made_up}
solvency: {target: 90%, method: fresh_start, years: 5, going_concern_credit: payment, source: *made_up}
surplus: {solvency_ratio: 105%, yearly_limit: 25%, source: *made_up}
settlement: {grow_in_points: null, may_exclude_indexation: false, source: *made_up}
examples:  # checked whenever the rules are used
  - name: Halfway between two rows of the table
    given: {open: yes, non_fixed_income_share: 75%}
    expect: {pfad: 0.12}
    source: *made_up

# For projections on calendar years: the old rules, and the new ones from the valuation at 31 December 2017.
format: 1
extends: ontario-pre-2018
name: Ontario, reformed in 2018
change:
  year: 2018
  to: ontario-2018
  source: {cite: "O. Reg. 250/18, s. 2", kind: legal_text}
examples:
  - name: Until then there is no PfAD
    given: {}
    expect: {pfad: 0}
    source: {cite: "worked from the rules above", kind: assumption}

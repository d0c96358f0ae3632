# O. Reg. 250/18. The PfAD formula is reported to be unchanged from the proposal.
format: 1
extends: ontario-2017-proposal
name: Ontario, from May 2018
effective:
  first: 2017-12-31
  source: {cite: "O. Reg. 250/18, s. 2", kind: legal_text}
solvency:
  deferral_years: 1
  source: &enacted {cite: "Normandin Beaudry and Hicks Morley bulletins, May 2018", kind: commentary}
surplus:
  yearly_limit: 100%
  source: *enacted
benefit_improvements:
  years: 8
  solvency_ratio: 80%
  going_concern_ratio: 80%
  source: *enacted
annuity_discharge:
  up_to: 100%
  source: {cite: "O. Reg. 193/18, as reported by Morneau Shepell", kind: commentary}
variants:  # a comparison is made again on each; one of the same name in another file applies with it
  Assets smoothed over five years: {smoothing: {years: 5}}
  No credit for going concern payments: {solvency: {going_concern_credit: none}}
  Yearly valuations: {valuations: null}
  No sponsor defers payments: {going_concern: {deferral_years: 0}, solvency: {deferral_years: 0}}
  # The transfer ratio is never above the solvency ratio, so testing it could at most stop every holiday.
  No holidays under the new rules: {surplus: null}
  # The same as adding expenses of 0.5% back to the discount rate.
  New benchmark test gross of expenses: {pfad: {components: {discount_rate: {diversification: 0}}}}
examples:
  - name: An open plan with a 50/50 mix needs 7%
    given: {open: yes, non_fixed_income_share: 50%, discount_rate: 5%, long_bond_yield: 2%}
    expect: {pfad: 0.07}
    source: {cite: "Ma (2023), section 3.5", kind: paper}
  - name: All of the surplus above 105% of solvency liabilities may be used
    given: {open: yes, non_fixed_income_share: 50%, discount_rate: 5%, long_bond_yield: 2%, assets: 130000,
            going_concern_liability: 100000, solvency_liability: 120000, normal_cost: 10000}
    expect: {available_surplus: 4000, minimum_contribution: 6700}
    source: &worked {cite: "worked from the rules above", kind: assumption}
  - name: An improvement takes that plan below 105%, so it has no holiday
    given: {assets: 130000, solvency_liability: 120000, normal_cost: 10000, improvement_liability: 10000}
    expect: {solvency_ratio: 98.485%, available_surplus: 0, minimum_contribution: 10700}
    source: *worked
  - name: A plan that was 110% solvent need only stay at 100% after buying annuities
    given: {assets: 110000, annuity_premium: 52000, annuity_liability: 40000}
    expect: {annuity_top_up: 2000}
    source: *worked

# Every exhibit: its caption, and the files in results/data that it is drawn from. `found` is what the source found, in
# our words, and `names` names the exhibits that it does not number. `published` lists the tables for whose cells
# it prints values.
ma2023:
  name: Ma (2023)
  scored: true
  title: Funding policies under uncertainty
  source: Ma (2023), A Stochastic Analysis of Policies Related to Funding of Defined Benefit Pension Plans
  found: >-
    More equities and slower amortization widen the range of a plan's future funded ratio. A PfAD makes underfunding less
    likely and overfunding more so. It should rise with the share in equities, and rise as the plan's funding falls,
    while the membership profile hardly matters.
  shows: The bands are as wide as his sampling error, so that confirms his equations more than his parameters.
  published: [table_3, table_4, table_5, table_b1, table_b2, table_b3, table_b4, table_b5, table_b6, table_b7]
  exhibits:
    figure_1: [Funded ratio of the baseline plan over time, fans]
    table_1: [The policies that each experiment varies, sweeps]
    figure_2: [Funded ratio at the horizon by amortization period, sweeps]
    table_b1: [Funded ratio statistics by amortization period, sweeps]
    table_2: [Investment strategies, discount_rates]
    table_3: [Starting discount rate by investment strategy, discount_rates]
    figure_3: [Funded ratio at the horizon by investment strategy, sweeps]
    table_b2: [Funded ratio statistics by investment strategy, sweeps]
    figure_4: [Funded ratio over time when bonds hedge only part of the liability, fans]
    figure_5: [Funded ratio at the horizon by surplus policy, sweeps]
    table_b3: [Funded ratio statistics by surplus threshold (held) and yearly share of available surplus (spent), sweeps]
    figure_6: [Funded ratio at the horizon by PfAD, sweeps]
    table_b4: [Funded ratio statistics by PfAD, sweeps]
    figure_7: [Funding reserve map for the baseline plan, reserve_map, pfads]
    table_4: [Funded ratio statistics by limit on the use of surplus with Ontario's PfAD, sweeps]
    table_5: ["Risk-based PfADs: read from the map, and solved for directly", pfads]
    figure_8: [Funded ratio at the horizon by membership profile, sweeps]
    table_b5: [Funded ratio statistics by membership profile, sweeps]
    figure_9: [Funded ratio at the horizon by starting ratio, sweeps]
    table_b6: [Funded ratio statistics by starting ratio, sweeps]
    table_b7: [Funded ratio statistics by spendable surplus limit, sweeps]
    figure_a1: [Long bond yield over time, fans]
    figure_a2: [Yearly fund return over time, fans]
    figure_a3: [Yearly fund returns in ten scenarios, fans]
chandler2018:
  name: Chandler (2018)
  scored: true
  title: Solvency against going concern liabilities
  source: Chandler (2018), Settlement Cost Compared to Going Concern Funding Targets
  found: >-
    Settling an Ontario plan's benefits usually costs more than its going concern liability, chiefly because annuities are
    priced at lower rates than funds expect to earn. For active members it varies far more, and early retirement terms and
    grow-in explain much of that. Leaving future pay and indexation out of the solvency liability narrows the gap, and can
    reverse it.
  names: {fit: The population's fit}
  published: [table_2, table_3, table_4, table_5, table_b1, table_b2, table_b3]
  exhibits:
    figure_1: ["Excess of solvency over going concern liabilities, all plans", filings, selection]
    table_1: ["Six sources of difference, and how this package models each"]
    figure_2: [Distribution of the excess by membership group, filings, decomposition]
    figure_3: [Components of the excess for non-indexed pensioners, decomposition]
    table_2: [Non-indexed pensioners, decomposition]
    figure_4: [Components of the excess for indexed pensioners, decomposition]
    table_3: [Indexed pensioners, decomposition]
    figure_5: [Value of one member's pension in a flat benefit plan, plan_designs]
    figure_6: [Value of one member's pension in a salaried plan, plan_designs]
    figure_7: [Value of one member's pension in an indexed salaried plan, plan_designs]
    figure_8: [Components of the excess for active members, decomposition]
    table_4: [Active members, decomposition]
    table_5: [Plans by benefit formula, filings, decomposition]
    figure_9: [Components for active members of non-indexed flat benefit and career average plans, filings, decomposition]
    figure_10: [Components for active members of final average plans, filings, decomposition]
    table_b1: [Median economic assumptions, filings, decomposition]
    table_b2: [Plans by going concern mortality table, filings, decomposition]
    table_b3: [Average ages, filings, decomposition]
    figure_fit: ["Both papers' numbers against ours, when fitted and when left out of the fit", left_out, chandler2017_scores]
chandler2017:
  name: Chandler (2017)
  scored: true
  title: Discount rate sensitivities
  source: Chandler (2017), Discount Rate Sensitivities in Pension Plans
  found: >-
    How far a plan's liability moves with the discount rate depends most on its mix of active members and pensioners.
    Pensioners' sensitivity is much the same from plan to plan, and active members' is not. A short formula estimates the
    move in a whole plan's liability without a new valuation.
  published: [table_1, table_2, table_3, table_4]
  exhibits:
    figure_1: [Going concern discount rates, sensitivities]
    figure_2: [Gross expected return and asset mix, sensitivities]
    figure_3: [A linear estimate against the exact liability, estimate_curves]
    figure_4: ["Errors of the linear, quadratic and exponential estimates", estimate_curves]
    figure_5: [Average age and duration of pensioners, sensitivities]
    figure_6: [Average age and duration of active members, sensitivities]
    table_1: [Active members by benefit formula, sensitivities]
    table_2: [Annuity factors and durations by form of pension at 5.25%, pension_forms]
    table_3: [Median duration of active liabilities in non-indexed plans, sensitivities]
    table_4: [Share of liabilities and duration by class of member, sensitivities]
    figure_7: [Duration of the whole plan and the pensioners' share, sensitivities, formula_errors]
cia2019:
  name: CIA (2019)
  scored: true
  title: Annuity purchase guidance
  source: Canadian Institute of Actuaries (2019), Assumptions for Hypothetical Wind-Up and Solvency Valuations
  found: >-
    The price of a group annuity can be approximated by adding a spread to the long Government of Canada yield. The spread
    depends on the pensions' duration, and is below zero, over the real yield, for pensions indexed to prices.
  names: {blocks: Illustrative blocks, quotes: Insurers' quotes, spreads: The guidance, examples: Worked examples, history: Earlier guidance}
  published: [table_blocks, table_quotes, table_spreads, table_examples]
  exhibits:
    table_blocks: [The three illustrative blocks of annuities at 31 December 2018, annuity_blocks]
    table_quotes: [Insurers' quotes and their spread over government bonds, annuity_quotes]
    table_spreads: [The guidance at 31 December 2018, annuity_history]
    table_examples: [Worked examples at 31 December 2018, annuity_examples]
    table_history: ["The guidance over time, in basis points", annuity_history]
    figure_history: [Spreads in the guidance over time, annuity_history]
ontario2017:
  name: Aon Hewitt (2017)
  scored: true
  title: Ontario's proposed funding rules
  source: Aon Hewitt (2017), Ontario's New Funding Framework (PfAD Details and More)
  found: >-
    Ontario proposed to fund solvency only to 85%. In return, going concern funding would carry a PfAD, and its deficits
    would be paid over ten years, not fifteen. The PfAD would be higher for closed plans, for riskier funds, and for discount rates above a benchmark.
  names: {asset_mix: The asset mix component, example: The worked example, transition: The phase-in, pfad: The whole PfAD}
  published: [table_asset_mix, table_example, table_transition]
  exhibits:
    table_asset_mix: [Asset mix component of the PfAD by share not in fixed income, ontario_pfads]
    table_example: ["The worked example, step by step", ontario_example]
    table_transition: [Phase-in of the example plan's higher contribution, ontario_transition]
    figure_pfad: [PfAD by asset mix, ontario_pfads]
province:
  name: Ontario as a whole
  title: "Ontario: its plans under the reform, and on real history"
  source: This project's own work, on the question with which Chandler (2018) ends
  names:
    tests: The model's tests
    blind_test: The first test, by year
    history: The replay of history
    distribution: The spread of solvency ratios
    history_causes: What each cause adds
    history_cases: The replay on other settings
    reform: The rules compared
    members: What members lose
    expected_loss: Expected losses
    frontier: A sweep of the rules
    frontier_cases: The trade on other assumptions
    levers: Each lever alone
    plan_types: Winners and losers
    equivalent_pfad: An equivalent PfAD
    sensitivity: What the effect rests on
    federal_history: The federal replay
  exhibits:
    table_reform: ["Security and cost at the horizon under each set of rules, on the same benefits", province_reform]
    figure_reform: ["Benefits uncovered against contributions, for the province and plan by plan", province_reform, province_plans]
    table_members: ["The share of a pension that its member loses, and that the guarantee fund pays, if the sponsor fails in a bad market", province_members, province_break_even]
    figure_members: ["What a member loses and the guarantee fund pays, by size of pension", province_members]
    table_expected_loss: ["Expected loss from sponsors' failures before any guarantee, on assumed rates of failure", province_expected_loss]
    table_plan_types: [Which plans gain and lose under the reform, province_plan_types]
    table_equivalent_pfad: [The range of the PfAD that would have kept the old rules' tail security, province_pfad]
    figure_sensitivity: ["The reform's effect under other rules, sponsors, economies and settings", province_sensitivity]
    table_frontier: ["Security, steadiness and cost under each rule of a grid, and under real rules on the same benefits", rule_sweeps, rule_sweep_cases, rule_levers]
    figure_frontier: ["Security against contributions and against their steadiness, with real rules marked on the same benefits", rule_sweeps, rule_sweep_cases]
    table_frontier_cases: ["The leading rule against the one that it varies, on scenarios and assumptions that did not choose it", rule_sweeps, rule_sweep_cases, rule_levers]
    table_levers: ["The change from the base rules when one lever is moved alone", rule_levers]
    table_tests: ["What the model predicted, how blind it was, and how far it missed", province_tests]
    table_blind_test: [Median solvency ratios that were predicted before the regulator's were consulted, province_blind_test]
    table_history: ["The model's ratios at each year's end, beside any regulator's", province_history, province_comparison]
    figure_history: ["Median ratios and their distribution, as enacted and without any reform", province_history, province_history_cases, province_comparison]
    table_distribution: [Share of plans in each range of solvency ratios, province_history]
    table_history_causes: ["What each cause adds to the median solvency ratio, and any error without it", province_history, province_history_causes, province_comparison]
    table_history_cases: [Mean absolute error against the regulator's figures, province_comparison]
    table_federal_history: [Median ratios at each year's end, federal_history, federal_comparison]
    figure_federal_history: [Median ratios and their distribution, federal_history, federal_comparison]
extensions:
  name: Extensions
  title: Questions that the papers leave open
  source: This project's own work. No paper is replicated here, and nothing is scored
  names:
    regimes: Ma's plan under each set of rules
    regime_choices: The rules ranked by security
    regime_costs: The rules ranked by net cost
    regime_sponsor_costs: The rules ranked by sponsor cost
    regimes_by_year: The rules year by year
    method_error: The error in Chandler's method
    method_error_cases: That error on other assumptions
    pfad_grid: What prescribed PfADs buy
    peer_review: The peer reviewer's proposals
    robustness: Other economies
    settlement: Settlement outside Ontario
    settlement_cases: How often the target falls short
    variability: How much each ratio varies
    variability_cases: That variation at other correlations
    formulas: Other benefit formulas
  exhibits:
    table_regimes: [Security and cost at the horizon under each set of funding rules, regimes]
    table_regime_choices: [The wind-up shortfall and its rank under other choices, regime_choices]
    table_regime_costs: ["Net cost, which takes all surplus to be the sponsor's, and its rank under other choices", regime_choices]
    table_regime_sponsor_costs: ["Sponsor cost, which takes surplus to be worthless, and its rank under other choices", regime_choices]
    figure_regimes: [Benefit security against contributions and their volatility, regimes]
    figure_regimes_by_year: [Solvency ratio and contributions over time under each set of rules, regimes]
    table_method_error: ["Appendix A's estimate less the true effect, and what makes up its residual", method_error]
    table_method_error_cases: [Active members' residual on other assumptions about what filings do not report, method_error_cases]
    figure_method_error: [Errors of the 2018 decomposition and of the 2017 formula, method_error, formula_errors]
    table_pfad_grid: ["Required and prescribed PfADs, and the confidence that each prescribed one buys", pfad_grid, prescribed_pfads]
    figure_pfad_grid: [Required and prescribed PfADs by equity share and hedge ratio, pfad_grid, prescribed_pfads]
    table_peer_review: [Required PfAD under the peer reviewer's proposals, review_proposals, peer_review]
    figure_peer_review: [Required PfAD by starting ratio and membership under each proposal, review_proposals, peer_review]
    table_robustness: [Directly solved PfADs in other economies, robustness, pfads]
    figure_robustness: [Required PfAD by equity share in other economies, robustness, pfads]
    table_settlement: [Excess of settlement cost over the going concern liability under each set of settlement rules, settlement]
    table_settlement_cases: ["Mean and pooled excess, and the share of plans that fall short", settlement_cases]
    figure_settlement: [Excess of settlement cost over the going concern liability in indexed plans and the rest, settlement]
    table_variability: [Root mean square of each funded ratio's yearly change by how far discount rates follow yields, variability]
    table_variability_cases: [Yearly change in each funded ratio by the correlation of equities and yields, variability, variability_cases]
    table_formulas: [Required PfAD by benefit formula and inflation risk, formulas]

# Each file in results/data: the function of `goingconcern` that computes it, and what it has a row for. The report
# and the docs name the function beside the script of the step that writes the file, or beside a `script` given here.
annuity_blocks:
  function: replication.cia2019.blocks
  rows: "Illustrative block of annuities in the CIA's note"
annuity_examples:
  function: replication.cia2019.examples
  rows: "Worked example of the CIA's note"
annuity_history:
  function: replication.cia2019.history
  rows: "Piece of guidance; spreads are basis points, and `small_*` for the smallest purchase"
annuity_quotes:
  function: replication.cia2019.quote_spreads
  rows: "Date and block of annuities"
decomposition:
  function: decomposition.components.decompose_filings
  rows: "Plan kept and group, with its estimated duration and solvency rate"
discount_rates:
  function: ma_model.plan_model.rate_components
  rows: "Investment strategy of Ma's Table 3"
estimate_curves:
  function: population.sensitivities.estimate_curves
  rows: "Discount rate; liabilities are relative to their value at 5%"
fans:
  function: ma_model.fans.fans
  rows: "Series and year: percentiles, and the first 20 paths"
federal_comparison:
  function: replication.province.comparison
  rows: "Figure of the regulator's"
federal_history:
  function: province.history.Replay
  rows: "Year's end; each of the config's `replays` has such a file"
filings:
  function: population.summaries.filing
  script: scripts/chandler2018/value_plans.py
  rows: "Plan; `filings` holds yours if you give some"
formula_errors:
  function: population.sensitivities.formula_errors
  rows: "Plan and move in the rate: the 2017 formula's relative error"
formulas:
  function: extensions.formulas.by_formula
  rows: "Benefit formula, inflation and policy"
left_out:
  function: replication.redraws.drawn_values
  rows: "Synthetic claim, valued on the population that was fitted without its fold"
method_error:
  function: population.method_error.method_error
  rows: "Plan and group: estimated and true effects"
method_error_cases:
  function: population.method_error.by_case
  rows: "Assumption about what filings do not report: means over active members"
ontario_example:
  function: replication.ontario2017.example
  rows: "Step of the bulletin's example"
ontario_pfads:
  function: replication.ontario2017.pfads
  rows: "Open or closed plan, and asset mix"
ontario_transition:
  function: replication.ontario2017.transition
  rows: "Year: contributions under the old and new rules, and the share of the increase due"
peer_review:
  function: ma_model.pfad.solve
  rows: "Policy, with or without interest on a fresh start; `neutral_yield` starts at the long-run mean"
pension_forms:
  function: valuation.forms.pension_forms
  rows: "Form of pension; amounts are monthly"
pfad_grid:
  function: ma_model.pfad.solve
  rows: "Policy"
pfads:
  function: ma_model.pfad.reserve_map
  also: ma_model.pfad.solve
  rows: "Policy and confidence: the PfAD solved for, and that read from the map"
plan_designs:
  function: valuation.illustrations.illustrations
  rows: "Design and age: one member's value on each basis"
prescribed_pfads:
  function: ma_model.prescribed.confidence_bought
  rows: "Jurisdiction and policy"
province_blind_test:
  function: replication.province.blind_test
  rows: "Year's end: the median solvency ratio that the first test predicted, and the regulator's"
province_comparison:
  function: replication.province.comparison
  rows: "Figure of the regulator's, and setting"
province_history:
  function: province.history.Replay
  rows: "Year's end, `as_enacted` or with `no_reform`; contributions are shares of opening liabilities"
province_history_cases:
  function: province.history.Replay
  rows: "Year's end and other setting"
province_history_causes:
  function: province.causes.without_each
  rows: "Year's end, and the cause left out"
province_opening:
  function: province.opening.advanced
  rows: "Plan at the reform, as a valuations file"
province_break_even:
  function: province.members.break_even
  rows: "Case: the monthly pension below which a member loses less after the reform; null unless modest pensions gain"
province_expected_loss:
  function: province.members.expected_losses
  rows: "Rating and multiple; losses are shares of opening going concern liabilities"
province_members:
  function: province.members.losses_by_pension
  rows: "Set of rules and size of pension"
rule_sweeps:
  function: province.sweeps.changes
  rows: "Sweep and point of its grid, with a column for each key that is varied"
rule_sweep_cases:
  function: province.sweeps.changes
  rows: "Sweep and case: its base, the real jurisdictions, one's sections, and the chosen point on other assumptions"
rule_levers:
  function: province.sweeps.each_alone
  rows: "Sweep, lever and case: each lever as configured, and those that findings quote on other assumptions"
province_pfad:
  function: province.reform.equivalent_pfad
  rows: "Case, with the new rules' solvency funding or none"
province_plan_types:
  function: province.groups.by_kind
  rows: "Kind of plan"
province_plans:
  function: province.outcomes.Outcomes
  rows: "Jurisdiction and plan"
province_reform:
  function: province.outcomes.Outcomes
  rows: "Jurisdiction, weighting and measure; `change` is from the old rules"
province_sensitivity:
  function: province.reform.effect
  rows: "Case: benefits uncovered before and after the reform"
province_tests:
  function: replication.province.scored_predictions
  rows: "Test and year: the model's prediction, and the regulator's figure"
province_valuations:
  function: forecast.member_course.MemberCourse
  rows: "Plan at the end of 2014, as a valuations file"
regime_choices:
  function: extensions.regimes.compare
  rows: "Choice and jurisdiction: each measure at the horizon"
regimes:
  function: extensions.regimes.compare
  rows: "Jurisdiction, measure and year"
reserve_map:
  function: ma_model.pfad.reserve_map
  rows: "Point on the map"
review_proposals:
  function: extensions.review.required_under
  rows: "Proposal of the peer review, and policy"
robustness:
  function: ma_model.pfad.solve
  rows: "Economy, policy and confidence"
scenarios:
  function: economy.generator.generate
  rows: "Path: yields at each time, and equity shocks over each year"
scores:
  function: replication.scorecard.score
  rows: "Published number, as in the scorecard"
selection:
  function: decomposition.selection.exclusion_reasons
  rows: "Plan excluded"
sensitivities:
  function: population.sensitivities.sensitivity
  rows: "Synthetic plan; durations are at 5.25%"
settlement:
  function: population.settlements.by_rules
  rows: "Set of settlement rules, plan and group; `excess` is the whole plan's"
settlement_cases:
  function: population.settlements.by_rules
  rows: "Case and set of settlement rules"
sweeps:
  function: ma_model.sweep.replicated_sweep
  script: scripts/ma2023/sweep_policies.py
  rows: "Sweep and policy"
true_decomposition:
  function: population.true_decomposition.true_decomposition
  rows: "Synthetic plan and group"
variability:
  function: province.variability.variability
  rows: "Fund, pass-through and ratio"
variability_cases:
  function: province.variability.variability
  rows: "Correlation of equities and yields, pass-through and ratio"

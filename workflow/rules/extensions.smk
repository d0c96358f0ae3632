# Questions that the papers leave open.

study.step(
    "extensions/compare_regimes",
    "Projecting Ma's plan under each jurisdiction",
    input=data("scenarios"),
    output=data("regimes", "regime_choices"),
    config=["baseline", "jurisdictions", "extensions.regimes"],
    files=study.rule_files(*study.config.jurisdictions),
    mem_mb=study.regimes_memory,
    priority=5,  # it compiles the forecast, which later steps then find ready
)
study.step(
    "extensions/measure_method_error",
    "Comparing Appendix A with the true decomposition",
    input=data("synthetic_filings", "true_decomposition"),
    output=data("method_error", "method_error_cases"),
    config=["seed", "quick", "populations.chandler2018"],
    files=study.population_files(study.config.populations.chandler2018),
    mem_mb=800,
)
study.step(
    "extensions/solve_pfad_grid",
    "Solving the two-way PfAD grid",
    input=data("scenarios"),
    output=data("pfad_grid", "prescribed_pfads"),
    config=["baseline", "extensions.pfad_grid", "extensions.regimes.open"],
    files=study.rule_files(*study.config.extensions.pfad_grid.jurisdictions),
    threads=study.threads,
    mem_mb=1000,
)
study.step(
    "extensions/answer_peer_review",
    "Testing the peer review's proposals",
    input=data("scenarios"),
    output=data("peer_review", "review_proposals"),
    config=["baseline", "reserve_map.searches", "extensions.peer_review"],
    threads=study.threads,
    mem_mb=1000,
)
study.step(
    "extensions/vary_economy",
    "Solving for PfADs in other economies",
    input=data("scenarios"),
    output=data("robustness"),
    config=["baseline", "reserve_map", "extensions.robustness"],
    threads=study.threads,
    mem_mb=1000,
)
study.step(
    "extensions/compare_settlements",
    "Settling the same members under other rules",
    output=data("settlement", "settlement_cases"),
    config=["seed", "quick", "populations.chandler2018"],
    given={"settlements": study.settlements(*study.config.jurisdictions)},
    files=study.population_files(study.config.populations.chandler2018),
    mem_mb=600,
)
study.step(
    "extensions/vary_pass_through",
    "Measuring how each funded ratio varies",
    input=data("province_opening", "parts/province_opening_courses", "scenarios"),
    output=data("variability", "variability_cases"),
    config=["province.before", "province.after", "province.paths", "province.years"],
    files=study.rule_files(study.config.province.before, study.config.province.after),
    mem_mb=700 + study.config.province.paths // 8,
    priority=3,
)
study.step(
    "extensions/solve_formulas",
    "Solving for PfADs under each benefit formula",
    input=data("scenarios"),
    output=data("formulas"),
    config=["seed", "populations.chandler2018", "baseline", "extensions.formulas"],
    files=study.population_files(study.config.populations.chandler2018),
    mem_mb=800,
)

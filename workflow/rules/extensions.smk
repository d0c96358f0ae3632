# Questions that the papers leave open.

study.step(
    "extensions/compare_regimes",
    "Projecting Ma's plan under each jurisdiction",
    input=data("scenarios"),
    output=data("regimes", "regime_choices"),
    config=["baseline", "jurisdictions", "extensions.regimes"],
    files=study.rules(*study.config.jurisdictions),
    mem_mb=study.regimes_memory,
    priority=5,  # it compiles the forecast, which later steps then find ready
)
study.step(
    "extensions/measure_method_error",
    "Comparing Appendix A with the true decomposition",
    input=data("synthetic_filings", "true_decomposition"),
    output=data("method_error", "method_error_cases"),
    config=["seed", "populations.chandler2018"],
    files=study.population(study.config.populations.chandler2018),
    mem_mb=800,
)
study.step(
    "extensions/solve_pfad_grid",
    "Solving the two-way PfAD grid",
    input=data("scenarios"),
    output=data("pfad_grid", "prescribed_pfads"),
    config=["baseline", "extensions.pfad_grid", "extensions.regimes.open"],
    files=study.rules(*study.config.extensions.pfad_grid.jurisdictions),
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

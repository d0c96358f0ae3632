# Questions that the papers leave open.


rule compare_regimes:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("regimes"),
    log:
        "results/logs/compare_regimes.log",
    resources:
        mem_mb=study.regimes_memory,
    params:
        **study.job(
            "compare_regimes",
            "baseline",
            "jurisdictions",
            "extensions.regimes",
            files=study.rules(*study.config.jurisdictions),
        ),
    message:
        "Projecting the plan under each jurisdiction"
    shell:
        RUN


rule measure_method_error:
    input:
        STAMP,
        data("synthetic_filings", "true_decomposition"),
    output:
        data("method_error"),
    log:
        "results/logs/measure_method_error.log",
    resources:
        mem_mb=800,
    params:
        **study.job("measure_method_error", files=study.market),
    message:
        "Comparing Appendix A with the true decomposition"
    shell:
        RUN


rule solve_pfad_grid:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("pfad_grid", "prescribed_pfads"),
    log:
        "results/logs/solve_pfad_grid.log",
    threads: study.threads
    resources:
        mem_mb=1000,
    params:
        **study.job(
            "solve_pfad_grid",
            "baseline",
            "extensions.pfad_grid",
            "extensions.regimes.open",
            files=study.rules(*study.config.extensions.pfad_grid.jurisdictions),
        ),
    message:
        "Solving the two-way PfAD grid"
    shell:
        RUN


rule answer_peer_review:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("peer_review"),
    log:
        "results/logs/answer_peer_review.log",
    threads: study.threads
    resources:
        mem_mb=1000,
    params:
        **study.job("answer_peer_review", "baseline", "reserve_map.searches", "extensions.peer_review"),
    message:
        "Testing the peer review's objections"
    shell:
        RUN


rule vary_economy:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("robustness"),
    log:
        "results/logs/vary_economy.log",
    threads: study.threads
    resources:
        mem_mb=1000,
    params:
        **study.job("vary_economy", "baseline", "reserve_map", "extensions.robustness"),
    message:
        "Solving for PfADs in other economies"
    shell:
        RUN

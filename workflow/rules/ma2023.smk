# Ma (2023): scenarios, policy sweeps and the funding reserve map.


rule calibrate_yields:
    input:
        STAMP,
    output:
        data("calibration"),
    log:
        "results/logs/calibrate_yields.log",
    resources:
        mem_mb=1000,
    params:
        **study.job("calibrate_yields", "history", files=study.history),
    message:
        "Fitting the yield model to the history"
    shell:
        RUN


rule simulate_scenarios:
    input:
        STAMP,
        study.calibration if study.config.history.drive_scenarios else [],
    output:
        data("scenarios"),
    log:
        "results/logs/simulate_scenarios.log",
    priority: 2
    threads: study.threads
    resources:
        mem_mb=700,
    params:
        **study.job("simulate_scenarios", "seed", "paths", "years", "economy"),
    message:
        "Simulating economic scenarios"
    shell:
        RUN


rule sweep_policies:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("parts/sweeps_{part,[0-9]+}"),
    log:
        "results/logs/sweep_policies_{part}.log",
    threads: max(2, study.threads)
    resources:
        mem_mb=study.sweep_memory,
    params:
        **study.job("sweep_policies", "baseline", "sweeps", "tolerance", "policies_per_job"),
    message:
        "Projecting funding policies, part {wildcards.part}"
    shell:
        RUN


rule gather_sweeps:
    input:
        STAMP,
        study.sweep_parts,
    output:
        data("sweeps"),
    log:
        "results/logs/gather_sweeps.log",
    resources:
        mem_mb=400,
    params:
        **study.job("gather_sweeps"),
    message:
        "Gathering the sweeps"
    shell:
        RUN


rule solve_pfads:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("reserve_map", "pfads"),
    log:
        "results/logs/solve_pfads.log",
    threads: study.threads
    resources:
        mem_mb=1200,
    params:
        **study.job("solve_pfads", "baseline", "reserve_map"),
    message:
        "Drawing the funding reserve map and solving for PfADs"
    shell:
        RUN


rule describe_baseline:
    input:
        STAMP,
        data("scenarios"),
    output:
        data("fans", "discount_rates"),
    log:
        "results/logs/describe_baseline.log",
    resources:
        mem_mb=1300,
    params:
        **study.job("describe_baseline", "baseline", "sweeps.asset_mix", "sweeps.hedge_ratio", "table_3_premium"),
    message:
        "Following the baseline plan year by year"
    shell:
        RUN


rule score_ma2023:
    input:
        STAMP,
        data("scenarios", "sweeps", "pfads", "discount_rates"),
        study.calibration,
    output:
        data("ma2023_scores"),
    log:
        "results/logs/score_ma2023.log",
    resources:
        mem_mb=500,
    params:
        **study.score("ma2023", "baseline", files=study.rules("ontario-2018")),
    message:
        "Scoring Ma (2023)"
    shell:
        RUN

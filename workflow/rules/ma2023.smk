# Ma (2023): scenarios, policy sweeps and the funding reserve map.

study.step(
    "ma2023/calibrate_yields",
    "Fitting the yield model to the history",
    output=data("calibration"),
    config=["history"],
    files=study.history,
    mem_mb=1000,
)
study.step(
    "ma2023/simulate_scenarios",
    "Reading the scenarios" if study.own_scenarios else "Simulating economic scenarios",
    input=study.calibration if study.config.history.drive_scenarios else [],
    output=data("scenarios"),
    config=["seed", "paths", "years", "economy", "scenarios"] + (["units"] if study.own_scenarios else []),
    files=study.own_scenarios,
    threads=study.threads,
    mem_mb=1500 if study.own_scenarios else 700,
    priority=5,
)
study.step(
    "ma2023/sweep_policies",
    "Projecting funding policies, part {wildcards.part}",
    input=data("scenarios"),
    output=data("parts/sweeps_{part,[0-9]+}"),
    config=["baseline", "sweeps", "tolerance", "policies_per_job"],
    threads=study.threads,
    mem_mb=study.sweep_memory,
)
study.step("ma2023/gather_sweeps", "Gathering the sweeps", input=study.sweep_parts, output=data("sweeps"))
study.step(
    "ma2023/solve_pfads",
    "Drawing the funding reserve map and solving for PfADs",
    input=data("scenarios"),
    output=data("reserve_map", "pfads"),
    config=["baseline", "reserve_map"],
    threads=study.threads,
    mem_mb=1200,
)
study.step(
    "ma2023/describe_baseline",
    "Following the baseline plan year by year",
    input=data("scenarios"),
    output=data("fans", "discount_rates"),
    config=["baseline", "sweeps.asset_mix", "sweeps.hedge_ratio", "table_3_premium"],
    mem_mb=1300,
)
study.score(
    "ma2023",
    input=data("scenarios", "sweeps", "pfads", "discount_rates") + study.calibration,
    config=["baseline", "tolerance", "table_3_premium", "reserve_map", "history"],
    files=study.rule_files("ontario-2018"),
    depends=study.rule_files("ontario-2018"),
    mem_mb=500,
)

# Chandler (2018): filings, synthetic or the user's own, and their decomposition.

study.step(
    "chandler2018/value_plans",
    "Valuing synthetic plans member by member",
    output=data("synthetic_filings", "true_decomposition"),
    config=["seed", "quick", "populations.chandler2018"],
    files=study.population_files(study.config.populations.chandler2018),
    mem_mb=800,
    priority=4,
)
study.step(
    "chandler2018/decompose_filings",
    "Decomposing solvency against going concern liabilities",
    input=[] if study.own_filings else data("synthetic_filings"),
    output=data("filings", "selection", "decomposition"),
    config=["filings", "columns", "units"],
    files=study.own_filings + study.market,
    mem_mb=study.filings_memory,
    priority=2,
)
study.step(
    "chandler2018/illustrate_designs",
    "Valuing the illustrative plan designs and forms of pension",
    output=data("plan_designs", "pension_forms"),
    priority=2,
)
study.score(
    "chandler2018",
    input=data("filings", "decomposition", "plan_designs", "sensitivities"),
    config=["seed", "populations.chandler2018", "populations.chandler2017", "filings"],
    files=[PUBLISHED / "redraws.csv", *study.market],
    depends=[path for _, name in study.config.populations if name for path in study.population_files(name)],
    mem_mb=study.filings_memory,
)

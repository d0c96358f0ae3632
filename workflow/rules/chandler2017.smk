# Chandler (2017): discount rate sensitivities. Its Table 2 comes from illustrate_designs.

study.step(
    "chandler2017/value_sensitivities",
    "Valuing synthetic plans at two discount rates",
    output=data("sensitivities", "formula_errors", "estimate_curves"),
    config=["seed", "quick", "populations.chandler2017"],
    files=study.population_files(study.config.populations.chandler2017),
    mem_mb=800,
    priority=2,
)
study.score(
    "chandler2017",
    input=data("sensitivities", "formula_errors", "estimate_curves", "pension_forms"),
    config=["seed", "populations.chandler2017"],
    files=[PUBLISHED / "redraws.csv"],
    depends=study.population_files(study.config.populations.chandler2017),
)

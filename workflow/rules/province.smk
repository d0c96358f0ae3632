# Ontario as a whole: its plans on the years that happened, and then on scenarios under each set of rules.

province = study.config.province
population = study.config.populations.province or study.config.populations.chandler2018
compared = list(dict.fromkeys([*study.config.jurisdictions, province.before, province.after]))
years = {"opening_year": study.opening_year, "reform_year": study.reform_year}
in_every_replay = ["seed", "province.annuity_share", "province.own_returns", "province.own_liabilities"]
parts = data(*(f"parts/province_{kind}_{number}" for number in range(len(compared)) for kind in ("measures", "plans")))

study.step(
    "province/value_province",
    "Ageing the province's plans, member by member",
    output=data("province_valuations", "parts/province_valuations_courses"),
    config=["seed", "province.valuations", "province.years", "columns"],
    given={"population": population, "settlements": study.settlements(province.before, *compared)}
    | {"expectations": study.config.may_move_expected_inflation}
    | years,
    files=(study.own_valuations or study.population_files(population)) + study.market_history,
    mem_mb=1000,
    priority=6,
)
study.step(
    "province/replay_history",
    "Replaying the province's history",
    input=data("province_valuations", "parts/province_valuations_courses"),
    output=data(
        "province_history",
        "province_history_cases",
        "province_history_causes",
        "province_opening",
        "parts/province_opening_courses",
    ),
    config=["province.before", "province.after", "province.adoption", *in_every_replay],
    given=years,
    files=study.rule_files(province.before, province.after) + study.market + study.market_history,
    mem_mb=800,
    priority=6,
)
for number, name in enumerate(compared):
    study.step(
        "province/project_province",
        f"Projecting the province under jurisdiction {number + 1} of {len(compared)}",
        name=f"project_province_{number}",
        input=data("province_opening", "parts/province_opening_courses", "scenarios"),
        output=parts[2 * number : 2 * number + 2],
        config=["province.paths", "province.years"],
        given={"jurisdiction": name},
        files=study.rule_files(name),
        mem_mb=700 + province.paths // 8,
    )
study.step(
    "province/vary_province",
    "Varying the province's rules, sponsors, economy and settings, and solving for its PfAD",
    input=data("province_opening", "parts/province_opening_courses", "scenarios"),
    output=data("province_sensitivity", "province_pfad"),
    config=[
        "province.before",
        "province.after",
        "province.paths",
        "province.years",
        "extensions.robustness",
        "extensions.formulas.inflation",
    ],
    files=study.rule_files(province.before, province.after),
    mem_mb=800,
    priority=4,
)
study.step(
    "province/score_province",
    "Setting the province beside the regulator's figures",
    input=data("province_history", "province_history_cases", "province_opening") + parts,
    output=data(
        "province_reform",
        "province_plans",
        "province_plan_types",
        "province_comparison",
        "province_tests",
        "province_blind_test",
    ),
    config=["province.before", "province.after", "province.regulator"],
    files=[*REGULATORS_FIGURES, PUBLISHED / "predictions.csv", *study.own_regulator],
)

for name, replay in study.config.replays.items():
    plans = study.replay_valuations[name] or study.population_files(replay.population)
    study.step(
        "province/replay_plans",
        f"Replaying the history of “{name}”",
        name=f"replay_{name}_plans",
        output=data(f"{name}_history"),
        config=["columns", *in_every_replay],
        given=replay.model_dump(exclude={"regulator"}),
        files=plans + study.rule_files(replay.rules) + study.market + study.market_history,
        mem_mb=800,
        priority=3,
    )
    study.step(
        "province/score_replay",
        f"Setting “{name}” beside its regulator's figures",
        name=f"score_{name}_replay",
        input=data(f"{name}_history"),
        output=data(f"{name}_comparison"),
        given={"regulator": replay.regulator},
        files=[*REGULATORS_FIGURES, *study.replay_regulators[name]],
        priority=2,
    )

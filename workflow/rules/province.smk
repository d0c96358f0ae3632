# Ontario as a whole: its plans on the years that happened, and then on scenarios under each set of rules.

province = study.config.province
population = study.config.populations.province or study.config.populations.chandler2018
compared = list(dict.fromkeys([*study.config.jurisdictions, province.before, province.after]))
years = {"opening_year": study.opening_year, "reform_year": study.reform_year}
in_every_replay = ["seed", "province.annuity_share", "province.own_returns", "province.own_liabilities"]


def own_plans(name, valuations, files, opening_year):
    """Declare the reading of a user's valuations, if there are any, and return its output."""
    if not valuations:
        return []
    study.step(
        "province/read_plans",
        f"Reading the valuations of “{name}”",
        name=f"read_{name}_plans",
        output=data(f"parts/{name}_own_plans"),
        config=["columns", "units"],
        given={"valuations": valuations, "opening_year": opening_year},
        files=files,
        priority=6,
    )
    return data(f"parts/{name}_own_plans")


study.step(
    "province/value_province",
    "Ageing the province's plans, member by member",
    input=own_plans("province", province.valuations, study.own_valuations, study.opening_year),
    output=data("province_valuations", "parts/province_valuations_courses"),
    config=["seed", "quick", "province.years"],
    given={"population": population, "settlements": study.settlements(province.before)}
    | {"expectations": study.config.may_move_expected_inflation}
    | years,
    files=([] if province.valuations else study.population_files(population)) + study.market_history,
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
study.step(
    "province/project_province",
    "Projecting the province under each jurisdiction",
    input=data("province_opening", "parts/province_opening_courses", "scenarios"),
    output=data(
        "province_reform", "province_plans", "province_plan_types", "province_members", "province_expected_loss"
    ),
    config=[
        "province.before",
        "province.after",
        "province.paths",
        "province.years",
        "province.default_rates",
        "province.default_multiple",
    ],
    given={"jurisdictions": compared},
    files=study.rule_files(*compared),
    threads=min(8, 1 + province.paths // 2500),
    mem_mb=700 + province.paths // 4,
    priority=4,
)
study.step(
    "province/vary_province",
    "Varying the province's rules, sponsors, economy and settings, and solving for its PfAD",
    input=data("province_opening", "parts/province_opening_courses", "scenarios"),
    output=data("province_sensitivity", "province_pfad", "province_break_even"),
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
if study.rule_sweeps:
    study.step(
        "province/sweep_rules",
        "Sweeping grids of funding rules",
        input=data("province_opening", "parts/province_opening_courses", "scenarios"),
        output=data("rule_sweeps", "rule_sweep_cases", "rule_levers"),
        config=["province.paths", "province.years", "extensions.robustness", "extensions.formulas.inflation"],
        given={
            "jurisdictions": compared,
            "sweeps": {name: study.settings["rule_sweeps"][name] for name in study.rule_sweeps},
        },
        files=study.rule_files(*compared) + study.swept_files,
        mem_mb=900,
        priority=4,
    )
study.step(
    "province/score_province",
    "Setting the province beside the regulator's figures",
    input=data("province_history", "province_history_cases"),
    output=data(
        "province_comparison",
        "province_tests",
        "province_blind_test",
    ),
    config=["province.regulator"],
    files=[*REGULATORS_FIGURES, PUBLISHED / "predictions.csv", *study.own_regulator],
)

for name, replay in study.config.replays.items():
    plans = study.population_files(replay.population) if replay.population else []
    study.step(
        "province/replay_plans",
        f"Replaying the history of “{name}”",
        name=f"replay_{name}_plans",
        input=own_plans(name, replay.valuations, study.replay_valuations[name], replay.opening_year),
        output=data(f"{name}_history"),
        config=["quick", *in_every_replay],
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

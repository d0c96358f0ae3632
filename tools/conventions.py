"""How far each valuation convention moves Chandler's worst misses. It prints the table in docs/misses.md."""

from concurrent.futures import ProcessPoolExecutor
from typing import Any

from goingconcern.files import BUNDLE
from goingconcern.inputs.config import default_config
from goingconcern.inputs.data_files import DataFiles
from goingconcern.population.plans import synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.replication.redraws import british_columbia, ontario

CASES: dict[str, dict[str, Any]] = {
    "As shipped": {},
    "Work after 65, to 71": {"last_retirement_age": 71},
    "No death benefit before retirement": {"death_benefit": "none"},
    "Past pay the same as today's": {"past_salary_scale": 0.0},
    "A guarantee of ten years": {"guarantee_years": 10},
    "Commuted values as from December 2020": {"split_commencement": True},
    "No withdrawals": {"withdrawal": 0.0},
    "Everyone retires when first unreduced": {"unreduced_retirement": 1.0},
    "No merit scale": {"merit_scale": 0.0},
    "All take an annuity": {"annuity_share_under_55": 1.0, "annuity_share_from_55": 1.0},
    "Leavers' pensions begin at 60": {"leaver_unreduced_age": 60},
    "Ages less spread, as before the fit": {"age_concentration": 6.0},
    "Ages half as spread": {"age_concentration": 18.0},
}
FORMULAS = ("Flat benefit", "Career average", "Final average")


def row(case: str) -> str:
    files, seed = DataFiles(BUNDLE), default_config().seed
    market = files.market()

    def plans(name: str) -> Any:
        population, rules = files.population(name)
        for number, (group, terms) in enumerate(
            draw_terms(population.model_copy(update={"excluded_groups": {}}), seed), 1
        ):
            yield synthetic_plan(number, group, terms.model_copy(update=CASES[case]), rules, market, seed)

    values, durations = ontario(plans("ontario"), market), british_columbia(plans("british-columbia"))["chandler2017"]
    years = ", ".join(f"{durations[f'table_3/Normal cost/{formula}']:.1f}" for formula in FORMULAS)
    return f"| {case} | {values['table_4/Residual/Mean']:+.1%} | {values['pooled_ratio']:.1%} | {years} |".replace(
        "-", "−"
    )


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        print("\n".join(pool.map(row, CASES)))

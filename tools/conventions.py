"""How far each valuation convention moves Chandler's worst misses. It prints the table in docs/misses.md."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from typing import Any

import numpy as np

from goingconcern.files import BUNDLE
from goingconcern.inputs.config import default_config
from goingconcern.inputs.data_files import DataFiles
from goingconcern.population.plans import SyntheticPlan, synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.population.specification import Population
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
EVERY_MEMBER = "A year's normal cost for every active member"
SIZE_LINKS = {f"Discount rates rise with size, correlation {value}": value for value in (0.3, 0.6)}
FORMULAS = ("Flat benefit", "Career average", "Final average")


def _linked_to_size(population: Population, correlation: float) -> Population:
    data = population.model_dump()
    for owner in (data, *data["groups"].values()):
        if rate := owner["parameters"].get("discount_rate"):
            rate["follows"] = {"parameter": "active_count", "correlation": correlation}
    return Population(**data)


def _plans(name: str, case: str) -> Iterator[SyntheticPlan]:
    files, seed = DataFiles(BUNDLE), default_config().seed
    (population, rules), market = files.population(name), files.market()
    if case in SIZE_LINKS:
        population = _linked_to_size(population, SIZE_LINKS[case])
    drawn = draw_terms(population.model_copy(update={"excluded_groups": {}}), seed)
    for number, (group, terms) in enumerate(drawn, 1):
        yield synthetic_plan(number, group, terms.model_copy(update=CASES.get(case, {})), rules, market, seed)


def _one_year_each(plan: SyntheticPlan) -> SyntheticPlan:
    """Return the plan with one year's share of each active member's liability, those who leave today included."""
    members = plan.plan.active
    served = np.maximum(members.service, 1e-9)
    one_year = replace(members, count=members.count / served, pension=members.accruing * served)
    return replace(plan, parts=[replace(plan.plan, active=one_year)])


def row(case: str) -> str:
    values = ontario(_plans("ontario", case), DataFiles(BUNDLE).market())
    plans, measure = _plans("british-columbia", case), "Normal cost"
    if case == EVERY_MEMBER:
        plans, measure = map(_one_year_each, plans), "Going concern"
    durations = british_columbia(plans)["chandler2017"]
    years = ", ".join(f"{durations[f'table_3/{measure}/{formula}']:.1f}" for formula in FORMULAS)
    residual = f"{values['table_4/Residual/Mean']:+.1%}".replace("-", "−")
    return f"| {case} | {residual} | {values['pooled_ratio']:.1%} | {years} |"


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        print("\n".join(pool.map(row, [*CASES, EVERY_MEMBER, *SIZE_LINKS])))

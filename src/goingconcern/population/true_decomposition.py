"""The true decomposition of a synthetic plan: its members revalued one assumption at a time."""

from dataclasses import replace
from typing import Any

import numpy as np

from goingconcern.actuarial.annuities import discount
from goingconcern.population.plans import SyntheticPlan
from goingconcern.valuation.going_concern import flows_by_age
from goingconcern.valuation.solvency import settlement_value

TRUE_COLUMNS = ["plan_id", "group", "mortality", "indexation", "salary", "discount", "early_retirement"]


def true_decomposition(synthetic: SyntheticPlan, group: str) -> dict[str, Any]:
    """Each step as a ratio less one, in the order of Chandler (2018), Appendix A.

    After the four steps only the timing of pensions differs, so what remains is early retirement and grow-in.
    """
    plan, basis, solvency = synthetic.plan, synthetic.going_concern, synthetic.solvency
    changes: list[dict[str, Any]] = [
        {},
        {"mortality": solvency.mortality},
        {"indexation": solvency.indexation},
        {"salary_scale": 0.0},
    ]
    values: list[Any] = []
    for change in changes:
        previous, basis = basis, replace(basis, **change)
        if not values or basis != previous:
            flows = flows_by_age(plan, group, basis)
        values.append(flows.sum(axis=0) @ discount(basis.discount_rate))
    share = solvency.annuity_share(group, getattr(plan, group))
    values.append(settlement_value(np.stack([share @ flows, (1 - share) @ flows]), solvency))
    values.append(settlement_value(synthetic.settlement_flows[group], solvency))
    steps = np.divide(values[1:], values[:-1]) - 1
    return dict(zip(TRUE_COLUMNS, (synthetic.plan_id, group, *steps), strict=True))

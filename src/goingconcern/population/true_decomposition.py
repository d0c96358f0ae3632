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
    values: list[Any] = [synthetic.liabilities[group]]
    flows = None
    for change in ({"mortality": solvency.mortality}, {"indexation": solvency.indexation}, {"salary_scale": 0.0}):
        previous, basis = basis, replace(basis, **change)
        # Pay does not reach a pension in pay.
        if flows is None or (basis != previous and (group, *change) != ("pensioner", "salary_scale")):
            flows = flows_by_age(plan, group, basis)
        values.append(flows.sum(axis=0) @ discount(basis.discount_rate))
    share = solvency.annuity_share(group, getattr(plan, group).ages[0])
    values.append(settlement_value(np.stack([share @ flows, (1 - share) @ flows]), solvency))
    values.append(settlement_value(synthetic.settlement_flows[group], solvency))
    steps = np.divide(values[1:], values[:-1]) - 1
    return dict(zip(TRUE_COLUMNS, (synthetic.plan_id, group, *steps), strict=True))

"""The true decomposition of a synthetic plan: its members revalued one assumption at a time."""

from dataclasses import replace
from typing import Any

import numpy as np

from goingconcern.population.plans import SyntheticPlan
from goingconcern.valuation.today import going_concern_values

TRUE_COLUMNS = ["plan_id", "group", "mortality", "indexation", "salary", "discount", "early_retirement"]


def true_decomposition(synthetic: SyntheticPlan, group: str) -> dict[str, Any]:
    """Return each step as a ratio less one, in the order of Chandler (2018), Appendix A.

    After the four steps only the timing of pensions differs, so what remains is early retirement and grow-in.
    """
    plan, basis, solvency = synthetic.plan.only(group), synthetic.going_concern, synthetic.solvency
    values: list[Any] = [synthetic.liabilities[group]]
    valued = synthetic.continued[group]
    for change in ({"mortality": solvency.mortality}, {"indexation": solvency.indexation}, {"salary_scale": 0.0}):
        previous, basis = basis, replace(basis, **change)
        # Pay does not reach a pension in pay.
        if basis != previous and (group, *change) != ("pensioner", "salary_scale"):
            valued = going_concern_values([plan], basis)[group]
        values.append(valued.total)
    members, bought = getattr(plan, group), valued.payments
    if group != "pensioner":
        buying = replace(members, count=members.count * solvency.annuity_share(group, members.age))
        bought = going_concern_values([replace(plan, **{group: buying})], basis)[group].payments
    values.append(solvency.value(np.array([bought, valued.payments - bought])))
    values.append(synthetic.solvency_liabilities[group])
    steps = np.divide(values[1:], values[:-1]) - 1
    return dict(zip(TRUE_COLUMNS, (synthetic.plan_id, group, *steps), strict=True))

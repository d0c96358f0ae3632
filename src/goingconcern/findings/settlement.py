"""Settlement cost against the going concern liability under other rules: its table and finding."""

import pandas as pd

from goingconcern.decomposition.components import FIGURES
from goingconcern.exhibits.labels import Tables, plans_counted
from goingconcern.population.settlements import BOTH, CPI_LINKED, GROW_IN, NEITHER
from goingconcern.schema import AS_CONFIGURED

KINDS = {False: "Plans without indexation", True: "Indexed plans"}


def whole_plans(found: pd.DataFrame) -> pd.DataFrame:
    """Return each plan's excess, as [(indexed, plan), rules]."""
    plans = found.drop_duplicates(["rules", "plan_id"])
    return plans.pivot(index=["indexed", "plan_id"], columns="rules", values="excess")[found.rules.unique()]


def table(found: pd.DataFrame) -> Tables:
    """Return means over plans, with a column for each set of rules."""
    plans = whole_plans(found)
    samples = {"All plans": plans} | {KINDS[bool(kind)]: rows for kind, rows in plans.groupby("indexed")}
    for group, rows in found.groupby("group"):
        for figure in FIGURES:
            name = f"{str(group).capitalize()}s: {figure}"
            samples[name] = rows.pivot(index="plan_id", columns="rules", values=figure)
    values, errors = (
        pd.DataFrame({name: rows.agg(statistic) for name, rows in samples.items()}).T[plans.columns]
        for statistic in ("mean", "sem")
    )
    # A pensioner has no salary, and a row of zeros says nothing.
    kept = values.fillna(0).ne(0).any(axis=1)
    return values[kept].rename_axis("Excess over going concern"), errors[kept]


MEASURES = {"mean_excess": "mean excess", "pooled_excess": "pooled excess", "falls_short": "plans that fall short"}


def cases_table(cases: pd.DataFrame) -> pd.DataFrame:
    """Return each measure in each case, with a column for each set of rules."""
    rows = {
        f"{case}: {words}": found.set_index("rules")[measure]
        for case, found in cases.groupby("case", sort=False)
        for measure, words in MEASURES.items()
    }
    return pd.DataFrame(rows).T.rename_axis("Case")


def finding(cases: pd.DataFrame) -> str:
    base = cases[cases.case == AS_CONFIGURED].set_index("rules")
    short, means = base.falls_short, base.mean_excess
    excesses = cases.pivot(index="case", columns="rules", values=["mean_excess", "pooled_excess"]).stack(0)
    changes = 100 * excesses[[NEITHER, CPI_LINKED]].sub(excesses[BOTH], axis=0).to_numpy()
    if changes.min() < 0 < changes.max():
        effect = "roughly offset each other"
    else:
        effect = f"together {'narrow' if changes.min() >= 0 else 'widen'} the gap between the two liabilities"
    return (
        f"Ontario's two unusual rules for wind-ups, grow-in and the exclusion of indexation, {effect}. The going "
        f"concern liability falls short of the solvency liability in {short[BOTH]:.0%} of plans with them, and in "
        f"{short[NEITHER]:.0%} without. Dropping both moves that gap by {changes.min():+.0f} to {changes.max():+.0f} "
        "points, depending on "
        "leavers' pensions, on whether plans are pooled, and on whether indexation is linked to prices. On average, "
        f"Ontario's solvency liability is {means[BOTH]:.0%} above the going concern one, and its full cost of "
        f"settlement {means[GROW_IN]:.0%} above. ({plans_counted(cases)}.)"
    )

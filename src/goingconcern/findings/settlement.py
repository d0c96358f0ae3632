"""Settlement cost against the going concern liability under other rules: its table and finding."""

import pandas as pd

from goingconcern.decomposition.components import FIGURES
from goingconcern.exhibits.labels import Tables, by_sign
from goingconcern.population.settlements import BOTH, CPI_LINKED, EXCLUSION, GROW_IN, NEITHER

KINDS = {False: "Plans without indexation", True: "Indexed plans"}


def whole_plans(found: pd.DataFrame) -> pd.DataFrame:
    """Each plan's excess, as [(indexed, plan), rules]."""
    plans = found.drop_duplicates(["rules", "plan_id"])
    return plans.pivot(index=["indexed", "plan_id"], columns="rules", values="excess")[found.rules.unique()]


def table(found: pd.DataFrame) -> Tables:
    """Means over plans, with a column for each set of rules."""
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


def finding(found: pd.DataFrame) -> str:
    plans = whole_plans(found)
    means = plans.mean()
    size = by_sign(means[NEITHER] - means[BOTH], "wider", "narrower", "much the same", least=0.01)
    text = (
        f"Without Ontario's grow-in and its exclusion of indexation, the gap between settlement cost and the going "
        f"concern liability is {size}. It averages {means[NEITHER]:.0%} of that liability, against {means[BOTH]:.0%}. "
        f"Dropping grow-in moves it by {100 * (means[EXCLUSION] - means[BOTH]):+.1f} points, and counting indexation "
        f"by {100 * (means[GROW_IN] - means[BOTH]):+.1f}."
    )
    if True in plans.index.get_level_values("indexed"):
        indexed = plans.xs(True).mean()
        text += (
            f" The answer turns on how many plans are indexed: in the {len(plans.xs(True))} that are, the gap goes "
            f"from {indexed[BOTH]:.0%} to {indexed[NEITHER]:.0%}, or to {indexed[CPI_LINKED]:.0%} if their annuities "
            "must follow prices."
        )
    return f"{text} ({len(plans)} synthetic plans.)"

"""A grid of funding rules on a province's plans, and whether any point betters the rules from which it starts.

The three measures and the way of choosing were fixed before any grid was run.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from goingconcern.forecast.measures import batches, standard_error
from goingconcern.funding.rules import Rules
from goingconcern.province.outcomes import EVERY_PATH, Outcomes

# Less of each is better: benefits uncovered in the worst 5% of scenarios, net cost, and contributions' volatility.
MEASURES = ("uncovered", "net_cost", "volatility")
_ROUNDING = 1e-9
# The sections of a rule file that change a projection of plans with no improvement or annuity purchase.
_SECTIONS = ("settlement", "pfad", "going_concern", "solvency", "surplus", "valuations", "smoothing", "transition")


def measured(outcomes: Outcomes, paths: slice = EVERY_PATH) -> dict[str, float]:
    """Return MEASURES, and the parts of net cost. All but `uncovered` are shares of opening liabilities."""
    found = {"uncovered": outcomes.uncovered(paths)} | outcomes.costs(paths)
    return {name: float(value) for name, value in found.items()}


def changes(base: Outcomes, other: Outcomes, with_errors: bool = False) -> dict[str, Any]:
    """Return the other rules' measures, and their changes from the base, perhaps with standard errors."""
    start, found = measured(base), measured(other)
    row: dict[str, Any] = found | {f"{name}_change": found[name] - start[name] for name in found}
    # Safer, and no dearer and no less steady.
    row["betters_base"] = (
        row["uncovered_change"] < -_ROUNDING and max(row["net_cost_change"], row["volatility_change"]) <= _ROUNDING
    )
    if with_errors:
        pairs = [(measured(base, paths), measured(other, paths)) for paths in batches(len(base.yields))]
        for name in MEASURES:
            row[f"{name}_change_error"] = float(standard_error([new[name] - old[name] for old, new in pairs], 0.0))  # type: ignore[misc]
    return row


def chosen(points: pd.DataFrame) -> int | None:
    """Return the position of the safest point among those that better the base, if there is one."""
    better = points.reset_index(drop=True).query("betters_base")
    return int(better.uncovered.round(9).idxmin()) if len(better) else None


def nearest_safer(real: Sequence[dict[str, Any]]) -> int | None:
    """Return the position of the safer jurisdiction whose net cost is nearest to the base's."""
    safer = [position for position, row in enumerate(real) if row["uncovered_change"] < -_ROUNDING]
    return min(safer, key=lambda position: abs(real[position]["net_cost_change"]), default=None)


def borrowing(base: Rules, other: Rules) -> Iterator[tuple[str, Rules]]:
    """Yield each section in which two rule files differ, and the first with that one section from the second."""
    for section in _SECTIONS:
        if getattr(base, section) != getattr(other, section):
            yield section, base.model_copy(update={section: getattr(other, section)})

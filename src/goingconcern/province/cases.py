"""Other values of what the province's plans are assumed to be. History and the reform are both run again on each."""

from collections.abc import Callable

import pandas as pd


def _equities(change: float) -> Callable[[pd.DataFrame], pd.DataFrame]:
    def vary(plans: pd.DataFrame) -> pd.DataFrame:
        room = 1 - plans.alternatives_share
        share = (plans.non_fixed_income_share + change).clip(0, room)
        bonds = (room - share) / (room - plans.non_fixed_income_share).clip(1e-9)
        return plans.assign(non_fixed_income_share=share, asset_duration=plans.asset_duration * bonds.clip(upper=2))

    return vary


SETTINGS: dict[str, Callable[[pd.DataFrame], pd.DataFrame]] = {
    "Equities 10 points lower": _equities(-0.1),
    "Equities 10 points higher": _equities(0.1),
    "Bond duration a third shorter": lambda plans: plans.assign(asset_duration=plans.asset_duration * 2 / 3),
    "No expenses": lambda plans: plans.assign(expenses=0.0),
    "Opening assets a tenth lower": lambda plans: plans.assign(assets=0.9 * plans.assets),
    "Opening assets a tenth higher": lambda plans: plans.assign(assets=1.1 * plans.assets),
}

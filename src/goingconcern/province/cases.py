"""Other values of what the province is assumed to be. History is replayed on SETTINGS, and the reform on them all."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from goingconcern.economy.parameters import Economy
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.funding.variants import SPONSORS, varied
from goingconcern.province.book import Book
from goingconcern.province.reform import longer

PASS_THROUGHS = (0.5, 0.0)
# The regulator found that the PfAD almost always replaced a margin in the discount rate. Its size is assumed.
MARGINS = (0.0025, 0.005)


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


class Case(NamedTuple):
    name: str
    kind: str
    before: Rules
    after: Rules
    old_book: Book
    new_book: Book
    world: World


def other_cases(base: Case, future: Callable[..., World], economies: Mapping[str, Mapping[str, Any]]) -> Iterator[Case]:
    """`future(years, economy=...)` gives other scenarios."""
    book, years = base.old_book, base.world.years

    def on_plans(name: str, kind: str, frame: pd.DataFrame) -> Case:
        changed = book.with_rows(frame)
        return base._replace(name=name, kind=kind, old_book=changed, new_book=changed)

    for name, (before, after) in varied([base.before, base.after]).items():
        yield base._replace(name=name, kind="sponsor" if name in SPONSORS else "rules", before=before, after=after)
    for share in PASS_THROUGHS:
        name = f"Discount rates follow {share:.0%} of yields' moves"
        yield on_plans(name, "discounting", book.frame.assign(discount_pass_through=share))
    for margin in MARGINS:
        name = f"The PfAD replaces a margin of {margin:.2%}"
        yield base._replace(name=name, kind="discounting", new_book=book.without_margin(margin))
    for name, changes in economies.items():
        economy = Economy(**dict(base.world.economy) | dict(changes))
        yield base._replace(name=name, kind="economy", world=future(years, economy=economy))
    for name, vary in SETTINGS.items():
        yield on_plans(name, "setting", vary(book.frame))
    if (later := future(longer(years))).years > years:
        yield base._replace(name=f"Horizon of {later.years} years", kind="setting", world=later)

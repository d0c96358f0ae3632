"""Other values of what the province is assumed to be. History is replayed on SETTINGS, and the reform on them all."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from goingconcern.economy.parameters import Economy
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.funding.variants import SPONSORS, varied
from goingconcern.province.book import Book
from goingconcern.province.outcomes import Trial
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


def other_settings(
    book: Book, world: World, future: Callable[..., World], economies: Mapping[str, Mapping[str, Any]]
) -> Iterator[tuple[str, str, Book, World]]:
    """Yield the name and kind of each other setting, with its plans and scenarios. `future` draws other scenarios."""
    for share in PASS_THROUGHS:
        changed = book.with_rows(book.frame.assign(discount_pass_through=share))
        yield f"Discount rates follow {share:.0%} of yields' moves", "discounting", changed, world
    for name, changes in economies.items():
        yield name, "economy", book, future(world.years, economy=Economy(**dict(world.economy) | dict(changes)))
    for name, vary in SETTINGS.items():
        yield name, "setting", book.with_rows(vary(book.frame)), world
    if (later := future(longer(world.years))).years > world.years:
        yield f"Horizon of {later.years} years", "setting", book, later


def other_trials(
    trial: Trial, rules: Rules, future: Callable[..., World], economies: Mapping[str, Mapping[str, Any]]
) -> Iterator[tuple[str, str, Trial, Rules]]:
    """Yield the name, kind, trial and rules of each variant of one rule file, another seed and each other setting."""
    for name, variant in rules.variants.items():
        yield name, "rules", trial, variant
    reseeded = future(trial.world.years, other_seed=True)
    yield "Another seed", "seed", Trial(trial.book, reseeded, trial.first_year), rules
    for name, kind, book, world in other_settings(trial.book, trial.world, future, economies):
        yield name, kind, Trial(book, world, trial.first_year), rules


def other_cases(base: Case, future: Callable[..., World], economies: Mapping[str, Mapping[str, Any]]) -> Iterator[Case]:
    """Yield the reform on the rule files' variants, with sponsors who pay more, and in each other setting."""
    for name, (before, after) in varied([base.before, base.after]).items():
        kind = "sponsor" if name in SPONSORS else "rules"
        yield base._replace(name=name, kind=kind, before=before, after=after.on_benefits_of(before))
    for margin in MARGINS:
        name = f"The PfAD replaces a margin of {margin:.2%}"
        yield base._replace(name=name, kind="discounting", new_book=base.old_book.without_margin(margin))
    for name, kind, book, world in other_settings(base.old_book, base.world, future, economies):
        yield base._replace(name=name, kind=kind, old_book=book, new_book=book, world=world)


def economies_in(settings: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """Return the changes to the economy that the config's `robustness` and `inflation` name."""
    return settings["robustness"] | {name: {"inflation": model} for name, model in settings["inflation"].items()}

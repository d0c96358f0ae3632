"""Plans x rules x scenarios: every plan's paths, and the tables made from them."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import count
from typing import TypeVar

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, Progress, each
from goingconcern.errors import InputError, notify, some
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.measures import measures
from goingconcern.forecast.plans import Plans, World
from goingconcern.forecast.sponsor import Sponsor
from goingconcern.funding.rules import Rules
from goingconcern.projection.plan_model import MANY_NEGATIVE
from goingconcern.projection.settings import Regimes

MAX_PATH_YEARS = 10_000_000  # of one plan, which is held whole
MAX_STEPS = 1e11  # plans x jurisdictions x paths x years
MAX_ROWS = 10_000_000
_Summary = TypeVar("_Summary")


def check_size(plans: int, jurisdictions: int, paths: int, years: int, every_path: bool) -> None:
    cases = plans * jurisdictions
    for size, limit, what in (
        (paths * years, MAX_PATH_YEARS, "paths x years"),
        (cases * paths * years, MAX_STEPS, "plans x jurisdictions x paths x years"),
        (cases * years * (paths if every_path else 1), MAX_ROWS, "rows of results"),
    ):
        if size > limit:
            raise InputError(f"{size:,} {what} is above the limit of {limit:,.0f}; ask for fewer paths, years or plans")


def forecast(
    rules: Rules,
    plans: Plans,
    world: World,
    summarise: Callable[[int, Results], _Summary],
    first_year: int = 0,
    threads: int | None = None,
    done: Callable[[], None] = lambda: None,
) -> list[_Summary]:
    """What `summarise(plan's index, its paths)` makes of each plan. No plan depends on another, or on `threads`."""
    plans.check(world)
    sponsor = Sponsor(rules, plans.valuation, first_year, world.years)
    summaries: dict[int, _Summary] = {}

    def one(index: int) -> None:
        summaries[index] = summarise(index, sponsor.fund(index, plans.prospects(index, world), world.paths))

    each(one, range(len(plans)), threads, done)
    return [summaries[index] for index in range(len(plans))]


def _table(
    jurisdictions: Mapping[str, Rules],
    frame: pd.DataFrame,
    world: World,
    columns: Callable[[Plans, int, Results], dict[str, Array]],
    first_year: int,
    progress: Progress | None,
    threads: int | None,
) -> pd.DataFrame:
    finished = count(1)
    emptied: dict[int, float] = {}

    def summarise(plans: Plans, index: int, results: Results) -> dict[str, Array]:
        emptied[index] = max(emptied.get(index, 0), np.mean(results.assets[-1] < 0))
        return columns(plans, index, results)

    def done() -> None:
        if progress:
            progress(next(finished), len(frame) * len(jurisdictions))

    found = []
    for rules in jurisdictions.values():
        plans = Plans.under(rules, frame)
        found.append(forecast(rules, plans, world, partial(summarise, plans), first_year, threads, done))
    if empty := [repr(plans.names[index]) for index, share in sorted(emptied.items()) if share > MANY_NEGATIVE]:
        notify(
            f"plan {some(empty)}: assets end below zero on up to {max(emptied.values()):.1%} of paths, which are kept"
        )
    parts = [part for by_plan in zip(*found, strict=True) for part in by_plan]
    rows = len(parts[0]["year"])
    names = np.repeat(np.array(list(jurisdictions), object), rows)
    keys = {"plan_id": np.repeat(plans.names, rows * len(jurisdictions)), "jurisdiction": np.tile(names, len(plans))}
    return pd.DataFrame(keys | {name: np.concatenate([part[name] for part in parts]) for name in parts[0]})


def summary_table(
    jurisdictions: Mapping[str, Rules],
    frame: pd.DataFrame,
    world: World,
    limits: Regimes,
    first_year: int = 0,
    progress: Progress | None = None,
    threads: int | None = None,
) -> pd.DataFrame:
    """A row for each plan, jurisdiction and year."""

    def columns(plans: Plans, index: int, results: Results) -> dict[str, Array]:
        found = measures(results, world.discounts, limits.threshold, limits.sharp_rise, plans.windup_multiple[index])
        names = {name: name for name in found if not name.endswith(("p25", "p75"))} | {
            "contribution": "contribution_mean"
        }
        found = {column: found[name] for name, column in names.items()}
        return {"year": first_year + 1 + np.arange(world.years)} | found

    return _table(jurisdictions, frame, world, columns, first_year, progress, threads)


def paths_table(
    jurisdictions: Mapping[str, Rules],
    frame: pd.DataFrame,
    world: World,
    labels: Array,
    first_year: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """A row for each plan, jurisdiction, path and year."""

    def columns(plans: Plans, index: int, results: Results) -> dict[str, Array]:
        assets, going_concern, solvency = (values[1:].T.ravel() for values in results[:3])
        windup = solvency * plans.windup_multiple[index]
        return {
            "path": np.repeat(labels, world.years),
            "year": np.tile(first_year + 1 + np.arange(world.years), world.paths),
            "contribution": results.contributions.T.ravel(),
            "assets": assets,
            "going_concern_liability": going_concern,
            "solvency_liability": solvency,
            "windup_liability": windup,
            "going_concern_ratio": assets / going_concern,
            "solvency_ratio": assets / solvency,
        }

    return _table(jurisdictions, frame, world, columns, first_year, progress, None)

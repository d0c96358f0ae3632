"""Plans x rules x scenarios: every plan's paths, and the tables made from them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import TypeVar

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, Progress, cores, each
from goingconcern.errors import InputError, notify
from goingconcern.forecast.course import HIGHEST, LOWEST, RUN_OFF
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.measures import measures
from goingconcern.forecast.plans import Plans, quoted
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.ma_model.plan_model import MANY_NEGATIVE
from goingconcern.ma_model.settings import Regimes

MAX_PATH_YEARS = 10_000_000  # of one plan, which is held whole
MAX_STEPS = 1e11  # plans x jurisdictions x paths x years
MAX_ROWS = 10_000_000
MAX_LABELS = 5e8  # characters, over all the rows
_HELD = 2 * MAX_PATH_YEARS  # by all the threads together
_LEVELS = {"median": 0.5, "p05": 0.05, "p95": 0.95}
_Summary = TypeVar("_Summary")


def check_size(plans: int, jurisdictions: int, paths: int, years: int, every_path: bool, label_width: float) -> None:
    cases = plans * jurisdictions
    rows = cases * years * (paths if every_path else 1)
    for size, limit, what in (
        (paths * years, MAX_PATH_YEARS, "paths x years"),
        (cases * paths * years, MAX_STEPS, "plans x jurisdictions x paths x years"),
        (rows, MAX_ROWS, "rows of results"),
        (round(rows * label_width), MAX_LABELS, "characters of names in the results"),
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
    sponsor = plans.sponsor(rules, first_year, world.years)
    summaries: dict[int, _Summary] = {}

    def one(index: int) -> None:
        summaries[index] = summarise(index, sponsor.fund(index, plans.prospects(index, world), world.paths))

    each(one, range(len(plans)), min(cores(threads), max(_HELD // (world.paths * world.years), 1)), done)
    return [summaries[index] for index in range(len(plans))]


@dataclass(frozen=True)
class Projection:
    """`plans_under(rules)` gives the plans that `names` lists, some at a time, as those rules measure them."""

    names: Array
    plans_under: Callable[[Rules], Iterable[Plans]]
    jurisdictions: Mapping[str, Rules]
    world: World
    first_year: int = 0
    progress: Progress | None = None
    threads: int | None = None

    def _notify(self, emptied: Array, run_off: Array) -> None:
        if (empty := emptied > MANY_NEGATIVE).any():
            plans = quoted(self.names[empty])
            notify(f"plan {plans}: assets end below zero on up to {emptied.max():.1%} of paths, which are kept")
        if (ended := run_off <= self.world.years).any():
            since = f"{self.first_year + run_off.min():.0f}" + (" or later" if ended.sum() > 1 else "")
            notify(
                f"plan {quoted(self.names[ended])}: has run off, to under {RUN_OFF:.0%} of its opening liability, from "
                f"year {since}, so its ratios are then blank"
            )
        moves = self.world.blocks[0][0].moves
        if (beyond := np.mean((moves < LOWEST) | (moves > HIGHEST))) > 0.1:
            notify(
                f"{beyond:.0%} of the yields have moved by more than {LOWEST:+.0%} or {HIGHEST:+.0%}, beyond which "
                "liabilities keep the duration that they have there, and are too low"
            )

    def _table(self, columns: Callable[[Results, Array], dict[str, Array]], keys: dict[str, Array]) -> pd.DataFrame:
        """`columns(a plan's paths, whether it has run off by each year)` gives its rows, and `keys` tell them apart."""
        shape, finished = (len(self.names), len(self.jurisdictions), len(keys["year"])), count(1)
        filled: dict[str, Array] = {}
        emptied, run_off = np.zeros(shape[0]), np.full(shape[0], np.inf)

        def keep(plans: Plans, first: int, case: int, index: int, results: Results) -> None:
            ended = plans.courses[index].run_off[1 : self.world.years + 1]
            if ended.any():
                run_off[first + index] = ended.argmax() + 1
            else:
                emptied[first + index] = max(emptied[first + index], np.mean(results.assets[-1] < 0))
            for name, values in columns(results, ended).items():
                column = filled[name] if name in filled else filled.setdefault(name, np.empty(shape))
                column[first + index, case] = values

        def done() -> None:
            if self.progress:
                self.progress(next(finished), shape[0] * shape[1])

        for case, rules in enumerate(self.jurisdictions.values()):
            first = 0
            for plans in self.plans_under(rules):
                forecast(
                    rules, plans, self.world, partial(keep, plans, first, case), self.first_year, self.threads, done
                )
                first += len(plans)
        self._notify(emptied, run_off)
        labels = {"plan_id": (self.names, 0), "jurisdiction": (list(self.jurisdictions), 1)}
        places = np.indices(shape, sparse=True)
        table = {
            name: pd.Series(values).array.take(np.broadcast_to(places[axis], shape).ravel())
            for name, (values, axis) in (labels | {name: (values, 2) for name, values in keys.items()}).items()
        }
        return pd.DataFrame(table | {name: values.ravel() for name, values in filled.items()}, copy=False)

    def summary(self, limits: Regimes) -> pd.DataFrame:
        """A row for each plan, jurisdiction and year."""

        def columns(results: Results, ended: Array) -> dict[str, Array]:
            found = measures(results, self.world.discounts, limits.threshold, limits.sharp_rise, _LEVELS)
            for name in found if ended.any() else ():
                if name.startswith(("going_concern", "solvency", "ever_below", "tail")):
                    found[name] = np.where(ended, np.nan, found[name])
            found = {"contribution_mean" if name == "contribution" else name: values for name, values in found.items()}
            return found | {
                "opening_going_concern_ratio": results.assets[0, 0] / results.going_concern_liability[0, 0],
                "opening_solvency_ratio": results.assets[0, 0] / results.solvency_liability[0, 0],
            }

        table = self._table(columns, {"year": self.first_year + 1 + np.arange(self.world.years)})
        table["opening_year"] = self.first_year
        return table

    def paths(self, labels: Array) -> pd.DataFrame:
        """A row for each plan, jurisdiction, path and year."""

        def columns(results: Results, ended: Array) -> dict[str, Array]:
            found = {"contribution": results.contributions}
            for name in ("assets", "going_concern_liability", "solvency_liability", "windup_liability"):
                found[name] = getattr(results, name)[1:]
            for basis in ("going_concern", "solvency"):
                found[f"{basis}_ratio"] = np.where(
                    ended[:, None], np.nan, found["assets"] / found[f"{basis}_liability"]
                )
            return {name: values.T.ravel() for name, values in found.items()}

        years = self.first_year + 1 + np.arange(self.world.years)
        return self._table(columns, {"path": np.repeat(labels, len(years)), "year": np.tile(years, len(labels))})

"""Chandler's question: what replacing solvency funding with a PfAD does to wind-up funding, and what it saves."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.economy.generator import generated
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import ScenarioSet
from goingconcern.errors import InputError
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.measures import batches, standard_error, worst
from goingconcern.forecast.plans import Plans
from goingconcern.forecast.run import forecast
from goingconcern.forecast.search import least_pfad
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.province.book import Book

MAX_PLAN_PATHS = 30_000_000
SAMPLE = 120  # plans that stand for the province where it is projected many times over
WHOLE = -1  # the `batch` that holds every path
_COSTS = ("contributions", "closing_fund", "trapped_surplus")


def future(study: ScenarioSet, paths: int, years: int, opening_yield: float, economy: Economy | None = None) -> World:
    """The study's own scenarios unless it has none or `economy` is given; else draws from that day's yield."""
    if study.source and economy is None:
        return World(study.economy, study.first(paths).until(years))
    economy = (economy or study.economy).model_copy(update={"initial_yield": float(np.log1p(opening_yield))})
    return World(economy, generated(economy, study.seed, paths, years, threads=1).first(paths))


def longer(years: int) -> int:
    """The other horizon on which the reform is measured."""
    return min(2 * years, 50)


def _tail(shortfall: Array) -> Array:
    return np.sort(shortfall)[..., -worst(shortfall.shape[-1]) :].mean(axis=-1)


@dataclass(frozen=True)
class Outcomes:
    """As [plan, path], in dollars. The first two are at the horizon, and the next three are present values."""

    assets: Array
    windup: Array
    contributions: Array
    closing_fund: Array
    trapped_surplus: Array  # above both liabilities, and not in a reserve account
    changes: Array  # the mean square of yearly changes in the contribution
    size: Array  # the opening going concern liability, by plan
    weights: Array  # how many plans each stands for
    solvency: Array  # the liability at the horizon, which may leave indexation out
    yields: Array  # at the horizon, by path

    def by_plan(self, paths: slice = slice(None)) -> dict[str, Array]:
        ratios = (self.assets / self.windup)[:, paths]
        low, median = np.quantile(ratios, [0.05, 0.5], axis=1)
        found = {"windup_median": median, "windup_p05": low, "uncovered": _tail(np.maximum(1 - ratios, 0))}
        found |= {name: getattr(self, name)[:, paths].mean(axis=1) / self.size for name in _COSTS}
        found["volatility"] = np.sqrt(self.changes[:, paths].mean(axis=1)) / self.size
        return found | {"uncovered_mean": np.maximum(1 - ratios, 0).mean(axis=1)}

    def _shortfall(self, liability: Array, paths: slice) -> Array:
        """By path, as a share of wind-up liabilities. One plan's surplus covers nothing in another."""
        short = np.maximum(liability[:, paths] - self.assets[:, paths], 0)
        return self.weights @ short / (self.weights @ self.windup[:, paths])

    def uncovered(self, paths: slice = slice(None)) -> Array:
        """In the province's worst scenarios."""
        return _tail(self._shortfall(self.windup, paths))

    def worst_scenarios(self, paths: slice) -> dict[str, Array]:
        """How much of what is uncovered in them is indexation, and how many end with a negative yield."""
        whole = self._shortfall(self.windup, paths)
        chosen = np.argsort(whole, kind="stable")[-worst(len(whole)) :]
        return {
            "uncovered_indexation": (whole - self._shortfall(self.solvency, paths))[chosen].mean(),
            "negative_yields": (self.yields[paths][chosen] < 0).mean(),
        }

    def weighted(self, paths: slice = slice(None)) -> dict[str, Array]:
        low, median = np.quantile(
            self.weights @ self.assets[:, paths] / (self.weights @ self.windup[:, paths]), [0.05, 0.5]
        )
        found, size = (
            {"windup_median": median, "windup_p05": low, "uncovered": self.uncovered(paths)},
            self.weights @ self.size,
        )
        found |= {name: self.weights @ getattr(self, name)[:, paths].mean(axis=1) / size for name in _COSTS}
        found["volatility"] = self.weights @ np.sqrt(self.changes[:, paths].mean(axis=1)) / size
        return found | {"uncovered_mean": self._shortfall(self.windup, paths).mean()}

    def summary(self) -> pd.DataFrame:
        """A row for each weighting, measure and batch of paths."""
        rows = []
        for batch, paths in [(WHOLE, slice(None)), *enumerate(batches(self.assets.shape[1]))]:
            by_plan = {name: values.mean() for name, values in self.by_plan(paths).items()}
            for weighting, found in (
                ("liability", self.weighted(paths) | self.worst_scenarios(paths)),
                ("plan", by_plan),
            ):
                rows += [(weighting, measure, batch, float(value)) for measure, value in found.items()]
        return pd.DataFrame(rows, columns=["weighting", "measure", "batch", "value"])


class Trial:
    """Plans on one set of scenarios, to be funded under one set of rules after another."""

    def __init__(self, book: Book, world: World, first_year: int, threads: int | None = 1) -> None:
        if len(book.frame) * world.paths > MAX_PLAN_PATHS:
            raise InputError(f"province: plans x paths is above the limit of {MAX_PLAN_PATHS:,}; lower province.paths")
        self.book, self.world, self._first_year, self._threads = book, world, first_year, threads
        self._plans: dict[str, Plans] = {}

    def plans(self, rules: Rules) -> Plans:
        """Return the plans as these rules settle them."""
        if (key := rules.settlement.key) not in self._plans:
            self._plans[key] = self.book.under(rules)
            self._plans[key].keep_prospects(self.world)
        return self._plans[key]

    def under(self, rules: Rules) -> Outcomes:
        return _outcomes(rules, self.plans(rules), self.world, self._first_year, self._threads)


def _outcomes(rules: Rules, plans: Plans, world: World, first_year: int, threads: int | None) -> Outcomes:
    frame, (mid_year, year_end) = plans.frame, world.discounts
    found = np.empty((7, len(frame), world.paths))

    def keep(index: int, results: Results) -> None:
        assets, paid = results.assets[-1], results.contributions
        windup = results.windup_liability[-1]
        trapped = np.maximum(
            assets - np.maximum(windup, results.going_concern_liability[-1]) - results.reserve_account, 0
        )
        changes = (np.diff(paid, axis=0) ** 2).sum(axis=0) / max(len(paid) - 1, 1)
        found[:, index] = (
            assets,
            windup,
            (paid * mid_year).sum(axis=0),
            assets * year_end[-1],
            trapped * year_end[-1],
            changes,
            results.solvency_liability[-1],
        )

    forecast(rules, plans, world, keep, first_year, threads)
    weights = frame.weight.to_numpy() if "weight" in frame else np.ones(len(frame))
    return Outcomes(
        *found[:-1], frame.going_concern_liability.to_numpy(), weights, found[-1], world.scenarios.yields[-1]
    )  # type: ignore[call-arg]


def with_errors(parts: pd.DataFrame, baseline: str) -> pd.DataFrame:
    """Each value and its change from the `baseline` jurisdiction, with standard errors from the same batches."""
    keys = ["weighting", "measure", "batch"]
    old = parts[parts.jurisdiction == baseline][[*keys, "value"]]
    parts = parts.merge(old, on=keys, suffixes=("", "_old")).eval("change = value - value_old")
    rows = []
    for labels, found in parts.groupby(["jurisdiction", "name", "weighting", "measure"], sort=False):
        whole, batched = found[found.batch == WHOLE].iloc[0], found[found.batch != WHOLE]
        errors = (float(standard_error(list(batched[name]), 0.0)) for name in ("value", "change"))
        rows.append((*labels, whole.value, whole.change, *errors))
    columns = [
        "jurisdiction",
        "name",
        "weighting",
        "measure",
        "value",
        "change",
        "standard_error",
        "change_standard_error",
    ]
    return pd.DataFrame(rows, columns=columns)


def sample(frame: pd.DataFrame) -> pd.DataFrame:
    """Plans at even steps of liability, in order of solvency, each weighted by the liability that it stands for."""
    if len(frame) <= SAMPLE:
        return frame
    frame = frame.iloc[np.argsort(np.round(frame.assets / frame.solvency_liability, 9).to_numpy(), kind="stable")]
    step = frame.solvency_liability.sum() / SAMPLE
    hits = np.diff(np.floor(frame.solvency_liability.cumsum() / step + 0.5), prepend=0)
    return frame.assign(weight=hits * step / frame.solvency_liability)[hits > 0]


def effect(old: Outcomes, new: Outcomes) -> dict[str, float]:
    """The share of benefits uncovered under each set of rules, and what the new ones save."""
    changes = [new.uncovered(paths) - old.uncovered(paths) for paths in batches(len(old.yields))]
    return {
        "before": float(old.uncovered()),
        "after": float(new.uncovered()),
        "change": float(new.uncovered() - old.uncovered()),
        "standard_error": float(standard_error(changes, 0.0)),
        "contributions_change": float(
            old.weights @ (new.contributions - old.contributions).mean(axis=1) / (old.weights @ old.size)
        ),
    }


def equivalent_pfad(
    old: Outcomes, after: Rules, trial: Trial, guess: float = 0.3, slope: float = 0.0
) -> tuple[dict[str, float], float]:
    """Return the one PfAD for all plans with which `after` leaves as little uncovered as `old`; NaN if none will do.

    With it comes the share of benefits that a unit of PfAD covers: the `slope` from which to solve a like case.
    """
    tried: list[tuple[float, dict[str, float]]] = []

    def surplus(pfad: float) -> float:
        tried.append((pfad, effect(old, trial.under(after.with_pfad(pfad)))))
        return -tried[-1][1]["change"]

    pfad, slope = least_pfad(surplus, guess, 0.01, slope)
    extra = np.nan
    if pfad > 0:  # contributions are nearly linear in the PfAD, so the last two trials give them
        (low, at_low), (high, at_high) = ((level, found["contributions_change"]) for level, found in tried[-2:])
        extra = at_high + (pfad - high) * (at_high - at_low) / (high - low)
    error = tried[-1][1]["standard_error"] / max(slope, 1e-9)
    return {"pfad": pfad, "standard_error": error, "contributions_change": extra}, slope

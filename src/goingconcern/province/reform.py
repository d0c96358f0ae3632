"""Chandler's question: what replacing solvency funding with a PfAD does to wind-up funding, and what it saves."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.economy.generator import generated
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios, ScenarioSet
from goingconcern.errors import InputError
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.measures import batches, standard_error, worst
from goingconcern.forecast.plans import Plans, World
from goingconcern.forecast.run import forecast
from goingconcern.forecast.search import least_pfad
from goingconcern.funding.rules import Rules

MAX_PLAN_PATHS = 30_000_000
SAMPLE = 120  # plans that stand for the province where it is projected many times over
WHOLE = -1  # the `batch` that holds every path
_COSTS = ("contributions", "closing_fund", "trapped_surplus")


def future(study: ScenarioSet, paths: int, years: int, opening_yield: float, economy: Economy | None = None) -> World:
    """The study's own scenarios unless it has none or `economy` is given; else draws from that day's yield."""
    if study.source and economy is None:
        own = study.first(paths)
        bonds = None if own.bond_returns is None else own.bond_returns[:years]
        return World(
            study.economy, Scenarios(0, own.yields[: years + 1], own.equity_shocks[:years], own.as_given, bonds)
        )
    economy = (economy or study.economy).model_copy(update={"initial_yield": float(np.log1p(opening_yield))})
    return World(economy, generated(economy, study.seed, paths, years, threads=1).first(paths))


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

    def by_plan(self, paths: slice = slice(None)) -> dict[str, Array]:
        ratios = (self.assets / self.windup)[:, paths]
        low, median = np.quantile(ratios, [0.05, 0.5], axis=1)
        found = {"windup_median": median, "windup_p05": low, "uncovered": _tail(np.maximum(1 - ratios, 0))}
        found |= {name: getattr(self, name)[:, paths].mean(axis=1) / self.size for name in _COSTS}
        return found | {"volatility": np.sqrt(self.changes[:, paths].mean(axis=1)) / self.size}

    def uncovered(self, paths: slice = slice(None)) -> Array:
        """In the province's worst scenarios. One plan's surplus covers nothing in another."""
        assets, windup = self.assets[:, paths], self.windup[:, paths]
        return _tail(self.weights @ np.maximum(windup - assets, 0) / (self.weights @ windup))

    def weighted(self, paths: slice = slice(None)) -> dict[str, Array]:
        low, median = np.quantile(
            self.weights @ self.assets[:, paths] / (self.weights @ self.windup[:, paths]), [0.05, 0.5]
        )
        found, size = (
            {"windup_median": median, "windup_p05": low, "uncovered": self.uncovered(paths)},
            self.weights @ self.size,
        )
        found |= {name: self.weights @ getattr(self, name)[:, paths].mean(axis=1) / size for name in _COSTS}
        return found | {"volatility": self.weights @ np.sqrt(self.changes[:, paths].mean(axis=1)) / size}

    def summary(self) -> pd.DataFrame:
        """A row for each weighting, measure and batch of paths."""
        rows = []
        for batch, paths in [(WHOLE, slice(None)), *enumerate(batches(self.assets.shape[1]))]:
            by_plan = {name: values.mean() for name, values in self.by_plan(paths).items()}
            for weighting, found in (("liability", self.weighted(paths)), ("plan", by_plan)):
                rows += [(weighting, measure, batch, float(value)) for measure, value in found.items()]
        return pd.DataFrame(rows, columns=["weighting", "measure", "batch", "value"])


def outcomes(rules: Rules, frame: pd.DataFrame, world: World, first_year: int, threads: int | None = 1) -> Outcomes:
    if len(frame) * world.paths > MAX_PLAN_PATHS:
        raise InputError(f"province: plans x paths is above the limit of {MAX_PLAN_PATHS:,}; lower province.paths")
    plans, (mid_year, year_end) = Plans.under(rules, frame), world.discounts
    found = np.empty((6, len(frame), world.paths))

    def keep(index: int, results: Results) -> None:
        assets, paid = results.assets[-1], results.contributions
        windup = results.solvency_liability[-1] * plans.windup_multiple[index]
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
        )

    forecast(rules, plans, world, keep, first_year, threads)
    weights = frame.weight.to_numpy() if "weight" in frame else np.ones(len(frame))
    return Outcomes(*found, frame.going_concern_liability.to_numpy(), weights)  # type: ignore[call-arg]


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


def effect(before: Rules, after: Rules, frame: pd.DataFrame, world: World, first_year: int) -> dict[str, float]:
    """The share of benefits uncovered under each set of rules, and what the new ones save."""
    old, new = (outcomes(rules, frame, world, first_year) for rules in (before, after))
    changes = [new.uncovered(paths) - old.uncovered(paths) for paths in batches(world.paths)]
    return {
        "before": float(old.uncovered()),
        "after": float(new.uncovered()),
        "change": float(new.uncovered() - old.uncovered()),
        "standard_error": float(standard_error(changes, 0.0)),
        "contributions_change": float(new.weighted()["contributions"] - old.weighted()["contributions"]),
    }


def equivalent_pfads(before: Rules, after: Rules, frame: pd.DataFrame, world: World, first_year: int) -> pd.DataFrame:
    """The one PfAD for all plans that leaves as little uncovered as the old rules: with the new rules' solvency
    funding, and with none. Missing where none will do."""
    old, rows = outcomes(before, frame, world, first_year), []
    for kept, rules in ((True, after), (False, after.model_copy(update={"solvency": None}))):
        tried: list[Outcomes] = []

        def surplus(pfad: float, rules: Rules = rules, tried: list[Outcomes] = tried) -> float:
            tried[:] = [outcomes(rules.with_pfad(pfad), frame, world, first_year)]
            return float(old.uncovered() - tried[0].uncovered())

        pfad, slope = least_pfad(surplus, 0.25)
        gaps = [tried[0].uncovered(paths) - old.uncovered(paths) for paths in batches(world.paths)]
        extra = tried[0].weighted()["contributions"] - old.weighted()["contributions"]
        solved = {"pfad": pfad, "standard_error": float(standard_error(gaps, 0.0)) / max(slope, 1e-9)}
        rows.append(
            {"solvency_funding": kept} | solved | {"contributions_change": float(extra) if pfad > 0 else np.nan}
        )
    return pd.DataFrame(rows)

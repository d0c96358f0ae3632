"""Statistics of simulated values that arrive in chunks: exact, and in little memory."""

import math
from collections.abc import Iterable

import numpy as np

from goingconcern.arrays import Array
from goingconcern.economy.parameters import REPLICATION
from goingconcern.projection.kernel import FULLY_FUNDED, sift, tally
from goingconcern.projection.settings import Tolerance

LEVELS = {"median": 0.5, "p05": 0.05, "p25": 0.25, "p75": 0.75, "p95": 0.95}
_PILOT = 6000
_REACH = 8  # standard deviations of a rank; a quantile escapes the window with a chance near 1e-15


class RunningQuantile:
    """The value that `np.quantile` would give, from independent draws, without holding or sorting them all.

    It keeps only the draws whose rank could still be the one wanted: about the square root of their number.
    """

    def __init__(self, level: float) -> None:
        self.level = level
        self._count = self._below = self._narrowed_at = 0
        self._low, self._high = -np.finfo(float).max, np.finfo(float).max
        self._kept = np.empty(0)

    def add(self, values: Array) -> None:
        if self._count == 0 and len(values) > _PILOT:
            self.add(values[:_PILOT])
            values = values[_PILOT:]
        below, inside = sift(values, self._low, self._high)
        self._count += len(values)
        self._below += below
        self._kept = np.concatenate([self._kept, inside])
        if self._count >= 2.5 * self._narrowed_at:  # the window narrows only with the square root of the count
            self._narrow()

    def _narrow(self) -> None:
        kept, self._narrowed_at = self._kept, self._count
        centre = self.level * (self._count - 1) - self._below
        reach = _REACH * (self._rank_deviation() + 2)
        first, last = math.floor(centre - reach), math.ceil(centre + reach)
        if 0 < last < len(kept) - 1:
            kept.partition(last)
            kept, self._high = kept[: last + 1], kept[last]
        if 0 < first < len(kept):
            kept.partition(first)
            kept, self._low = kept[first:], kept[first]
            self._below += first
        self._kept = kept.copy()

    @property
    def beyond(self) -> float:
        """How many of the draws lie past the quantile, on its nearer side."""
        return self._count * min(self.level, 1 - self.level)

    def _rank_deviation(self) -> float:
        return math.sqrt(self._count * self.level * (1 - self.level))

    def estimate(self) -> tuple[float, float]:
        """The quantile and its standard error: half the gap between the ranks one deviation to either side."""
        ranks = self.level * (self._count - 1) + np.array([-1, 0, 1]) * self._rank_deviation()
        positions = np.clip(ranks, 0, self._count - 1) - self._below
        if positions[0] < 0 or positions[-1] > len(self._kept) - 1:
            raise ArithmeticError("a running quantile lost its rank: the values were not independent draws")
        low, value, high = np.interp(positions, np.arange(len(self._kept)), np.sort(self._kept))
        return float(value), float(high - low) / 2


class Summary:
    """Moments, tail probabilities and quantiles of funded ratios."""

    def __init__(self, band: Tolerance, levels: Iterable[str]) -> None:
        self._band = band
        self._quantiles = {name: RunningQuantile(LEVELS[name]) for name in levels}
        self._shift = 0.0  # sums are taken about the first value, so a constant has no variance
        self._totals = np.zeros(7)

    def add(self, ratios: Array) -> None:
        self._shift = self._shift if self._totals[0] else ratios[0]
        self._totals += (len(ratios), *tally(ratios, self._shift, self._band.lower, self._band.upper))
        for quantile in self._quantiles.values():
            quantile.add(ratios)

    @property
    def count(self) -> float:
        return self._totals[0]

    def result(self) -> dict[str, float]:
        count, total, squares, under, over, funded, negative = self._totals
        return {
            "mean": self._shift + total / count,
            "sd": math.sqrt(max(0, squares - total**2 / count) / max(count - 1, 1)),
            "p_under": under / count,
            "p_over": over / count,
            "p_funded": funded / count,
            "negative_paths": int(negative),
        } | {name: quantile.estimate()[0] for name, quantile in self._quantiles.items()}


def replications(values: Array) -> Array:
    """Whole replications as sorted rows."""
    return np.sort(values[: len(values) // REPLICATION * REPLICATION].reshape(-1, REPLICATION))


def sampling_sd(values: Array) -> float:
    """Over replications. With fewer than two it does not apply."""
    return float(values.std(ddof=1)) if len(values) > 1 else math.nan


def row_quantiles(sorted_rows: Array, level: float) -> Array:
    position = level * (sorted_rows.shape[1] - 1)
    low, high = sorted_rows[:, math.floor(position)], sorted_rows[:, math.ceil(position)]
    return low + (position % 1) * (high - low)


def replication_statistics(ratios: Array, band: Tolerance) -> dict[str, Array]:
    """The statistics of `Summary` for each 1,000-path replication."""
    rows = replications(ratios)
    return {
        "mean": rows.mean(axis=1),
        "sd": rows.std(axis=1, ddof=1),
        "p_under": (rows < band.lower).mean(axis=1),
        "p_over": (rows > band.upper).mean(axis=1),
        "p_funded": (rows >= FULLY_FUNDED).mean(axis=1),
    } | {name: row_quantiles(rows, level) for name, level in LEVELS.items()}

"""Compiled inner loops: Ma's equation (16), and the filter behind running quantiles.

Inner loops run across paths, so LLVM vectorises them, and release the GIL, so threads run them side by side.
This file imports no formula from elsewhere, because Numba refreshes its cache only when this file changes.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import njit

from goingconcern.arrays import Array

TILE = 500  # paths whose factors stay in cache while every policy uses them
# Columns of the `terms` array: one row for each policy.
INITIAL, PFAD, THRESHOLD, FUNDING_RATE, SPENDING_RATE = range(5)
MAX_PFAD = 8.0
_BISECTIONS = 36


def _compiled(function: Callable[..., Any]) -> Any:
    options = {"nogil": True, "fastmath": {"contract", "nnan", "nsz"}, "error_model": "numpy"}
    try:
        return njit(cache=True, **options)(function)
    except RuntimeError:  # neither the package folder nor the user's cache folder can be written
        return njit(**options)(function)


@_compiled
def next_excess(excess: Any, payment: Any, half_interest: Any, experience: Any, growth: float) -> Any:
    """Equation (16) for the funded ratio less one, given the special payment as a share of liabilities."""
    return ((excess * half_interest + payment) * half_interest + growth) * experience - 1.0


@_compiled
def _gaps(excess: float, pfad: float, threshold: float) -> tuple[float, float]:
    """Unfunded liability and available surplus as shares of liabilities: equations (8) and (9)."""
    return max(pfad - excess, 0.0), max(excess - (pfad + threshold * (1.0 + pfad)), 0.0)


@_compiled
def _year(excess: Array, pfads: Array, terms: Array, year: int, start: int, factors: Any) -> None:
    """Advance a tile of paths by one year. `pfads` holds one PfAD for all of them, or one each."""
    half_interests, experiences, growth, loadings, floors = factors
    stop = start + len(excess)
    half, experience = half_interests[year, start:stop], experiences[year, start:stop]
    threshold, funding, spending = terms[THRESHOLD], terms[FUNDING_RATE], terms[SPENDING_RATE]
    if len(pfads) == 1 and not len(loadings) and not len(floors):
        pfad = pfads[0]
        for i in range(len(excess)):
            unfunded, surplus = _gaps(excess[i], pfad, threshold)
            excess[i] = next_excess(excess[i], unfunded * funding - surplus * spending, half[i], experience[i], growth)
        return
    stride = 1 if len(pfads) > 1 else 0
    loading = loadings[year, start:stop] if len(loadings) else half
    floor = floors[year, start:stop] if len(floors) else half
    for i in range(len(excess)):
        unfunded, surplus = _gaps(excess[i], pfads[i] if stride else pfads[0], threshold)
        spent = surplus * spending
        if len(floors):
            spent = min(spent, max(excess[i] + 1.0 - floor[i], 0.0))
        payment = unfunded * funding - spent
        if len(loadings):
            payment *= loading[i]
        excess[i] = next_excess(excess[i], payment, half[i], experience[i], growth)


@_compiled
def project(terms: Array, factors: Any, years: int, out: Array, offset: int) -> None:
    """Write each policy's funded ratios after `years` to out[policy, offset:]."""
    paths = factors[0].shape[1]
    scratch = np.empty(TILE)
    for start in range(0, paths, TILE):
        excess = scratch[: min(TILE, paths - start)]
        for policy in range(len(terms)):
            own = terms[policy]
            excess[:] = own[INITIAL] - 1.0
            for year in range(years):
                _year(excess, own[PFAD : PFAD + 1], own, year, start, factors)
            row = out[policy, offset + start :]
            for i in range(len(excess)):
                row[i] = excess[i] + 1.0


@_compiled
def break_even(terms: Array, factors: Any, years: int, out: Array, offset: int) -> None:
    """Write the least PfAD that leaves each path fully funded after `years`, or MAX_PFAD if none does.

    A path's funded ratio rises with the PfAD, so the PfAD that fully funds a given share of paths is that
    quantile of these values.
    """
    paths = factors[0].shape[1]
    for start in range(0, paths, TILE):
        size = min(TILE, paths - start)
        excess, trial = np.empty(size), np.empty(size)
        for policy in range(len(terms)):
            high = out[policy, offset + start : offset + start + size]
            step = MAX_PFAD  # the first trial is no PfAD at all
            high[:] = MAX_PFAD
            for _ in range(_BISECTIONS):
                for i in range(size):
                    trial[i] = max(high[i] - step, 0.0)
                excess[:] = terms[policy, INITIAL] - 1.0
                for year in range(years):
                    _year(excess, trial, terms[policy], year, start, factors)
                for i in range(size):
                    high[i] = trial[i] if excess[i] >= -1e-12 else high[i]
                step /= 2


@_compiled
def sift(values: Array, low: float, high: float) -> tuple[int, Array]:
    """How many values are below `low`, and those from `low` to `high`."""
    kept = np.empty(len(values))
    below, count = 0, 0
    for i in range(len(values)):
        below += values[i] < low
    for i in range(len(values)):
        kept[np.uint64(count)] = values[i]
        count += (values[i] >= low) & (values[i] <= high)
    return below, kept[:count]

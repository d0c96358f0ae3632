"""Compiled inner loops: Ma's equation (16), and the passes behind its statistics.

Inner loops run across paths, so LLVM vectorises them, and release the GIL, so threads run them side by side.
This file imports no formula from elsewhere, because Numba refreshes its cache only when this file changes.
"""

from functools import partial
from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from goingconcern.arrays import Array
from goingconcern.compiling import compiled

TILE = 400  # paths whose factors stay in cache while every policy uses them
# Columns of the `terms` array: one row for each policy.
INITIAL, PFAD, THRESHOLD, FUNDING_RATE, SPENDING_RATE, AMORTIZES_SURPLUS = range(6)
FULLY_FUNDED = 1 - 1e-12  # 1, give or take rounding
MAX_PFAD = 8.0
_BISECTIONS = 14  # to a bracket of 0.1 points, within which the funded ratio is all but linear


_inlined = partial(compiled, inline="always")


def exp(x: float) -> float:
    """To 1e-13 from -3 to 3. The library's own takes one number at a time; this runs on a whole vector of paths."""
    y = x * (1 / 32)
    square = y * y
    even = 1 + square * (1 / 2 + square * (1 / 24 + square * (1 / 720 + square * (1 / 40320))))
    odd = 1 + square * (1 / 6 + square * (1 / 120 + square * (1 / 5040 + square * (1 / 362880))))
    power = even + y * odd
    for _ in range(5):
        power *= power
    return power


_exp = _inlined(exp)


@compiled
def experience(
    durations: Array, midpoint: Array, change: Array, shocks: Array, unhedged: float, equity: float
) -> Array:
    """Phi over rho, from equations (12) and (14). `durations` is [year, its value at a midpoint of 0 or of 1]."""
    out = np.empty(change.shape)
    for year in range(len(out)):
        level, slope = unhedged * durations[year, 0], unhedged * (durations[year, 1] - durations[year, 0])
        row, middle, move, shock = out[year], midpoint[year], change[year], shocks[year]
        for i in range(len(row)):
            row[i] = _exp((level + slope * middle[i]) * move[i] + equity * shock[i])
    return out


@_inlined
def next_excess(excess: Any, payment: Any, half_interest: Any, experience: Any, growth: float) -> Any:
    """Equation (16) for the funded ratio less one, given the special payment as a share of liabilities."""
    return ((excess * half_interest + payment) * half_interest + growth) * experience - 1.0


@_inlined
def _payment(excess: float, pfad: float, threshold: float, funding: float, spending: float) -> float:
    """Equations (8) to (10): funding x max(0, pfad - excess) - spending x max(0, excess - ceiling).

    Rearranged so that all but four operations are the same for every path.
    """
    ceiling = pfad + threshold * (1.0 + pfad)
    return funding * pfad + spending * ceiling - funding * min(excess, pfad) - spending * max(excess, ceiling)


@_inlined
def _advance(excess: Array, pfads: Any, terms: Array, years: int, start: int, factors: Any) -> None:
    """Take a tile of paths to the horizon, under every rule. Each path has its own PfAD."""
    half_interests, experiences, growth, loadings, floors = factors
    threshold, funding, spending = terms[THRESHOLD], terms[FUNDING_RATE], terms[SPENDING_RATE]
    amortizes_surplus, stop = terms[AMORTIZES_SURPLUS] > 0, start + len(excess)
    excess[:] = terms[INITIAL] - 1.0
    for year in range(years):
        half, experience = half_interests[year, start:stop], experiences[year, start:stop]
        loading = loadings[year, start:stop] if len(loadings) else half
        floor = floors[year, start:stop] if len(floors) else half
        for i in range(len(excess)):
            payment = _payment(excess[i], pfads[i], threshold, funding, spending)
            if len(loadings):
                payment *= loading[i] if amortizes_surplus | (payment > 0) else 1.0
            if len(floors):
                payment = max(payment, min(floor[i] - 1.0 - excess[i], 0.0))
            excess[i] = next_excess(excess[i], payment, half[i], experience[i], growth)


@_inlined
def _advance_plain(excess: Array, terms: Array, years: int, start: int, factors: Any) -> None:
    """As `_advance`, for the usual policy: one PfAD, no solvency floor, no interest and an even horizon."""
    half_interests, experiences, growth = factors[:3]
    pfad, threshold, funding, spending = terms[PFAD], terms[THRESHOLD], terms[FUNDING_RATE], terms[SPENDING_RATE]
    stop = start + len(excess)
    excess[:] = terms[INITIAL] - 1.0
    for year in range(0, years - 1, 2):  # two years at a time, to load and store each path half as often
        half, experience = half_interests[year, start:stop], experiences[year, start:stop]
        next_half, next_experience = half_interests[year + 1, start:stop], experiences[year + 1, start:stop]
        for i in range(len(excess)):
            x = next_excess(
                excess[i], _payment(excess[i], pfad, threshold, funding, spending), half[i], experience[i], growth
            )
            excess[i] = next_excess(
                x, _payment(x, pfad, threshold, funding, spending), next_half[i], next_experience[i], growth
            )


@compiled
def project(terms: Array, factors: Any, years: int, out: Array, offset: int) -> None:
    """Write each policy's funded ratios after `years` to out[policy, offset:]."""
    paths = factors[0].shape[1]
    scratch = np.empty(TILE)
    for start in range(0, paths, TILE):
        excess = scratch[: min(TILE, paths - start)]
        for policy in range(len(terms)):
            if len(factors[3]) or len(factors[4]) or years % 2:
                _advance(excess, np.full(len(excess), terms[policy, PFAD]), terms[policy], years, start, factors)
            else:
                _advance_plain(excess, terms[policy], years, start, factors)
            row = out[policy, offset + start :]
            for i in range(len(excess)):
                row[i] = excess[i] + 1.0


@compiled
def break_even(terms: Array, factors: Any, years: int, out: Array, offset: int) -> None:
    """Write the least PfAD that leaves each path fully funded after `years`, or MAX_PFAD if none does.

    A path's funded ratio rises with the PfAD, so the PfAD that fully funds a given share of paths is that
    quantile of these values.
    """
    paths = factors[0].shape[1]
    for start in range(0, paths, TILE):
        size = min(TILE, paths - start)
        excess, trial, short, over = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
        for policy in range(len(terms)):
            high = out[policy, offset + start : offset + start + size]
            high[:], short[:], over[:] = MAX_PFAD, 0.0, 0.0
            step = 2 * MAX_PFAD
            for _ in range(_BISECTIONS):
                step /= 2  # the first trial is no PfAD at all
                for i in range(size):
                    trial[i] = max(high[i] - step, 0.0)
                _advance(excess, trial, terms[policy], years, start, factors)
                for i in range(size):
                    funded = excess[i] >= FULLY_FUNDED - 1
                    high[i] = trial[i] if funded else high[i]
                    over[i] = max(excess[i], 0.0) if funded else over[i]
                    short[i] = short[i] if funded else -excess[i]
            for i in range(size):
                if high[i] > 0:
                    high[i] -= step * over[i] / (over[i] + short[i])


@compiled
def sift(values: Array, low: float, high: float) -> tuple[int, Array]:
    """How many values are below `low`, and those from `low` to `high`."""
    kept, below, count, whole = np.empty(len(values)), 0, np.uint64(0), len(values) // 64 * 64
    for start in range(0, whole, 64):
        # The comparisons vectorise and the copying cannot, so a word marks the few values that are inside.
        inside, fewer = np.uint64(0), 0
        for bit in range(64):
            value = values[np.uint64(start + bit)]
            fewer += value < low
            inside |= np.uint64((value >= low) & (value <= high)) << np.uint64(bit)
        below += fewer
        while inside:
            kept[count] = values[np.uint64(start) + trailing_zeros(inside)]  # type: ignore[call-arg]
            count, inside = count + np.uint64(1), inside & (inside - np.uint64(1))
    for value in values[whole:]:
        kept[count] = value
        below, count = below + (value < low), count + np.uint64(low <= value <= high)
    return below, kept[:count]


@partial(compiled, reorder=True)
def tally(ratios: Array, shift: float, lower: float, upper: float) -> tuple[float, float, int, int, int, int]:
    """The sum and the sum of squares about `shift`; the counts below, above, fully funded and negative."""
    total = squares = 0.0
    under = over = funded = negative = 0
    for i in range(len(ratios)):
        ratio = ratios[i]
        total += ratio - shift
        squares += (ratio - shift) ** 2
        under += ratio < lower
        over += ratio > upper
        funded += ratio >= FULLY_FUNDED
        negative += ratio < 0
    return total, squares, under, over, funded, negative


@compiled
def bounded(values: Array, limit: float) -> bool:
    """By their bits, because the compiler is free to assume that no value is NaN."""
    bits, bound, outside = values.view(np.int64), np.array([limit]).view(np.int64)[0], 0
    for i in range(len(bits)):
        outside += bits[i] & 0x7FFF_FFFF_FFFF_FFFF >= bound
    return outside == 0

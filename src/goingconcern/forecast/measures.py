"""Security and cost, year by year, over a plan's paths."""

from functools import partial

import numpy as np

from goingconcern.arrays import Array
from goingconcern.compiling import compiled
from goingconcern.forecast.kernel import Results
from goingconcern.projection.statistics import LEVELS, row_quantiles

WORST = 0.05
RISE_YEARS = 5
BATCHES = 20  # standard errors come from the spread of this many independent batches of paths


@partial(compiled, reorder=True)
def _path_sums(
    paid: Array, assets: Array, solvency: Array, mid_year: Array, year_end: Array, threshold: float, rise: float
) -> Array:
    """For each year, sums over paths of what `measures` unpacks."""
    years, paths = paid.shape
    sums = np.empty((6, years))
    lowest, largest_rise = solvency[0].copy(), np.zeros(paths)
    for year in range(years):
        now, before = paid[year], paid[max(year - 1, 0)]
        for earlier in range(max(0, year - RISE_YEARS), year):
            for path in range(paths):
                largest_rise[path] = max(largest_rise[path], now[path] - paid[earlier, path])
        for path in range(paths):
            lowest[path] = min(lowest[path], solvency[year + 1, path])
        below = rises = total = value = squares = fund = 0.0
        for path in range(paths):
            below += lowest[path] < threshold
            rises += largest_rise[path] > rise
            total += now[path]
            value += now[path] * mid_year[year, path]
            squares += (now[path] - before[path]) ** 2
            fund += assets[year + 1, path] * year_end[year, path]
        for index, found in enumerate((below, rises, total, value, squares, fund)):
            sums[index, year] = found
    return sums


def worst(paths: int) -> int:
    return max(1, round(WORST * paths))


def measures(
    results: Results, discounts: tuple[Array, Array], threshold: float, sharp_rise: float, windup_multiple: float = 1.0
) -> dict[str, Array]:
    """Each measure by year, 1 to T. Those that describe a whole path cover the years up to that one.

    `sharp_rise` is a share of the opening going concern liability. Amounts are in the plan's own unit.
    """
    paid, (years, paths) = results.contributions, results.contributions.shape
    ratios = {"going_concern": results.going_concern_liability, "solvency": results.solvency_liability}
    ratios = {name: results.assets / liability for name, liability in ratios.items()}
    rise = sharp_rise * results.going_concern_liability[0, 0]
    below, rises, mean, value, squares, fund = (
        _path_sums(paid, results.assets, ratios["solvency"], *discounts, threshold, rise) / paths
    )
    found: dict[str, Array] = {}
    for name, values in ratios.items():
        values[1:].sort()
        found |= {f"{name}_{label}": row_quantiles(values[1:], level) for label, level in LEVELS.items()}
    return found | {
        "ever_below_threshold": below,
        "tail_shortfall": np.maximum(1 - ratios["solvency"][1:, : worst(paths)] / windup_multiple, 0).mean(axis=1),
        "contribution": mean,
        "contribution_present_value": np.cumsum(value),
        "contribution_volatility": np.sqrt(np.cumsum(squares) / np.maximum(np.arange(years), 1)),
        "sharp_rise": rises,
        "closing_fund": fund,
    }


def batches(paths: int) -> list[slice]:
    """None where there are too few paths to give a standard error."""
    return [slice(start, None, BATCHES) for start in range(BATCHES)] if paths >= 5 * BATCHES else []


def standard_error(by_batch: list[Array], like: Array | float) -> Array:
    return np.std(by_batch, axis=0, ddof=1) / np.sqrt(BATCHES) if by_batch else np.full(np.shape(like), np.nan)

"""The level of a PfAD at which some measure of a forecast reaches its goal."""

import math
from collections.abc import Callable

HIGHEST = 2.0


def least_pfad(surplus: Callable[[float], float], guess: float = 0.15, precision: float = 2e-4) -> tuple[float, float]:
    """The least PfAD at which `surplus`, which rises with it, is not negative; and its slope there.

    Both are NaN if none up to HIGHEST will do. The measures are nearly linear, so false position needs few steps.
    """
    low, at_low = 0.0, surplus(0.0)
    high, at_high = guess, surplus(guess)
    while at_high < 0:
        if high >= HIGHEST:
            return math.nan, math.nan
        reach = (high - low) * at_high / (at_low - at_high) if at_high > at_low else HIGHEST
        low, at_low, high = high, at_high, min(high + 1.2 * reach + 0.01, HIGHEST)
        at_high = surplus(high)
    slope = (at_high - at_low) / (high - low)
    if at_low >= 0:
        return 0.0, slope
    for _ in range(30):
        trial = low - at_low * (high - low) / (at_high - at_low)
        if abs(found := surplus(trial)) < precision * slope:
            break
        # Halving the end that stays put keeps a curved measure from closing in on one side only.
        low, at_low, high, at_high = (trial, found, high, at_high / 2) if found < 0 else (low, at_low / 2, trial, found)
    return trial - found / slope if abs(found) < precision * slope else trial, slope

"""Pensions in pay in each future year."""

import numpy as np

from goingconcern.actuarial.annuities import increases, statuses, until
from goingconcern.arrays import Array, per
from goingconcern.valuation.pensions import Lives, Pensions


class InPay:
    """A group's pensions in pay in each year, as the going concern basis leaves them."""

    def __init__(self, pensions: Pensions, years: int, already: bool = False) -> None:
        self.lives, self._times = pensions.lives, np.arange(years + 1)
        self._lifetime, self._share, self._bridge = pensions.starts()
        self._delay = 0 if already else 1  # one that begins in a year is still an option at its start

    def _continued(self, starts: Array, past: Array, future: Array) -> Array:
        """Payments as [year of valuation, year], on survival `past` until then and `future` after."""
        begun = per(starts, past)[:, self._times]
        held = (begun.cumsum(axis=1) - self._delay * begun) * past[:, self._times]
        return per(held, future[:, self._times]).T @ future

    def _for_life(self, starts: Array, then: Lives) -> Array:
        past, future = (statuses(v.member, v.spouse, self._share, v.indexation) for v in (self.lives, then))
        pairs = zip(past, future, strict=True)
        return np.sum([self._continued(weight * starts, old, new) for (weight, old), (_, new) in pairs], axis=0)

    def cash_flows(self, then: Lives, bridges: bool = True) -> Array:
        """As [year of valuation, year], on the mortality and indexation of `then` from each valuation on."""
        lives, times, width = self.lives, self._times, then.member.shape[1]
        flows, guarantee = self._for_life(self._lifetime, then), lives.benefits.guarantee_years
        for start in np.flatnonzero(self._lifetime[:, times].any(axis=0)) if guarantee else ():
            begun = self._lifetime * (np.arange(width) == start)
            grown = begun.sum() * (1 + lives.indexation) ** (times - start) / (1 + then.indexation) ** times
            topped_up = np.outer(grown, increases(then.indexation, width)) - self._for_life(begun, then)
            running = (start + self._delay <= times) & (times < start + guarantee)
            flows += running[:, None] * until(np.array([start + guarantee]), width) * topped_up
        if bridges and self._bridge.any():
            paid = until(lives.bridge_end, width)
            flows += self._continued(self._bridge, lives.member * (paid == 1), then.member * paid)
        return flows * (1 - until(times, width))

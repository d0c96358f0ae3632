"""Life annuities as yearly cash flows. Arrays are [life, year from the valuation date].

Pensions are paid monthly in advance. Each payment is split between the year ends on either side of it, which
puts 13/24 of a year's pension at its start and 11/24 at its end: Woolhouse's two-term approximation.
"""

from functools import lru_cache

import numpy as np

from goingconcern.actuarial.mortality import HORIZON
from goingconcern.arrays import Array

YEARS = np.arange(HORIZON)
AT_YEAR_END = 11 / 24


@lru_cache(maxsize=1024)
def discount(rate: float, ultimate_rate: float | None = None, select_years: int = 10) -> Array:
    """Discount factors by year, at one rate or at a select and an ultimate rate."""
    select = np.minimum(YEARS, select_years)
    factors = (1 + rate) ** -select * (1 + (rate if ultimate_rate is None else ultimate_rate)) ** (select - YEARS)
    factors.flags.writeable = False
    return factors


def _statuses(member: Array, spouse: Array, survivor_share: float, indexation: float) -> list[tuple[float, Array]]:
    """A joint and survivor pension is the member's annuity plus a share of (spouse's less joint life)."""
    own, other = (curve * (1 + indexation) ** YEARS for curve in (member, spouse)) if indexation else (member, spouse)
    if survivor_share == 0:
        return [(1.0, own)]
    return [(1.0, own), (survivor_share, other), (-survivor_share, own * spouse)]


def _per_survivor(amount: Array, survival: Array) -> Array:
    return amount / np.maximum(survival, 1e-200)


def pension_cash_flows(
    starts: Array, member: Array, spouse: Array, survivor_share: float = 0.0, indexation: float = 0.0
) -> Array:
    """Expected payments for yearly pensions of `starts[life, k]` that begin in year k.

    `member` and `spouse` are survival curves. Both are taken to be alive in year k: death before
    retirement pays the pension's value, so it releases nothing.
    """
    flows = -AT_YEAR_END * starts
    for weight, indexed in _statuses(member, spouse, survivor_share, indexation):
        flows = flows + indexed * _per_survivor(weight * starts, indexed).cumsum(axis=-1)
    return flows


def pension_factors(
    discounts: Array, member: Array, spouse: Array, survivor_share: float = 0.0, indexation: float = 0.0
) -> Array:
    """Present value of `pension_cash_flows` for a pension of 1, by the year in which it begins."""
    factors = -AT_YEAR_END * discounts
    for weight, indexed in _statuses(member, spouse, survivor_share, indexation):
        remaining = np.cumsum((indexed * discounts)[..., ::-1], axis=-1)[..., ::-1]
        factors = factors + weight * _per_survivor(remaining, indexed)
    return factors


def _at_end(values: Array, end: Array) -> Array:
    return np.take_along_axis(values, end[:, None], axis=-1)


def temporary_cash_flows(starts: Array, member: Array, end: Array) -> Array:
    """Expected payments for level pensions that begin in year k and stop in year `end[life]`, such as a bridge."""
    starts = np.where(end[:, None] > YEARS, starts, 0)
    flows = pension_cash_flows(starts, member, member)
    return flows * np.where(end[:, None] == YEARS, AT_YEAR_END, end[:, None] > YEARS)


def temporary_factors(discounts: Array, member: Array, end: Array) -> Array:
    """Present value of `temporary_cash_flows` for a pension of 1, by the year in which it begins."""
    life = pension_factors(discounts, member, member)
    factors = life - _per_survivor(_at_end(life * member, end), member)
    return np.where(end[:, None] > YEARS, factors, 0)


def immediate_factors(survival: Array, rates: Array) -> Array:
    """Factors for immediate single life pensions, as [life, rate]."""
    return survival @ (1 + rates) ** -YEARS[:, None] - AT_YEAR_END


def macaulay_duration(cash_flows: Array, rate: float) -> float:
    values = cash_flows * discount(rate)
    return float(values @ YEARS / values.sum())


def modified_duration(cash_flows: Array, rate: float) -> float:
    """The relative fall in value for each unit rise in the rate; 0 where nothing is paid."""
    return macaulay_duration(cash_flows, rate) / (1 + rate) if cash_flows.any() else 0.0

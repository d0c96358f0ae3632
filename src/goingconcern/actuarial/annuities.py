"""Life annuities as yearly cash flows. Arrays are [life, year from the valuation date].

Pensions are paid monthly in advance. Each payment is split between the year ends on either side of it, which
puts 13/24 of a year's pension at its start and 11/24 at its end: Woolhouse's two-term approximation.
"""

from functools import lru_cache

import numpy as np

from goingconcern.actuarial.mortality import HORIZON
from goingconcern.arrays import Array, Numbers, per

YEARS = np.arange(HORIZON)
AT_YEAR_END = 11 / 24
SELECT_YEARS = 10


def discount_over(years: Array, rate: Numbers, ultimate_rate: Numbers | None = None) -> Array:
    """Over so many years, at one rate or at a select rate for ten years and an ultimate rate after."""
    if ultimate_rate is None:
        return np.asarray((1 + rate) ** -years)
    select = np.minimum(years, SELECT_YEARS)
    return np.asarray((1 + rate) ** -select * (1 + ultimate_rate) ** (select - years))


@lru_cache(maxsize=1024)
def discount(rate: float, ultimate_rate: float | None = None) -> Array:
    """Discount factors for each of YEARS."""
    factors = discount_over(YEARS * 1.0, rate, ultimate_rate)
    factors.flags.writeable = False
    return factors


def increases(indexation: float, years: int) -> Array:
    return (1 + indexation) ** np.arange(years)


def statuses(member: Array, spouse: Array, survivor_share: Numbers, indexation: float) -> list[tuple[Numbers, Array]]:
    """A joint and survivor pension is the member's annuity plus a share of (spouse's less joint life)."""
    growth = increases(indexation, member.shape[-1]) if indexation else 1.0
    own = member * growth
    if not np.any(survivor_share):
        return [(1.0, own)]
    return [(1.0, own), (survivor_share, spouse * growth), (-survivor_share, own * spouse)]


def _moved(values: Array, years: int) -> Array:
    """Each year's value so many years later, or earlier if negative."""
    moved = np.roll(values, years, axis=-1)
    moved[..., slice(0, years) if years >= 0 else slice(years, None)] = 0
    return moved


def guarantee_cash_flows(
    starts: Array, member: Array, spouse: Array, survivor_share: Numbers, indexation: float, years: int
) -> Array:
    """What it adds to `pension_cash_flows` that the first `years` are paid in full, whoever dies."""
    flows = np.zeros(np.broadcast_shapes(starts.shape, member.shape))
    certain = (-1.0, increases(indexation, member.shape[-1]))
    for weight, indexed in (certain, *statuses(member, spouse, survivor_share, indexation)):
        begun = per(weight * starts, indexed)
        changes = begun - _moved(begun, years)
        flows -= indexed * (changes.cumsum(axis=-1) - AT_YEAR_END * changes)
    return flows


def pension_cash_flows(
    starts: Array,
    member: Array,
    spouse: Array,
    survivor_share: Numbers = 0.0,
    indexation: float = 0.0,
    guarantee: int = 0,
) -> Array:
    """Expected payments for yearly pensions of `starts[life, k]` that begin in year k, with both alive then.

    `member` and `spouse` are survival curves.
    """
    flows = -AT_YEAR_END * starts
    for weight, indexed in statuses(member, spouse, survivor_share, indexation):
        flows = flows + indexed * per(weight * starts, indexed).cumsum(axis=-1)
    if guarantee:
        flows += guarantee_cash_flows(starts, member, spouse, survivor_share, indexation, guarantee)
    return flows


def _factors(discounts: Array, indexed: Array, delay: int) -> Array:
    """By the year in which a pension begins, the value of what one status pays from `delay` years later."""
    values = indexed * discounts
    remaining = np.empty_like(values)  # worked in place, since a course's tables are large
    np.cumsum(values[..., ::-1], axis=-1, out=remaining[..., ::-1])
    values *= AT_YEAR_END
    remaining -= values
    return np.multiply(_moved(remaining, -delay) if delay else remaining, per(1.0, indexed), out=values)


def life_factors(discounts: Array, member: Array, indexation: float = 0.0, guarantee: int = 0) -> Array:
    """Present value of `pension_cash_flows` for a single life pension of 1, by the year in which it begins."""
    growth = increases(indexation, member.shape[-1])
    factors = _factors(discounts, member * growth, guarantee)
    if guarantee:
        factors += _factors(discounts, growth, 0) - _factors(discounts, growth, guarantee)
    return factors


def survivor_factors(
    discounts: Array, member: Array, spouse: Array, indexation: float = 0.0, guarantee: int = 0
) -> Array:
    """What a survivor's share of 1 adds to `life_factors`."""
    _, (_, other), (_, joint) = statuses(member, spouse, 1.0, indexation)
    return _factors(discounts, other, guarantee) - _factors(discounts, joint, guarantee)


def until(end: Array, years: int) -> Array:
    """The share of each year's payments that is made before year `end[life]`."""
    left = end[:, None] - np.arange(years)
    return np.where(left == 0, AT_YEAR_END, left > 0)


def temporary_cash_flows(starts: Array, member: Array, end: Array) -> Array:
    """Expected payments for level pensions that begin in year k and stop in year `end[life]`, such as a bridge."""
    paid = until(end, member.shape[-1])
    return pension_cash_flows(starts * (paid == 1), member, member) * paid


def temporary_factors(discounts: Array, member: Array, end: Array) -> Array:
    """Present value of `temporary_cash_flows` for a pension of 1, by the year in which it begins."""
    paid = until(end, member.shape[-1])
    return life_factors(discounts, member * paid) * (paid == 1)


def immediate_factors(survival: Array, rates: Array) -> Array:
    """Factors for immediate single life pensions, as [life, rate]."""
    return survival @ (1 + rates) ** -YEARS[:, None] - AT_YEAR_END


def macaulay_duration(cash_flows: Array, rate: float) -> float:
    values = cash_flows * discount(rate)
    return float(values @ YEARS / values.sum())


def modified_duration(cash_flows: Array, rate: float) -> float:
    """The relative fall in value for each unit rise in the rate; 0 where nothing is paid."""
    return macaulay_duration(cash_flows, rate) / (1 + rate) if cash_flows.any() else 0.0

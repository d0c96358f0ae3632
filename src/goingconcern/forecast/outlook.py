"""What happens to a plan whatever its sponsor pays: its liabilities, costs and returns. The kernel compiles these."""

from typing import NamedTuple

import numpy as np

from goingconcern.actuarial.sensitivity import duration_at
from goingconcern.arrays import Array
from goingconcern.projection.kernel import exp

MOST_PAID = 0.5  # of a liability in a year, so that none turns negative however far its rate moves


class Outlook(NamedTuple):
    """As [year, path]: the first four at times 0 to T, and the rest over years 1 to T."""

    going_concern_liability: Array
    solvency_liability: Array
    discount_rate: Array
    solvency_rate: Array
    normal_cost: Array
    outgo: Array  # benefits and expenses
    growth: Array  # of 1 in the fund all year
    mid_year_growth: Array  # of 1 paid in at mid-year


class Basis(NamedTuple):
    """One of a plan's two valuations, at the start."""

    liability: float
    rate: float
    duration: float  # at REFERENCE_RATE
    normal_cost: float
    benefits: float
    expenses: float


class Plan(NamedTuple):
    going_concern: Basis
    solvency: Basis
    bond_duration: float  # at REFERENCE_RATE, on the same curve as the going concern liability's


class Markets(NamedTuple):
    """A block of scenarios, as [year, path]."""

    moves: Array  # the annual yield less its opening value, at times 0 to T
    equities: Array  # growth of 1 over each year, or its logarithm if not `as_given`
    bonds: Array  # the same, before any move in their price
    as_given: bool
    bonds_move: bool


class Trends(NamedTuple):
    """What a known history adds to a scenario: moves in each rate at times 0 to T, and a factor for each year."""

    discount_rate: Array
    solvency_rate: Array
    liability: Array
    solvency_liability: Array


def roll_liability(
    basis: Basis,
    moves: Array,
    trend: Array,
    steps: Array,
    size: Array,
    liability: Array,
    rate: Array,
    cost: Array,
    outgo: Array,
) -> None:
    """Roll a liability forward at its own rate, then move it with its own duration (Chandler 2017, section 6.1).

    The normal cost keeps its proportion to the liability. Benefits and expenses grow with the liability as it would
    be at the opening rate, which `size` follows by path.
    """
    years, paths = len(cost), np.uint64(cost.shape[1])
    cost_share = basis.normal_cost / basis.liability
    for year in range(years + 1):
        for path in range(paths):
            rate[year, path] = basis.rate + trend[year] + moves[year, path]
    for path in range(paths):
        liability[0, path], size[path] = basis.liability, 1.0
    for year in range(years):
        opening, closing, old, new, step = liability[year], liability[year + 1], rate[year], rate[year + 1], steps[year]
        for path in range(paths):
            midpoint = (old[path] + new[path]) / 2
            closing[path] = step * exp(-duration_at(basis.duration, midpoint) * (new[path] - old[path]))
        costs, payments = cost[year], outgo[year]
        for path in range(paths):
            benefits = min(basis.benefits * size[path], MOST_PAID * opening[path])
            costs[path] = cost_share * opening[path]
            rolled = opening[path] * (1 + old[path]) + (costs[path] - benefits) * np.sqrt(1 + old[path])
            closing[path] *= rolled
            payments[path] = benefits + basis.expenses * size[path]
            size[path] *= rolled / opening[path]


def fund_growth(plan: Plan, markets: Markets, mix: Array, growth: Array, mid_year_growth: Array) -> None:
    """`mix` is [equity share or diversification return, year]. Yields change at the year's end, after its payments.

    On generated scenarios the fund earns what Ma's equation (12) gives it.
    """
    years, paths = len(growth), np.uint64(growth.shape[1])
    for year in range(years):
        equity, diversification = mix[0, year], mix[1, year]
        old, new, equities, bonds = (
            markets.moves[year],
            markets.moves[year + 1],
            markets.equities[year],
            markets.bonds[year],
        )
        whole, half = growth[year], mid_year_growth[year]
        duration = plan.bond_duration * markets.bonds_move * (1.0 if markets.as_given else 1 - equity)
        for path in range(paths):
            midpoint = plan.going_concern.rate + (old[path] + new[path]) / 2
            half[path] = exp(-duration_at(duration, midpoint) * (new[path] - old[path]))
        if markets.as_given:
            for path in range(paths):
                whole[path] = equity * equities[path] + (1 - equity) * bonds[path] * half[path]
                half[path] = whole[path] / np.sqrt(equity * equities[path] + (1 - equity) * bonds[path])
        else:
            for path in range(paths):
                root = exp((equity * equities[path] + (1 - equity) * bonds[path] + diversification) / 2)
                half[path] *= root
                whole[path] = half[path] * root

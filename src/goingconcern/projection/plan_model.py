"""The parts of Ma's equation (16) that depend on the scenario and the investments, not on the funding policy."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from goingconcern.actuarial.sensitivity import REFERENCE_RATE, duration_at, plan_duration, revaluation_factor
from goingconcern.arrays import Array, Numbers
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.funding.provision import Position
from goingconcern.projection import kernel
from goingconcern.projection.policy import Policy


def rate_components(economy: Economy, equity: Numbers) -> tuple[Numbers, Numbers]:
    """The equity premium and the diversification return that equation (4) adds to the bond yield."""
    return equity * economy.equity_premium, (1 - np.abs(1 - 2 * equity)) * economy.diversification_return


def discount_rates(economy: Economy, equity: float, yields: Numbers) -> Numbers:
    """Equation (4), continuously compounded."""
    return yields + sum(rate_components(economy, equity))


def liability_growth(policy: Policy) -> float:
    """Equation (5): (1 + delta) to the power of -1, 0 or 1."""
    return float((1 + abs(policy.membership_growth)) ** np.sign(policy.membership_growth))


def pensioner_shares(policy: Policy, years: int) -> Array:
    """p(t) at times 0 to `years`, as a column. The paper gives only its end points (section 5)."""
    return np.minimum(1, policy.pensioner_share * (1 + abs(policy.membership_growth)) ** np.arange(years + 1))[:, None]


@dataclass(frozen=True)
class Years:
    """What happens over each year of a scenario, as [year, path]. Every investment mix shares these."""

    scenarios: Scenarios
    change: Array  # in the yield
    midpoint: Array
    half_interest: Array  # at the opening yield
    shocks: Array

    @classmethod
    def of(cls, scenarios: Scenarios) -> Self:
        opening, closing = scenarios.yields[:-1], scenarios.yields[1:]
        change, midpoint, shocks = map(
            np.ascontiguousarray, (closing - opening, 0.5 * (opening + closing), scenarios.equity_shocks)
        )
        return cls(scenarios, change, midpoint, np.exp(0.5 * opening), shocks)


def liability_durations(economy: Economy, policy: Policy, years: Years) -> Array:
    """Duration over each year, at the midpoint of its yields (equation 14, which omits the diversification return)."""
    duration = plan_duration(pensioner_shares(policy, len(years.change))[1:])
    # Lowering the reference rate by the equity premium is the same as raising every midpoint by it.
    reference = REFERENCE_RATE - policy.equity * economy.equity_premium
    return np.asarray(duration_at(duration, years.midpoint, measured_at=reference))


def solvency_multiple(economy: Economy, policy: Policy, yields: Array, spread: float = 0.0) -> Array:
    """Solvency over going concern liability at each time: the liability moved to the bond yield plus `spread`."""
    duration = plan_duration(pensioner_shares(policy, len(yields) - 1))
    return revaluation_factor(duration, discount_rates(economy, policy.equity, yields), yields + spread)


def position(economy: Economy, policy: Policy, is_open: bool, yields: Array) -> Position:
    """Ma's plan at each time, as a PfAD sees it. Only its bonds have duration, and its own is at least 1."""
    rates = discount_rates(economy, policy.equity, yields)
    duration = np.maximum(duration_at(plan_duration(pensioner_shares(policy, len(yields) - 1)), rates), 1)
    return Position(is_open, policy.equity, 0.0, duration, (1 - policy.equity) * policy.hedge_ratio, rates, yields)


def fund_returns(economy: Economy, policy: Policy, scenarios: Scenarios) -> Array:
    """Yearly return of a fund rebalanced to its mix, from the price processes (2) and (3)."""
    if (bonds := scenarios.bond_returns) is None:
        years = Years.of(scenarios)
        move = policy.hedge_ratio * liability_durations(economy, policy, years) * years.change
        bonds = np.expm1(scenarios.yields[:-1] - move)
    return (1 - policy.equity) * bonds + policy.equity * (scenarios.equity_growth(economy) - 1)


@dataclass(frozen=True)
class Factors:
    """What the kernel needs, as [year, path]. An array with no rows switches its feature off."""

    half_interest: Array  # exp(r / 2)
    experience: Array  # phi / (rho x growth)
    growth: float
    interest_loading: Array  # payment with interest over payment without
    solvency_floor: Array  # funded ratio below which no surplus is spent


def factor_key(policy: Policy) -> tuple[float, ...]:
    """Policies with the same key have the same `Factors`."""
    period = policy.amortization if policy.amortization_interest else 0
    investments = (policy.equity, policy.hedge_ratio)
    return (*investments, policy.pensioner_share, policy.membership_growth, policy.solvency_floor, period)


def factors(economy: Economy, policy: Policy, years: Years) -> Factors:
    scenarios, yields, growth = years.scenarios, years.scenarios.yields, liability_growth(policy)
    half_interest = years.half_interest * np.exp(0.5 * discount_rates(economy, policy.equity, 0.0))

    # Bonds move with a share of the liability, so phi / rho leaves only the unhedged part of the yield change.
    if scenarios.as_given:
        revaluation = np.exp(liability_durations(economy, policy, years) * years.change)
        experience = revaluation * (1 + fund_returns(economy, policy, scenarios)) / half_interest**2
    else:
        # Duration is linear in the midpoint, so the kernel needs it at only two.
        ends = liability_durations(economy, policy, replace(years, midpoint=np.array([0.0, 1.0])))
        unhedged = 1 - (1 - policy.equity) * policy.hedge_ratio
        experience = kernel.experience(ends, years.midpoint, years.change, years.shocks, unhedged, policy.equity)
    if growth != 1:
        experience /= growth

    loading = floor = np.empty((0, 0))
    if policy.amortization_interest:
        rates = discount_rates(economy, policy.equity, yields[:-1])
        rates = np.where(rates == 0, 1e-12, rates)
        # n over the value of n yearly payments of 1, each at mid-year.
        loading = policy.amortization * half_interest * np.expm1(-rates) / np.expm1(-policy.amortization * rates)
    if policy.solvency_floor:
        floor = policy.solvency_floor * solvency_multiple(economy, policy, yields)[:-1]
    return Factors(half_interest, experience, growth, loading, floor)

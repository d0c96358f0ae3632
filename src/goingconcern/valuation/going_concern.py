"""Going concern valuation: unit credit, with decrements."""

from dataclasses import dataclass

import numpy as np

from goingconcern.actuarial.annuities import discount
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.pensions import NO_FLOWS, Lives, Pensions, Prices, at_least_equal_value, deferred, in_pay
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, Benefits, Cohorts, Plan


@dataclass(frozen=True, eq=False)
class Decrements:
    withdrawal: float  # yearly rate at age 25
    withdrawal_decline: float  # its relative fall with each year of age, until 55
    early_retirement: float  # yearly rate from 55 while the pension is reduced
    unreduced_retirement: float  # yearly rate once it is not
    table: Array | None = None  # in place of those four: the yearly rate of leaving, as [age, completed service]
    last_age: int = NORMAL_AGE  # at which everyone has retired

    def exit_rates(self, members: Cohorts, benefits: Benefits) -> Array:
        """As [cohort, years from now]."""
        age, service = members.after(members.waits(self.last_age))
        if self.table is not None:
            oldest, longest = np.subtract(self.table.shape, 1)
            rates = self.table[np.minimum(age, oldest), np.minimum(service, longest).astype(int)]
        else:
            by_age = self.withdrawal * (1 - self.withdrawal_decline) ** (np.arange(EARLIEST_AGE + 1) - 25.0)
            by_age[EARLIEST_AGE] = self.early_retirement
            share, _ = benefits.on_retirement(age, service)
            reduced = np.minimum(by_age, 1)[np.minimum(age, EARLIEST_AGE)]
            rates = np.where(share == 1, self.unreduced_retirement, reduced)
        return np.where(age >= self.last_age, 1.0, rates)


@dataclass(frozen=True)
class GoingConcernBasis:
    discount_rate: float
    mortality: Mortality
    indexation: float
    salary_scale: float  # 0 under traditional unit credit
    decrements: Decrements

    def prices(self, plan: Plan, group: str) -> Prices:
        return Prices(
            Lives.of(plan, getattr(plan, group), self.mortality, self.indexation), discount(self.discount_rate)
        )


def staying(exit_rates: Array) -> Array:
    """The share of each cohort that is still there at the start of each year, before that year's exits."""
    shares = np.ones(exit_rates.shape)
    np.cumprod(1 - exit_rates[:, :-1], axis=1, out=shares[:, 1:])
    return shares


def projected_pensions(prices: Prices, exit_rates: Array, salary_scale: float, coming_year: bool = False) -> Pensions:
    """Pensions on pay at exit, for service to date or else for the coming year, which those who leave at once forgo.

    Members leave at the start of a year. The last choice is the leaver's pension, of those too young to retire.
    """
    lives, members, benefits = prices.lives, prices.lives.members, prices.lives.benefits
    exits = members.count[:, None] * staying(exit_rates) * exit_rates
    waits = np.broadcast_to(np.arange(exits.shape[1]), exits.shape)
    pension, earned = members.pension, members.earned_share(waits)
    if coming_year:
        year = np.full(len(pension), 0.0 if benefits.frozen else 1.0)
        exits[:, 0], pension, earned = 0, members.accruing * year, members.earned_share(waits, year)
    age, service = members.after(waits)
    share, bridge = benefits.on_retirement(age, service)
    further = benefits.leaver_wait(age)
    share = np.where(further == 0, 1.0, share)
    leaving = exits * pension[:, None] * (1 + salary_scale) ** waits[0]
    left_early = (leaving * (share == 0) * lives.deferment_growth(further)).sum(axis=1, keepdims=True)
    retiring = leaving * at_least_equal_value(share, waits, prices)
    return Pensions(
        lives,
        np.hstack([waits, further[:, :1]]),
        np.concatenate([retiring, np.broadcast_to(left_early, (*retiring.shape[:-1], 1))], axis=-1),
        np.hstack([exits * bridge * earned, 0 * left_early]),
    )


def expected_pensions(prices: Prices, group: str, basis: GoingConcernBasis, coming_year: bool = False) -> Pensions:
    lives = prices.lives
    if group in ("pensioner", "deferred"):
        return in_pay(lives) if group == "pensioner" else deferred(lives)
    exit_rates = basis.decrements.exit_rates(lives.members, lives.benefits)
    return projected_pensions(prices, exit_rates, basis.salary_scale, coming_year)


def flows_by_age(plan: Plan, group: str, basis: GoingConcernBasis, coming_year: bool = False) -> Array:
    """Expected payments as [distinct age, year]."""
    if not len(getattr(plan, group).count):
        return NO_FLOWS
    return expected_pensions(basis.prices(plan, group), group, basis, coming_year).cash_flows()


def cash_flows(plan: Plan, group: str, basis: GoingConcernBasis) -> Array:
    """Expected payments by year for a group's accrued benefits."""
    return flows_by_age(plan, group, basis).sum(axis=0)


def normal_cost_cash_flows(plan: Plan, basis: GoingConcernBasis) -> Array:
    return flows_by_age(plan, "active", basis, coming_year=True).sum(axis=0)

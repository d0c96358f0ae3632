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


class Exits:
    """How members leave, at the start of a year: with a pension at once, or too young for one."""

    def __init__(self, prices: Prices, exit_rates: Array, salary_scale: float) -> None:
        self._lives = lives = prices.lives
        members, benefits, horizon = lives.members, lives.benefits, exit_rates.shape[1]
        leaving = members.count[:, None] * staying(exit_rates) * exit_rates
        pay = (1 + salary_scale) ** np.arange(horizon)

        def on_exit(waits: Array) -> tuple[Array, Array, Array]:
            share, bridge = benefits.on_retirement(*members.after(waits))
            further = benefits.leaver_wait(members.age[:, None] + waits)
            return np.where(further == 0, 1.0, share), bridge, further

        share, _, further = on_exit(np.arange(horizon))
        self._too_young = leaving * pay * (share == 0) * lives.deferment_growth(further)
        # Only the years in which a cohort can retire are priced, which is a third of the work.
        retiring = (share > 0) & (leaving > 0)
        first, last = retiring.argmax(axis=1), horizon - 1 - retiring[:, ::-1].argmax(axis=1)
        waits = first[:, None] + np.arange((last - first)[retiring.any(axis=1)].max(initial=0) + 1)
        retirees = np.take_along_axis(leaving, np.minimum(waits, horizon - 1), axis=1) * (waits < horizon)
        share, bridge, _ = on_exit(waits)
        self._pensions = retirees * (1 + salary_scale) ** waits * at_least_equal_value(share, waits, prices)
        self._bridges, self._waits, self._leaver_wait = retirees * bridge, waits, further[:, :1]

    def _for(self, pension: Array, service: Array | None, first: int) -> Pensions:
        """Of those who leave in year `first` or later. The last choice is the leaver's pension."""
        counted, pension = self._waits >= first, pension[:, None]
        at_once = self._pensions * (counted * pension)
        later = self._too_young[:, first:].sum(axis=1, keepdims=True) * pension
        bridges = self._bridges * counted * self._lives.members.earned_share(self._waits, service)
        lifetime = np.concatenate([at_once, np.broadcast_to(later, (*at_once.shape[:-1], 1))], axis=-1)
        return Pensions(
            self._lives, np.hstack([self._waits, self._leaver_wait]), lifetime, np.hstack([bridges, 0 * later])
        )

    def accrued(self) -> Pensions:
        """Pensions on pay at exit, for service to date."""
        return self._for(self._lives.members.pension, None, first=0)

    def coming_year(self) -> Pensions:
        """The same for the coming year's service, which those who leave at once forgo."""
        members = self._lives.members
        year = np.full(len(members.count), 0.0 if self._lives.benefits.frozen else 1.0)
        return self._for(members.accruing * year, year, first=1)


def exits(prices: Prices, basis: GoingConcernBasis) -> Exits:
    return Exits(prices, basis.decrements.exit_rates(prices.lives.members, prices.lives.benefits), basis.salary_scale)


def expected_pensions(prices: Prices, group: str, basis: GoingConcernBasis, coming_year: bool = False) -> Pensions:
    if group in ("pensioner", "deferred"):
        return in_pay(prices.lives) if group == "pensioner" else deferred(prices.lives)
    return exits(prices, basis).coming_year() if coming_year else exits(prices, basis).accrued()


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

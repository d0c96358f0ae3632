"""Going concern valuation: unit credit, with decrements."""

from dataclasses import dataclass

import numpy as np

from goingconcern.actuarial.annuities import YEARS, discount
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.pensions import (
    Lives,
    Pensions,
    as_leavers,
    at_least_equal_value,
    deferment_growth,
    deferred,
    earned_share,
    in_pay,
)
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, STARTS, Benefits, Cohorts, Plan


@dataclass(frozen=True)
class Decrements:
    withdrawal: float  # yearly rate at age 25
    withdrawal_decline: float  # its relative fall with each year of age, until 55
    early_retirement: float  # yearly rate from 55 while the pension is reduced
    unreduced_retirement: float  # yearly rate once it is not
    by_age: tuple[float, ...] = ()  # in place of those four: the yearly rate of leaving at each age from 0 to 65

    def exit_rates(self, members: Cohorts, benefits: Benefits) -> Array:
        age = members.future_age
        if self.by_age:
            return np.array(self.by_age)[np.minimum(age, NORMAL_AGE)]
        by_age = self.withdrawal * (1 - self.withdrawal_decline) ** (np.arange(EARLIEST_AGE + 1) - 25.0)
        by_age[EARLIEST_AGE] = self.early_retirement
        share, _ = benefits.on_retirement(age, members.future_service)
        return np.where(share == 1, self.unreduced_retirement, np.minimum(by_age, 1)[np.minimum(age, EARLIEST_AGE)])


@dataclass(frozen=True)
class GoingConcernBasis:
    discount_rate: float
    mortality: Mortality
    indexation: float
    salary_scale: float  # 0 under traditional unit credit
    decrements: Decrements

    def lives(self, plan: Plan) -> Lives:
        return Lives.of(plan, self.mortality, self.indexation)


def projected_pensions(
    members: Cohorts,
    benefits: Benefits,
    exit_rates: Array,
    salary_scale: float,
    lives: Lives,
    discounts: Array,
    coming_year: bool = False,
) -> Pensions:
    """Pensions on pay at exit, for service to date or else for the coming year, which those who leave at once forgo.

    Members leave at the start of a year, and all by 65.
    """
    rates = np.where(members.future_age >= NORMAL_AGE, 1.0, exit_rates)
    exits = members.count[:, None] * rates
    exits[:, 1:] *= np.cumprod(1 - rates[:, :-1], axis=1)
    pension, service = members.pension, members.service
    if coming_year:
        exits[:, 0], pension, service = 0, members.accruing * np.ones(len(service)), np.ones(len(service))
    share, bridge = benefits.on_retirement(members.future_age, members.future_service)
    wait = benefits.leaver_wait(members.future_age)
    share = at_least_equal_value(np.where(wait == 0, 1.0, share), members, benefits, lives, discounts)
    leaving = exits * pension[:, None] * (1 + salary_scale) ** STARTS
    left_early = (leaving * (share == 0) * deferment_growth(benefits, lives.indexation)[wait]).sum(axis=1)
    lifetime = leaving * share + as_leavers(members, benefits, left_early)
    return Pensions(members, lifetime, exits * bridge * earned_share(members, service))


def flows_by_age(plan: Plan, group: str, basis: GoingConcernBasis, coming_year: bool = False) -> Array:
    """Expected payments as [distinct age, year]."""
    members, benefits, lives = getattr(plan, group), plan.benefits, basis.lives(plan)
    if not len(members.count):
        return np.zeros((0, len(YEARS)))
    if group == "pensioner":
        return in_pay(members, benefits).cash_flows(lives)
    if group == "deferred":
        return deferred(members, benefits, basis.indexation).cash_flows(lives)
    rates, discounts = basis.decrements.exit_rates(members, benefits), discount(basis.discount_rate)
    return projected_pensions(members, benefits, rates, basis.salary_scale, lives, discounts, coming_year).cash_flows(
        lives
    )


def cash_flows(plan: Plan, group: str, basis: GoingConcernBasis) -> Array:
    """Expected payments by year for a group's accrued benefits."""
    return flows_by_age(plan, group, basis).sum(axis=0)


def normal_cost_cash_flows(plan: Plan, basis: GoingConcernBasis) -> Array:
    return flows_by_age(plan, "active", basis, coming_year=True).sum(axis=0)

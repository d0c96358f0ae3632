"""Going concern valuation: unit credit, with decrements."""

from dataclasses import dataclass, replace

import numpy as np

from goingconcern.actuarial.annuities import YEARS
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.pensions import (
    Pensions,
    at_normal_age,
    deferment_growth,
    deferred,
    earned_share,
    in_pay,
)
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, Benefits, Cohorts, Plan


@dataclass(frozen=True)
class Decrements:
    withdrawal: float  # yearly rate at age 25
    withdrawal_decline: float  # its relative fall with each year of age, until 55
    early_retirement: float  # yearly rate from 55 while the pension is reduced
    unreduced_retirement: float  # yearly rate once it is not

    def exit_rates(self, members: Cohorts, benefits: Benefits) -> Array:
        age = members.future_age
        by_age = self.withdrawal * (1 - self.withdrawal_decline) ** (np.arange(EARLIEST_AGE) - 25.0)
        rates = np.where(age < EARLIEST_AGE, by_age[np.minimum(age, EARLIEST_AGE - 1)], self.early_retirement)
        share, _ = benefits.on_retirement(age, members.future_service)
        return np.where(share == 1, self.unreduced_retirement, np.minimum(rates, 1))


@dataclass(frozen=True)
class GoingConcernBasis:
    discount_rate: float
    mortality: Mortality
    indexation: float
    salary_scale: float  # 0 under traditional unit credit
    decrements: Decrements


def projected_pensions(
    members: Cohorts, benefits: Benefits, exit_rates: Array, salary_scale: float, indexation: float
) -> Pensions:
    """Pensions for service to date, on pay at exit. Members leave at the start of a year, and all by 65."""
    rates = np.where(members.future_age >= NORMAL_AGE, 1.0, exit_rates)
    exits = members.count[:, None] * rates
    exits[:, 1:] *= np.cumprod(1 - rates[:, :-1], axis=1)
    share, bridge = benefits.on_retirement(members.future_age, members.future_service)
    leaving = exits * members.pension[:, None] * (1 + salary_scale) ** YEARS
    waiting = np.maximum(members.years_to_normal_age[:, None] - YEARS, 0)
    left_early = (leaving * (share == 0) * deferment_growth(benefits, indexation)[waiting]).sum(axis=1)
    lifetime = leaving * share + at_normal_age(members, left_early)
    return Pensions(members, lifetime, exits * bridge * earned_share(members))


def _employed(members: Cohorts, plan: Plan, basis: GoingConcernBasis) -> Pensions:
    rates = basis.decrements.exit_rates(members, plan.benefits)
    return projected_pensions(members, plan.benefits, rates, basis.salary_scale, basis.indexation)


def expected_pensions(plan: Plan, group: str, basis: GoingConcernBasis) -> Pensions:
    members = getattr(plan, group)
    if group == "pensioner":
        return in_pay(members, plan.benefits)
    if group == "deferred":
        return deferred(members, plan.benefits, basis.indexation)
    return _employed(members, plan, basis)


def cohort_cash_flows(plan: Plan, pensions: Pensions, basis: GoingConcernBasis) -> Array:
    return pensions.cash_flows(plan.benefits, basis.mortality.survival(plan.male_share), basis.indexation)


def cash_flows(plan: Plan, group: str, basis: GoingConcernBasis) -> Array:
    """Expected payments by year for a group's accrued benefits."""
    if not len(getattr(plan, group).count):
        return np.zeros(len(YEARS))
    return cohort_cash_flows(plan, expected_pensions(plan, group, basis), basis).sum(axis=0)


def normal_cost_cash_flows(plan: Plan, basis: GoingConcernBasis) -> Array:
    """Expected payments for the coming year's service, which members who leave at once do not earn."""
    members = plan.active
    rates = basis.decrements.exit_rates(members, plan.benefits)
    staying = (1 - rates[:, 0]) * (members.age < NORMAL_AGE)
    rates[:, 0] = 0
    # Every year of service earns the same share, so one year is the accrued benefit over service.
    one_year = replace(members, count=members.count * staying / members.service)
    pensions = projected_pensions(one_year, plan.benefits, rates, basis.salary_scale, basis.indexation)
    return cohort_cash_flows(plan, pensions, basis).sum(axis=0)

"""Pensions by the year in which they begin: what both valuation bases reduce members to."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from goingconcern.actuarial.annuities import (
    YEARS,
    pension_cash_flows,
    pension_factors,
    temporary_cash_flows,
    temporary_factors,
)
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.plan import NORMAL_AGE, STARTS, Benefits, Cohorts, Plan


@dataclass(frozen=True)
class Lives:
    """What a pension's payments depend on besides its amount. Survival is [age, year]; spouses are the member's age."""

    member: Array
    spouse: Array
    survivor_share: float
    indexation: float

    @classmethod
    def of(cls, plan: Plan, mortality: Mortality, indexation: float) -> Self:
        """Spouses are of the other sex."""
        member, spouse = (mortality.survival(share) for share in (plan.male_share, 1 - plan.male_share))
        return cls(member, spouse, plan.benefits.survivor_share, indexation)

    def factors(self, members: Cohorts, discounts: Array) -> Array:
        """Today's value of a pension of 1, as [cohort, year in which it begins]."""
        ages, place = members.ages
        factors = pension_factors(discounts, self.member[ages], self.spouse[ages], self.survivor_share, self.indexation)
        return factors[:, : len(STARTS)][place]

    def bridge_factors(self, members: Cohorts, discounts: Array) -> Array:
        ages, place = members.ages
        return temporary_factors(discounts, self.member[ages], np.maximum(NORMAL_AGE - ages, 0))[:, : len(STARTS)][
            place
        ]


@dataclass(frozen=True)
class Pensions:
    """Expected yearly amounts for whole cohorts, as [cohort, year in which payment begins]."""

    members: Cohorts
    lifetime: Array
    bridge: Array

    def _by_age(self, amounts: Array) -> Array:
        ages, place = self.members.ages
        cells = (place[:, None] * len(YEARS) + STARTS).ravel()
        return np.bincount(cells, amounts.ravel(), len(ages) * len(YEARS)).reshape(len(ages), -1)

    def cash_flows(self, lives: Lives) -> Array:
        """Expected payments as [distinct age, year]."""
        ages = self.members.ages[0]
        member, starts = lives.member[ages], self._by_age(self.lifetime)
        flows = pension_cash_flows(starts, member, lives.spouse[ages], lives.survivor_share, lives.indexation)
        if self.bridge.any():
            flows += temporary_cash_flows(self._by_age(self.bridge), member, np.maximum(NORMAL_AGE - ages, 0))
        return flows


def deferment_growth(benefits: Benefits, indexation: float) -> Array:
    """What a pension of 1 has grown to, by years of deferment."""
    return (1 + indexation * benefits.indexed_in_deferment) ** STARTS


def as_leavers(members: Cohorts, benefits: Benefits, amounts: Array) -> Array:
    return amounts[:, None] * (benefits.leaver_wait(members.age)[:, None] == STARTS)


def at_least_equal_value(share: Array, members: Cohorts, benefits: Benefits, lives: Lives, discounts: Array) -> Array:
    """Raise each reduced pension, by the year in which it begins, to the value of the leaver's pension given up."""
    if not ((share > 0) & (share < 1)).any():
        return share
    factors, wait = lives.factors(members, discounts), benefits.leaver_wait(members.future_age)
    deferred = np.take_along_axis(factors, benefits.leaver_wait(members.age)[:, None], axis=1)
    equal = (wait > 0) * deferment_growth(benefits, lives.indexation)[wait] * deferred / np.maximum(factors, 1e-200)
    return np.where(share > 0, np.maximum(share, np.minimum(equal, 1)), 0)


def in_pay(members: Cohorts, benefits: Benefits) -> Pensions:
    now = members.count[:, None] * (STARTS == 0)
    bridge = benefits.on_retirement(members.age, members.service)[1] * (members.age < NORMAL_AGE)
    return Pensions(members, now * members.pension[:, None], now * bridge[:, None])


def deferred(members: Cohorts, benefits: Benefits, indexation: float) -> Pensions:
    growth = deferment_growth(benefits, indexation)[benefits.leaver_wait(members.age)]
    lifetime = as_leavers(members, benefits, members.count * members.pension * growth)
    return Pensions(members, lifetime, np.zeros_like(lifetime))


def earned_share(members: Cohorts, service: Array) -> Array:
    """The share of a bridge beginning in each future year that `service` earns."""
    return service[:, None] / np.maximum(members.future_service, 1e-9)

"""Pensions by the year in which they begin: what both valuation bases reduce members to."""

from dataclasses import dataclass

import numpy as np

from goingconcern.actuarial.annuities import YEARS, pension_cash_flows, temporary_cash_flows
from goingconcern.arrays import Array
from goingconcern.valuation.plan import NORMAL_AGE, Benefits, Cohorts


@dataclass(frozen=True)
class Pensions:
    """Expected yearly amounts for whole cohorts, as [cohort, year in which payment begins]."""

    members: Cohorts
    lifetime: Array
    bridge: Array

    def cash_flows(self, benefits: Benefits, survival: Array, indexation: float) -> Array:
        """Expected payments as [cohort, year], given survival as [age, year]. Spouses are the member's age."""
        lives = survival[self.members.age]
        flows = pension_cash_flows(self.lifetime, lives, lives, benefits.survivor_share, indexation)
        if self.bridge.any():
            flows += temporary_cash_flows(self.bridge, lives, self.members.years_to_normal_age)
        return flows


def deferment_growth(benefits: Benefits, indexation: float) -> Array:
    """What a pension of 1 has grown to, by years of deferment."""
    return (1 + indexation * benefits.indexed_in_deferment) ** YEARS


def at_normal_age(members: Cohorts, amounts: Array) -> Array:
    return amounts[:, None] * (members.years_to_normal_age[:, None] == YEARS)


def in_pay(members: Cohorts, benefits: Benefits) -> Pensions:
    now = members.count[:, None] * (YEARS == 0)
    bridge = benefits.on_retirement(members.age, members.service)[1] * (members.age < NORMAL_AGE)
    return Pensions(members, now * members.pension[:, None], now * bridge[:, None])


def deferred(members: Cohorts, benefits: Benefits, indexation: float) -> Pensions:
    grown = members.count * members.pension * deferment_growth(benefits, indexation)[members.years_to_normal_age]
    lifetime = at_normal_age(members, grown)
    return Pensions(members, lifetime, np.zeros_like(lifetime))


def earned_share(members: Cohorts) -> Array:
    """The share of a bridge beginning in each future year that service to date has earned."""
    return members.service[:, None] / np.maximum(members.future_service, 1e-9)

"""Solvency valuation: everyone leaves today, and is settled by annuity purchase or commuted value."""

from dataclasses import dataclass, replace

import numpy as np

from goingconcern.actuarial.annuities import YEARS, discount, pension_factors, temporary_factors
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.pensions import Pensions, deferment_growth, deferred, earned_share, in_pay
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, Benefits, Cohorts, Plan


@dataclass(frozen=True)
class SolvencyBasis:
    annuity_rate: float
    cv_select_rate: float
    cv_ultimate_rate: float
    mortality: Mortality
    indexation: float
    grow_in_points: float | None
    annuity_shares: tuple[float, float]  # of members not yet retired who choose an annuity: under 55, and from 55

    def shifted(self, move: float) -> "SolvencyBasis":
        rates = ("annuity_rate", "cv_select_rate", "cv_ultimate_rate")
        return replace(self, **{name: getattr(self, name) + move for name in rates})

    def annuity_share(self, group: str, members: Cohorts) -> Array:
        if group == "pensioner":
            return np.ones(len(members.age))
        return np.where(members.age < EARLIEST_AGE, *self.annuity_shares)

    @property
    def cv_discounts(self) -> Array:
        return discount(self.cv_select_rate, self.cv_ultimate_rate)


def options(members: Cohorts, benefits: Benefits, grow_in_points: float | None, indexation: float) -> Pensions:
    """The pension that a member who leaves today could begin in each year; 0 where none is on offer.

    With grow-in, eligibility is judged as though service had continued. Without it, a member who cannot yet
    retire waits until 65.
    """
    grown_in = (members.age + members.service >= (np.inf if grow_in_points is None else grow_in_points))[:, None]
    service = np.where(grown_in, members.future_service, members.service[:, None])
    share, bridge = benefits.on_retirement(members.future_age, service)
    early = (grown_in | (share[:, :1] > 0)) & (members.future_age < NORMAL_AGE)
    offered = members.count[:, None] * (early | (members.years_to_normal_age[:, None] == YEARS))
    lifetime = offered * share * members.pension[:, None] * deferment_growth(benefits, indexation)
    return Pensions(members, lifetime, offered * bridge * np.where(grown_in, earned_share(members), 1))


def option_values(choices: Pensions, benefits: Benefits, survival: Array, discounts: Array, indexation: float) -> Array:
    """Present value of each option. A commuted value is the largest in its row: the most expensive age."""
    lives = survival[choices.members.age]
    values = choices.lifetime * pension_factors(discounts, lives, lives, benefits.survivor_share, indexation)
    if choices.bridge.any():
        values += choices.bridge * temporary_factors(discounts, lives, choices.members.years_to_normal_age)
    return values


def _taken_in(choices: Pensions, years: Array) -> Pensions:
    taken = years[:, None] == YEARS
    return Pensions(choices.members, choices.lifetime * taken, choices.bridge * taken)


def settlement_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    """Payments by year as two rows: those bought from an insurer, and those behind commuted values.

    Annuities are priced to begin at the earliest date (Chandler 2018, Table 1).
    """
    members, benefits = getattr(plan, group), plan.benefits
    if not len(members.count):
        return np.zeros((2, len(YEARS)))
    survival = basis.mortality.survival(plan.male_share)

    def flows(pensions: Pensions) -> Array:
        return pensions.cash_flows(benefits, survival, basis.indexation)

    if group == "pensioner":
        purchased = commuted = flows(in_pay(members, benefits))
    elif group == "deferred":
        purchased = commuted = flows(deferred(members, benefits, basis.indexation))
    else:
        choices = options(members, benefits, basis.grow_in_points, basis.indexation)
        values = option_values(choices, benefits, survival, basis.cv_discounts, basis.indexation)
        purchased = flows(_taken_in(choices, (choices.lifetime > 0).argmax(axis=1)))
        commuted = flows(_taken_in(choices, values.argmax(axis=1)))
    share = basis.annuity_share(group, members)
    return np.stack([share @ purchased, (1 - share) @ commuted])


def settlement_value(cash_flows: Array, basis: SolvencyBasis) -> float:
    return float(cash_flows[0] @ discount(basis.annuity_rate) + cash_flows[1] @ basis.cv_discounts)

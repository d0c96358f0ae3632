"""Solvency valuation: everyone leaves today, and is settled by annuity purchase or commuted value."""

from dataclasses import dataclass, replace

import numpy as np

from goingconcern.actuarial.annuities import YEARS, discount
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array
from goingconcern.valuation.pensions import (
    Lives,
    Pensions,
    at_least_equal_value,
    deferment_growth,
    earned_share,
    in_pay,
)
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, STARTS, Benefits, Cohorts, Plan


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
        """For each distinct age."""
        return np.where(members.ages[0] < EARLIEST_AGE, *((1.0, 1.0) if group == "pensioner" else self.annuity_shares))

    @property
    def cv_discounts(self) -> Array:
        return discount(self.cv_select_rate, self.cv_ultimate_rate)


def options(
    members: Cohorts, benefits: Benefits, grow_in_points: float | None, employed: bool = True
) -> tuple[Array, Array]:
    """The share of the pension, and the bridge, that a member who leaves today could begin in each year.

    With grow-in, eligibility is judged as though service had continued. Without it, a member who cannot yet
    retire has only a leaver's rights. Nobody waits past 65.
    """
    age = members.future_age
    in_time = (age <= NORMAL_AGE) | (STARTS == 0)
    if not employed:
        return in_time * benefits.on_leaving(age), np.zeros(age.shape)
    grown_in = (members.age + members.service >= (np.inf if grow_in_points is None else grow_in_points))[:, None]
    share, bridge = benefits.on_retirement(age, np.where(grown_in, members.future_service, members.service[:, None]))
    eligible = grown_in | (share[:, :1] > 0)
    bridge = eligible * bridge * np.where(grown_in, earned_share(members, members.service), 1)
    return in_time * np.maximum(eligible * share, benefits.on_leaving(age)), bridge


def taken(members: Cohorts, benefits: Benefits, share: Array, bridge: Array, indexation: float) -> Pensions:
    count = members.count[:, None]
    return Pensions(
        members, count * share * members.pension[:, None] * deferment_growth(benefits, indexation), count * bridge
    )


def option_values(choices: Pensions, lives: Lives, discounts: Array) -> Array:
    """Present value of each option. A commuted value is the largest in its row: the most expensive age."""
    values = choices.lifetime * lives.factors(choices.members, discounts)
    if choices.bridge.any():
        values += choices.bridge * lives.bridge_factors(choices.members, discounts)
    return values


def _begun(members: Cohorts, plan: Plan, lives: Lives, share: Array, bridge: Array, years: Array) -> Array:
    then = years[:, None] == STARTS
    return taken(members, plan.benefits, share * then, bridge * then, lives.indexation).cash_flows(lives)


def annuity_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    """Payments bought from an insurer. They are priced to begin at the earliest date (Chandler 2018, Table 1)."""
    members, benefits = getattr(plan, group), plan.benefits
    if not len(members.count) or not (bought := basis.annuity_share(group, members)).any():
        return np.zeros(len(YEARS))
    lives = Lives.of(plan, basis.mortality, basis.indexation)
    if group == "pensioner":
        return in_pay(members, benefits).cash_flows(lives).sum(axis=0)
    share, bridge = options(members, benefits, basis.grow_in_points, employed=group != "deferred")
    floored = at_least_equal_value(share, members, benefits, lives, discount(basis.annuity_rate))
    return bought @ _begun(members, plan, lives, floored, bridge, (share > 0).argmax(axis=1))


def commuted_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    """Payments behind commuted values, from each member's most expensive age. A tie goes to the earlier one."""
    members, benefits = getattr(plan, group), plan.benefits
    if not len(members.count) or not (commuted := 1 - basis.annuity_share(group, members)).any():
        return np.zeros(len(YEARS))
    lives = Lives.of(plan, basis.mortality, basis.indexation)
    share, bridge = options(members, benefits, basis.grow_in_points, employed=group != "deferred")
    values = share
    if np.count_nonzero(share) > len(share):  # some have a choice
        values = option_values(taken(members, benefits, share, bridge, basis.indexation), lives, basis.cv_discounts)
    best = (values >= values.max(axis=1, keepdims=True) * (1 - 1e-12)).argmax(axis=1)
    return commuted @ _begun(members, plan, lives, share, bridge, best)


def settlement_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    return np.array([annuity_cash_flows(plan, group, basis), commuted_cash_flows(plan, group, basis)])


def settlement_value(cash_flows: Array, basis: SolvencyBasis) -> float:
    return float(cash_flows[0] @ discount(basis.annuity_rate) + cash_flows[1] @ basis.cv_discounts)

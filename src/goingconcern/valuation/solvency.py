"""Solvency valuation: everyone leaves today, and is settled by annuity purchase or commuted value."""

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np

from goingconcern.actuarial.annuities import YEARS, discount
from goingconcern.actuarial.annuity_proxy import partly_indexed_rate
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array, per
from goingconcern.valuation.pensions import Lives, Pensions, Prices, at_least_equal_value, in_pay
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, Plan

SPLIT_COMMENCEMENT = dt.date(2020, 12, 1)  # from which a commuted value no longer takes the best age alone


@dataclass(frozen=True)
class SolvencyBasis:
    annuity_rate: float
    cv_select_rate: float
    cv_ultimate_rate: float
    mortality: Mortality
    fixed_increase: float
    grow_in_points: float | None
    annuity_shares: tuple[float, float]  # of members not yet retired who choose an annuity: under 55, and from 55
    excludes_indexation: bool = False
    cpi_share: float = 0.0
    indexed_rate: float | None = None  # for fully indexed annuities. Without it they are priced on `inflation`
    inflation: float = 0.0  # in commuted values
    split_from: float = np.inf  # years from the valuation date until SPLIT_COMMENCEMENT applies

    def shifted(self, move: float) -> "SolvencyBasis":
        rates = ("annuity_rate", "cv_select_rate", "cv_ultimate_rate", "indexed_rate")
        return replace(self, **{name: rate + move for name in rates if (rate := getattr(self, name)) is not None})

    @property
    def cv_indexation(self) -> float:
        return 0.0 if self.excludes_indexation else self.fixed_increase + self.cpi_share * self.inflation

    @property
    def indexation(self) -> float:
        """The yearly increase that an annuity's price allows for. It holds the insurer's premium for inflation risk."""
        if self.excludes_indexation or not self.cpi_share or self.indexed_rate is None:
            return self.cv_indexation
        net = partly_indexed_rate(self.annuity_rate, self.indexed_rate, self.cpi_share)
        return self.fixed_increase + (1 + self.annuity_rate) / (1 + net) - 1

    def annuity_share(self, group: str, age: Array) -> Array:
        return np.where(age < EARLIEST_AGE, *((1.0, 1.0) if group == "pensioner" else self.annuity_shares))

    @property
    def cv_discounts(self) -> Array:
        return discount(self.cv_select_rate, self.cv_ultimate_rate)


def options(lives: Lives, grow_in_points: float | None, employed: bool = True) -> tuple[Array, Array, Array]:
    """Each wait after which a member who leaves today might begin a pension, its share payable, and the bridge.

    With grow-in, eligibility is judged as though service had continued. Without it, a member who cannot yet
    retire has only a leaver's rights. Nobody waits past 65.
    """
    members, benefits = lives.members, lives.benefits
    waits = members.waits(NORMAL_AGE, benefits.first_retirement_age(members) if employed else EARLIEST_AGE)
    age, service = members.after(waits)
    in_time = (age <= NORMAL_AGE) | (waits == 0)
    if not employed:
        return waits, in_time * benefits.on_leaving(age), np.zeros(age.shape)
    grown_in = (members.age + members.service >= (np.inf if grow_in_points is None else grow_in_points))[:, None]
    share, bridge = benefits.on_retirement(age, np.where(grown_in, service, members.service[:, None]))
    eligible = grown_in | (benefits.on_retirement(members.age, members.service)[0] > 0)[:, None]
    credited = 1 - per(members.uncredited, members.service)
    earned = np.where(grown_in, members.earned_share(waits), credited[:, None])
    return waits, in_time * np.maximum(eligible * share, benefits.on_leaving(age)), eligible * bridge * earned


def _taken(lives: Lives, waits: Array, share: Array, bridge: Array) -> Pensions:
    count, pension = lives.members.count[:, None], lives.members.pension[:, None]
    return Pensions(lives, waits, count * share * pension * lives.deferment_growth(waits), count * bridge)


def annuity_pensions(prices: Prices, group: str, grow_in_points: float | None) -> Pensions:
    """Those bought from an insurer. They are priced to begin at the earliest date (Chandler 2018, Table 1)."""
    if group == "pensioner":
        return in_pay(prices.lives)
    choices = options(prices.lives, grow_in_points, employed=group != "deferred")
    earliest = (choices[1] > 0).argmax(axis=1)[:, None]
    waits, share, bridge = (np.take_along_axis(values, earliest, axis=1) for values in choices)
    return _taken(prices.lives, waits, at_least_equal_value(share, waits, prices), bridge)


def _first(chosen: Array) -> Array:
    return chosen.argmax(axis=-1)[..., None] == np.arange(chosen.shape[-1])


def commuted_pensions(prices: Prices, group: str, grow_in_points: float | None, split_from: float = np.inf) -> Pensions:
    """Those behind commuted values, from each member's most expensive age. A tie goes to the earlier one.

    From `split_from`, half begin at that age and half at the earliest with no reduction.
    """
    waits, share, bridge = options(prices.lives, grow_in_points, employed=group != "deferred")
    choices = _taken(prices.lives, waits, share, bridge)
    some_choose = np.count_nonzero(share) > len(share)
    values = choices.values(prices) if some_choose else share
    best = _first(values >= values.max(axis=-1, keepdims=True) * (1 - 1e-12))
    split = np.reshape(prices.lives.members.elapsed, (-1, 1)) >= split_from
    return choices.times(np.where(split, 0.5 * best + 0.5 * _first(share == 1), best) if split.any() else best)


def settled(plan: Plan, group: str, basis: SolvencyBasis, by_annuity: bool) -> tuple[Pensions, Prices] | None:
    """The pensions of those who are settled one way, and their prices. None if nobody is."""
    members = getattr(plan, group)
    bought = basis.annuity_share(group, members.age)[:, None]
    if not (share := bought if by_annuity else 1 - bought).any():
        return None
    if by_annuity:
        prices = Prices(Lives.of(plan, members, basis.mortality, basis.indexation), discount(basis.annuity_rate))
        return annuity_pensions(prices, group, basis.grow_in_points).times(share), prices
    prices = Prices(Lives.of(plan, members, basis.mortality, basis.cv_indexation), basis.cv_discounts)
    return commuted_pensions(prices, group, basis.grow_in_points, basis.split_from).times(share), prices


def _cash_flows(found: tuple[Pensions, Prices] | None) -> Array:
    return found[0].cash_flows().sum(axis=0) if found else np.zeros(len(YEARS))


def annuity_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    return _cash_flows(settled(plan, group, basis, by_annuity=True))


def commuted_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    return _cash_flows(settled(plan, group, basis, by_annuity=False))


def settlement_cash_flows(plan: Plan, group: str, basis: SolvencyBasis) -> Array:
    return np.array([annuity_cash_flows(plan, group, basis), commuted_cash_flows(plan, group, basis)])


def settlement_value(cash_flows: Array, basis: SolvencyBasis) -> float:
    return float(cash_flows[0] @ discount(basis.annuity_rate) + cash_flows[1] @ basis.cv_discounts)

"""Pensions by the year in which they begin: what both valuation bases reduce members to."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from goingconcern.actuarial.annuities import (
    life_factors,
    pension_cash_flows,
    survivor_factors,
    temporary_cash_flows,
    temporary_factors,
)
from goingconcern.actuarial.mortality import HORIZON, MAX_AGE, Mortality
from goingconcern.arrays import Array, per
from goingconcern.valuation.plan import NORMAL_AGE, Benefits, Cohorts, Plan


@dataclass(frozen=True)
class Lives:
    """What a group's payments depend on besides their amount. Survival is [distinct age, year]."""

    members: Cohorts
    benefits: Benefits
    member: Array
    spouse: Array
    indexation: float

    @classmethod
    def of(cls, plan: Plan, members: Cohorts, mortality: Mortality, indexation: float, ahead: int = 0) -> Self:
        """Spouses are of the other sex. `ahead` is as for `Mortality.survival`."""
        ages = members.ages[0]
        member = mortality.survival(plan.male_share, ahead)[ages + ahead]
        spouse = mortality.survival(1 - plan.male_share, ahead)[
            np.clip(ages + plan.spouse_gap, -ahead, MAX_AGE) + ahead
        ]
        return cls(members, plan.benefits, member, spouse, indexation)

    @property
    def bridge_end(self) -> Array:
        return np.maximum(NORMAL_AGE - self.members.ages[0], 0)

    @property
    def survivor_shares(self) -> Array:
        """As a column, by cohort."""
        own = self.members.survivor_share
        return np.reshape(self.benefits.survivor_share if own is None else own, (-1, 1))

    def cells(self, waits: Array) -> tuple[Array, Array]:
        """Each cohort's row, and the year after each wait."""
        return self.members.ages[1][:, None], np.minimum(self.members.years(waits), self.member.shape[1] - 1)

    def reaching(self, waits: Array) -> Array | float:
        """The chance that a pension is owed after each wait. A death benefit of its value leaves that certain."""
        if self.benefits.death_benefit == "value":
            return 1.0
        return per(self.member[self.cells(waits)], self.member[self.cells(0 * waits[:, :1])])

    def deferment_growth(self, waits: Array) -> Array | float:
        return (1 + self.indexation) ** waits if self.benefits.indexed_in_deferment else 1.0


@dataclass(frozen=True)
class Prices:
    """Present values of pensions of 1.

    `discounts` are by year from the valuation date, or as [rate, year of valuation, year] for members as they will be.
    """

    lives: Lives
    discounts: Array
    shared: "Prices | None" = None  # already worked out, on the same basis, for these ages and others

    @cached_property
    def _single(self) -> Array:
        lives = self.lives
        return life_factors(
            self.discounts[..., None, :], lives.member, lives.indexation, lives.benefits.guarantee_years
        )

    @cached_property
    def _survivor(self) -> Array:
        lives = self.lives
        terms = (lives.indexation, lives.benefits.guarantee_years)
        return survivor_factors(self.discounts[..., None, :], lives.member, lives.spouse, *terms)

    @cached_property
    def _bridge(self) -> Array:
        return temporary_factors(self.discounts[..., None, :], self.lives.member, self.lives.bridge_end)

    def _after(self, factors: Array, waits: Array) -> Array:
        members, (rows, begins) = self.lives.members, self.lives.cells(waits)
        if self.shared:
            rows = np.searchsorted(self.shared.lives.members.ages[0], members.ages[0])[rows]
        if self.discounts.ndim == 1:
            return factors[rows, begins]
        rates, times, ages, years = factors.shape
        valued_in = np.minimum(members.years(0 * rows), times - 1)
        return factors.reshape(rates, -1).take((valued_in * ages + rows) * years + begins, axis=1)

    def lifetime(self, waits: Array) -> Array:
        """As [cohort, wait], after any axis of rates."""
        tables, shares = self.shared or self, self.lives.survivor_shares
        factors = self._after(tables._single, waits)
        if shares.any():
            factors += shares * self._after(tables._survivor, waits)
        return factors * self.lives.reaching(waits)

    def bridge(self, waits: Array) -> Array:
        return self._after((self.shared or self)._bridge, waits) * self.lives.reaching(waits)


@dataclass(frozen=True)
class Pensions:
    """Expected yearly amounts for whole cohorts, as [cohort, choice], that begin after `waits`."""

    lives: Lives
    waits: Array
    lifetime: Array
    bridge: Array

    def values(self, prices: Prices) -> Array:
        """Of each choice."""
        values = self.lifetime * prices.lifetime(self.waits)
        return values + self.bridge * prices.bridge(self.waits) if self.bridge.any() else values

    def times(self, weights: Array) -> "Pensions":
        return Pensions(self.lives, self.waits, self.lifetime * weights, self.bridge * weights)

    def starts(self, years: int | None = None) -> tuple[Array, Array | float, Array]:
        """Lifetime pensions, their survivor's share and bridges, as [distinct age, year in which they begin].

        With `years`, a first axis parts the cohorts by the year in which they are valued.
        """
        lives, shape = self.lives, self.lives.member.shape
        rows, begins = lives.cells(self.waits)
        if years is not None:
            rows, shape = rows + shape[0] * lives.members.years(0 * rows), (years, *shape)
        cells, reaching = (rows * shape[-1] + begins).ravel(), lives.reaching(self.waits)

        def gathered(amounts: Array) -> Array:
            return np.bincount(cells, (amounts * reaching).ravel(), np.prod(shape)).reshape(shape)

        lifetime, share = gathered(self.lifetime), lives.benefits.survivor_share
        if lives.members.survivor_share is not None:
            return lifetime, per(gathered(self.lifetime * lives.survivor_shares), lifetime), gathered(self.bridge)
        return lifetime, share, gathered(self.bridge) if self.bridge.any() else np.zeros(shape)

    def cash_flows(self, years: int | None = None) -> Array:
        """Expected payments, in the shape of `starts`."""
        lives, (lifetime, share, bridge) = self.lives, self.starts(years)
        form = (share, lives.indexation, lives.benefits.guarantee_years)
        flows = pension_cash_flows(lifetime, lives.member, lives.spouse, *form)
        return flows + temporary_cash_flows(bridge, lives.member, lives.bridge_end) if bridge.any() else flows


NO_FLOWS = np.zeros((0, HORIZON))


def at_least_equal_value(share: Array, waits: Array, prices: Prices) -> Array:
    """Raise each reduced pension that begins after `waits` to the value of the leaver's pension given up."""
    if not ((share > 0) & (share < 1)).any():
        return share
    lives, age = prices.lives, prices.lives.members.age[:, None]
    further = lives.benefits.leaver_wait(age + waits)
    given_up = (further > 0) * lives.deferment_growth(further) * prices.lifetime(lives.benefits.leaver_wait(age))
    equal = per(given_up, prices.lifetime(waits))
    return np.where(share > 0, np.maximum(share, np.minimum(equal, 1)), 0)


def in_pay(lives: Lives) -> Pensions:
    members, bridge = lives.members, lives.members.bridge
    if bridge is None:
        bridge = lives.benefits.on_retirement(members.age, members.service)[1]
    lifetime, bridge = (members.count * amount for amount in (members.pension, bridge))
    return Pensions(lives, np.zeros((len(lifetime), 1), int), lifetime[:, None], bridge[:, None])


def deferred(lives: Lives) -> Pensions:
    members = lives.members
    waits = lives.benefits.leaver_wait(members.age)[:, None]
    lifetime = (members.count * members.pension)[:, None] * lives.deferment_growth(waits)
    return Pensions(lives, waits, lifetime, np.zeros_like(lifetime))

"""The course of a plan whose members are known: each year's members, valued at each of several rates."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from goingconcern.actuarial.annuities import discount_over
from goingconcern.actuarial.mortality import HORIZON, Mortality
from goingconcern.arrays import Array, per
from goingconcern.forecast.course import GOING_CONCERN, INFLATION_MOVES, MOVES, NORMAL_COST, SERIES, Course
from goingconcern.valuation.ageing import Aged, Future, aged
from goingconcern.valuation.going_concern import GoingConcernBasis, exits, expected_pensions
from goingconcern.valuation.pensions import Lives, Pensions, Prices, deferred
from goingconcern.valuation.plan import GROUPS, YOUNGEST, Benefits, Cohorts, Plan
from goingconcern.valuation.solvency import SolvencyBasis, annuity_pensions, commuted_pensions

_MOVES = MOVES[:, None, None]


def _priced(
    form: tuple[float, int, int],
    mortality: Mortality,
    indexation: float,
    rates: tuple[float, ...],
    span: tuple[int, ...],
) -> Prices:
    """For every age. One rate discounts to the valuation date, and a select and an ultimate rate to each later year."""
    (male_share, spouse_gap, guarantee), (years, ahead, oldest) = form, span
    plan = Plan(Benefits(guarantee_years=guarantee), male_share=male_share, spouse_gap=spouse_gap)
    ages = np.arange(YOUNGEST - ahead, oldest + 1)
    lives = Lives.of(plan, Cohorts(np.ones(len(ages)), ages, 0 * ages, 0 * ages), mortality, indexation, ahead)
    valued_in = np.arange(min(years, len(ages)) + 1 if len(rates) > 1 else 1)
    since = np.maximum(np.arange(HORIZON + ahead) - valued_in[:, None], 0)
    return Prices(lives, discount_over(since, *(rate + _MOVES for rate in rates)))


# A plan's groups share their prices. A population's plans share those of commuted values, unless they are indexed.
_own_prices, _common_prices = lru_cache(maxsize=2)(_priced), lru_cache(maxsize=8)(_priced)
_USUAL_OLDEST = 70  # of those not yet retired
_SHORT = 25  # years, over which those tables are small enough to keep


class MemberCourse:
    """Members age once, and may then be settled under any rules. Values are as [one of MOVES, time]."""

    def __init__(self, parts: Sequence[Plan], basis: GoingConcernBasis, future: Future, years: int) -> None:
        self._basis, self._future, self._years = basis, future, years
        groups = [(part, group) for part in parts for group in GROUPS if getattr(part, group).count.any()]
        groups.sort(key=lambda found: (found[0].male_share, found[0].spouse_gap))  # so that they share prices
        self._groups = [aged(part, group, basis, future, years) for part, group in groups]
        self._settled: dict[SolvencyBasis, Array] = {}
        self._continued: dict[GoingConcernBasis, Array] = {}

    def _lives(self, group: Aged, members: Cohorts, mortality: Mortality, indexation: float) -> Lives:
        return Lives.of(group.plan, members, mortality, indexation, group.ahead)

    def _by_time(self, pensions: Pensions, prices: Prices) -> Array:
        elapsed, values = pensions.lives.members.elapsed, pensions.values(prices).sum(axis=-1)
        return np.array([np.bincount(elapsed, row, self._years + 1) for row in values])

    def _prices(self, group: Aged, members: Cohorts, mortality: Mortality, indexation: float, *rates: float) -> Prices:
        plan = group.plan
        remembered = _common_prices if len(rates) > 1 and not indexation and self._years <= _SHORT else _own_prices
        form = (plan.male_share, plan.spouse_gap, plan.benefits.guarantee_years)
        span = (self._years, group.ahead, max(members.ages[0][-1], _USUAL_OLDEST))
        shared = remembered(form, mortality, indexation, rates, span)
        return Prices(self._lives(group, members, mortality, indexation), shared.discounts, shared)

    def _in_pay(self, group: Aged, mortality: Mortality, indexation: float, rate: float) -> Array:
        flows = group.in_pay.cash_flows(self._lives(group, group.in_pay.lives.members, mortality, indexation))
        return discount_over(np.arange(flows.shape[1]), rate + MOVES[:, None]) @ flows.T

    def _carried(self, values: Array, rate: float) -> Array:
        """From the valuation date to each time."""
        return values * (1 + rate + MOVES[:, None]) ** np.arange(self._years + 1)

    @staticmethod
    def _not_retired(group: Aged) -> list[tuple[str, Cohorts]]:
        return [
            (name, members) for name, members in (("active", group.employed), ("deferred", group.waiting)) if members
        ]

    def _going_concern(self, basis: GoingConcernBasis) -> Array:
        """The liability and the normal cost."""
        if basis in self._continued:
            return self._continued[basis]
        values = np.zeros((2, len(MOVES), self._years + 1))
        assumed = (basis.mortality, basis.indexation, basis.discount_rate)
        for group in self._groups:
            values[0] += self._in_pay(group, *assumed)
            if group.waiting:
                prices = self._prices(group, group.waiting, *assumed)
                values[0] += self._by_time(deferred(prices.lives), prices)
            if group.employed:
                prices = self._prices(group, group.employed, *assumed)
                leaving = exits(prices, basis)
                values += [self._by_time(pensions, prices) for pensions in (leaving.accrued(), leaving.coming_year())]
        return self._continued.setdefault(basis, self._carried(values, basis.discount_rate))

    def _solvency(self, basis: SolvencyBasis) -> Array:
        if not basis.indexation and not basis.cv_indexation:
            basis = replace(basis, fixed_increase=0.0, cpi_share=0.0, excludes_indexation=False)
        if basis in self._settled:
            return self._settled[basis]
        bought, commuted = np.zeros((2, len(MOVES), self._years + 1))
        annuities = (basis.mortality, basis.indexation, basis.annuity_rate)
        lump_sums = (basis.mortality, basis.cv_indexation, basis.cv_select_rate, basis.cv_ultimate_rate)
        for group in self._groups:
            bought += self._in_pay(group, *annuities)
            for name, members in self._not_retired(group):
                share = basis.annuity_share(name, members.age)
                if share.any():
                    prices = self._prices(group, members.times(share), *annuities)
                    bought += self._by_time(annuity_pensions(prices, name, basis.grow_in_points), prices)
                if (share < 1).any():
                    prices = self._prices(group, members.times(1 - share), *lump_sums)
                    pensions = commuted_pensions(prices, name, basis.grow_in_points, basis.split_from)
                    commuted += self._by_time(pensions, prices)
        return self._settled.setdefault(basis, self._carried(bought, basis.annuity_rate) + commuted)

    def _flows(self) -> tuple[Array, Array, Array]:
        """As [year of valuation, year]: all accrued payments, those that pay no longer moves, and the indexed."""
        basis, future, times = self._basis, self._future, self._years + 1
        total, fixed, indexed = flows = np.zeros((3, times, HORIZON + self._years))
        for group in self._groups:
            in_pay, lives, width = group.in_pay, group.in_pay.lives, HORIZON + group.ahead
            flows[:2, :, :width] += in_pay.cash_flows(lives)
            indexed[:, :width] += in_pay.cash_flows(lives, bridges=False)
            for name, members in self._not_retired(group):
                lives = self._lives(group, members, basis.mortality, basis.indexation)
                prices = Prices(lives, discount_over(np.arange(width), basis.discount_rate))
                accrued = expected_pensions(prices, name, basis).cash_flows(times).sum(axis=1)
                total[:, :width] += accrued
                if name == "deferred" or future.formula != "final_average":
                    fixed[:, :width] += accrued
                if name == "deferred" and group.plan.benefits.indexed_in_deferment:
                    indexed[:, :width] += accrued
        return total, fixed, indexed

    @cached_property
    def exposure(self) -> Array | None:
        """Unexpected inflation raises pay, and so all not yet fixed. A share of it raises indexed pensions."""
        future, times = self._future, np.arange(self._years + 1)
        on_pay = float(future.formula != "flat_benefit")
        if not on_pay and not future.cpi_share:
            return None
        total, fixed, indexed = self._flows()
        since = np.arange(total.shape[1]) - times[:, None]
        # A liability is all that is paid after its time, and a year's benefits are the first of that.
        weights = np.array([(since > 0) * discount_over(since, self._basis.discount_rate), since == 1])
        owed = (weights * total).sum(axis=-1, keepdims=True)
        moved = on_pay * (owed - weights @ fixed[1:].T) + future.cpi_share * weights @ indexed[1:].T
        liability, benefits = np.clip(per(moved, owed), 0, 1)
        return np.array([liability, np.full(liability.shape, on_pay), benefits]) * (times[1:] <= times[:, None])

    def _values(self, solvency: SolvencyBasis, inflation_move: float) -> Array:
        """Return SERIES as [series, one of MOVES, time], with assumed inflation moved by that much."""
        basis, future = self._basis, self._future
        # Discount rates move by adding points, but prices compound. So scaled, an equal move in yields and in
        # inflation leaves a basis's net rate as it was.
        going_concern_move = inflation_move * (1 + future.inflation) / (1 + basis.discount_rate)
        solvency_move = inflation_move * (1 + future.inflation) / (1 + solvency.annuity_rate)
        going_concern = replace(
            basis,
            indexation=basis.indexation + future.cpi_share * going_concern_move,
            salary_scale=basis.salary_scale + (going_concern_move if future.formula == "final_average" else 0),
        )
        solvency = replace(solvency, fixed_increase=solvency.fixed_increase + future.cpi_share * solvency_move)
        windup = replace(solvency, excludes_indexation=False)
        return np.array([*self._going_concern(going_concern), self._solvency(solvency), self._solvency(windup)])

    def under(
        self,
        solvency: SolvencyBasis,
        opening: Mapping[str, Any] = {},
        inflation: bool = True,
        expectations: bool = False,
    ) -> Course:
        """`opening` is today's valuation, where the members have been pooled for speed since it was made.

        The course responds to `inflation` as it happens, and to `expectations` of it, only if asked.
        """
        values, scale = self._values(solvency, 0.0), np.ones((len(SERIES), 1, 1))
        if opening:
            today = np.array([opening[name] for name in SERIES])
            scale[:, 0, 0] = np.where(values[:, 0, 0] > 0, per(today, values[:, 0, 0]), 1)
        values *= scale
        # What leaves the liability in a year, on the plan's own assumptions, is what is paid in it.
        liability, cost, interest = values[GOING_CONCERN, 0], values[NORMAL_COST, 0], 1 + self._basis.discount_rate
        benefits = ((liability + cost)[:-1] * interest - liability[1:]) / np.sqrt(interest)
        benefits = np.append(benefits, benefits[-1])
        responds = expectations and (self._future.cpi_share or self._future.formula == "final_average")
        moves = INFLATION_MOVES if responds else ()
        return replace(
            Course.through(values, benefits),
            exposure=self.exposure if inflation else None,
            inflation=self._future.inflation,
            cost_in_advance=True,
            expecting=tuple(Course.through(scale * self._values(solvency, move), benefits) for move in moves),
        )

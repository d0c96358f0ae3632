"""A plan's members in each future year, on its own going concern assumptions."""

from dataclasses import dataclass, fields, replace

import numpy as np

from goingconcern.actuarial.annuities import discount_over
from goingconcern.arrays import Array, per
from goingconcern.valuation.going_concern import Exits, GoingConcernBasis, staying
from goingconcern.valuation.in_pay import InPay
from goingconcern.valuation.pensions import Lives, Pensions, Prices, deferred, in_pay
from goingconcern.valuation.plan import YOUNGEST, Cohorts, Formula, Plan, average_pay

ASSUMED_INFLATION = 0.02  # unless a plan says otherwise


@dataclass(frozen=True)
class Future:
    """What a projection needs to know of a plan, and a valuation does not."""

    formula: Formula
    averaging_years: int
    pay_growth: float  # of each member's pay
    open: bool  # whether entrants replace those who leave
    inflation: float  # as assumed
    cpi_share: float
    merit: float = 0.0  # the part of `pay_growth` that comes with age, and so does not raise entrants' pay


@dataclass(frozen=True)
class Aged:
    """One group over the years. Cohorts of different years stand together, told apart by `elapsed`."""

    plan: Plan
    ahead: int  # as for `Mortality.survival`
    employed: Cohorts | None
    waiting: Cohorts | None  # for a deferred pension
    in_pay: InPay


def _joined(one: Cohorts, other: Cohorts) -> Cohorts:
    def column(name: str) -> Array | None:
        parts = [getattr(part, name) for part in (one, other)]
        if any(values is None for values in parts):
            return None
        return np.concatenate(
            [np.broadcast_to(parts[0], one.count.shape), np.broadcast_to(parts[1], other.count.shape)]
        )

    return Cohorts(**{field.name: column(field.name) for field in fields(Cohorts)})  # type: ignore[arg-type]


def _present(plan: Plan, members: Cohorts, basis: GoingConcernBasis, ahead: int) -> Array:
    """The share of each cohort that is employed at the start of each year from its own."""
    shares = staying(basis.decrements.exit_rates(members, plan.benefits))
    waits = np.broadcast_to(np.arange(shares.shape[1]), shares.shape)
    return shares * Lives.of(plan, members, basis.mortality, basis.indexation, ahead).reaching(waits)


def _entrants(plan: Plan, basis: GoingConcernBasis, future: Future, years: int) -> Cohorts:
    """Enough each year to keep the headcount. They join at today's members' mean age of entry, on their mean pay."""
    members, joining = plan.active, np.arange(1, years + 1)

    def mean(values: Array) -> float:
        return float(np.average(np.broadcast_to(values, members.count.shape), weights=members.count))

    age = int(np.clip(round(mean(members.age - members.service)), YOUNGEST, basis.decrements.last_age - 1))
    accruing = np.asarray(members.accruing)
    if future.formula == "final_average":  # an entrant's average pay is the first year's
        accruing = accruing / average_pay(future.pay_growth, np.minimum(members.service, future.averaging_years))
    growth: Array = np.ones(years)
    if future.formula != "flat_benefit":
        accruing = accruing * (1 + future.merit) ** (age - members.age)
        growth = (1 + future.pay_growth - future.merit) ** joining
    share = None if members.survivor_share is None else np.full(years, mean(members.survivor_share))
    none = np.zeros(years)
    entrants = Cohorts(none + 1, np.full(years, age), none, none, mean(accruing) * growth, share, elapsed=joining)

    headcount, counts = np.zeros(2 * years + 100), np.zeros(years)
    remaining = members.count @ _present(plan, members, basis, years)
    headcount[: len(remaining)] = remaining
    for year, present in zip(joining, _present(plan, entrants, basis, years), strict=True):
        counts[year - 1] = max(headcount[0] - headcount[year], 0)
        headcount[year : year + len(present)] += counts[year - 1] * present
    return replace(entrants, count=counts)


def _earned(members: Cohorts, future: Future, waits: Array, frozen: bool) -> tuple[Array, Array]:
    """The pension after each wait, and what the year after adds to it."""
    pension, accruing = members.pension[:, None], np.reshape(0.0 if frozen else members.accruing, (-1, 1))
    pay = np.ones(waits.shape) if future.formula == "flat_benefit" else (1 + future.pay_growth) ** waits
    if future.formula != "final_average":
        return pension + accruing * (pay.cumsum(axis=1) - pay), accruing * pay
    if not frozen:
        averaged = average_pay(future.pay_growth, np.minimum(members.after(waits)[1], future.averaging_years))
        pay = pay * averaged / averaged[:, :1]
    return (pension + accruing * waits) * pay, accruing * pay


def _employed(
    plan: Plan, members: Cohorts, basis: GoingConcernBasis, future: Future, years: int, ahead: int
) -> Cohorts:
    counts = members.count[:, None] * _present(plan, members, basis, ahead)
    waits = np.broadcast_to(np.arange(counts.shape[1]), counts.shape)
    rows, waited = there = np.nonzero((counts > 0) & (members.years(waits) <= years))
    pension, accruing = _earned(members, future, waits, plan.benefits.frozen)
    then = members.take(rows)
    return replace(
        then,
        count=counts[there],
        age=then.age + waited,
        service=then.service + waited,
        pension=pension[there],
        accruing=accruing[there],
        elapsed=then.elapsed + waited,
        uncredited=waited if plan.benefits.frozen else 0.0,
    )


def _waiting(leaving: Pensions, first: Array, years: int) -> Cohorts | None:
    """Those of each age who wait for the last pension of `leaving`, from year `first` until it begins."""
    lives, times = leaving.lives, np.arange(years + 1)
    ages, place = lives.members.ages
    amounts, alive = leaving.lifetime[:, -1], np.ones((len(ages), years + 1))
    if lives.benefits.death_benefit == "none":
        alive, amounts = lives.member[:, times], per(amounts, lives.member[place, lives.members.elapsed])

    def owed(values: Array) -> Array:
        joining = np.bincount(place * (years + 2) + first, values, len(ages) * (years + 2)).reshape(len(ages), -1)
        return joining.cumsum(axis=1)[:, :-1] * alive

    pensions, to_survivors = owed(amounts), owed(amounts * lives.survivor_shares[:, 0])
    rows, elapsed = there = np.nonzero((pensions > 0) & (times <= lives.benefits.leaver_wait(ages)[:, None]))
    if not len(rows):
        return None
    age = ages[rows] + elapsed
    pension = pensions[there] / lives.deferment_growth(lives.benefits.leaver_wait(age))
    return Cohorts(
        np.ones(len(age)), age, 0.0 * age, pension, 0.0, to_survivors[there] / pensions[there], elapsed=elapsed
    )


def aged(plan: Plan, group: str, basis: GoingConcernBasis, future: Future, years: int) -> Aged:
    members, ahead = getattr(plan, group), 0
    if group == "pensioner":
        return Aged(plan, 0, None, None, InPay(in_pay(basis.prices(plan, group).lives), years, already=True))
    if group == "deferred":
        pensions = deferred(basis.prices(plan, group).lives)
        return Aged(plan, 0, None, _waiting(pensions, np.zeros_like(members.age), years), InPay(pensions, years))
    if group == "suspended":
        plan = replace(plan, benefits=replace(plan.benefits, frozen=True))
    if future.open and not plan.benefits.frozen:
        members, ahead = _joined(members, _entrants(plan, basis, future, years)), years
    employed = _employed(plan, members, basis, future, years, ahead)
    lives = Lives.of(plan, employed, basis.mortality, basis.indexation, ahead)
    prices = Prices(lives, discount_over(np.arange(lives.member.shape[1]), basis.discount_rate))
    leaving = Exits(prices, basis.decrements.exit_rates(employed, plan.benefits)[:, :1], 0.0).accrued()
    return Aged(
        plan, ahead, employed, _waiting(leaving, np.asarray(employed.elapsed) + 1, years), InPay(leaving, years)
    )

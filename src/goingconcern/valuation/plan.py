"""A plan: its benefit formula, early retirement terms and members."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Literal

import numpy as np

from goingconcern.arrays import Array, Numbers

NORMAL_AGE = 65
EARLIEST_AGE = 55
YOUNGEST = 15
LAST_WORKING_AGE = 80
GROUPS = ("active", "pensioner", "deferred", "suspended")
MEMBER_COLUMNS: tuple[str, ...] = (
    "member_id",
    "status",
    "sex",
    "age",
    "birth_date",
    "count",
    "service",
    "salary",
    "pension",
)
MEMBER_COLUMNS += ("hire_date", "monthly_pension", "form", "survivor_share", "spouse_age", "spouse_birth_date")
MEMBER_COLUMNS += ("guarantee_years", "retirement_date", "bridge")
Formula = Literal["flat_benefit", "career_average", "final_average"]
DeathBenefit = Literal["value", "none"]


def _reduced(age: Array, unreduced_age: float, reduction: float | None) -> Numbers:
    """Above 0 wherever a pension may begin, so that even a full reduction leaves it to be raised to equal value."""
    return 0.0 if reduction is None else (age >= EARLIEST_AGE) * np.maximum(1 - reduction * (unreduced_age - age), 1e-9)


@dataclass(frozen=True)
class Benefits:
    """Early retirement terms. A member who meets none of them gets a leaver's pension, or one of equal value."""

    unreduced_age: float = NORMAL_AGE
    unreduced_points: float = np.inf  # age plus service
    unreduced_service: float = np.inf
    reduction: float | None = None  # for each year from retirement, at 55 or later, to `unreduced_age`
    bridge: float = 0.0  # a year, from an unreduced retirement to 65
    survivor_share: float = 0.0
    indexed_in_deferment: bool = False
    leaver_unreduced_age: int = NORMAL_AGE  # for those who left, or leave, before they can retire
    leaver_reduction: float | None = None
    guarantee_years: int = 0  # from retirement or, for a pension in pay, still to run
    death_benefit: DeathBenefit = "value"  # before retirement
    frozen: bool = False

    def first_retirement_age(self, members: "Cohorts") -> int:
        """No pension of these members can begin at a younger age."""
        entry = (members.age - members.service).min()
        return int(min(EARLIEST_AGE, (self.unreduced_points + entry) / 2, entry + self.unreduced_service))

    def on_leaving(self, age: Array) -> Array:
        """The share of a leaver's pension that is payable from `age`; 0 if it cannot begin then."""
        return np.where(
            age >= self.leaver_unreduced_age, 1.0, _reduced(age, self.leaver_unreduced_age, self.leaver_reduction)
        )

    def leaver_wait(self, age: Array) -> Array:
        return np.maximum(self.leaver_unreduced_age - age, 0)

    def on_retirement(self, age: Array, service: Array) -> tuple[Array, Array]:
        """The share of the accrued pension payable at once (0 if it must be deferred), and the bridge."""
        unreduced = (
            (age >= min(self.unreduced_age, NORMAL_AGE))
            | (age + service >= self.unreduced_points)
            | (service >= self.unreduced_service)
        )
        return np.where(unreduced, 1.0, _reduced(age, self.unreduced_age, self.reduction)), self.bridge * (
            unreduced & (age < NORMAL_AGE)
        )


@dataclass(frozen=True)
class Cohorts:
    """Members grouped by age and service. `pension` is one member's yearly pension on pay to date."""

    count: Array
    age: Array
    service: Array
    pension: Array
    accruing: Numbers = 0.0  # the pension that the coming year's service adds
    survivor_share: Array | None = None  # their own, in place of the plan's
    bridge: Array | None = None  # their own, for pensions in pay
    # For members as they will be in a later year:
    elapsed: Array | int = 0  # since the valuation date
    uncredited: Numbers = 0.0  # service since a freeze, which counts for eligibility alone

    @cached_property
    def ages(self) -> tuple[Array, Array]:
        """The distinct ages at the valuation date, and each cohort's place among them. Annuities depend on no more."""
        return np.unique(self.age - self.elapsed, return_inverse=True)

    def take(self, rows: Array) -> "Cohorts":
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        return replace(self, **{name: values[rows] for name, values in columns.items() if np.ndim(values)})

    def times(self, shares: Array) -> "Cohorts":
        return replace(self, count=self.count * shares).take(shares > 0)

    def waits(self, last_age: int, first_age: int = 0) -> Array:
        """As [cohort, choice], the years until each age from `first_age` on, enough for all to reach `last_age`."""
        choices = max(last_age - max(first_age, self.age.min()), 0) + 1
        return np.maximum(first_age - self.age, 0)[:, None] + np.arange(choices)

    def years(self, waits: Array) -> Array:
        """From the valuation date."""
        return np.reshape(self.elapsed, (-1, 1)) + waits

    def after(self, waits: Array) -> tuple[Array, Array]:
        """Age and service."""
        return self.age[:, None] + waits, self.service[:, None] + waits

    def earned_share(self, waits: Array, service: Array | None = None) -> Array:
        """The share of a bridge that service to date earns, or else `service`."""
        earning = self.service - self.uncredited if service is None else service
        return earning[:, None] / np.maximum(self.service[:, None] + waits, 1e-9)


NOBODY = Cohorts(np.zeros(0), np.zeros(0, int), np.zeros(0), np.zeros(0))


@dataclass(frozen=True)
class Plan:
    benefits: Benefits
    active: Cohorts = NOBODY
    pensioner: Cohorts = NOBODY
    deferred: Cohorts = NOBODY
    suspended: Cohorts = NOBODY  # still employed, no longer accruing
    male_share: float = 0.5
    spouse_gap: int = 0  # the years by which spouses are older


def average_pay(growth: float, years: Array) -> Array:
    """Over the last `years`, as a share of today's."""
    return (1 + growth) ** -(np.maximum(years - 1, 0) / 2)


def accrued_pension(
    formula: Formula, accrual: float, service: Array, pay: Array, growth: float, averaging: int
) -> Array:
    """`accrual` is dollars for each year of service in a flat benefit plan, otherwise a share of pay.

    Past pay is today's, deflated at `growth`, and averaged over the career or the last `averaging` years.
    """
    if formula == "flat_benefit":
        return accrual * service
    years = service if formula == "career_average" else np.minimum(service, averaging)
    return accrual * service * pay * average_pay(growth, years)


def accruing_pension(
    formula: Formula, accrual: float, service: Array, pay: Array, growth: float, averaging: int
) -> Array:
    """What a year's service adds: on this year's pay in a career average plan, and on average pay in a final one."""
    if formula == "final_average":
        served = np.maximum(service, 1e-9)
        return accrued_pension(formula, accrual, served, pay, growth, averaging) / served
    return accrued_pension(formula, accrual, np.ones(np.shape(service)), pay, growth, averaging)

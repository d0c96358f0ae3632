"""A plan: its benefit formula, early retirement terms and members."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from goingconcern.arrays import Array, Numbers

NORMAL_AGE = 65
EARLIEST_AGE = 55
YOUNGEST = 15
STARTS = np.arange(NORMAL_AGE - YOUNGEST + 1)  # the years from now in which a pension can begin
GROUPS = ("active", "pensioner", "deferred", "suspended")
MEMBER_COLUMNS = ("member_id", "status", "sex", "age", "birth_date", "count", "service", "salary", "pension")
Formula = Literal["flat_benefit", "career_average", "final_average"]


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

    @cached_property
    def ages(self) -> tuple[Array, Array]:
        """The distinct ages, and each cohort's place among them. Annuities depend on age alone."""
        return np.unique(self.age, return_inverse=True)

    @cached_property
    def future_age(self) -> Array:
        return self.age[:, None] + STARTS

    @cached_property
    def future_service(self) -> Array:
        return self.service[:, None] + STARTS


NOBODY = Cohorts(np.zeros(0), np.zeros(0, int), np.zeros(0), np.zeros(0))


@dataclass(frozen=True)
class Plan:
    benefits: Benefits
    active: Cohorts = NOBODY
    pensioner: Cohorts = NOBODY
    deferred: Cohorts = NOBODY
    suspended: Cohorts = NOBODY  # still employed, no longer accruing
    male_share: float = 0.5


def accrued_pension(
    formula: Formula, accrual: float, service: Array, pay: Array, growth: float, averaging: int
) -> Array:
    """`accrual` is dollars for each year of service in a flat benefit plan, otherwise a share of pay.

    Past pay is today's, deflated at `growth`, and averaged over the career or the last `averaging` years.
    """
    if formula == "flat_benefit":
        return accrual * service
    years = service if formula == "career_average" else np.minimum(service, averaging)
    return accrual * service * pay * (1 + growth) ** -(np.maximum(years - 1, 0) / 2)


def accruing_pension(
    formula: Formula, accrual: float, service: Array, pay: Array, growth: float, averaging: int
) -> Array:
    """What a year's service adds: on this year's pay in a career average plan, and on average pay in a final one."""
    if formula == "final_average":
        served = np.maximum(service, 1e-9)
        return accrued_pension(formula, accrual, served, pay, growth, averaging) / served
    return accrued_pension(formula, accrual, np.ones(np.shape(service)), pay, growth, averaging)

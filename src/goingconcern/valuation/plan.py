"""A plan: its benefit formula, early retirement terms and members."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from goingconcern.actuarial.annuities import YEARS
from goingconcern.arrays import Array

NORMAL_AGE = 65
EARLIEST_AGE = 55
Formula = Literal["flat_benefit", "career_average", "final_average"]


@dataclass(frozen=True)
class Benefits:
    """Early retirement terms. A member who meets none of them gets the pension at 65, or one of equal value."""

    unreduced_age: float = NORMAL_AGE
    unreduced_points: float = np.inf  # age plus service
    unreduced_service: float = np.inf
    reduction: float | None = None  # for each year from retirement, at 55 or later, to `unreduced_age`
    bridge: float = 0.0  # a year, from an unreduced retirement to 65
    survivor_share: float = 0.0
    indexed_in_deferment: bool = False

    def on_retirement(self, age: Array, service: Array) -> tuple[Array, Array]:
        """The share of the accrued pension payable at once (0 if it must be deferred), and the bridge."""
        unreduced = (
            (age >= min(self.unreduced_age, NORMAL_AGE))
            | (age + service >= self.unreduced_points)
            | (service >= self.unreduced_service)
        )
        reduced = (
            0 if self.reduction is None else (age >= EARLIEST_AGE) * (1 - self.reduction * (self.unreduced_age - age))
        )
        return np.where(unreduced, 1.0, np.maximum(reduced, 0)), self.bridge * (unreduced & (age < NORMAL_AGE))


@dataclass(frozen=True)
class Cohorts:
    """Members grouped by age and service. `pension` is one member's yearly pension on pay to date."""

    count: Array
    age: Array
    service: Array
    pension: Array

    def average(self, values: Array) -> float:
        return float(np.average(values, weights=self.count)) if len(self.count) else np.nan

    @property
    def future_age(self) -> Array:
        return self.age[:, None] + YEARS

    @property
    def future_service(self) -> Array:
        return self.service[:, None] + YEARS

    @property
    def years_to_normal_age(self) -> Array:
        return np.maximum(NORMAL_AGE - self.age, 0)


@dataclass(frozen=True)
class Plan:
    benefits: Benefits
    active: Cohorts
    pensioner: Cohorts
    deferred: Cohorts
    suspended: Cohorts  # still employed, no longer accruing
    male_share: float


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

"""Gives a plan its benefits and members. The constants are assumptions, listed in docs/method.md."""

import numpy as np

from goingconcern.arrays import Array
from goingconcern.population.specification import Terms
from goingconcern.valuation.plan import EARLIEST_AGE, NORMAL_AGE, Benefits, Cohorts, Formula, Plan, accrued_pension

ENTRY_AGE, LAST_WORKING_AGE = 20, 70
AGE_CONCENTRATION = 6.0  # of the beta distribution of working ages: a deviation near 9.5 years
PENSIONER_SHAPE = 3.5  # of the gamma distribution of years since 55
SERVICE_BANDS = np.array([0.25, 0.75, 1.25, 1.75])  # multiples of the average service at each age
RETIREMENT_AGE = 61  # of today's pensioners
LEAVER_SERVICE = 0.5  # a former member's service, over that of an active member of the same age
_SERVICE_RULES = {
    "80_points": {"unreduced_points": 80},
    "85_points": {"unreduced_points": 85},
    "90_points": {"unreduced_points": 90},
    "30_years": {"unreduced_service": 30},
}


def formula(terms: Terms) -> Formula:
    return terms.hybrid_formula if terms.benefit_formula == "hybrid" else terms.benefit_formula


def _pension(terms: Terms, age: Array, service: Array, years_since_leaving: Array | float = 0.0) -> Array:
    """The pension earned at `age`. Pay and flat benefits were lower in the past, by the general salary scale."""
    accrual = terms.flat_accrual if formula(terms) == "flat_benefit" else terms.accrual_rate
    pay = terms.pay * (1 + terms.merit_scale) ** (age - terms.active_age)
    growth = terms.salary_scale + terms.merit_scale
    earned = accrued_pension(formula(terms), accrual, service, pay, growth, terms.averaging_years)
    return earned * (1 + terms.salary_scale) ** -years_since_leaving


def _cohorts(rng: np.random.Generator, count: float, ages: Array, density: Array, bands: Array) -> tuple[Array, ...]:
    """Headcount, age and service band of each cohort that has members."""
    chances = np.repeat(density, len(bands))
    counts = rng.multinomial(round(count), chances / chances.sum())
    return counts[counts > 0], np.repeat(ages, len(bands))[counts > 0], np.tile(bands, len(ages))[counts > 0]


def _working(terms: Terms, rng: np.random.Generator, count: float, left: bool = False) -> Cohorts:
    ages = np.arange(ENTRY_AGE + 1, NORMAL_AGE if left else LAST_WORKING_AGE)
    position, mean = ((age - ENTRY_AGE) / (LAST_WORKING_AGE - ENTRY_AGE) for age in (ages, terms.active_age))
    density = position ** (AGE_CONCENTRATION * mean - 1) * (1 - position) ** (AGE_CONCENTRATION * (1 - mean) - 1)
    counts, age, band = _cohorts(rng, count, ages, density, np.ones(1) if left else SERVICE_BANDS)
    career = np.minimum(band * terms.tenure, 1) * (age - ENTRY_AGE)
    service = career * (LEAVER_SERVICE if left else 1)
    return Cohorts(counts, age, service, _pension(terms, age, service, career - service))


def _retired(terms: Terms, rng: np.random.Generator, count: float) -> Cohorts:
    ages = np.arange(EARLIEST_AGE + 1, 105)
    years = ages - EARLIEST_AGE
    density = years ** (PENSIONER_SHAPE - 1) * np.exp(-years * PENSIONER_SHAPE / (terms.pensioner_age - EARLIEST_AGE))
    counts, age, _ = _cohorts(rng, count, ages, density, np.ones(1))
    retired_at = np.minimum(age, RETIREMENT_AGE)
    service = terms.tenure * (retired_at - ENTRY_AGE)
    increases = (1 + terms.indexation * terms.indexation_coverage) ** (age - retired_at)
    return Cohorts(counts, age, service, _pension(terms, retired_at, service, age - retired_at) * increases)


def build_plan(terms: Terms, rng: np.random.Generator) -> Plan:
    size = terms.active_count

    def headcount(per_active: float) -> float:
        return max(1, per_active * max(size, 1)) if per_active else 0

    full_career_pension = _pension(terms, np.array(RETIREMENT_AGE), np.array(30.0))
    benefits = Benefits(
        unreduced_age=terms.unreduced_age,
        reduction=terms.early_reduction or None,
        bridge=float(terms.bridge_share * full_career_pension),
        survivor_share=terms.survivor_share,
        **_SERVICE_RULES.get(terms.service_rule, {}),  # type: ignore[arg-type]
    )
    return Plan(
        benefits,
        active=_working(terms, rng, size),
        pensioner=_retired(terms, rng, headcount(terms.pensioners_per_active)),
        deferred=_working(terms, rng, size * terms.deferred_per_active, left=True),
        suspended=_working(terms, rng, size * terms.suspended_per_active),
        male_share=terms.male_share,
    )

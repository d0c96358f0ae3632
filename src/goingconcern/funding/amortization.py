"""Schedules of special payments, as [year from the valuation date, plan]."""

import numpy as np

from goingconcern.arrays import Array, Numbers
from goingconcern.funding.rules import Amortization


def payment_values(rate: Numbers, years: int, plans: int, interest: bool = True) -> Array:
    """Present value of 1 paid over each future year, in monthly instalments in arrears."""
    if not interest:
        return np.ones((years, 1))
    force = np.broadcast_to(np.log1p(np.where(rate == 0, 1e-12, rate)), plans)
    values = np.empty((years, plans))
    values[0] = -np.expm1(-force) / (12 * np.expm1(force / 12))
    discount = np.exp(-force)
    for year in range(1, years):
        values[year] = values[year - 1] * discount
    return values


def level_schedule(payment: Numbers, years: Numbers, plans: int) -> Array:
    """A yearly payment for `years`, the last of which may be a part year."""
    elapsed = np.arange(int(np.ceil(np.max(years))))[:, None]
    return np.clip(years - elapsed, 0, 1) * payment * np.ones(plans)


def present_value(schedule: Array, values: Array) -> Array:
    years = min(len(schedule), len(values))
    return (schedule[:years] * values[:years]).sum(axis=0)


def amortize(rule: Amortization, deficit: Array, rate: Numbers, existing: Array) -> Array:
    """The schedule that pays off `deficit`.

    A fresh start keeps existing payments only until the new schedule begins. Closed schedules all continue,
    and a new one covers what they leave. Payments worth more than the deficit are reduced pro rata.
    """
    begins, ends = rule.deferral_years, rule.deferral_years + rule.years
    kept = existing if rule.method == "closed" else existing[:begins]
    schedule = np.zeros((max(ends, len(kept)), len(deficit)))
    values = payment_values(rate, len(schedule), len(deficit), rule.interest)
    covered = present_value(kept, values)
    schedule[: len(kept)] = kept * np.divide(deficit, covered, out=np.ones(len(deficit)), where=covered > deficit)
    schedule[begins:ends] += np.maximum(deficit - covered, 0) / values[begins:ends].sum(axis=0)
    return schedule

"""Schedules of special payments, on a ledger."""

from typing import Any

import numpy as np

from goingconcern.arrays import Array, Numbers
from goingconcern.funding.ledger import Ledger, Terms, lanes


def first_year_value(rate: Any) -> Any:
    """Present value of 1 paid over the coming year, in monthly instalments in arrears."""
    quarter = np.sqrt(np.sqrt(1 + rate))
    month = (4 - quarter) * (1 / 3)
    for _ in range(4):  # Newton's method for quarter ** (-1 / 3), which unlike a power runs on many lanes at once
        month *= (4 - quarter * month * month * month) * (1 / 3)
    return month * (1 + month * (1 + month)) * (1 + quarter) * (1 + quarter * quarter) * month**9 * (1 / 12)


def annuity(rate: Numbers, years: int, interest: bool) -> Numbers:
    """Present value of 1 a year for `years`, from now."""
    return first_year_value(rate) * sum((1 + rate) ** -year for year in range(years)) if interest else years


def add_level(schedule: Array, payment: Numbers, years: Numbers) -> None:
    """Add a yearly payment for `years`, the last of which may be a part year."""
    for year in range(int(np.ceil(np.max(years)))):
        schedule[year] += np.clip(years - year, 0, 1) * payment


def set_interest(rule: Terms, v: Ledger, rate: Array) -> None:
    for i in lanes(v):
        v.discount[i] = 1 / (1 + rule.interest * rate[i])
        v.first_year_value[i] = first_year_value(rule.interest * rate[i])


def value_schedule(v: Ledger, schedule: Array, years: int) -> None:
    """Set `covered` to the present value of a schedule's first `years`."""
    for i in lanes(v):
        v.covered[i], v.annuity[i] = 0, v.first_year_value[i]
    for year in range(years):
        for i in lanes(v):
            v.covered[i] += schedule[year, i] * v.annuity[i]
            v.annuity[i] *= v.discount[i]


def amortize(rule: Terms, v: Ledger, existing: Array, new: Array, span: int) -> None:
    """Fill `new` with the schedule that pays off `owed`, at the interest last set.

    A fresh start keeps existing payments only until the new schedule begins. Closed schedules all continue, and a new
    one covers what they leave. Payments worth more than is owed are reduced pro rata, or else lose their last years.
    """
    begins, ends = rule.deferral_years, rule.deferral_years + rule.years
    kept = span if rule.closed else begins
    if rule.shorten:
        for i in lanes(v):
            v.owed[i] /= v.first_year_value[i]
            v.covered[i] = 1
        for year in range(kept):  # `owed` stays a present value, and `covered` is the year's discount factor
            for i in lanes(v):
                paid = np.minimum(existing[year, i] * v.covered[i], v.owed[i])
                new[year, i] = paid / v.covered[i]
                v.owed[i] -= paid
                v.covered[i] *= v.discount[i]
    else:
        value_schedule(v, existing, kept)
        for i in lanes(v):
            owed, covered = v.owed[i], v.covered[i]
            v.covered[i] = np.minimum(owed, covered) / np.maximum(covered, 1e-300)
            v.owed[i] = np.maximum(owed - covered, 0.0) / v.first_year_value[i]
        for year in range(kept):
            for i in lanes(v):
                new[year, i] = existing[year, i] * v.covered[i]
    for year in range(kept, span):
        for i in lanes(v):
            new[year, i] = 0

    for i in lanes(v):
        v.annuity[i] = 0
    for year in range(ends - 1, -1, -1):
        for i in lanes(v):
            v.annuity[i] = v.annuity[i] * v.discount[i] + (year >= begins)
    for i in lanes(v):
        v.owed[i] /= v.annuity[i]
    for year in range(begins, ends):
        for i in lanes(v):
            new[year, i] += v.owed[i]

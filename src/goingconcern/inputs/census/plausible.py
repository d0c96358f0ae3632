"""What a census of members looks like. Each doubt names its likeliest cause."""

import re

import numpy as np
import pandas as pd

from goingconcern.errors import notify
from goingconcern.reading.columns import Columns

_TOTAL = re.compile(r"(?i)\b(sub-?|sous-)?tota(ls?|ux)\b|^\s*(all|sum|average|mean)\b")
# Dollars a year: a median below the first is in thousands, below the second monthly, and above the third in cents.
_HUMAN = {"pension": (100, 3000, 250_000), "salary": (1000, 12_000, 600_000)}
_MOST = {"pension": 1e6, "salary": 1e7}
_LAST_START = 72  # the tax rules start a pension by the end of the year in which a member turns 71


def _sums_the_rows_above(frame: pd.DataFrame) -> pd.Series:
    """A row whose count, age and amount are those of the two or more rows of its status above it."""
    count, amount = frame["count"].fillna(1), frame.pension.fillna(frame.salary)
    parts = pd.DataFrame({"rows": 1, "count": count, "age": count * frame.age, "amount": count * amount, "sum": amount})
    above = parts.groupby(frame.status.to_numpy()).cumsum() - parts
    averages = ((above.age / above["count"] - frame.age).abs() <= 0.5) & (above["count"] == count)
    amounts = np.isclose(amount, above.amount / above["count"], rtol=0.005) | np.isclose(
        amount, above["sum"], rtol=0.005
    )
    return (above.rows > 1) & averages & amounts


def refuse_totals(table: Columns) -> None:
    """Before dates or blanks are looked at, since a row of totals has neither right."""
    ids = table.frame.get("member_id")
    for labels in (pd.Series(table.labels, dtype=object), *([] if ids is None else [ids])):
        # An employer called Total would have many rows.
        once = labels[~labels.duplicated(keep=False)]
        named = [row for row, label in once.items() if isinstance(label, str) and _TOTAL.search(label)]
        if named:
            table.refuse_rows(
                labels.index.isin(named), "looks like a row of totals; remove it, or rename it if it is not"
            )


def _doubt_amounts(table: Columns, name: str, rows: pd.Series) -> None:
    frame, (thousands, monthly, cents) = table.frame, _HUMAN[name]
    amounts, counts = frame[name].where(rows & (frame[name] > 0)), frame["count"].fillna(1)
    typical, subject = amounts.median(), f"{table.place}: the median {name} is {amounts.median():,.6g} a year"
    stated = table.states_period(name) or table.has(f"monthly_{name}") or frame.frequency.notna().any()
    groups = amounts.where(counts > 1)
    # One member's amount has little to do with how many there are.
    grows = amounts.count() > 3 and counts.max() > 3 * counts.min() > 0 and amounts.nunique() > 1
    grows = grows and np.log(amounts).corr(np.log(counts)) > 0.9 and amounts.max() > 3 * amounts.min()
    if (large := groups > cents).any() or (grows and groups.max() > cents / 3):
        notify(
            f"{table.place}: the {name} in row(s) {table.rows(large if large.any() else groups.notna())} looks like "
            "the group's total, but is multiplied by its count; give one member's"
        )
    elif typical < thousands and typical != 1:  # a pension of 1 is how an annuity factor is asked for
        notify(f"{subject}; if a point or comma marks thousands, remove it, and if it is in $000, say so in the header")
    elif thousands <= typical < monthly and amounts.max() < 4 * monthly and not stated:
        notify(f"{subject}, which looks monthly; if it is, head the column `monthly {name}`, or else `annual {name}`")
    elif typical > cents:
        notify(f"{subject}; it should be one member's, in dollars and not cents")
    elif (huge := amounts > _MOST[name]).any():
        notify(f"{table.place}: the {name} in row(s) {table.rows(huge)} is over {_MOST[name]:,.0f} a year; check it")


def _doubt_ages(table: Columns) -> None:
    frame = table.frame
    for status, oldest in (("deferred", _LAST_START), ("active", 85)):
        if (old := (frame.status == status) & (frame.age > oldest) & (frame["count"] != 0)).any():
            notify(
                f"{table.place}: row(s) {table.rows(old)} are {status} members over {oldest}; check that the status "
                "does not mean dead or retired, and the century of birth"
            )
    weights = frame["count"].fillna(1).where(frame.status == "pensioner", 0)
    if weights.any() and (age := np.average(frame.age, weights=weights)) < 50:
        notify(f"{table.place}: the pensioners' mean age is only {age:.0f}; check how ages or birth dates are written")


def doubt(table: Columns) -> None:
    frame = table.frame
    active, counted = frame.status == "active", frame["count"] != 0
    if (dead := frame.death_date.eq(True) & (frame.status != "survivor")).any():
        notify(f"{table.place}: row(s) {table.rows(dead)} give a date of death, but are valued as living; remove them")
    if (nothing := ~active & counted & (frame.pension == 0)).any():
        notify(f"{table.place}: the pension is 0 in row(s) {table.rows(nothing)}; if it is missing, fill it in")
    if (totals := _sums_the_rows_above(frame)).any():
        notify(f"{table.place}: row(s) {table.rows(totals)} sum the rows above, and are valued too; remove any total")
    retired = frame.status == "pensioner"
    _doubt_amounts(table, "pension", counted & (retired if retired.any() else frame.status == "survivor"))
    _doubt_amounts(table, "salary", counted & active)
    _doubt_ages(table)

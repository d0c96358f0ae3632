"""What a census of members looks like. Each doubt names its likeliest cause."""

import numpy as np
import pandas as pd

from goingconcern import quantities
from goingconcern.arrays import Array
from goingconcern.errors import notify
from goingconcern.inputs.census.plan_files import PlanFile
from goingconcern.reading.cells import key
from goingconcern.reading.columns import Columns
from goingconcern.reading.meanings import column_flags

_LAST_START = 72  # the tax rules start a pension by the end of the year in which a member turns 71
_FAR_FROM_FORMULA = 5  # times more or less
_WILD = 20  # times the others' median
_ALL_NINES = [10**digits - last for digits in range(5, 9) for last in (1, 0.01)]


def _column(table: Columns, name: str) -> str:
    """Return the column of the file that gave an amount."""
    return name if table.has(name) else f"monthly_{name}"


def _group_totals(amounts: pd.Series, counts: pd.Series, usual: quantities.Usual) -> pd.Series:
    """Return which rows seem to hold their group's total. One member's amount has little to do with the count."""
    groups = amounts.where(counts > 1)
    if (large := groups > usual.in_cents).any():
        return large
    varied = amounts.count() > 3 and counts.max() > 3 * counts.min() > 0 and amounts.max() > 3 * amounts.min()
    grows = varied and np.log(amounts).corr(np.log(counts)) > 0.9
    return groups.notna() & bool(grows and groups.max() > usual.in_cents / 3)


def _doubt_unit(
    table: Columns, name: str, whose: str, amounts: pd.Series, usual: quantities.Usual, small: bool
) -> bool:
    """Give a notice if the median suggests another unit, and return whether it did.

    `small` allows for small amounts.
    """
    column, typical = _column(table, name), amounts.median()
    unit = table.unit(column)
    subject = f"{table.place}: the median {name} of {whose} is {round(typical, 3):,.12g} a year"
    has_period = unit.per_year or column != name or column in table.inferred
    looks_monthly = usual.in_thousands <= typical < usual.monthly and amounts.max() < 4 * usual.monthly
    if typical < usual.in_thousands and typical != 1:  # a pension of 1 is how an annuity factor is asked for
        remedy = table.how_to_settle(column, "thousands")
        notify(f"{subject}; if a point or comma marks thousands, remove it, and otherwise {remedy}")
    elif looks_monthly and not has_period and not small:
        notify(f"{subject}, which looks monthly; whether monthly or annual, {table.how_to_settle(column, 'monthly')}")
    elif typical > usual.in_cents and not unit.scale:
        remedy = table.how_to_settle(column, "dollars")
        notify(f"{subject}; it should be one member's. Whether it is in dollars or cents, {remedy}")
    else:
        return False
    return True


def _doubt_amounts(table: Columns, name: str, usual_by_status: dict[str, quantities.Usual]) -> bool:
    """Check each status apart, and return whether the unit was doubted.

    The first status that has amounts vouches for smaller ones in those that follow.
    """
    frame, doubted = table.frame, False
    counts = frame["count"].fillna(1)
    given = frame[name].where((frame[name] > 0) & (counts > 0))
    by_status = {status: given.where(frame.status == status) for status in usual_by_status}
    by_status = {status: amounts for status, amounts in by_status.items() if amounts.notna().any()}
    least_median = min((amounts.median() for amounts in by_status.values()), default=0)
    for position, (status, amounts) in enumerate(by_status.items()):
        usual, whose = (
            usual_by_status[status],
            f"{status} members" if status in ("active", "deferred") else f"{status}s",
        )
        if (totals := _group_totals(amounts, counts, usual)).any():
            notify(
                f"{table.place}: the {name} in row(s) {table.rows(totals)} looks like the group's total, but is "
                "multiplied by its count; give one member's"
            )
            continue
        settled = table.is_settled(_column(table, name))
        if not settled and _doubt_unit(table, name, whose, amounts, usual, small=position > 0):
            doubted = True
            continue
        stands_out = (amounts > max(2 * usual.in_cents, _WILD * least_median)) & (not settled)
        if (wild := stands_out | (amounts > usual.most) | amounts.isin(_ALL_NINES)).any():
            notify(
                f"{table.place}: the {name} in row(s) {table.rows(wild)} is {amounts[wild].iloc[0]:,.0f} a year, which "
                "is far above the usual; check that it is not a code for a missing value, or in cents"
            )
    return doubted


def compare_with_formula(table: Columns, earned: Array) -> None:
    """Give a notice where an active member's stated pension is far from what the formula gives."""
    ratio = table.frame.pension / np.where(earned > 0, earned, np.nan)
    far = (ratio > _FAR_FROM_FORMULA) | ratio.between(0, 1 / _FAR_FROM_FORMULA, "neither")
    if far.any() and not table.is_settled(column := _column(table, "pension")):
        notify(
            f"{table.place}: the pension in active row(s) {table.rows(far)} is {ratio[far].iloc[0]:,.2g} times what "
            f"the plan's formula gives; if it is monthly or in another unit, {table.how_to_settle(column, 'monthly')}"
        )


def _doubt_retirement_dates(table: Columns, plan: PlanFile) -> None:
    frame = table.frame
    dated, in_pay = frame.retirement_date.notna(), frame.status.isin(["pensioner", "survivor"])
    begun = frame.retirement_date[dated].le(plan.valuation_date).reindex(frame.index, fill_value=False)
    doubts = {
        "is past, but the status is not that of a pension in pay; check the status": begun & ~in_pay,
        "is not used, since the plan's terms and rates say when a pension will start": dated & ~begun & ~in_pay,
        "is still to come, but the pension is valued as in pay; check the status": dated & ~begun & in_pay,
    }
    for doubt, rows in doubts.items():
        if rows.any():
            notify(f"{table.place}: the retirement date in row(s) {table.rows(rows)} {doubt}")


def _doubt_flags(table: Columns) -> None:
    """Give a notice where a header that may mean a number holds only what a flag would."""
    flags = {"count": ("lives", {1, 2}, "single or joint"), "survivor_share": ("survivor", {0, 1}, "yes or no")}
    for name, (word, codes, meaning) in flags.items():
        if table.has(name) and key(table.header(name)).endswith(word):
            values = set(table.frame[name].dropna())
            if max(codes) in values and values <= codes:
                notify(
                    f"{table.place}: {table.header(name)!r} was read as {name}; if it only means {meaning}, add "
                    f"{column_flags(name, '')}"
                )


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


def doubt(table: Columns, plan: PlanFile) -> set[str]:
    """Give a notice of each doubt, and return the amounts whose unit was doubted."""
    frame = table.frame
    active, counted = frame.status == "active", frame["count"] != 0
    if (dead := frame.death_date.eq(True) & (frame.status != "survivor")).any():
        notify(f"{table.place}: row(s) {table.rows(dead)} give a date of death, but are valued as living; remove them")
    if (nothing := ~active & counted & (frame.pension == 0)).any():
        notify(f"{table.place}: the pension is 0 in row(s) {table.rows(nothing)}; if it is missing, fill it in")
    in_pay, not_yet = ("pensioner", "survivor"), ("deferred", "active")
    usual = dict.fromkeys(in_pay, quantities.USUAL_PENSION) | dict.fromkeys(not_yet, quantities.USUAL_ACCRUED_PENSION)
    if frame.service[active & (frame.pension > 0)].notna().all():  # a short service explains a small pension
        usual["active"] = usual["active"]._replace(monthly=0)
    usual_amounts = {
        "pension": usual,
        "salary": {"active": quantities.USUAL_SALARY},
        "bridge": dict.fromkeys(in_pay, quantities.USUAL_BRIDGE),
    }
    doubted = {name for name, by_status in usual_amounts.items() if _doubt_amounts(table, name, by_status)}
    _doubt_ages(table)
    _doubt_retirement_dates(table, plan)
    _doubt_flags(table)
    return doubted

"""Reads a file of members, one or a group to a row, into cohorts by sex, whole age and service."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from goingconcern.actuarial.mortality import MAX_AGE
from goingconcern.arrays import Array, slices
from goingconcern.errors import InputError, notify
from goingconcern.inputs.columns import Table, read_table
from goingconcern.inputs.kinds import Date, Kind, Number, choice, identifier
from goingconcern.inputs.numbers import is_blank
from goingconcern.inputs.plan_files import PlanFile
from goingconcern.inputs.sources import Source
from goingconcern.valuation.plan import NORMAL_AGE, YOUNGEST, Cohorts, Plan, accrued_pension, accruing_pension

_STATUSES = {
    "active": "actives,employed,employee,a,actif,active,actifs",
    "deferred": "deferreds,deferred vested,terminated vested,vested,former,deferred pensioner,d,dv,différé,différée",
    "pensioner": "pensioners,retired,retiree,retirees,in pay,p,r,retraité,retraitée,rentier",
    "survivor": "beneficiary,surviving spouse,spouse,widow,widower,conjoint survivant,bénéficiaire",
}
_SEXES = {"male": "m,man,men,h,homme,masculin", "female": "f,w,woman,women,femme,féminin"}
read_sex = choice(_SEXES | {"unknown": "u,x,unisex,mixed,other,not given,inconnu"})
_AMOUNT = Number(0, 1e8)
KINDS: dict[str, Kind] = {
    "member_id": identifier,
    "status": choice(_STATUSES, filler="members,member,participant"),
    "sex": lambda cell: "unknown" if is_blank(cell) else read_sex(cell),
    "age": Number(YOUNGEST, MAX_AGE - 5),
    "birth_date": Date(),
    "count": Number(0, 1e8, often_zero=True),
    "service": Number(0, 70),
    "salary": _AMOUNT,
    "pension": _AMOUNT,
}
_ALIASES = {
    "sex": "gender,sexe",
    "birth_date": "date of birth,dob,date de naissance",
    "member_id": "id",
    "status": "statut",
}
_PLACEHOLDERS = [dt.date(1899, 12, 30), dt.date(1899, 12, 31), dt.date(1900, 1, 1)]
_TYPICAL_ENTRY_AGE = 30
_COHORTS = 10_000  # valued at once


def _ages(table: Table, date: dt.date) -> Array:
    """Exact ages: whole years, and the part of a year since the last birthday."""
    frame = table.frame
    codes, births = pd.factorize(frame.birth_date)

    def exact(born: dt.date) -> float:
        def birthday(year: int) -> dt.date:
            return dt.date(year, born.month, 1) + dt.timedelta(born.day - 1)

        last = date.year - (birthday(date.year) > date)
        return last - born.year + (date - birthday(last)) / (birthday(last + 1) - birthday(last))

    ages = np.array([*map(exact, births), np.nan])[codes]
    if len(births):
        table.refuse(frame.birth_date.isin(_PLACEHOLDERS), "birth_date", "looks like a placeholder; give the real date")
        outside = (ages < YOUNGEST) | (ages > MAX_AGE - 5)
        table.refuse(outside, "birth_date", f"gives an age outside {YOUNGEST} to {MAX_AGE - 5} at {date}; correct it")
        table.refuse(
            np.abs(ages - frame.age) > 1, "birth_date", f"disagrees with the age at {date}; correct one of them"
        )
    return np.where(np.isnan(ages), frame.age, ages)


def _complete(table: Table, plan: PlanFile, given: set[str]) -> pd.DataFrame:
    """Each row with its exact age, its pension, and the pension that the coming year adds."""
    frame, terms = table.frame, plan.benefits
    table.require(["status"])
    table.finish()  # a cell that cannot be read is the cause, and not what it then leaves unknown
    frame["age"] = _ages(table, plan.valuation_date)
    table.refuse(
        frame.age.isna(), "age" if "age" in given else "birth_date", "has no value; give an age or a birth date"
    )
    active, flat = (frame.status == "active").to_numpy(), terms.formula == "flat_benefit"
    by_formula = active & frame.service.notna() & (frame.salary.notna() | flat) & ~(frame.pension > 0)
    lacking = frame.pension.isna() & ~by_formula & frame.status.notna()
    remedy = "give the yearly pension or, for an active member, service" + " and salary" * (not flat)
    for name in ("service", "salary", "pension", "status"):
        if name in given or name == "status":
            blank = lacking & (frame[name].isna() & (active | (name == "pension")) | (name == "status"))
            table.refuse(blank, name, f"leaves the pension unknown; {remedy}")
            lacking &= ~blank
    table.refuse(frame.service > frame.age - 12, "service", "is too long for the member's age; give it in years")
    for name, meaning in (("count", "1"), ("sex", f"{plan.male_share:.0%} male")):
        if name in given:
            table.allow_blanks(name, meaning)
    table.finish()
    if "member_id" in given and (repeated := frame.member_id.duplicated() & frame.member_id.notna()).any():
        notify(f"{table.place}: row(s) {table.rows(repeated)} repeat a member_id, and are valued all the same")
    if not flat and (unpaid := by_formula & (frame.salary < 1000)).any():
        notify(f"{table.place}: salary is under 1,000 in row(s) {table.rows(unpaid)}; it should be dollars a year")

    if (unserved := active & frame.service.isna()).any():
        notify(
            f"{table.place}: active row(s) {table.rows(unserved)} give no service, so their normal cost and early "
            f"retirement rights assume that they joined at {_TYPICAL_ENTRY_AGE}"
        )
    service = np.where(unserved, np.maximum(frame.age - _TYPICAL_ENTRY_AGE, 1), frame.service.fillna(0))
    formula = (terms.formula, terms.accrual, service, frame.salary.to_numpy(), plan.going_concern.salary_scale)
    pension = np.where(by_formula, accrued_pension(*formula, terms.averaging_years), frame.pension)
    # A stated pension sets a final average member's average pay, and stands in for any salary that is not given.
    stated = (terms.formula == "final_average") & ~by_formula & (service > 0) | (frame.salary.isna() & (not flat))
    accruing = np.where(stated, pension / np.maximum(service, 1e-9), accruing_pension(*formula, terms.averaging_years))
    frame["count"], frame["sex"] = frame["count"].fillna(1), frame.sex.astype(object).fillna("unknown")
    return frame.assign(
        service=np.round(service, 9),
        pension=pension,
        accruing=np.where(active & (terms.accrual > 0) & ((service > 0) | ~stated), accruing, 0),
    )


def _cohorts(rows: pd.DataFrame) -> list[Cohorts]:
    """A member between two birthdays is shared between the two ages, which interpolates every value."""
    whole, part = np.divmod(rows.age.to_numpy(), 1)
    count = np.concatenate([rows["count"] * (1 - part), rows["count"] * part])
    both = pd.DataFrame({"age": np.concatenate([whole, whole + 1]).astype(int), "service": np.tile(rows.service, 2)})
    both = both.assign(
        count=count, pension=count * np.tile(rows.pension, 2), accruing=count * np.tile(rows.accruing, 2)
    )
    totals = both[count > 0].groupby(["age", "service"]).sum().reset_index()
    count, pension, accruing = (totals[name].to_numpy() for name in ("count", "pension", "accruing"))
    columns = (count, totals.age.to_numpy(), totals.service.to_numpy(), pension / count, accruing / count)
    return [Cohorts(*(values[block] for values in columns)) for block in slices(len(totals), _COHORTS)]


def read_members(source: Source, plan: PlanFile, headers: Mapping[str, str]) -> list[Plan]:
    table = read_table(source, KINDS | {"birth_date": Date(born_by=plan.valuation_date)}, ["status"], headers, _ALIASES)
    given = set(table.frame)
    if not given & {"age", "birth_date"}:
        raise InputError(f"{table.place}, header: no column 'age' or 'birth_date'; add one")
    table.frame = table.frame.reindex(columns=list(KINDS))
    members, parts = _complete(table, plan, given), []
    if not (members["count"] * (members.pension + members.accruing)).any():
        raise InputError(f"{table.place}: no member has a pension or earns one; check the count and the amounts")
    members.loc[
        (members.status == "deferred") | ((members.status != "active") & (members.age >= NORMAL_AGE)), "service"
    ] = 0.0
    for (status, sex), rows in members.groupby(["status", "sex"]):
        benefits = plan.benefits.terms()
        if status == "survivor":  # a pension for one life, with no bridge
            status, benefits = "pensioner", replace(benefits, survivor_share=0.0, bridge=0.0)
        share = {"male": 1.0, "female": 0.0}.get(sex, plan.male_share)
        parts += [Plan(benefits, male_share=share, **{status: cohorts}) for cohorts in _cohorts(rows)]
    return parts

"""Reads a file of summary filings."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from goingconcern import quantities
from goingconcern.actuarial.mortality import FIRST_YEAR, LAST_YEAR
from goingconcern.decomposition.filing_columns import COLUMNS, DEFAULTS, NOT_PAY_RELATED, REQUIRED
from goingconcern.decomposition.selection import exclusion_reasons
from goingconcern.errors import InputError, notify, some
from goingconcern.inputs.lives.table_names import mortality_table
from goingconcern.inputs.valuations import doubt_size, doubt_unstated_scales
from goingconcern.reading.cells import key
from goingconcern.reading.columns import Columns
from goingconcern.reading.headers import read_table
from goingconcern.reading.kinds import (
    AMOUNT,
    DISCOUNT_RATE,
    INCREASE,
    YIELD,
    Date,
    Kind,
    Number,
    choice,
    identifier,
    yes_or_no,
)
from goingconcern.reading.sources import Source, name_of

_COUNT, _AGE = Number(quantities.COUNT, whole=True, often_zero=True), Number(quantities.AGE)
_LIABILITY = replace(AMOUNT, called="liability|liabilities")
_PROJECTION = choice(
    {"generational": "générationnelle,dynamic", "static": "statique", "none": "aucune,no,unprojected"},
    otherwise="other",
    filler="fully,full,projection,improvements,improvement,mortality",
)
KINDS: dict[str, Kind] = {
    **{name: _LIABILITY for name in COLUMNS if name.endswith("_liability")},
    "plan_id": identifier,
    "valuation_date": Date(),
    "benefit_formula": choice(
        {
            "flat_benefit": "flat,flat dollar,rente forfaitaire,prestations uniformes",
            "career_average": "career,career average earnings,cae,salaire carrière",
            "final_average": "final average earnings,best average,best average earnings,fae,bae,salaire final,"
            "final or best average,final or best average earnings",
            "hybrid": "other,unspecified,combination,hybride,autre,hybrid other or unspecified",
        },
        filler="earnings,pension,plan,formula,salary,pay,régime",
    ),
    "cost_method": choice(
        {
            "projected_unit_credit": "puc,projected,projected accrued benefit,unités de crédit projetées,"
            "projected benefit,répartition des prestations projetées,prestations projetées",
            "traditional_unit_credit": "tuc,uc,traditional,unit credit,accrued benefit,unités de crédit,"
            "unprojected unit credit,traditional accrued benefit,répartition des prestations constituées",
        },
        otherwise="other",
        filler="the,method,actuarial,cost,funding,prorated on services,prorated on service,prorated,méthode des,"
        "méthode de,méthode,au prorata des services",
    ),
    "active_count": _COUNT,
    "active_average_age": _AGE,
    "active_average_service": Number(quantities.SERVICE),
    "pensioner_count": _COUNT,
    "pensioner_average_age": _AGE,
    "gc_discount_rate": DISCOUNT_RATE,
    "gc_indexation_rate": INCREASE,
    "gc_salary_scale": INCREASE,
    "gc_mortality_table": mortality_table,
    "gc_mortality_factor": Number(quantities.MORTALITY_FACTOR, "mortality factors", decimal_below=3),
    "annuity_purchase_rate": YIELD,
    "cv_select_rate": YIELD,
    "cv_ultimate_rate": YIELD,
    "solvency_indexation_rate": INCREASE,
    "plan_type": choice(
        {
            "defined_benefit": "db,pd,prestations déterminées,hybrid,combination,multi-employer,jointly sponsored",
            "defined_contribution": "dc,cd,cotisations déterminées",
            "other": "autre",
        },
        filler="pension,plan,régime à",
    ),
    "step_rates": yes_or_no,
    "separate_pensioner_assumptions": yes_or_no,
    "gc_mortality_projection": _PROJECTION,
    "gc_mortality_projection_year": Number(quantities.Range(FIRST_YEAR, LAST_YEAR), whole=True),
    "gc_mortality_scale": choice({"standard": "", "aa": "", "cpm_b": "b"}, "other", "scale,improvement,projection"),
    "gc_mortality_adjustment": choice(
        {"scaling": "none,factor,scaling factor,no adjustment,aucun", "unspecified": "ambiguous,unknown"}, "other"
    ),
    "solvency_mortality_table": mortality_table,
    "solvency_mortality_projection": _PROJECTION,
    "any_solvency_table": yes_or_no,
}
_AGES = {"active_average_age": quantities.ACTIVE_MEAN_AGE, "pensioner_average_age": quantities.PENSIONER_MEAN_AGE}


def _unrecognised(table: Columns) -> dict[str, str]:
    """Return, for each plan that has some, the text that was not recognised and so counts as `other`."""
    texts: dict[str, str] = {}
    for name in [name for name in table.frame if name != "plan_id" and callable(KINDS[name])]:
        cells = table.cells(name)
        others = np.flatnonzero(table.frame[name] == "other").tolist()
        if rows := [row for row in others if key(cells[row]) not in ("other", "autre")]:
            quoted = some(list(dict.fromkeys(repr(str(cells[row])[:80]) for row in rows)))
            notify(f"{table.place}, column {name}: {quoted} not recognised, and taken as `other`")
            for row in rows:
                texts.setdefault(table.frame.plan_id[row], f"{name} is {str(cells[row])[:80]!r}")
    return texts


def refuse_if_all_excluded(source: Source, filings: pd.DataFrame) -> None:
    reasons = exclusion_reasons(filings)
    if (reasons != "").all():
        causes = "; ".join(f"{reason} ({count:,})" for reason, count in reasons.value_counts().items())
        raise InputError(f"{name_of(source)}: every plan is excluded: {causes}. Correct those columns, or add plans")


def read_filings(source: Source, headers: Mapping[str, str], units: Mapping[str, str] = {}) -> pd.DataFrame:
    """Return every row, in standard columns. Only a plan that the selection rules keep needs to be complete."""
    table = read_table(source, KINDS, REQUIRED, headers, units=units)
    frame, path, unrecognised = table.frame, table.place, _unrecognised(table)
    table.require(["plan_id", "valuation_date"])
    table.refuse_duplicates("plan_id", "keep one filing for each plan")
    years = np.array([date.year if date else FIRST_YEAR for date in frame.valuation_date])
    outside = (years < FIRST_YEAR) | (years >= LAST_YEAR)
    table.refuse(outside, "valuation_date", f"is out of range; give a date from {FIRST_YEAR} to {LAST_YEAR - 1}")
    for name, default in DEFAULTS.items():
        if default == default:  # a year of projection is blank wherever the projection is not static
            table.allow_blanks(name, "no" if default is False else str(default))
        frame[name] = frame[name].fillna(default).astype(type(default)) if name in frame else default

    kept = exclusion_reasons(frame) == ""
    pay_related = ~frame.benefit_formula.isin(NOT_PAY_RELATED)
    table.require([name for name in REQUIRED if name != "gc_salary_scale"], kept)
    table.require(["gc_salary_scale"], kept & pay_related)
    for name, (low, high, _, _) in _AGES.items():
        outside = kept & ((frame[name] < low) | (frame[name] > high))
        table.refuse(outside, name, f"is out of range; give an average age from {low} to {high}")
    for name in (name for name in REQUIRED if name.endswith("_liability")):
        table.refuse(
            (frame[name] > 0) & (frame[name] < 1e-6), name, "is too small to be a liability; give it in dollars"
        )
    table.finish()

    if (kept & (frame.gc_mortality_projection == "static") & frame.gc_mortality_projection_year.isna()).any():
        notify(f"{path}: static mortality with no gc_mortality_projection_year is projected to the valuation date")
    if ignored := (kept & ~pay_related & (frame.gc_salary_scale > 0)).sum():
        notify(f"{path}: the salary scale of {ignored} flat benefit or career average plan(s) is not applied")
    doubt_unstated_scales(table)
    for group in ("active", "pensioner", "other"):
        solvency, going_concern = f"solvency_{group}_liability", f"gc_{group}_liability"
        compared = kept & (frame[going_concern] > 0)
        doubt_size(table, solvency, going_concern, quantities.SOLVENCY_OVER_GOING_CONCERN, compared)
    filings = frame[list(COLUMNS)].infer_objects()
    filings.attrs = {"unrecognised": unrecognised} if unrecognised else {}
    return filings

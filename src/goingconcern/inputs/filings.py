"""Reads a file of summary filings."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from goingconcern.actuarial.mortality import FIRST_YEAR, LAST_YEAR
from goingconcern.decomposition.filings import COLUMNS, DEFAULTS, NOT_PAY_RELATED, REQUIRED
from goingconcern.decomposition.selection import exclusion_reasons
from goingconcern.errors import notify
from goingconcern.inputs.columns import (
    AMOUNT,
    DISCOUNT_RATE,
    RATE,
    Date,
    Kind,
    Number,
    choice,
    identifier,
    read_table,
    yes_or_no,
)
from goingconcern.inputs.sheets import key

_TABLE_NAMES = {
    "gam83": r"gam(19)?83|(19)?83gam|(19)?83groupannuit(y|ant)",
    "up94": r"up(19)?94|(19)?94up|(19)?94uninsuredpensioners?",
    "cpm2014": r"(cpm|rpc)(20)?14|2014(cpm|canadianpensioners?)|cpm(?!b)",
}
_SECTORS = {
    "private": r"private|privee?|priv",
    "public": r"publi(c|que)|publ|pub",
    "combined": r"combinee?d?|comb|mixte|composite",
}
# Words that leave a table's meaning as it is: generational, on its own scale.
_FILLER = (
    r"(mortality|table|sector|secteur|with|avec|and|fully|generational|gen|projected|projection|proj|scale|OWN|g)*"
)


def mortality_table(cell: Any) -> str:
    """A table's id, or `other` for one that the paper's selection excludes."""
    name = key(cell)
    for table, pattern in _TABLE_NAMES.items():
        rest, found = re.subn(pattern, "", name, count=1)
        if not found:
            continue
        own_scale = "cpmb" if table == "cpm2014" else "aa"
        if table == "cpm2014":
            sector = next((sector for sector, words in _SECTORS.items() if re.search(words, rest)), "combined")
            table, rest = f"{table}_{sector}", re.sub(_SECTORS[sector], "", rest, count=1)
        if not re.fullmatch(_FILLER.replace("OWN", own_scale), rest[:100]):
            raise ValueError(
                f"says more than {table}; give the table alone, and any scaling or projection in "
                "gc_mortality_factor, gc_mortality_projection and gc_mortality_scale"
            )
        return table
    return "other"


_COUNT, _AGE = Number(0, 1e8, whole=True), Number(0, 120)
_PROJECTION = choice(
    {"generational": "fully generational,générationnelle", "static": "statique", "none": "aucune"}, "other"
)
KINDS: dict[str, Kind] = {
    **{name: AMOUNT for name in COLUMNS if name.endswith("_liability")},
    "plan_id": identifier,
    "valuation_date": Date(),
    "benefit_formula": choice(
        {
            "flat_benefit": "flat,flat dollar,rente forfaitaire,prestations uniformes",
            "career_average": "career,career average earnings,cae,salaire carrière",
            "final_average": "final average earnings,best average,best average earnings,fae,bae,salaire final,"
            "final or best average,final or best average earnings",
            "hybrid": "other,unspecified,combination,hybride,autre",
        }
    ),
    "cost_method": choice(
        {
            "projected_unit_credit": "puc,projected,projected accrued benefit,unités de crédit projetées",
            "traditional_unit_credit": "tuc,uc,traditional,unit credit,accrued benefit,unités de crédit",
        },
        otherwise="other",
    ),
    "active_count": _COUNT,
    "active_average_age": _AGE,
    "active_average_service": Number(0, 70),
    "pensioner_count": _COUNT,
    "pensioner_average_age": _AGE,
    "gc_discount_rate": DISCOUNT_RATE,
    "gc_indexation_rate": RATE,
    "gc_salary_scale": RATE,
    "gc_mortality_table": mortality_table,
    "gc_mortality_factor": Number(0.2, 3, "mortality factors", decimal_below=3),
    "annuity_purchase_rate": RATE,
    "cv_select_rate": RATE,
    "cv_ultimate_rate": RATE,
    "solvency_indexation_rate": RATE,
    "plan_type": choice(
        {
            "defined_benefit": "db,pd,prestations déterminées,hybrid,combination,multi-employer,jointly sponsored",
            "defined_contribution": "dc,cd,cotisations déterminées",
            "other": "autre",
        }
    ),
    "step_rates": yes_or_no,
    "separate_pensioner_assumptions": yes_or_no,
    "gc_mortality_projection": _PROJECTION,
    "gc_mortality_projection_year": Number(FIRST_YEAR, LAST_YEAR, whole=True),
    "gc_mortality_scale": choice({"standard": "", "aa": "scale aa", "cpm_b": "scale cpm-b,b"}, "other"),
    "gc_mortality_adjustment": choice({"scaling": "none,factor,aucun", "unspecified": "ambiguous,unknown"}, "other"),
    "solvency_mortality_table": mortality_table,
    "solvency_mortality_projection": _PROJECTION,
}
_AGES = {"active_average_age": (18, 80), "pensioner_average_age": (40, 105)}


def read_filings(path: Path, headers: Mapping[str, str]) -> pd.DataFrame:
    """Every row, in standard columns. Only a plan that the selection rules keep needs to be complete."""
    table = read_table(path, KINDS, REQUIRED, headers)
    frame = table.frame
    table.require(["plan_id", "valuation_date"])
    table.refuse_duplicates("plan_id", "keep one filing for each plan")
    years = np.array([date.year if date else FIRST_YEAR for date in frame.valuation_date])
    outside = (years < FIRST_YEAR) | (years >= LAST_YEAR)
    table.refuse(outside, "valuation_date", f"is out of range; give a date from {FIRST_YEAR} to {LAST_YEAR - 1}")
    for name, default in DEFAULTS.items():
        frame[name] = frame[name].fillna(default).astype(type(default)) if name in frame else default

    kept = exclusion_reasons(frame) == ""
    pay_related = ~frame.benefit_formula.isin(NOT_PAY_RELATED)
    table.require([name for name in REQUIRED if name != "gc_salary_scale"], kept)
    table.require(["gc_salary_scale"], kept & pay_related)
    for name, (low, high) in _AGES.items():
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
    return frame[list(COLUMNS)].infer_objects()

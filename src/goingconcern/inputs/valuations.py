"""Reads valuation results for the funding engine, from a file or from a rule file's worked example."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

import pandas as pd

from goingconcern.errors import InputError, notify, suggest
from goingconcern.funding.valuation import Valuation
from goingconcern.reading.columns import Columns
from goingconcern.reading.headers import read_table
from goingconcern.reading.kinds import (
    AMOUNT,
    DISCOUNT_RATE,
    INCREASE,
    RATE,
    SHARE,
    Date,
    Kind,
    Number,
    identifier,
    yes_or_no,
)
from goingconcern.reading.sheets import Sheet
from goingconcern.reading.sources import Source

_DEFAULTS = {field.name: field.default for field in fields(Valuation) if field.default is not MISSING}
REQUIRED = ["plan_id", *(field.name for field in fields(Valuation) if field.name not in _DEFAULTS)]
_RATIO, _YEARS, _LIABILITY = (
    Number(0, 5, "solvency ratios", decimal_below=5),
    Number(0, 50, often_zero=True),
    Number(0.01, 1e14),
)
KINDS: dict[str, Kind] = {
    **dict.fromkeys([*REQUIRED, *_DEFAULTS], AMOUNT),
    # A dash leaves these to their stand-ins.
    **dict.fromkeys([name for name, default in _DEFAULTS.items() if default != default], Number(0, 1e14)),
    "plan_id": identifier,
    "valuation_date": Date(),
    "open": yes_or_no,
    "non_fixed_income_share": SHARE,
    "alternatives_share": SHARE,
    "liability_duration": Number(0.1, 60),
    "asset_duration": Number(0, 100, often_zero=True),
    "discount_rate": DISCOUNT_RATE,
    "long_bond_yield": RATE,
    "going_concern_liability": _LIABILITY,
    "solvency_liability": _LIABILITY,
    "solvency_discount_rate": RATE,
    "prior_solvency_ratio_1": _RATIO,
    "prior_solvency_ratio_2": _RATIO,
    "existing_going_concern_years": _YEARS,
    "existing_solvency_years": _YEARS,
    "transition_year": Number(0, 50, whole=True),
    "deferred_gains": Number(-1e14, 1e14),
    "solvency_normal_cost": Number(-1e14, 1e14),
    "solvency_duration": Number(0.1, 60),
    "windup_liability": _LIABILITY,
    "equity_drift": Number(-0.1, 0.1, "drifts", decimal_below=0.1),
    "bond_spread": INCREASE,
    "discount_pass_through": SHARE,
}
_PARTS = {
    "indexation_liability": "going_concern_liability",
    "indexation_normal_cost": "normal_cost",
    "annuity_liability": "solvency_liability",
    "annuity_premium": "assets",
    "reserve_account": "assets",
}
# What a worked example leaves unsaid: a fully funded open plan.
EXAMPLE_PLAN = dict(zip(REQUIRED, ("example", "yes", 0.5, 0, 14, 7, 0.05, 0.03, 1e5, 1e5, 0, 1e5), strict=True))


def notice_units(table: Columns, name: str, other: str, rows: Any = True, low: float = 0.1, high: float = 10) -> None:
    """Two amounts that should be of a size, and are not, are most likely in different units."""
    ratio = table.frame[name] / table.frame[other]
    if (odd := (ratio > 0) & ((ratio < low) | (ratio > high)) & rows).any():
        notify(
            f"{table.place}, row(s) {table.rows(odd)}: {name} is {ratio[odd].iloc[0]:,.3g} times {other}; "
            "check that both are in the same unit, not one in thousands"
        )


def _checked(table: Columns) -> pd.DataFrame:
    frame = table.frame
    table.require(REQUIRED)
    table.refuse_duplicates("plan_id", "give each row its own plan_id")
    too_much = frame.non_fixed_income_share + frame.alternatives_share > 1 + 1e-9
    table.refuse(too_much, "alternatives_share", "takes the shares above 100%; leave it out of non_fixed_income_share")
    for part, whole in _PARTS.items():
        if part in frame:
            table.refuse(frame[part] > frame[whole], part, f"is more than {whole}; correct one of them")
    for basis in ("going_concern", "solvency"):
        payment, years = f"existing_{basis}_payment", f"existing_{basis}_years"
        if payment in frame:
            endless = (frame[payment] > 0) & ~(frame.reindex(columns=[years])[years] > 0)
            table.refuse(endless, payment, f"has no term; give the years remaining in {years}")
    for name, default in _DEFAULTS.items():
        table.allow_blanks(name, f"{default:g}" if default == default else "its stand-in")
    table.finish()
    for name in ("assets", "solvency_liability", "windup_liability"):
        if name in frame:
            notice_units(table, name, "going_concern_liability", high=5)
    for name in ("normal_cost", "benefit_payments", "expenses"):
        if name in frame:
            notice_units(table, name, "going_concern_liability", low=0, high=1)
    return frame.fillna({name: value for name, value in _DEFAULTS.items() if name in frame}).infer_objects()


def read_valuations(source: Source, headers: Mapping[str, str]) -> pd.DataFrame:
    return _checked(read_table(source, KINDS, REQUIRED, headers))


def example_valuation(given: Mapping[str, Any], place: str) -> pd.DataFrame:
    for name in given:
        if name not in KINDS:
            raise InputError(f"{place}: unknown column {name!r}: {suggest(name, KINDS)}")
    cells = EXAMPLE_PLAN | dict(given)
    sheet = Sheet(place, list(cells), [1], [[cell] for cell in cells.values()])
    return _checked(Columns(sheet, {name: position for position, name in enumerate(cells)}, KINDS))

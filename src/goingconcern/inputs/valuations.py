"""Reads valuation results for the funding engine, from a file or from a rule file's worked example."""

from collections.abc import Collection, Mapping
from dataclasses import MISSING, fields, replace
from typing import Any

import pandas as pd

from goingconcern import quantities
from goingconcern.errors import InputError, notify, suggest
from goingconcern.funding.valuation import Valuation
from goingconcern.reading.columns import Columns
from goingconcern.reading.conversion import read_columns
from goingconcern.reading.fields import IN_YEARS, Fields
from goingconcern.reading.headers import read_table
from goingconcern.reading.kinds import AMOUNT, DISCOUNT_RATE, SHARE, YIELD, Date, Kind, Number, identifier, yes_or_no
from goingconcern.reading.meanings import UNSTATED, Meanings
from goingconcern.reading.sheets import Sheet
from goingconcern.reading.sources import Source

_DEFAULTS = {field.name: field.default for field in fields(Valuation) if field.default is not MISSING}
REQUIRED = ["plan_id", *(field.name for field in fields(Valuation) if field.name not in _DEFAULTS)]
_RATIO = Number(quantities.FUNDED_RATIO, "solvency ratios", decimal_below=5)
_YEARS = Number(quantities.TERM, often_zero=True)
_LIABILITY = Number(quantities.LIABILITY, called="liability|liabilities")
KINDS: dict[str, Kind] = {
    **dict.fromkeys([*REQUIRED, *_DEFAULTS], AMOUNT),
    # A dash leaves these to their stand-ins.
    **dict.fromkeys([name for name, default in _DEFAULTS.items() if default != default], Number(quantities.AMOUNT)),
    "plan_id": identifier,
    "valuation_date": Date(),
    "open": yes_or_no,
    "non_fixed_income_share": SHARE,
    "alternatives_share": replace(SHARE, range=quantities.SMALL_SHARE, small=True),
    "liability_duration": Number(quantities.LIABILITY_DURATION),
    "asset_duration": Number(quantities.ASSET_DURATION, often_zero=True),
    "discount_rate": DISCOUNT_RATE,
    "long_bond_yield": YIELD,
    "going_concern_liability": _LIABILITY,
    "solvency_liability": _LIABILITY,
    "solvency_discount_rate": YIELD,
    "prior_solvency_ratio_1": _RATIO,
    "prior_solvency_ratio_2": _RATIO,
    "existing_going_concern_years": _YEARS,
    "existing_solvency_years": _YEARS,
    "transition_year": Number(quantities.TERM, whole=True),
    "deferred_gains": Number(quantities.GAIN_OR_LOSS),
    "solvency_normal_cost": Number(quantities.GAIN_OR_LOSS),
    "solvency_duration": Number(quantities.LIABILITY_DURATION),
    "windup_liability": _LIABILITY,
    "equity_drift": Number(quantities.EQUITY_DRIFT, "drifts", decimal_below=0.1, small=True),
    "bond_spread": Number(quantities.BOND_SPREAD, "rates", decimal_below=0.1, often_zero=True, small=True),
    "discount_pass_through": SHARE,
    "default_rate": Number(quantities.DEFAULT_RATE, "default rates", decimal_below=1, often_zero=True, small=True),
    "default_multiple": Number(quantities.DEFAULT_MULTIPLE),
}
_IN_YEARS = [name for name in KINDS if name.endswith(("_duration", "_years"))]
FIELDS = Fields(KINDS, REQUIRED, unusable=dict.fromkeys(_IN_YEARS, IN_YEARS))
# What the minimum funding does without, unless a shock comes first.
ONLY_PROJECTED = ["benefit_payments", "expenses", "solvency_duration", "equity_drift", "bond_spread"]
ONLY_PROJECTED += ["discount_pass_through", "default_rate", "default_multiple", "valuation_date"]
_PARTS = {
    "indexation_liability": "going_concern_liability",
    "indexation_normal_cost": "normal_cost",
    "annuity_liability": "solvency_liability",
    "annuity_premium": "assets",
    "reserve_account": "assets",
}
# What a worked example leaves unsaid: a fully funded open plan.
EXAMPLE_PLAN = dict(zip(REQUIRED, ("example", "yes", 0.5, 0, 14, 7, 0.05, 0.03, 1e5, 1e5, 0, 1e5), strict=True))


def doubt_size(table: Columns, name: str, other: str, usual: quantities.Range, rows: Any = True) -> None:
    """Give a notice where one amount is an unusual multiple of another, as it is if their units differ."""
    ratio = table.frame[name] / table.frame[other]
    if (odd := usual.is_unusual(ratio) & rows).any() and not table.is_settled(name):
        notify(
            f"{table.place}, row(s) {table.rows(odd)}: {name} is {ratio[odd].iloc[0]:,.3g} times {other}; check that "
            "both are in the same unit, not one in thousands or as a share of payroll. To settle it, "
            f"{table.how_to_settle(name, 'thousands')}"
        )


def doubt_unstated_scales(table: Columns) -> None:
    """Give a notice where some amounts are stated to be in thousands or millions, and others say nothing."""
    amounts = [name for name, kind in table.numeric.items() if kind.is_dollars and table.frame[name].abs().max() > 0]
    scaled = [name for name in amounts if table.unit(name).factor > 1]
    if scaled and (unstated := [name for name in amounts if not table.unit(name).scale]):
        scale = str(table.unit(scaled[0]).scale)
        notify(
            f"{table.place}: {scaled[0]} is in {scale}, but no unit is stated for {', '.join(unstated)}, so dollars "
            f"are assumed; to settle it, {table.how_to_settle(unstated[0], scale)}"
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
    doubt_unstated_scales(table)
    for name, usual in quantities.OVER_LIABILITY.items():
        if name in frame:
            doubt_size(table, name, "going_concern_liability", usual)
    return frame.fillna({name: value for name, value in _DEFAULTS.items() if name in frame}).infer_objects()


def read_valuations(source: Source, meanings: Meanings = UNSTATED, needless: Collection[str] = ()) -> pd.DataFrame:
    """Return a row for each plan. A fault in a `needless` column stops nothing."""
    table, _ = read_table(source, FIELDS, meanings)
    for name in (*needless, "solvency_normal_cost"):
        table.need_only(name, False)
    return _checked(table)


def example_valuation(given: Mapping[str, Any], place: str) -> pd.DataFrame:
    for name in given:
        if name not in KINDS:
            raise InputError(f"{place}: unknown column {name!r}: {suggest(name, KINDS)}")
    cells = EXAMPLE_PLAN | dict(given)
    sheet = Sheet(place, list(cells), [1], [[cell] for cell in cells.values()])
    return _checked(read_columns(sheet, {name: [position] for position, name in enumerate(cells)}, KINDS))

"""Reads a history of yields: a Bank of Canada Valet, FRED or Statistics Canada download, or dates and values."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from goingconcern.economy.calibration import YieldFit, fit_yields, yearly_yields
from goingconcern.economy.parameters import History
from goingconcern.errors import InputError, notify
from goingconcern.inputs.columns import Number, Table, from_percent
from goingconcern.inputs.numbers import is_blank, read_number
from goingconcern.inputs.sheets import Sheet, key, read_sheet

_DATE_HEADERS = {"date", "observationdate", "refdate", "periodedereference", "month", "mois", "year", "annee", "period"}
_HIGHEST_YIELD = 0.3


def _score(keys: list[str]) -> int:
    named = [name for name in keys if name]
    return len(named) if len(named) > 1 and _DATE_HEADERS.intersection(named) else 0


def _is_number(cell: object) -> bool:
    try:
        return not is_blank(cell) and bool(read_number(cell))
    except ValueError:
        return False


def _choose(place: str, available: list[str], series: str | None) -> str:
    matches = [name for name in available if series is None or key(name) == key(series)]
    if len(matches) != 1:
        problem = f"holds {len(available)} series" if series is None else f"has no single series {series!r}"
        listed = ", ".join(available[:40]) + ", ..." * (len(available) > 40)
        raise InputError(f"{place}: {problem}; choose one with --series (history.series in the config): {listed}")
    return matches[0]


def _one_series(sheet: Sheet, series: str | None) -> tuple[Sheet, dict[str, int]]:
    keys = [key(name) for name in sheet.header]

    def position(*names: str) -> int | None:
        return next((index for index, name in enumerate(keys) if name in names), None)

    dates = [index for index, name in enumerate(keys) if name in _DATE_HEADERS]
    date = position("date") or dates[0]
    vector, value = position("vector", "vecteur"), position("value", "valeur")
    if vector is None or value is None:
        others = [name for index, name in enumerate(sheet.header) if index not in dates and name]
        numeric = [name for name in others if any(map(_is_number, sheet.columns[sheet.header.index(name)]))]
        if series is None and len(numeric) == 1 < len(others):
            notify(f"{sheet.place}: only column {numeric[0]!r} holds numbers, so it was taken as the yields")
            others = numeric
        return sheet, {"date": date, "value": sheet.header.index(_choose(sheet.place, others, series))}
    # Statistics Canada stacks its series, and states their unit.
    chosen = _choose(sheet.place, list(dict.fromkeys(map(str, sheet.columns[vector]))), series)
    rows = [index for index, name in enumerate(sheet.columns[vector]) if str(name) == chosen]
    if (unit := position("uom", "unitedemesure")) is not None:
        name = sheet.columns[unit][rows[0]]
        if key(name) not in ("percent", "pourcent", "pourcentage"):
            raise InputError(
                f"{sheet.place}, row {sheet.rows[rows[0]]}, column {sheet.header[unit]}: series {chosen} is measured "
                f"in {name!r}, so it is not a yield; download a series in percent"
            )
    columns = [[column[index] for index in rows] for column in sheet.columns]
    return replace(sheet, rows=[sheet.rows[i] for i in rows], columns=list(columns)), {"date": date, "value": value}


def read_history(path: Path, series: str | None) -> pd.Series:
    """Yields as decimals, by date."""
    sheet, positions = _one_series(read_sheet(path, _score, "a column named date, and one of yields"), series)
    # Older Bank of Canada downloads mark a day without a yield in words.
    cells = [None if key(cell) in ("bankholiday", "jourferie") else cell for cell in sheet.columns[positions["value"]]]
    sheet.columns[positions["value"]] = cells
    table = Table(sheet, positions, {"date": str, "value": Number(-1e9, 1e9)})
    table.frame["date"] = pd.Series(table.dates("date", periods=True), dtype=object)
    table.require(["date"])
    table.refuse_duplicates("date", "keep one yield for each date")

    values, bare = table.frame.value.to_numpy(), table.bare["value"]
    sizes = pd.Series(np.where(bare, np.abs(values), np.nan))
    if in_percent := sizes.max() > _HIGHEST_YIELD:
        # A yield in percent may pass close to zero, but it does not lose nineteen twentieths in one step.
        neighbour = np.fmax(sizes.ffill().shift(1), sizes.bfill().shift(-1))
        jumps = (sizes > 0) & (sizes < _HIGHEST_YIELD) & (neighbour > np.maximum(1, 20 * sizes))
        table.refuse(jumps, "value", "looks like a decimal beside a percentage: mixed units; use one unit throughout")
        values = np.where(bare, from_percent(values), values)
    table.refuse(
        (values < -0.05) | (values > _HIGHEST_YIELD), "value", "is not a yield of -5% to 30%; check the series"
    )
    table.finish()

    history = pd.Series(values, index=pd.DatetimeIndex(table.frame.date)).dropna()
    if history.empty:
        raise InputError(f"{sheet.place}, column {sheet.header[positions['value']]}: no values; choose another series")
    if in_percent:
        notify(f"{sheet.place}: yields can only be percentages, and were read so")
    if blanks := len(values) - len(history):
        notify(f"{sheet.place}: {blanks} date(s) have no value")
    return history


def fit_history(history: History, folder: Path = Path()) -> YieldFit:
    """The fit to the file that `history` names, by its path from `folder`."""
    file = folder / str(history.file)
    yields = read_history(file, history.series)
    try:
        return fit_yields(yearly_yields(yields, history.sampling, history.first_year, history.last_year))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None

"""Turns a sheet's cells into typed columns, listing every problem by row and column."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.errors import InputError, notify, some
from goingconcern.reading.cells import error_in, is_empty
from goingconcern.reading.dates import read_dates
from goingconcern.reading.kinds import Date, Kind, Number
from goingconcern.reading.numbers import (
    MISSING_CODES,
    Reading,
    decimal_marks,
    is_blank,
    is_dash,
    read_number,
    resolve,
    scaled,
)
from goingconcern.reading.sheets import Sheet
from goingconcern.reading.units import PERCENT, Unit, period_in, stated_in

_REPEATS = 3  # a cause that is met more often than this is given once


class Columns:
    """The wanted columns of a sheet, parsed. Blank and faulty cells are missing values until `finish`.

    Each distinct cell of a column is parsed once, which is what makes a million rows quick.
    """

    def __init__(self, sheet: Sheet, positions: Mapping[str, int], kinds: Mapping[str, Kind]) -> None:
        self.place, self._sheet, self._positions = sheet.place, sheet, positions
        self._problems: dict[tuple[int, str], str] = {}
        self._codes: dict[str, Array] = {}
        self.bare: dict[str, Array] = {}  # which numbers carry no percent sign
        numeric = {name: kind for name in positions if isinstance(kind := kinds[name], Number)}
        self.in_percent: set[str] = set()  # the columns that were guessed to be
        self.units = self._stated_units(numeric)
        values: dict[str, Any] = self._numbers(numeric)
        for name in positions:
            kind = kinds[name]
            if isinstance(kind, Date):
                values[name] = self._spread(name, self._dates(name, kind))
            elif not isinstance(kind, Number):
                values[name] = self._spread(name, self._parsed(name, kind, is_empty))
        self.frame = pd.DataFrame({name: values[name] for name in positions})

    def cells(self, name: str) -> Sequence[Any]:
        return self._sheet.columns[self._positions[name]]

    def header(self, name: str) -> str:
        return self._sheet.header[self._positions[name]]

    @property
    def headers(self) -> list[str]:
        return self._sheet.header

    @property
    def labels(self) -> Sequence[Any]:
        """The first cell of each row, whether or not its column is wanted."""
        return self._sheet.columns[0]

    @property
    def notes(self) -> list[str]:
        return self._sheet.notes

    def has(self, name: str) -> bool:
        return name in self._positions

    @property
    def row_numbers(self) -> Sequence[int]:
        return self._sheet.rows

    def rows(self, which: Any) -> str:
        return some([self._sheet.rows[index] for index in np.flatnonzero(which).tolist()])

    def _parsed(self, name: str, parse: Callable[[Any], Any], blank: Callable[[Any], bool]) -> list[Any]:
        """For each distinct cell its value, None if it is blank, or the error that it raised."""
        seen: dict[Any, int] = {}
        if isinstance(column := self.cells(name), np.ndarray):
            self._codes[name], distinct = pd.factorize(column, use_na_sentinel=False)
            seen = dict.fromkeys((None if cell != cell else cell for cell in distinct.tolist()), 0)
        else:
            cells = (str(cell) if cell is True or cell is False else cell for cell in column)  # True would pass for 1
            self._codes[name] = np.fromiter((seen.setdefault(cell, len(seen)) for cell in cells), np.intp)
        results: list[Any] = []
        for cell in seen:
            try:
                results.append(ValueError(error) if (error := error_in(cell)) else None if blank(cell) else parse(cell))
            except ValueError as problem:
                results.append(ValueError(str(problem)))  # without its traceback, which is large
        return results

    def _spread(self, name: str, results: list[Any]) -> pd.Series:
        """The results by row, with each error recorded as a problem."""
        codes, faulty = self._codes[name], np.array([isinstance(result, ValueError) for result in results])
        self._problems |= {(int(row), name): str(results[codes[row]]) for row in np.flatnonzero(faulty[codes])}
        distinct = np.fromiter(results, object, len(results))
        distinct[faulty] = None
        return pd.Series(distinct[codes], dtype=object)

    def _dates(self, name: str, kind: Date) -> list[Any]:
        cells = self._parsed(name, lambda cell: cell, is_blank)
        dates, notes = read_dates(
            (c for c in cells if not isinstance(c, ValueError | None)), kind.periods, kind.born_by
        )
        for note in sorted(notes):
            notify(f"{self.place}, column {name}: {note}")
        return [ValueError(date) if isinstance(date := dates.get(cell, cell), str) else date for cell in cells]

    def _readings(self, name: str, kind: Number) -> list[Any]:
        dashes = []

        def read(cell: Any) -> Reading:
            if is_dash(cell):
                dashes.append(cell)
                return Reading(0.0, 0.0)
            return read_number(kind.from_words(cell) if isinstance(cell, str) else cell)

        readings = self._parsed(name, read, lambda cell: not kind.often_zero if is_dash(cell) else is_blank(cell))
        if dashes:
            notify(f"{self.place}, column {name}: a dash was read as zero")
        return readings

    def _stated_units(self, kinds: Mapping[str, Number]) -> dict[str, Unit]:
        """A header's word comes before a title's."""
        in_titles, units = stated_in(self.notes, kinds), {}
        for name in kinds:
            own = self._sheet.units.get(self._positions[name], Unit())
            own = own.or_else(Unit(None, period_in(self.header(name))[1]))
            units[name] = own.or_else(in_titles.get(name, Unit()))
            if own.scale is None and units[name].scale == PERCENT:
                notify(f"{self.place}: a title or note says that {name} is in percent")
        return units

    def _resolved(self, kinds: Mapping[str, Number]) -> dict[str, Array]:
        """As they are written, but for any percent sign."""
        values = {name: np.array(cells, float) for name in kinds if isinstance(cells := self.cells(name), np.ndarray)}
        self.bare = dict.fromkeys(values, np.ones(len(self.row_numbers), bool))
        readings = {name: self._readings(name, kind) for name, kind in kinds.items() if name not in values}
        marks = decimal_marks(r for column in readings.values() for r in column if isinstance(r, Reading))
        for name, column in readings.items():
            self.bare[name] = np.array([not (isinstance(r, Reading) and r.percent) for r in column])[self._codes[name]]
            dollars = kinds[name].per_year is not None and self.scale(name) in (None, 1)
            for index, reading in enumerate(column):
                try:
                    column[index] = resolve(reading, marks, dollars) if isinstance(reading, Reading) else reading
                except ValueError as error:
                    column[index] = error
            values[name] = self._spread(name, column).to_numpy(float, na_value=np.nan, copy=True)
        return values

    def _numbers(self, kinds: Mapping[str, Number]) -> dict[str, Array]:
        values = self._resolved(kinds)
        families: dict[str, dict[str, Number]] = defaultdict(dict)
        for name, kind in kinds.items():
            scale, per_year = self.units[name]
            in_unit = values[name] * (scale or 1)
            coded = np.isin(values[name], MISSING_CODES) & ((in_unit < kind.low) | (in_unit > kind.high))
            self.refuse(coded, name, "looks like a code for a missing value; give the value, or leave the cell blank")
            values[name][coded] = np.nan
            if scale and scale not in (1, PERCENT):
                notify(f"{self.place}, column {name}: values were multiplied by {scale:,g}, as its unit says")
                values[name] = self.rescaled(name, values[name], scale)
            elif kind.family:
                families[kind.family][name] = kind
            elif scale == PERCENT and kind.is_rate:
                values[name] = self.rescaled(name, values[name], PERCENT)
            if per_year and per_year != (kind.per_year or 1):
                if kind.per_year is None:
                    raise InputError(f"{self.place}, column {self.header(name)}: is not yearly; give yearly figures")
                notify(f"{self.place}, column {name}: read as paid {per_year} time(s) a year, as the file says")
                values[name] = values[name] * per_year / kind.per_year
        for family, members in families.items():
            self._guess_unit(family, self._apply_percent(members, values), values)
        for name, kind in kinds.items():
            self._check_range(name, kind, values[name])
        return values

    def scale(self, name: str) -> float | None:
        """What the file says that a column's numbers are multiplied by."""
        return self.units[name].scale

    def states_period(self, name: str) -> bool:
        return name in self.units and self.units[name].per_year is not None

    def rescaled(self, name: str, values: Array, scale: float) -> Array:
        return np.where(self.bare[name], scaled(values, scale), values)

    def _check_range(self, name: str, kind: Number, values: Array) -> None:
        if not kind.is_rate and kind.low >= 0:
            self.refuse(~self.bare[name], name, "is a percentage; give an amount")
        if kind.low >= 0:
            self.refuse(values < 0, name, "is negative; correct its sign")
        outside = (values < kind.low) | (values > kind.high)
        hint = (
            ", or put a unit such as (%) or (per 1,000) in the header" if kind.is_rate and not self.scale(name) else ""
        )
        self.refuse(outside, name, f"is out of range; give a value from {kind.low:,g} to {kind.high:,g}{hint}")
        if kind.whole:
            self.refuse(values % 1 > 0, name, "is not a whole number; correct it")

    def _looks(self, name: str, kind: Number, values: Array) -> tuple[Array, Array, Array]:
        """Which bare values look like percentages, which like decimals, and which are not zero."""
        sizes = np.where(self.bare[name], np.abs(values), 0)
        return sizes > kind.high, (sizes > 0) & (sizes < kind.decimal_below), sizes > 0

    def _apply_percent(self, kinds: Mapping[str, Number], values: dict[str, Array]) -> dict[str, Number]:
        """To the columns of a family that state it. Returns those whose unit is still to be guessed."""
        looks = {name: self._looks(name, kind, values[name]) for name, kind in kinds.items()}
        stated = [name for name in kinds if self.scale(name) == PERCENT]
        # A spreadsheet that shows 5.5% may export 0.055 under the same header. No discount rate is 0.055%.
        exported = [name for name in stated if looks[name][1].any()]
        if exported and not any(percent.any() for percent, *_ in looks.values()):
            notify(
                f"{self.place}: {', '.join(exported)}: headed %, but read as decimals, which all the values look like"
            )
            return {}
        for name in stated:
            _, decimal, given = looks[name]
            if given.any() and np.abs(values[name][given]).max() < min(0.1, kinds[name].decimal_below):
                self.refuse(decimal, name, "looks like a decimal under a heading of %; use one unit")
            values[name] = self.rescaled(name, values[name], PERCENT)
        return {name: kind for name, kind in kinds.items() if name not in stated}

    def _guess_unit(self, family: str, kinds: Mapping[str, Number], values: dict[str, Array]) -> None:
        """From most of the values, and never from a few."""
        looks = {name: self._looks(name, kind, values[name]) for name, kind in kinds.items()}
        percents, decimals, given = (sum(masks[index].sum() for masks in looks.values()) for index in range(3))
        in_percent = percents > decimals and 2 * percents >= given
        if percents and decimals:
            unit, rest = ("a decimal", "percentages") if in_percent else ("a percentage", "decimals")
            remedy = "use one unit throughout, or put % after each percentage or in the headers"
            for name, (percent, decimal, _) in looks.items():
                problem = f"looks like {unit}, but other {family} are {rest}: mixed units; {remedy}"
                self.refuse(decimal if in_percent else percent, name, problem)
        elif in_percent:
            notify(f"{self.place}: {family} look like percentages, and were read so ({', '.join(kinds)})")
        if in_percent:
            self.in_percent |= set(kinds)
            values |= {name: self.rescaled(name, values[name], PERCENT) for name in kinds}

    def refuse(self, rows: Iterable[bool], name: str, problem: str) -> None:
        """Record `problem` for these rows of a column. A cell keeps its first problem."""
        for index in np.flatnonzero(np.asarray(rows)):
            self._problems.setdefault((int(index), name), problem)

    def refuse_rows(self, rows: Any, problem: str) -> None:
        raise InputError(f"{self.place}, row {self.rows(rows)}: {problem}")

    def require(self, names: Iterable[str], rows: Any = True) -> None:
        for name in names:
            self.refuse(self.frame[name].isna() & rows, name, "has no value; fill it in")

    def refuse_duplicates(self, name: str, remedy: str, *within: str) -> None:
        keys = self.frame[[name, *within]]
        repeated = (keys.duplicated() & keys[name].notna()).to_numpy()
        if repeated.any():
            first = (
                pd.Series(self._sheet.rows).groupby([keys[column] for column in keys], dropna=False).transform("first")
            )
            self._problems |= {
                (int(i), name): f"is a duplicate of row {first[i]}; {remedy}" for i in np.flatnonzero(repeated)
            }

    def allow_blanks(self, name: str, meaning: str, rows: Any = True) -> None:
        """Say what the blanks of a partly filled optional column are taken for."""
        if name not in self.frame:
            return
        blank = self.frame[name].isna().to_numpy()
        if (blank & rows).any() and not self._sheet.shows_errors:
            self.refuse(
                blank & rows, name, "is blank or an error, which this format does not tell apart; save it as xlsx"
            )
        elif (blank & rows).any() and not blank.all() and not any(column == name for _, column in self._problems):
            notify(f"{self.place}, column {name}: blank in row(s) {self.rows(blank & rows)}, and taken as {meaning}")

    def finish(self, later: str | None = None) -> None:
        """Raise all the problems found, if any. If they all begin with `later` they wait, for a better cause."""
        if later and all(problem.startswith(later) for problem in self._problems.values()):
            return
        causes = defaultdict(list)
        for index, name in sorted(self._problems, key=lambda cell: (cell[0], self._positions[cell[1]])):
            causes[name, re.sub(r"[\d.e+-]*\d", "", self._problems[index, name])].append(index)
        lines = []
        for (name, _), indices in causes.items():
            repeated = len(indices) > _REPEATS
            for index in indices[:1] if repeated else indices:
                cell, header = self.cells(name)[index], self.header(name)
                shown = "the cell" if is_empty(cell) or cell != cell else repr(str(cell)[:60])
                also = f" (the same in rows {some([self._sheet.rows[i] for i in indices])})" if repeated else ""
                place = f"{self.place}, row {self._sheet.rows[index]}, column {header}"
                lines.append((index, self._positions[name], f"{place}: {shown} {self._problems[index, name]}{also}"))
        if lines:
            raise InputError("\n".join(line for *_, line in sorted(lines)))

"""Turns a sheet's cells into typed columns, listing every problem by row and column."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.errors import InputError, notify, suggest
from goingconcern.inputs.dates import read_dates
from goingconcern.inputs.numbers import Reading, decimal_marks, is_blank, read_number, resolve
from goingconcern.inputs.sheets import Sheet, is_empty, key, read_sheet


@dataclass(frozen=True)
class Number:
    """Columns of one `family` share a unit, decimal or percent, which their values must reveal.

    A bare value above `high` can only be a percentage; one below `decimal_below` can only be a decimal.
    """

    low: float
    high: float
    family: str | None = None
    decimal_below: float = 0.0
    whole: bool = False


class Date:
    pass


Kind = Number | Date | Callable[[Any], Any]
AMOUNT = Number(0, 1e14)
RATE = Number(-0.05, 0.25, "rates", decimal_below=0.1)
DISCOUNT_RATE = Number(-0.05, 0.25, "rates", decimal_below=0.25)
SHARE = Number(0, 1, "shares", decimal_below=1)
_MAPPING = "under `columns` in the config (which a command reads only with --config)"


def identifier(cell: Any) -> str:
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
    if len(text) > 500:
        raise ValueError("is longer than 500 characters; shorten it")
    return re.sub(r'^="(.*)"$', r"\1", text)  # how spreadsheets are told to keep leading zeros


def choice(spellings: Mapping[Any, str], otherwise: str | None = None) -> Callable[[Any], Any]:
    """A category. `spellings` gives each value's other names, separated by commas."""
    lookup = {
        key(name): value for value, names in spellings.items() for name in (value, *names.split(",")) if name != ""
    }

    def read(cell: Any) -> Any:
        name = key(identifier(cell))
        if name not in lookup and otherwise is None:
            raise ValueError(f"is not recognised: {suggest(str(cell).lower(), map(str, spellings))}")
        return lookup.get(name, otherwise)

    return read


_ANSWERS = choice({"yes": "y,oui,o,true,t,vrai,1,open,ouvert", "no": "n,non,false,f,faux,0,closed,fermé"})


def yes_or_no(cell: Any) -> bool:
    return _ANSWERS(cell) == "yes"


class Table:
    """The wanted columns of a sheet, parsed. Blank and faulty cells are missing values until `finish`."""

    def __init__(self, sheet: Sheet, positions: Mapping[str, int], kinds: Mapping[str, Kind]) -> None:
        self._sheet, self._positions = sheet, positions
        self._problems: dict[tuple[int, str], str] = {}
        numeric = {name: kind for name in positions if isinstance(kind := kinds[name], Number)}
        values: dict[str, Any] = self._numbers(numeric)
        for name in positions:
            kind = kinds[name]
            if isinstance(kind, Date):
                values[name] = self.dates(name)
            elif not isinstance(kind, Number):
                values[name] = pd.Series(self._parsed(name, kind, is_empty), dtype=object)
        self.frame = pd.DataFrame({name: values[name] for name in positions})

    def _cells(self, name: str) -> Sequence[Any]:
        return self._sheet.columns[self._positions[name]]

    def _parsed(self, name: str, parse: Callable[[Any], Any], blank: Callable[[Any], bool]) -> list[Any]:
        known: dict[Any, Any] = {}
        results = []
        for index, cell in enumerate(self._cells(name)):
            cell = str(cell) if isinstance(cell, list | dict | bool) else cell
            if cell not in known:
                try:
                    known[cell] = None if blank(cell) else parse(cell)
                except ValueError as error:
                    known[cell] = error
            result = known[cell]
            if isinstance(result, ValueError):
                self._problems[index, name], result = str(result), None
            results.append(result)
        return results

    def dates(self, name: str, periods: bool = False) -> list[Any]:
        cells = self._parsed(name, lambda cell: cell, is_blank)
        dates, notes = read_dates(set(cells) - {None}, periods)
        for note in sorted(notes):
            notify(f"{self._sheet.place}, column {name}: {note}")
        self._problems |= {(i, name): text for i, cell in enumerate(cells) if isinstance(text := dates.get(cell), str)}
        return [None if isinstance(date := dates.get(cell), str) else date for cell in cells]

    def _numbers(self, kinds: Mapping[str, Number]) -> dict[str, Array]:
        readings: dict[str, list[Reading | None]] = {name: self._parsed(name, read_number, is_blank) for name in kinds}
        marks = set().union(*(decimal_marks(list(filter(None, column))) for column in readings.values()))
        values, bare = {}, {}
        for name, column in readings.items():
            values[name] = np.full(len(column), np.nan)
            for index, reading in enumerate(column):
                try:
                    if reading:
                        values[name][index] = resolve(reading, marks)
                except ValueError as error:
                    self._problems[index, name] = str(error)
            bare[name] = np.array([not (reading and reading.percent) for reading in column])
        self.bare = bare
        families = defaultdict(list)
        for name, kind in kinds.items():
            families[kind.family].append(name)
        for family, names in families.items():
            if family:
                self._settle_unit(family, {name: kinds[name] for name in names}, values)
        for name, kind in kinds.items():
            self._check_range(name, kind, values[name])
        return values

    def _check_range(self, name: str, kind: Number, values: Array) -> None:
        if not kind.family and kind.low >= 0:
            self.refuse(~self.bare[name], name, "is a percentage; give an amount")
        if kind.low >= 0:
            self.refuse(values < 0, name, "is negative; correct its sign")
        outside = (values < kind.low) | (values > kind.high)
        self.refuse(outside, name, f"is out of range; give a value from {kind.low:,g} to {kind.high:,g}")
        if kind.whole:
            self.refuse(values % 1 > 0, name, "is not a whole number; correct it")

    def _settle_unit(self, family: str, kinds: Mapping[str, Number], values: dict[str, Array]) -> None:
        sizes = {name: np.where(self.bare[name], np.abs(values[name]), 0) for name in kinds}
        percent = {name: sizes[name] > kind.high for name, kind in kinds.items()}
        decimal = {name: (sizes[name] > 0) & (sizes[name] < kind.decimal_below) for name, kind in kinds.items()}
        percents, decimals = (sum(map(np.count_nonzero, masks.values())) for masks in (percent, decimal))
        if percents and decimals:
            odd, unit, rest = (
                (percent, "a percentage", "decimals") if percents <= decimals else (decimal, "a decimal", "percentages")
            )
            remedy = "use one unit throughout, or put % after each percentage"
            for name in kinds:
                self.refuse(odd[name], name, f"looks like {unit}, but other {family} are {rest}: mixed units; {remedy}")
        elif percents:
            notify(f"{self._sheet.place}: {family} can only be percentages, and were read so ({', '.join(kinds)})")
        if percents > decimals:
            for name in kinds:
                values[name] = np.where(self.bare[name], from_percent(values[name]), values[name])

    def refuse(self, rows: Iterable[bool], name: str, problem: str) -> None:
        """Record `problem` for these rows of a column. A cell keeps its first problem."""
        for index in np.flatnonzero(np.asarray(rows)):
            self._problems.setdefault((int(index), name), problem)

    def require(self, names: Iterable[str], rows: Any = True) -> None:
        for name in names:
            self.refuse(self.frame[name].isna() & rows, name, "has no value; fill it in")

    def refuse_duplicates(self, name: str, remedy: str) -> None:
        first: dict[Any, int] = {}
        for index, value in enumerate(self.frame[name]):
            if value is not None and first.setdefault(value, index) != index:
                self._problems[index, name] = f"is a duplicate of row {self._sheet.rows[first[value]]}; {remedy}"

    def finish(self) -> None:
        """Raise all the problems found, if any."""
        lines = []
        for index, name in sorted(self._problems, key=lambda cell: (cell[0], self._positions[cell[1]])):
            cell, header = self._cells(name)[index], self._sheet.header[self._positions[name]]
            shown = "the cell" if is_empty(cell) else repr(str(cell)[:60])
            place = f"{self._sheet.place}, row {self._sheet.rows[index]}, column {header}"
            lines.append(f"{place}: {shown} {self._problems[index, name]}")
        if lines:
            raise InputError("\n".join(lines))


def from_percent(values: Array) -> Array:
    """Divide by 100 in decimal, so that 5.5 gives the very same float as 0.055."""
    distinct, inverse = np.unique(values, return_inverse=True)
    return np.array([float(Decimal(repr(value)).scaleb(-2)) for value in distinct.tolist()])[inverse]


def read_table(path: Path, kinds: Mapping[str, Kind], required: Sequence[str], headers: Mapping[str, str]) -> Table:
    """`headers` gives the file's own name for any column that it calls something else."""
    names = {key(name): name for name in kinds if name not in headers}
    names |= {key(header): name for name, header in headers.items() if name in kinds}
    expected = f"the columns {', '.join(required)}, or map your own names {_MAPPING}"
    sheet = read_sheet(path, lambda keys: len(names.keys() & keys), expected)
    positions: dict[str, int] = {}
    problems, unused = [], []
    for position, header in enumerate(sheet.header):
        if (name := names.get(key(header))) is None:
            unused += [header] * bool(header)
        elif positions.setdefault(name, position) != position:
            problems.append(f"{sheet.place}, header: column {name} appears twice; remove one")
    for name in [*required, *(name for name in headers if name in kinds and name not in required)]:
        if name not in positions:
            remedy = "correct the mapping" if name in headers else f"add it, or map it {_MAPPING}"
            problems.append(f"{sheet.place}, header: no column {headers.get(name, name)!r}; {remedy}")
    if problems:
        raise InputError("\n".join(problems))
    if unused:
        notify(f"{sheet.place}: column(s) not used: {', '.join(map(repr, unused))}")
    return Table(sheet, positions, kinds)

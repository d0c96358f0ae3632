"""Turns a sheet's cells into typed columns, listing every problem by row and column."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.errors import InputError, notify, some
from goingconcern.reading.cells import PERCENT, error_in, is_empty, key, split_unit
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
from goingconcern.reading.sheets import Sheet, find_table
from goingconcern.reading.sources import Source, read_rows

_MAPPING = "under `columns` in the config (which a command reads only with --config)"
_REPEATS = 3  # a cause that is met more often than this is given once


class Table:
    """The wanted columns of a sheet, parsed. Blank and faulty cells are missing values until `finish`.

    Each distinct cell of a column is parsed once, which is what makes a million rows quick.
    """

    def __init__(self, sheet: Sheet, positions: Mapping[str, int], kinds: Mapping[str, Kind]) -> None:
        self.place, self._sheet, self._positions = sheet.place, sheet, positions
        self._problems: dict[tuple[int, str], str] = {}
        self._codes: dict[str, Array] = {}
        self.bare: dict[str, Array] = {}  # which numbers carry no percent sign
        numeric = {name: kind for name in positions if isinstance(kind := kinds[name], Number)}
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

    def has(self, name: str) -> bool:
        return name in self._positions

    @property
    def row_numbers(self) -> Sequence[int]:
        return self._sheet.rows

    def rows(self, which: Any) -> str:
        return some([self._sheet.rows[index] for index in np.flatnonzero(which)])

    def _parsed(self, name: str, parse: Callable[[Any], Any], blank: Callable[[Any], bool]) -> list[Any]:
        """For each distinct cell its value, None if it is blank, or the error that it raised."""
        seen: dict[Any, int] = {}
        # True would pass for 1.
        cells = (str(cell) if cell is True or cell is False else cell for cell in self.cells(name))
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
            dashes.extend([cell] * is_dash(cell))
            return Reading(0.0, 0.0) if is_dash(cell) else read_number(cell)

        readings = self._parsed(name, read, lambda cell: not kind.often_zero if is_dash(cell) else is_blank(cell))
        if dashes:
            notify(f"{self.place}, column {name}: a dash was read as zero")
        return readings

    def _numbers(self, kinds: Mapping[str, Number]) -> dict[str, Array]:
        readings = {name: self._readings(name, kind) for name, kind in kinds.items()}
        marks = decimal_marks(r for column in readings.values() for r in column if isinstance(r, Reading))
        values, families = {}, defaultdict(dict)  # type: ignore[var-annotated]
        for name, column in readings.items():
            self.bare[name] = np.array([not (isinstance(r, Reading) and r.percent) for r in column])[self._codes[name]]
            for index, reading in enumerate(column):
                try:
                    column[index] = resolve(reading, marks) if isinstance(reading, Reading) else reading
                except ValueError as error:
                    column[index] = error
            values[name] = self._spread(name, column).to_numpy(float, na_value=np.nan, copy=True)
            coded = np.isin(values[name], MISSING_CODES) & (
                (values[name] < kinds[name].low) | (values[name] > kinds[name].high)
            )
            self.refuse(coded, name, "looks like a code for a missing value; give the value, or leave the cell blank")
            values[name][coded] = np.nan
            if (scale := self.unit(name)) not in (None, 1, PERCENT):
                notify(f"{self.place}, column {name}: values were multiplied by {scale:,g}, as its unit says")
                values[name] = np.where(self.bare[name], scaled(values[name], scale), values[name])
            families[kinds[name].family][name] = kinds[name]
        for family, members in families.items():
            if family:
                self._settle_unit(family, members, values)
        for name, kind in kinds.items():
            self._check_range(name, kind, values[name])
        return values

    def unit(self, name: str) -> float | None:
        return self._sheet.units.get(self._positions[name])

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
        # A stated unit is believed once a value bears it out: a column of decimals is often headed % all the same.
        stated = [name for name in kinds if self.unit(name) == PERCENT]
        if any(percent[name].any() for name in stated):
            for name in stated:
                wholly_decimal = sizes[name].any() and np.nanmax(sizes[name]) < min(0.1, kinds[name].decimal_below)
                self.refuse(
                    decimal[name] & wholly_decimal, name, "looks like a decimal under a heading of %; use one unit"
                )
                values[name] = np.where(self.bare[name], scaled(values[name], PERCENT), values[name])
            kinds = {name: kind for name, kind in kinds.items() if name not in stated}
        elif (marked := [name for name in stated if decimal[name].any()]) and not any(map(np.any, percent.values())):
            notify(f"{self.place}: {', '.join(marked)}: headed %, but read as decimals, which the values look like")
        percents, decimals = (sum(np.count_nonzero(masks[name]) for name in kinds) for masks in (percent, decimal))
        if percents and decimals:
            odd, unit, rest = (
                (percent, "a percentage", "decimals") if percents <= decimals else (decimal, "a decimal", "percentages")
            )
            remedy = "use one unit throughout, or put % after each percentage or in the headers"
            for name in kinds:
                self.refuse(odd[name], name, f"looks like {unit}, but other {family} are {rest}: mixed units; {remedy}")
        elif percents:
            notify(f"{self.place}: {family} can only be percentages, and were read so ({', '.join(kinds)})")
        if percents > decimals:
            for name in kinds:
                values[name] = np.where(self.bare[name], scaled(values[name], PERCENT), values[name])

    def refuse(self, rows: Iterable[bool], name: str, problem: str) -> None:
        """Record `problem` for these rows of a column. A cell keeps its first problem."""
        for index in np.flatnonzero(np.asarray(rows)):
            self._problems.setdefault((int(index), name), problem)

    def require(self, names: Iterable[str], rows: Any = True) -> None:
        for name in names:
            self.refuse(self.frame[name].isna() & rows, name, "has no value; fill it in")

    def refuse_duplicates(self, name: str, remedy: str, within: str | None = None) -> None:
        keys = self.frame[[name, within] if within else [name]]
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

    def finish(self) -> None:
        """Raise all the problems found, if any."""
        causes = defaultdict(list)
        for index, name in sorted(self._problems, key=lambda cell: (cell[0], self._positions[cell[1]])):
            causes[name, re.sub(r"[\d.e+-]*\d", "", self._problems[index, name])].append(index)
        lines = []
        for (name, _), indices in causes.items():
            repeated = len(indices) > _REPEATS
            for index in indices[:1] if repeated else indices:
                cell, header = self.cells(name)[index], self._sheet.header[self._positions[name]]
                shown = "the cell" if is_empty(cell) else repr(str(cell)[:60])
                also = f" (the same in rows {some([self._sheet.rows[i] for i in indices])})" if repeated else ""
                place = f"{self.place}, row {self._sheet.rows[index]}, column {header}"
                lines.append((index, self._positions[name], f"{place}: {shown} {self._problems[index, name]}{also}"))
        if lines:
            raise InputError("\n".join(line for *_, line in sorted(lines)))


def read_table(
    source: Source,
    kinds: Mapping[str, Kind],
    required: Sequence[str],
    headers: Mapping[str, str] | None,
    aliases: Mapping[str, str] = {},
) -> Table:
    """`headers` gives the file's own name for any column, where a config can map them; `aliases` gives usual ones."""
    can_map, headers = headers is not None, headers or {}
    names = {key(other): name for name, others in aliases.items() for other in others.split(",") if name not in headers}
    names |= {key(name): name for name in kinds if name not in headers}
    for name, header in headers.items():
        names |= dict.fromkeys([key(header), key(split_unit(header)[0])] * (name in kinds), name)
    expected = f"the columns {', '.join(required)}" + f", or map your own names {_MAPPING}" * can_map

    def score(keys: list[str]) -> int:
        return len(names.keys() & keys)

    sheet = find_table(read_rows(source, score), score, expected)
    found = [names.get(key(header)) or names.get(key(split_unit(header)[0])) for header in sheet.header]
    # One mapping serves a study's filings, valuations and members, and not all of them need it.
    unmapped = {key(name): name for name in headers if name in kinds and name not in found}
    for position, header in enumerate(sheet.header):
        if found[position] is None and (own := unmapped.get(key(header))):
            notify(f"{sheet.place}: no column {headers[own]!r}, so {header!r} is read as {own}")
            found[position] = own
    exact = {name for name, header in zip(found, sheet.header, strict=True) if key(header) == key(name)}
    positions: dict[str, int] = {}
    problems, unused = [], []
    for position, (column, header) in enumerate(zip(found, sheet.header, strict=True)):
        if column is None or (column in exact and key(split_unit(header)[0]) != key(column)):
            unused += [header] * bool(header)
        elif positions.setdefault(column, position) != position:
            problems.append(f"{sheet.place}, header: column {column} appears twice; remove one")
    for name in [*required, *(name for name in headers if name in kinds and name not in required)]:
        if name not in positions:
            remedy = "correct the mapping" if name in headers else "add it" + f", or map it {_MAPPING}" * can_map
            problems.append(f"{sheet.place}, header: no column {headers.get(name, name)!r}; {remedy}")
    if problems:
        raise InputError("\n".join(problems))
    if unused:
        notify(f"{sheet.place}: column(s) not used: {some(list(map(repr, unused)), 20)}")
    return Table(sheet, positions, kinds)

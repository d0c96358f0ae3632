"""Finds the wanted columns by their headers, and reads them."""

import re
from collections.abc import Mapping, Sequence

from goingconcern.errors import InputError, notify, some
from goingconcern.reading import account
from goingconcern.reading.cells import is_empty, key
from goingconcern.reading.columns import Columns
from goingconcern.reading.conversion import read_columns
from goingconcern.reading.kinds import Kind, Number
from goingconcern.reading.sheets import Sheet, find_table
from goingconcern.reading.sources import HeaderScore, Rows, Source, read_rows
from goingconcern.reading.units import period_in, split_unit

_ROW_NUMBER = r"(#|n|no|nr|num|number|row|line|index|seq)( (#|no|number))?"
_MAPPING = "under `columns` in the config (which a command reads only with --config)"


class Names:
    """What the wanted columns may be called.

    `mapped` gives the file's own name for any, where a config can map them, and `aliases` the usual ones, by commas.
    """

    def __init__(self, kinds: Mapping[str, Kind], mapped: Mapping[str, str] | None, aliases: Mapping[str, str]) -> None:
        self.kinds, self.can_map = kinds, mapped is not None
        self.mapped = {name: header for name, header in (mapped or {}).items() if name in kinds}
        self._names = {key(other): name for name, others in aliases.items() for other in others.split(",")}
        self._names |= {key(name): name for name in kinds}
        self._names = {other: name for other, name in self._names.items() if name not in self.mapped}
        for name, header in self.mapped.items():
            self._names |= dict.fromkeys([key(header), key(split_unit(header)[0])], name)

    def score(self, keys: list[str]) -> int:
        return len(self._names.keys() & keys)

    def of(self, header: str) -> str | None:
        name = split_unit(header)[0]
        spellings = (header, name, period_in(name)[0], split_unit(period_in(header)[0].strip())[0])
        return next((self._names[key(text)] for text in spellings if key(text) in self._names), None)

    def remedy(self, action: str) -> str:
        return f"{action}, or map it {_MAPPING}" if self.can_map else action


def _words(header: str) -> str:
    return " ".join(re.findall(r"[a-z0-9#%]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).lower()))


def _numbers_the_rows(sheet: Sheet, position: int) -> bool:
    if not re.fullmatch(_ROW_NUMBER, _words(sheet.header[position])):
        return False
    written = [str(cell).strip().removesuffix(".0").removesuffix(".").lstrip("0") for cell in sheet.columns[position]]
    return any(written == [str(first + row).lstrip("0") for row in range(len(written))] for first in (0, 1))


def _positions(sheet: Sheet, names: Names) -> tuple[dict[str, int], list[str]]:
    """Return the position of each wanted column that is there, and the other headers."""
    found = [names.of(header) for header in sheet.header]
    # One mapping serves a study's filings, valuations and members, and not all of them need it.
    unmapped = {key(name): name for name in names.mapped if name not in found}
    for position, header in enumerate(sheet.header):
        if found[position] is None and (own := unmapped.get(key(header))):
            notify(f"{sheet.place}: no column {names.mapped[own]!r}, so {header!r} is read as {own}")
            found[position] = own
    exact = {name for name, header in zip(found, sheet.header, strict=True) if key(header) == key(name)}
    positions: dict[str, int] = {}
    unused = []
    for position, (column, header) in enumerate(zip(found, sheet.header, strict=True)):
        if column is None or (column in exact and key(split_unit(header)[0]) != key(column)):
            if not _numbers_the_rows(sheet, position):
                unused.append(header)
        elif (first := positions.setdefault(column, position)) != position:
            raise InputError(
                f"{sheet.place}, header: column {column} appears twice, as {sheet.header[first]!r} and {header!r}; "
                "remove or rename one"
            )
    return positions, list(filter(None, unused))


def _refuse_two_header_rows(sheet: Sheet, names: Names, positions: Mapping[str, int]) -> None:
    under = [column[0] for column in sheet.columns]
    numeric = [under[position] for name, position in positions.items() if isinstance(names.kinds[name], Number)]
    in_words = [cell for cell in numeric if isinstance(cell, str) and re.fullmatch(r"[^\d#]*[^\W\d]{2}[^\d]*", cell)]
    spanned = "" in sheet.header or any(names.of(str(cell)) for cell in under)
    if spanned and len(in_words) == len(numeric) > 1:
        raise InputError(
            f"{sheet.place}: the header takes two rows, {sheet.header_row} and {sheet.rows[0]}, as if over several "
            "tables; keep the columns of one, under a single row of names"
        )


def _refuse_tables_side_by_side(sheet: Sheet, names: Names, positions: Mapping[str, int]) -> None:
    """Refuse where a wanted column comes again, under much the same name, beyond an empty column."""
    gaps = [at for at, header in enumerate(sheet.header) if not header and all(map(is_empty, sheet.columns[at]))]
    for at, header in enumerate(sheet.header if gaps else ()):
        first = positions.get(names.of(re.sub(r"\(.*\)|[\W_]*\d+$", "", header)) or "", at)
        if any(min(at, first) < gap < max(at, first) for gap in gaps):
            raise InputError(
                f"{sheet.place}: holds two tables side by side, with {header!r} in one and {sheet.header[first]!r} in "
                "the other; keep one"
            )


def read_table(
    source: Source | Rows,
    kinds: Mapping[str, Kind],
    required: Sequence[str],
    mapped: Mapping[str, str] | None,
    aliases: Mapping[str, str] = {},
    lookalikes: Mapping[str, str] = {},
    units: Mapping[str, str] | None = None,
) -> Columns:
    """Return the columns of `kinds` that the source has, in our units.

    `lookalikes` gives, for a column that must not be overlooked, a pattern for headers that may mean it.
    """
    names = Names(kinds, mapped, aliases)
    score: HeaderScore = names.score
    expected = f"the columns {', '.join(required)}" + (f", or map your own names {_MAPPING}" if names.can_map else "")
    sheet = find_table(source if isinstance(source, Rows) else read_rows(source, score), score, expected)
    positions, unused = _positions(sheet, names)
    _refuse_two_header_rows(sheet, names, positions)
    _refuse_tables_side_by_side(sheet, names, positions)
    problems = []
    for name in (name for name in kinds if name not in positions):
        pattern = lookalikes.get(name, rf"\b{name.replace('_', ' ')}\b")
        alike = [header for header in unused if re.search(pattern, _words(header))]
        if name in names.mapped:
            problems.append(f"no column {names.mapped[name]!r}; correct the mapping")
        elif alike and (name in required or name in lookalikes):
            otherwise = "" if name in required else ". If it does not, remove it"
            problems.append(f"no column {name!r}; if {alike[0]!r} holds it, {names.remedy('rename that')}{otherwise}")
        elif name in required:
            problems.append(f"no column {name!r}; {names.remedy('add it')}")
        elif alike:
            notify(f"{sheet.place}: {alike[0]!r} is not read as {name}; if it should be, {names.remedy('rename it')}")
    if problems:
        raise InputError("\n".join(f"{sheet.place}, header: {problem}" for problem in problems))
    if unused:
        notify(f"{sheet.place}: column(s) not used: {some(list(map(repr, unused)), 20)}")
    table = read_columns(sheet, positions, kinds, units)
    account.add_table(table)
    return table

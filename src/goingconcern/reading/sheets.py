"""Finds the table among a file's rows: under titles, above footnotes, and with its units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import Any

from goingconcern.errors import InputError, notify, some
from goingconcern.reading.cells import Row, error_in, is_empty, split_unit, unit
from goingconcern.reading.sources import HEADER_SEARCH, HeaderScore, Rows, best_header, within_limits

_TOTAL = re.compile(r"\s*(grand )?total[s:]?\s*", re.IGNORECASE)
_NOTE = re.compile(r"\s*(#|[^\d\s]+\s+\S+\s+\S)")
_FOOTER = re.compile(
    r"(?i)\s*((foot)?notes?|sources?|remarques?|renvois?|l[eé]gende?)(\(s\))?\s*(:|$)|\s*(https?://|©|[*†]|\(?\w[.)]\s+\S)"
)


@dataclass(frozen=True)
class Sheet:
    place: str
    header: list[str]
    rows: list[int]
    columns: list[Sequence[Any]]
    units: dict[int, float] = field(default_factory=dict)  # by column, as the header or a row under it states them
    shows_errors: bool = True


def _filled(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in cells if not is_empty(cell)]


def _is_value(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(error_in(cell) or (re.search(r"\d", cell) and len(cell.split()) < 4))


def _footer_start(rows: list[Row], width: int) -> int:
    """Where the notes under a table begin: the first row that reads as one, with no row of data after it."""
    start = len(rows)
    for position in range(len(rows) - 1, -1, -1):
        if filled := _filled(rows[position][1]):
            first, values = str(filled[0]), sum(map(_is_value, filled))
            labelled = bool(_FOOTER.match(first))
            if error_in(first) or (values > 1 and not (labelled and (":" in first or len(filled) < width))):
                break
            apart = position > 0 and not _filled(rows[position - 1][1])
            sentence = len(first.split()) > 2 and len(filled) <= max(2, width // 3)
            if labelled or (apart and (sentence or first.rstrip().endswith(":"))):
                start = position
    return start


def _without_row_names(place: str, rows: list[Row], width: int) -> list[Row]:
    """R's `write.table` numbers the rows, and gives that column no header."""
    if not rows or any(len(cells) not in (0, width + 1) for _, cells in rows):
        return rows
    names = [str(cells[0]) for _, cells in rows if cells]
    numbered = all(map(str.isdigit, names)) and names[:1] == ["1"] and all(int(a) < int(b) for a, b in pairwise(names))
    if not numbered or not any(cells and not is_empty(cells[-1]) for _, cells in rows):
        return rows
    notify(f"{place}: the first cell of each row has no header, and was taken for the row's number")
    return [(number, cells[1:]) for number, cells in rows]


def _body(place: str, rows: list[Row], header: Sequence[Any], width: int) -> tuple[list[Row], list[int]]:
    """The rows of data, and the numbers of those that are notes."""
    body, skipped, long, totals = [], [], [], []
    for row in rows:
        number, cells = row
        first = cells[0] if len(cells) == width > 1 else None
        if isinstance(first, str) and first[:1] not in " #TtGg" and first != header[0] and not is_empty(cells[1]):
            body.append(row)  # nearly every row, so it is spared the tests below
        elif filled := _filled(cells):
            first = filled[0] if isinstance(filled[0], str) and not error_in(filled[0]) else ""
            if (len(filled) == 1 and _NOTE.match(first)) or first.lstrip().startswith("# ") or cells == header:
                skipped.append(number)
            elif _filled(cells[width:]):
                long.append(number)
            elif _TOTAL.fullmatch(first):
                totals.append(number)
            else:
                body.append(row)
    problems = {
        "more cells than the header; quote text that holds the separator": long,
        "looks like a row of totals; remove it, or rename it if it is not": totals,
    }
    if long or totals:
        raise InputError("\n".join(f"{place}, row {some(found)}: {text}" for text, found in problems.items() if found))
    return body, skipped


def find_table(found: Rows, score: HeaderScore, expected: str) -> Sheet:
    """The rows under the header. `expected` describes the header, for when there is none."""
    place = found.place
    likeness, position = best_header(found.rows, score)
    if not likeness:
        raise InputError(f"{place}: no header row found; add one with {expected}")
    header = ["" if cell is None else str(cell).strip() for cell in found.rows[position][1]]
    while not header[-1]:
        header.pop()
    rows = found.rows[position + 1 :]
    units = {column: scale for column, name in enumerate(header) if (scale := split_unit(name)[1])}
    end = _footer_start(rows, len(header))
    skipped = [number for number, cells in rows[end:] if _filled(cells)]
    del rows[end:]
    if rows and (filled := _filled(rows[0][1])) and all(unit(cell) or str(cell).strip() in "-–—" for cell in filled):
        number, cells = rows.pop(0)
        units |= {column: scale for column, cell in enumerate(cells) if (scale := unit(cell))}
        skipped.append(number)
    body, notes = _body(place, _without_row_names(place, rows, len(header)), found.rows[position][1], len(header))
    if skipped := sorted(skipped + notes):
        notify(f"{place}: row(s) {some(skipped)} hold only a note, units or the header again, and were passed over")
    if not body:
        raise InputError(f"{place}: no rows under the header; add at least one")
    within_limits(place, len(body) + HEADER_SEARCH)
    columns: list[Sequence[Any]] = list(zip_longest(*(cells for _, cells in body)))
    columns += [[None] * len(body)] * (len(header) - len(columns))
    return Sheet(place, header, [number for number, _ in body], columns[: len(header)], units, found.shows_errors)

"""The faults found in a sheet's cells, gathered so that all are told at once."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from goingconcern.errors import some
from goingconcern.reading.cells import is_empty
from goingconcern.reading.sheets import Sheet

_REPEATS = 3  # a cause that is met more often than this is given once


class Cell(NamedTuple):
    row: int  # among the rows of data, from 0
    column: str


def described(sheet: Sheet, positions: Mapping[str, int], problems: Mapping[Cell, str]) -> str:
    """Return a line for each problem, in the order of the file, with its place and what the cell holds."""
    by_cause = defaultdict(list)
    for cell in sorted(problems):
        by_cause[cell.column, re.sub(r"[\d.e+-]*\d", "", problems[cell])].append(cell)
    lines = {}
    for cells in by_cause.values():
        repeated = len(cells) > _REPEATS
        also = f" (the same in rows {some([sheet.rows[cell.row] for cell in cells])})" if repeated else ""
        for cell in cells[:1] if repeated else cells:
            position = positions[cell.column]
            held = sheet.columns[position][cell.row]
            shown = "the cell" if is_empty(held) or held != held else repr(str(held)[:60])
            place = f"{sheet.place}, row {sheet.rows[cell.row]}, column {sheet.header[position]}"
            lines[cell.row, position] = f"{place}: {shown} {problems[cell]}{also}"
    return "\n".join(lines[order] for order in sorted(lines))

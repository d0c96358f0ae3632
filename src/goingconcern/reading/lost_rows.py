"""Rows of data that a table would otherwise lose: inside one cell, or above the header."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from goingconcern.errors import InputError, notify, some
from goingconcern.reading.cells import Row, is_empty, is_value

_NUMBER_OR_DATE = re.compile(r"[\s\"$(+-]*\d[\d\s.,/%$)\"-]*")


def _holds_rows(text: str, width: int) -> bool:
    """Return whether a cell of several lines has the separators and numbers of a row for each line after its first."""
    lines = text.strip("\r\n").splitlines()
    for mark in ",;\t|":
        numbers = sum(bool(_NUMBER_OR_DATE.fullmatch(part)) for line in lines for part in line.split(mark))
        if numbers and text.count(mark) >= max(width - 1, (width - 2) * (len(lines) - 1), 1):
            return True
    return False


def refuse_rows_in_cells(place: str, header: Sequence[str], cells: Iterable[tuple[int, int, Any]]) -> None:
    """Refuse a cell that two stray quotation marks have made of whole rows. Each comes with its row and position."""
    for number, position, cell in cells:
        if _holds_rows(cell, len(header)):
            column = header[position].splitlines()[0] if position < len(header) and header[position] else position + 1
            raise InputError(
                f"{place}, row {number}, column {column}: the cell runs over {len(cell.splitlines())} lines and holds "
                "whole rows, since a quotation mark opens it and a later one closes it; remove both. Ditto marks "
                "do this"
            )


def cells_of_several_lines(rows: Iterable[Row]) -> Iterable[tuple[int, int, str]]:
    for number, cells in rows:
        for cell in cells:
            if type(cell) is str and ("\n" in cell or "\r" in cell):
                yield number, cells.index(cell), cell


def mention_rows_above(place: str, above: Sequence[Row], width: int) -> None:
    """Give a notice of rows above the header that are as full of values as those below, as after a sort."""
    filled = {number: [cell for cell in cells if not is_empty(cell)] for number, cells in above}
    full = [n for n, cells in filled.items() if len(cells) >= max(2, 0.6 * width) and any(map(is_value, cells))]
    if full:
        notify(f"{place}: row(s) {some(full)} are above the header, and were passed over; move any data below it")

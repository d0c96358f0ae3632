"""How far a workbook's sheets reach, before the reading library allocates every cell up to the farthest."""

import io
import re
from typing import NamedTuple
from xml.etree import ElementTree

from goingconcern.errors import InputError

_FILLED = re.compile(rb"""<(?:\w+:)?c\s(?:[^>]*?\s)?r=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>\s*<(?:\w+:)?(?:v>[^<]|is|f)""")
_SMALL = 1_000_000  # cells, which are cheap however empty
_SPARSEST = 50  # cells spanned for each that is filled


class Extent(NamedTuple):
    rows: int = 0
    columns: int = 0
    filled: int = 0


def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def of_xlsx(sheet: bytes) -> Extent:
    letters, rows, filled = set(), set(), 0
    for cell in _FILLED.finditer(sheet):
        letters.add(cell[1])
        rows.add(cell[2][:9])
        filled += 1
    columns = (column_number(name[:5].decode()) for name in letters)
    return Extent(max(map(int, rows), default=0), max(columns, default=0), filled)


def _attribute(element: ElementTree.Element, name: str) -> str | None:
    return next((value for attribute, value in element.items() if attribute.endswith("}" + name)), None)


def of_ods(content: bytes) -> dict[str, Extent]:
    """Of every sheet, since the library loads them all."""
    sheets, found, row_number = {}, Extent(), 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        if element.tag.endswith("}table-row"):
            row_number, column = row_number + int(_attribute(element, "number-rows-repeated") or 1), 0
            for cell in element:
                column += int(_attribute(cell, "number-columns-repeated") or 1)
                if _attribute(cell, "value-type"):
                    found = Extent(row_number, max(found.columns, column), found.filled + 1)
            element.clear()
        elif element.tag.endswith("}table"):
            sheets[str(_attribute(element, "name"))], found, row_number = found, Extent(), 0
    return sheets


def refuse_strays(place: str, extent: Extent) -> None:
    if extent.rows * extent.columns > max(_SMALL, _SPARSEST * extent.filled):
        raise InputError(
            f"{place}: only {extent.filled:,} cells are filled, but they reach row {extent.rows:,} and column "
            f"{extent.columns:,}; delete the stray cell far from the table (Ctrl+End finds it), or save it as CSV"
        )

"""A workbook's sheets as rows, with what the reading library passes over: errors, formulas, merges and formats."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from goingconcern.errors import notify, some
from goingconcern.reading import extents
from goingconcern.reading.cells import UNCALCULATED, is_empty

_PADDED = re.compile(r"0[0\- ]*0")  # a number format such as 0000000 or 000-000


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, extents.column_number(letters) - 1


def _padded(number: str, pattern: str) -> str:
    digits = list(number.zfill(pattern.count("0")))
    shown = [digits.pop() if mark == "0" else mark for mark in reversed(pattern)]
    return "".join(digits + shown[::-1])


@dataclass
class Workbook:
    data: bytes
    path: Path

    def __post_init__(self) -> None:
        self._parts = zipfile.ZipFile(io.BytesIO(self.data)) if self.data.startswith(b"PK") else None
        if self._parts and "content.xml" in self._parts.namelist():
            for name, extent in extents.of_ods(self._parts.read("content.xml")).items():
                extents.refuse_strays(f"{self.path}, sheet {name!r}", extent)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(self.data))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        # In the other formats an error value cannot be told from a blank.
        self.shows_errors = bool(self._parts and "xl/workbook.xml" in self._parts.namelist())

    def size(self, name: str) -> tuple[int, int]:
        if self.shows_errors:
            extents.refuse_strays(f"{self.path}, sheet {name!r}", extents.of_xlsx(self._sheet_xml(name)))
        self._sheet = self._book.get_sheet_by_name(name)
        return self._sheet.end or (0, 0)

    def rows(self) -> list[list[Any]]:
        """Of the sheet last measured, which lets a caller refuse one that is too large."""
        return self._sheet.to_python(skip_empty_area=False)

    def _xml(self, part: str) -> ElementTree.Element:
        assert self._parts
        return ElementTree.fromstring(self._parts.read(part) if part in self._parts.namelist() else "<none/>")

    def _sheet_xml(self, name: str) -> bytes:
        assert self._parts
        sheet = next(
            sheet for sheet in self._xml("xl/workbook.xml").iterfind(".//{*}sheet") if sheet.get("name") == name
        )
        link = next(value for attribute, value in sheet.items() if attribute.endswith("}id"))
        target = next(r.get("Target", "") for r in self._xml("xl/_rels/workbook.xml.rels") if r.get("Id") == link)
        return self._parts.read(target[1:] if target.startswith("/") else f"xl/{target}")

    def _unreported(self, name: str, place: str, with_percent: bool) -> Iterator[tuple[int, int, str]]:
        """Each cell that shows something other than the value that the library gives."""
        book, styles, xml = self._xml("xl/workbook.xml"), self._xml("xl/styles.xml"), self._sheet_xml(name)
        codes: dict[str | None, str] = {"9": "0%", "10": "0.00%"}
        codes |= {form.get("numFmtId"): form.get("formatCode", "") for form in styles.iterfind(".//{*}numFmt")}
        forms = {str(n): codes.get(xf.get("numFmtId"), "") for n, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))}
        padded = {style: bare for style, form in forms.items() if _PADDED.fullmatch(bare := re.sub(r'[\\"]', "", form))}
        percent = {style for style, form in forms.items() if with_percent and re.search(r"[0#] ?%", form)}
        if not padded and not percent and not re.search(rb"""t=["']e["']|<(\w+:)?f[ >/]|hidden=["'](1|true)""", xml):
            return
        zeros, calculated, hidden, number = [], False, [], 0
        for _, row in ElementTree.iterparse(io.BytesIO(xml)):
            if not row.tag.endswith("}row"):
                continue
            number, column = int(row.get("r", number + 1)), -1
            if row.get("hidden") in ("1", "true") and len(row) > 0:
                hidden.append(number)
            for cell in row:
                column = _position(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                value, kind = cell.findtext("{*}v") or "", cell.get("t", "n")
                formula = cell.find("{*}f") is not None
                if kind == "e":
                    yield number - 1, column, value or "#N/A"
                elif formula and not value and kind not in ("str", "inlineStr"):
                    yield number - 1, column, UNCALCULATED
                elif kind == "n" and value.isdigit() and cell.get("s") in padded:
                    yield number - 1, column, _padded(value, padded[cell.attrib["s"]])
                elif kind == "n" and value and cell.get("s") in percent:
                    yield number - 1, column, f"{Decimal(value).scaleb(2):f}%"
                if formula and value == "0":
                    zeros.append((number - 1, column, UNCALCULATED))
                calculated |= formula and value not in ("", "0")
            row.clear()
        # Programs that write formulas without working them out store zeros, and ask for a recalculation.
        if not calculated and any(c.get("fullCalcOnLoad") in ("1", "true") for c in book.iterfind("{*}calcPr")):
            yield from zeros
        if hidden:
            notify(f"{place}: hidden row(s) {some(hidden)} were read like the others")

    def complete(self, name: str, place: str, rows: list[list[Any]], header: int) -> None:
        """Put into `rows` what the sheet shows under its header row."""

        def put(row: int, column: int, value: Any) -> None:
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = value

        # A cell that shows 5.5% holds 0.055, which a heading of % must not divide again.
        with_percent = any(
            re.search(r"(?i)%|cent|pct", str(cell)) for row in rows[: header + 2] + rows[-20:] for cell in row
        )
        for cell in self._unreported(name, place, with_percent) if self.shows_errors else ():
            put(*cell)
        merged = []
        for (top, left), (bottom, right) in self._book.get_sheet_by_name(name).merged_cell_ranges or ():
            cells = rows[top] if header < top < len(rows) else []
            # A merge that is alone in its row is a note across the table.
            if left < len(cells) and not is_empty(cells[left]) and sum(not is_empty(cell) for cell in cells) > 1:
                merged.append(top + 1)
                for row in range(top, min(bottom + 1, len(rows))):
                    for column in range(left, min(right + 1, len(cells))):
                        put(row, column, cells[left])
        if merged:
            notify(f"{place}: the merged cell(s) in row(s) {some(sorted(set(merged)))} apply to all that they cover")

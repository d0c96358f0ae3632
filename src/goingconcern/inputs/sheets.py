"""Finds the table in a CSV, TSV, workbook or Parquet file, however it was saved. Cells are not yet interpreted."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

from goingconcern.errors import InputError, notify
from goingconcern.inputs.text import decode, read_bytes

MAX_BYTES = 150_000_000
MAX_UNPACKED_BYTES = 600_000_000
MAX_ROWS = 500_000
MAX_CELLS = 25_000_000
HEADER_SEARCH = 500  # rows
_TOTAL = re.compile(r"\s*(grand )?total[s:]?\s*", re.IGNORECASE)
Row = tuple[int, Sequence[Any]]  # its number as an editor shows it, and its cells
HeaderScore = Callable[[list[str]], int]  # how much a row of keys looks like the header; 0 for not at all


@dataclass(frozen=True)
class Sheet:
    place: str  # the file, with the sheet's name if it has several
    header: list[str]
    rows: list[int]
    columns: list[Sequence[Any]]


def key(text: object) -> str:
    """Text without case, accents, spacing or punctuation, for comparing names."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", str(text)).casefold())


def is_empty(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _within_limits(path: Path, rows: int, cells: int = 0) -> None:
    if rows > MAX_ROWS + HEADER_SEARCH or cells > MAX_CELLS:
        raise InputError(
            f"{path}: more than the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells; split it or remove columns"
        )


def _best_header(rows: Iterable[Row], score: HeaderScore) -> tuple[int, int]:
    """The score and position of the first row that looks most like the header."""
    scores = [score([key(cell) for cell in cells[:1000] if isinstance(cell, str)]) for _, cells in rows]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _delimited(path: Path, text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{path}, row {line}: {error}; check that its quotation marks are paired") from None


def _text_rows(path: Path, data: bytes, score: HeaderScore) -> list[Row]:
    text = decode(path, data)
    _within_limits(path, max(text.count("\n"), text.count("\r")))
    head = text[:1_000_000]
    delimiter = max(
        ",;\t|", key=lambda mark: _best_header(islice(_delimited(path, head, mark, False), HEADER_SEARCH), score)[0]
    )
    _within_limits(path, 0, text.count(delimiter))
    if delimiter != "\t":
        text = re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n)', '"', text)
    return list(_delimited(path, text, delimiter, strict=True))


def _workbook_rows(path: Path, data: bytes, score: HeaderScore) -> tuple[str, list[Row]]:
    from python_calamine import CalamineWorkbook

    if data.startswith(b"PK"):
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(f"{path}: unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB; save the sheet as CSV")
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: dict[str, list[Row]] = {}
    scores = {}
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        _within_limits(path, last_row, last_row * last_column)
        sheets[name] = list(enumerate(sheet.to_python(skip_empty_area=False), 1))
        scores[name] = _best_header(sheets[name][:HEADER_SEARCH], score)[0]
    best = [name for name in sheets if scores[name] == max(scores.values())]
    if len(best) > 1 and scores[best[0]]:
        raise InputError(f"{path}: sheets {', '.join(map(repr, best))} each hold a table; keep one in the file")
    return f"{path}, sheet {best[0]!r}" if len(sheets) > 1 else str(path), sheets[best[0]]


def _parquet_rows(path: Path, data: bytes) -> list[Row]:
    import pyarrow.parquet as pq

    file = pq.ParquetFile(io.BytesIO(data))
    _within_limits(path, file.metadata.num_rows, file.metadata.num_rows * file.metadata.num_columns)
    table = file.read()
    # Going through text gives a 32-bit 0.055 back as 0.055.
    columns = [column.cast("string").cast("double") if column.type == "float" else column for column in table.columns]
    return [(0, table.column_names), *enumerate(zip(*(c.to_pylist() for c in columns), strict=True), 1)]


def _rows(path: Path, score: HeaderScore) -> tuple[str, list[Row]]:
    data = read_bytes(path, MAX_BYTES)
    if not data.startswith((b"PAR1", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return str(path), _text_rows(path, data, score)
    try:
        return (str(path), _parquet_rows(path, data)) if data.startswith(b"PAR1") else _workbook_rows(path, data, score)
    except InputError:
        raise
    except Exception as error:  # the readers raise many types for a damaged file
        raise InputError(
            f"{path}: not a readable workbook or Parquet file ({error}); unzip or unlock it, or save it as CSV"
        ) from None


def read_sheet(path: Path, score: HeaderScore, expected: str) -> Sheet:
    """The rows under the header. `expected` describes the header, for when there is none."""
    place, rows = _rows(path, score)
    found, position = _best_header(rows[:HEADER_SEARCH], score)
    if not found:
        raise InputError(f"{place}: no header row found; add one with {expected}")
    header = ["" if cell is None else str(cell).strip() for cell in rows[position][1]]
    while not header[-1]:
        header.pop()
    body, skipped, problems = [], [], []
    for number, cells in rows[position + 1 :]:
        filled = list(islice((cell for cell in cells if not is_empty(cell)), 2))
        if not filled:
            continue
        is_note = len(filled) == 1 and isinstance(filled[0], str) and re.match(r"\s*(#|[^\d\s]+\s+\S+\s+\S)", filled[0])
        if is_note or cells == rows[position][1] or str(filled[0]).lstrip().startswith("# "):
            skipped.append(str(number))
        elif any(not is_empty(cell) for cell in cells[len(header) :]):
            problems.append(f"{place}, row {number}: more cells than the header; quote text that holds the separator")
        elif isinstance(filled[0], str) and _TOTAL.fullmatch(filled[0]):
            problems.append(f"{place}, row {number}: looks like a row of totals; remove it, or rename it if it is not")
        else:
            body.append((number, cells))
    if problems:
        raise InputError("\n".join(problems))
    if skipped:
        notify(f"{place}: row(s) {', '.join(skipped)} hold only a note or the header again, and were passed over")
    if not body:
        raise InputError(f"{place}: no rows under the header; add at least one")
    _within_limits(path, len(body) + HEADER_SEARCH)
    columns: list[Sequence[Any]] = list(zip_longest(*(cells for _, cells in body)))
    columns += [[None] * len(body)] * (len(header) - len(columns))
    return Sheet(place, header, [number for number, _ in body], columns[: len(header)])

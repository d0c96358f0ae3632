"""Results to standard output; notices and progress to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from goingconcern.errors import printable, tell

if TYPE_CHECKING:
    import pandas as pd

    from goingconcern.arrays import Progress, Rows


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def _cell(value: Any) -> str:
    if isinstance(value, float):
        text = f"{value:,.2f}" if abs(value) >= 100 else f"{round(value, 6) + 0:.6f}".rstrip("0")
        return "" if value != value else text.removesuffix(".")
    return "" if value is None else printable(str(value))


def _table(columns: Iterable[tuple[object, list[Any], bool]]) -> str:
    """From each column's name, its values, and whether they are numbers."""
    aligned = []
    for name, values, numeric in columns:
        cells = [str(name), *map(_cell, values)]
        align, width = str.rjust if numeric else str.ljust, max(map(len, cells))
        aligned.append([align(cell, width) for cell in cells])
    return "".join("  ".join(row).rstrip() + "\n" for row in zip(*aligned, strict=True))


def _json(records: object) -> str:
    return json.dumps(records, indent=2, default=str, ensure_ascii=False, allow_nan=False) + "\n"


def show(frame: "pd.DataFrame", form: Format) -> None:
    from goingconcern.exhibits.spreadsheet import to_csv

    if form is Format.table:
        sys.stdout.write(_table((name, values.tolist(), values.dtype.kind in "fi") for name, values in frame.items()))
    elif form is Format.json:
        sys.stdout.write(_json(frame.astype(object).where(frame.notna(), None).to_dict("records")))
    else:
        sys.stdout.write(to_csv(frame))


def show_numbers(rows: "Rows", form: Format) -> None:
    """As `show`, without pandas, for rows that hold no text and no blanks."""
    if form is Format.table:
        sys.stdout.write(_table((name, [row[name] for row in rows], True) for name in rows[0]))
    elif form is Format.json:
        sys.stdout.write(_json(rows))
    else:
        sys.stdout.writelines(",".join(map(str, line)) + "\n" for line in (rows[0], *(row.values() for row in rows)))


@contextmanager
def progress_bar(unit: str, long_run: int) -> Iterator["Progress"]:
    """A bar on a terminal; in a log, a line for each tenth of a run of `long_run` units or more."""
    if not sys.stderr.isatty():
        tenths = set()

        def log(done: int, total: int) -> None:
            if total >= long_run and 10 * done // total not in tenths:
                tenths.add(10 * done // total)
                tell(f"{done:,} of {total:,} {unit}")

        yield log
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Projecting", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)

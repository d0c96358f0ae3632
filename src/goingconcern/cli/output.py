"""Results to standard output; notices and progress to standard error."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from goingconcern.errors import printable, tell

if TYPE_CHECKING:
    import pandas as pd

    from goingconcern.arrays import Progress


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def _cell(value: Any) -> str:
    if isinstance(value, float):
        text = f"{value:,.2f}" if abs(value) >= 100 else f"{round(value, 6) + 0:.6f}".rstrip("0")
        return "" if value != value else text.removesuffix(".")
    return "" if value is None else printable(str(value))


def _table(frame: "pd.DataFrame") -> str:
    columns = []
    for name, values in frame.items():
        cells = [str(name), *map(_cell, values.tolist())]
        align, width = str.rjust if values.dtype.kind in "fi" else str.ljust, max(map(len, cells))
        columns.append([align(cell, width) for cell in cells])
    return "".join("  ".join(row).rstrip() + "\n" for row in zip(*columns, strict=True))


def show(frame: "pd.DataFrame", form: Format) -> None:
    from goingconcern.exhibits.spreadsheet import to_csv

    if form is Format.json:
        records = frame.astype(object).where(frame.notna(), None).to_dict("records")
        sys.stdout.write(json.dumps(records, indent=2, default=str, ensure_ascii=False, allow_nan=False) + "\n")
    else:
        sys.stdout.write(to_csv(frame) if form is Format.csv else _table(frame))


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

"""A table for a terminal: it fits the width, leads with what matters, and says how to get the rest."""

from collections.abc import Sequence

import pandas as pd
from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from goingconcern.cli.cells import heading, readable

MOST_ROWS = 40
_NAME_WIDTH = 22  # at which text wraps, if it must
_NAMES = ("plan_id", "jurisdiction", "group")
_Columns = dict[str, tuple[str, Sequence[str], bool]]  # each one's heading and cells, and whether it holds text


def _width(name: str, cells: Sequence[str], is_text: bool) -> int:
    """The least that a column needs, with its heading on several lines."""
    widest = max(map(cell_len, cells), default=0)
    words = (min(cell_len(word), _NAME_WIDTH) for word in name.split())
    return max(min(widest, _NAME_WIDTH) if is_text else widest, *words, 1)


def _span(columns: _Columns) -> int:
    return sum(_width(*column) + 1 for column in columns.values()) - 1


def _print(console: Console, columns: _Columns) -> None:
    roomy = _span(columns) + len(columns) <= console.width
    named = any(name for name, _, _ in columns.values())
    table = Table(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, int(roomy), 0, 0), show_header=named
    )
    for name, cells, is_text in columns.values():
        width = None if is_text else _width(name, cells, is_text)
        table.add_column(Text(name), justify="left" if is_text else "right", overflow="fold", width=width)
    for row in zip(*(cells for _, cells, _ in columns.values()), strict=True):
        table.add_row(*map(Text, row))
    console.print(table)


def _turned(cells: dict[str, list[str]], first: Sequence[str]) -> _Columns:
    """A column for each row, which suits a few rows of many measures."""
    names = [name for name in _NAMES if name in cells]
    measures = [name for name in dict.fromkeys([*first, *cells]) if name in cells and name not in names]
    columns: _Columns = {"": ("", [heading(name) for name in measures], True)}
    for row in range(len(cells[measures[0]])):
        title = "\n".join(cells[name][row] for name in names)
        columns[str(row)] = (title, [cells[name][row] for name in measures], False)
    return columns


def few_years(projection: pd.DataFrame) -> pd.DataFrame:
    """The first, fifth, tenth and last, for as many plans as a screen holds whole."""
    elapsed = projection.year - projection.year.min() + 1
    rows = projection[elapsed.isin([1, 5, 10, elapsed.max()])]
    each = len(rows) // rows.plan_id.nunique()
    return rows.iloc[: max(MOST_ROWS // each, 1) * each]


def show(frame: pd.DataFrame, main: Sequence[str] = (), rows: pd.DataFrame | None = None) -> None:
    """`main` names the columns to keep if not all fit, and `rows` holds those to show if not all."""
    console, shown = Console(highlight=False), frame.head(MOST_ROWS) if rows is None else rows
    cells = readable(shown)
    columns: _Columns = {name: (heading(name), cells[name], shown[name].dtype.kind not in "fi") for name in cells}

    def fit(found: _Columns) -> bool:
        return _span(found) <= console.width

    if not fit(columns) and rows is None and len(shown) and fit(turned := _turned(cells, main)):
        _print(console, turned)
    else:
        if main and (rows is not None or not fit(columns)):
            columns = {name: columns[name] for name in main if name in columns}
        while len(columns) > 1 and not fit(columns):
            columns.popitem()
        _print(console, columns)
    if len(shown) < len(frame) or len(columns) < len(cells):
        console.print(f"\nThese are {len(shown):,} of {len(frame):,} rows, and {len(columns)} of {len(cells)} columns.")
        console.print("For the rest, add --format csv, or send the output to a file.")

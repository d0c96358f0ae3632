"""Results to standard output; notices and progress to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from goingconcern import __version__
from goingconcern.errors import InputError, printable, tell

if TYPE_CHECKING:
    import pandas as pd

    from goingconcern.arrays import Progress, Rows

_ROWS = 10_000
_STATISTICS = ["median", "p05", "p95", "p_under", "p_funded", "mean", "sd"]


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    latex = "latex"
    markdown = "markdown"


def _cell(value: Any) -> str:
    if isinstance(value, float):
        text = f"{value:,.2f}" if abs(value) >= 100 else f"{round(value, 6) + 0:.6f}".rstrip("0")
        return "" if value != value else text.removesuffix(".")
    return "" if value is None else printable(str(value))


def _aligned(rows: Iterable[Sequence[str]], widths: Sequence[int], numeric: Sequence[bool]) -> Iterator[str]:
    aligns = [str.rjust if right else str.ljust for right in numeric]
    for row in rows:
        yield (
            "  ".join(align(*cell) for align, cell in zip(aligns, zip(row, widths, strict=True), strict=True)).rstrip()
            + "\n"
        )


def _json(records: object) -> str:
    return json.dumps(records, indent=2, default=str, ensure_ascii=False, allow_nan=False) + "\n"


def _pieces(frame: "pd.DataFrame", form: Format) -> Iterator[str]:
    """A few thousand rows at a time, since text takes many times the memory of the numbers."""
    from goingconcern.exhibits.spreadsheet import to_csv

    parts = [frame.iloc[start : start + _ROWS] for start in range(0, max(len(frame), 1), _ROWS)]
    if form is Format.table:
        names, numeric = list(map(str, frame.columns)), [kind.kind in "fi" for kind in frame.dtypes]
        widths = [
            max(len(name), max(map(len, map(_cell, values)), default=0))
            for name, (_, values) in zip(names, frame.items(), strict=True)
        ]
        yield from _aligned([names], widths, numeric)
        for part in parts:
            cells = (map(_cell, values.tolist()) for _, values in part.items())
            yield from _aligned(zip(*cells, strict=True), widths, numeric)
    elif form is Format.json:
        for number, part in enumerate(parts):
            text = _json(part.astype(object).where(part.notna(), None).to_dict("records"))
            yield text if len(parts) == 1 else ("[" if number == 0 else ",") + text[1:-3]
        yield "" if len(parts) == 1 else "\n]\n"
    else:
        yield from (to_csv(part, header=number == 0) for number, part in enumerate(parts))


def _for_a_paper(frame: "pd.DataFrame", form: Format) -> str:
    from goingconcern.cli.cells import heading, readable
    from goingconcern.exhibits.latex import latex_text
    from goingconcern.exhibits.tables import markdown_text

    if len(frame) > _ROWS:
        raise InputError(f"--format {form}: {len(frame):,} rows are over its limit of {_ROWS:,}; use csv")
    cells = readable(frame)
    rows = [list(map(heading, cells)), *map(list, zip(*cells.values(), strict=True))]
    if form is Format.markdown:
        return markdown_text(rows, [kind.kind in "fi" for kind in frame.dtypes])
    return latex_text(rows, f"Results from goingconcern {__version__}", "goingconcern", prose=False)


def on_terminal(form: Format) -> bool:
    return form is Format.table and sys.stdout.isatty()


def show(frame: "pd.DataFrame", form: Format, main: Sequence[str] = ()) -> None:
    """A terminal that is too narrow for every column gets the `main` ones. Anything else gets them all."""
    if on_terminal(form):
        from goingconcern.cli import terminal

        terminal.show(frame, main)
    elif form in (Format.latex, Format.markdown):
        sys.stdout.write(_for_a_paper(frame, form))
    else:
        sys.stdout.writelines(_pieces(frame, form))


def show_numbers(rows: "Rows", form: Format) -> None:
    """As `show`, for a grid of policies. A script that reads the output is spared the import of pandas."""
    if on_terminal(form) or form in (Format.latex, Format.markdown):
        import pandas as pd

        frame = pd.DataFrame(rows)
        results = [name for name in ("pfad", "standard_error") if "standard_error" in frame] or _STATISTICS
        varied = [name for name in frame.loc[:, : results[0]].columns[:-1] if frame[name].nunique() > 1]
        show(frame, form, [*varied, *results])
    elif form is Format.table:
        cells = [list(rows[0]), *(list(map(_cell, row.values())) for row in rows)]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        sys.stdout.writelines(_aligned(cells, widths, [True] * len(widths)))
    elif form is Format.json:
        sys.stdout.write(_json(rows))
    else:
        sys.stdout.writelines(",".join(map(str, line)) + "\n" for line in (rows[0], *(row.values() for row in rows)))


@contextmanager
def inputs_shown(wanted: bool) -> Iterator[None]:
    """If wanted, print on standard error how the block's inputs were read, even if one of them is refused."""
    if not wanted:
        yield
        return
    from goingconcern.reading import account

    with account.kept() as sections:
        try:
            yield
        finally:
            for title, table, remarks in (make() for make in sections):
                lines = [] if table is None else "".join(_pieces(table, Format.table)).splitlines()
                for line in [f"input: {title}", *(f"  {line}" for line in [*lines, *remarks]), ""]:
                    tell(line)
            if not sections:
                tell("input: no table or plan was read")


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

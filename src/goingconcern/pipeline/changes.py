"""What changed between two results folders, in a few lines: verdicts, exhibits, and by how much."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from goingconcern.errors import some
from goingconcern.exhibits.catalogue import catalogue
from goingconcern.pipeline.verification import unequal

_SHOWN = 10


def _read(path: Path) -> pd.DataFrame:
    with suppress(OSError, ValueError):  # the list of differences names a file that is missing or damaged
        return pd.read_csv(path, dtype=str, keep_default_na=False)
    return pd.DataFrame()


def _verdicts(one: Path, other: Path) -> Iterator[str]:
    a, b = (_read(folder / "scorecard.csv").reindex(columns=["study", "claim", "verdict"]) for folder in (one, other))
    both = a.merge(b, on=["study", "claim"])
    changed = both[both.verdict_x != both.verdict_y]
    yield f"{len(changed)} of {len(both)} verdicts changed."
    for (study, before, after), claims in changed.groupby(["study", "verdict_x", "verdict_y"]):
        yield f"  {study}, {before} to {after}: {some(list(claims.claim), 3)}"


def _in_common(a: pd.DataFrame, b: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The columns that both tables have, and the rows whose label each has once."""
    a, b = (frame.set_axis(frame.iloc[:, 0])[~frame.iloc[:, 0].duplicated(keep=False).to_numpy()] for frame in (a, b))
    rows, columns = a.index.intersection(b.index), a.columns.intersection(b.columns)
    return a.loc[rows, columns].reset_index(drop=True), b.loc[rows, columns].reset_index(drop=True)


def _size(a: pd.DataFrame, b: pd.DataFrame, tolerance: float) -> tuple[float, str]:
    """The largest change in a table as a share of its value, and in words."""
    if a.empty or b.empty:
        return -1, f"only in the {'second' if a.empty else 'first'} folder"
    if a.shape != b.shape or list(a) != list(b):
        a, b = _in_common(a, b)
        if a.empty:
            return np.inf, "its rows or columns differ"
        size, words = _size(a, b, tolerance)
        return size, f"has other rows or columns; of the rest, {words}"
    differs = np.column_stack([unequal(a[name], b[name], tolerance) for name in a])
    x, y = (frame.apply(pd.to_numeric, errors="coerce").to_numpy(float) for frame in (a, b))
    gaps = np.where(differs, np.nan_to_num(np.abs(x - y)), 0)
    if not gaps.any():
        return 0, f"{differs.sum()} cell(s) differ, and no number"
    row, column = np.unravel_index(gaps.argmax(), gaps.shape)
    before, after = x[row, column], y[row, column]
    words = f"{differs.sum()} cell(s) differ, the most from {before:,.5g} to {after:,.5g} ({after - before:+,.3g})"
    return gaps.max() / max(abs(before), abs(after)), f"{words}, at {a.iat[row, 0]}, {a.columns[column]}"


def summary(one: Path, other: Path, differences: list[str], tolerance: float) -> list[str]:
    """`differences` are those that `compare` found."""
    files = {line.split(":")[0].split(", column")[0] for line in differences}
    tables = [name for name in sorted(files) if "/table_" in name and name.endswith(".csv") and name.count("/") == 1]
    sizes = {name[:-4]: _size(_read(one / name), _read(other / name), tolerance) for name in tables}
    figures = [
        f"{study}/{exhibit.id}"
        for study, chapter in catalogue().items()
        for exhibit in chapter.exhibits.values()
        if not exhibit.is_table and files & {f"data/{name}.parquet" for name in exhibit.data}
    ]
    lines = [*_verdicts(one, other), f"{len(tables)} table(s) changed{', most first' if len(tables) > 1 else ''}."]
    order = sorted(sizes, key=lambda name: -sizes[name][0])
    lines += [f"  {name}: {sizes[name][1]}" for name in order[:_SHOWN]]
    if order[_SHOWN:]:
        lines.append(f"  and {', '.join(order[_SHOWN:])}")
    return lines + ([f"{len(figures)} figure(s) are drawn from data that changed: {some(figures)}"] if figures else [])

"""Checks a results folder against its manifest, or against another."""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from goingconcern.files import checksum
from goingconcern.pipeline.manifest import MANIFEST, recorded_outputs


def against_manifest(results: Path) -> list[str]:
    recorded, differences = recorded_outputs(results), []
    for name, expected in recorded.items():
        if not (results / name).is_file():
            differences.append(f"{name}: missing")
        elif checksum(results / name) != expected:
            differences.append(f"{name}: altered since the run made it")
    for path in sorted(results.rglob("*")):
        name = path.relative_to(results).as_posix()
        ours = name == MANIFEST or name.startswith("logs/") or any(part[0] == "." for part in name.split("/"))
        if path.is_file() and name not in recorded and not ours:
            differences.append(f"{name}: not in the manifest")
    return differences


def _frames(path: Path) -> Iterator[pd.DataFrame]:
    if path.suffix == ".csv":
        yield pd.read_csv(path, dtype=str, keep_default_na=False)
    else:
        yield from (batch.to_pandas() for batch in pq.ParquetFile(path).iter_batches(100_000))


def unequal(one: pd.Series, other: pd.Series, tolerance: float) -> np.ndarray:
    a, b = (pd.to_numeric(column, errors="coerce").to_numpy(float) for column in (one, other))
    close = np.abs(a - b) <= tolerance * np.maximum(1, np.maximum(np.abs(a), np.abs(b)))
    return ~(close | (one == other).to_numpy(bool) | (one.isna() & other.isna()).to_numpy())


def _compare_tables(name: str, one: Path, other: Path, tolerance: float) -> list[str]:
    found: dict[str, str] = {}
    offset = 0
    for a, b in zip_longest(_frames(one), _frames(other)):
        if a is None or b is None or len(a) != len(b) or list(a) != list(b):
            return [f"{name}: different rows or columns"]
        for column in a:
            if column not in found and (rows := np.flatnonzero(unequal(a[column], b[column], tolerance))).size:
                values = f"{a[column].iloc[rows[0]]} against {b[column].iloc[rows[0]]}"
                found[column] = f"{name}, column {column}: first differs in row {offset + rows[0] + 1}: {values}"
        offset += len(a)
    return list(found.values())


def compare(one: Path, other: Path, tolerance: float) -> list[str]:
    """Compares the values in every CSV and Parquet file. Each folder must also agree with its own manifest.

    Figures, LaTeX and pages are drawn from those values, and their bytes may differ between machines.
    """
    differences = [f"{folder}/{line}" for folder in (one, other) for line in against_manifest(folder)]
    for name in sorted(recorded_outputs(one) | recorded_outputs(other)):
        paths = (one / name, other / name)
        if name.startswith("data/parts/"):  # how the work was split is not a result
            continue
        if not all(path.is_file() for path in paths):
            differences.append(f"{name}: not in both folders")
        elif name.endswith((".csv", ".parquet")) and checksum(paths[0]) != checksum(paths[1]):
            try:
                differences += _compare_tables(name, *paths, tolerance)
            except (OSError, ValueError, pa.ArrowException):
                differences.append(f"{name}: cannot be read as a table")
    return differences

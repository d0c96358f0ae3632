"""Vasicek yields and equity shocks (Ma 2023, equations 1 and 3)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa

from goingconcern.arrays import Array, each, slices
from goingconcern.economy.parameters import REPLICATION, Economy

_YIELDS, _EQUITIES = 0, 1


@dataclass(frozen=True)
class Scenarios:
    """Consecutive paths, as [year, path]: yields at times 0 to T, and equity shocks over years 1 to T."""

    first_path: int
    yields: Array
    equity_shocks: Array

    @property
    def paths(self) -> int:
        return self.yields.shape[1]

    def select(self, paths: slice) -> "Scenarios":
        return Scenarios(self.first_path + (paths.start or 0), self.yields[:, paths], self.equity_shocks[:, paths])

    def to_frame(self) -> pd.DataFrame:
        columns = {"path": np.arange(self.paths) + self.first_path}
        columns |= {f"yield_{year}": row for year, row in enumerate(self.yields)}
        columns |= {f"equity_shock_{year}": row for year, row in enumerate(self.equity_shocks, 1)}
        return pd.DataFrame(columns, copy=False)

    @classmethod
    def from_table(cls, table: pa.Table) -> Self:
        def stack(prefix: str) -> Array:
            return np.stack([table[name].to_numpy() for name in table.column_names if name.startswith(prefix)])

        return cls(table["path"][0].as_py(), stack("yield_"), stack("equity_shock_"))


def first_paths(chunks: Iterable[Scenarios], paths: int) -> Scenarios:
    """The first `paths` paths, or all of them if there are fewer."""
    taken = []
    for chunk in chunks:
        taken.append(chunk.select(slice(0, paths - chunk.first_path)))
        if chunk.first_path + chunk.paths >= paths:
            break
    return Scenarios(0, np.hstack([part.yields for part in taken]), np.hstack([part.equity_shocks for part in taken]))


def _normals(seed: int, stream: int, paths: slice, out: Array, scale: float) -> None:
    """Each replication has its own stream, drawn year by year, so a path depends only on the seed and its index."""
    for block in slices(paths.stop - paths.start, REPLICATION):
        key = (stream, (paths.start + block.start) // REPLICATION)
        generator = np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=key)))
        draws = generator.standard_normal((len(out), REPLICATION))
        np.multiply(draws[:, : block.stop - block.start], scale, out=out[:, block])


def _pieces(paths: slice) -> list[tuple[slice, slice]]:
    """Shares of `paths` for one thread: (path indices, columns of the output)."""
    pieces = slices(paths.stop - paths.start, 25 * REPLICATION)
    return [(slice(paths.start + piece.start, paths.start + piece.stop), piece) for piece in pieces]


def yield_paths(economy: Economy, seed: int, paths: slice, years: int, threads: int | None = None) -> Array:
    """Equation (1). `paths` starts at a whole replication."""
    yields = np.empty((years + 1, paths.stop - paths.start))

    def fill(piece: tuple[slice, slice]) -> None:
        part = yields[:, piece[1]]
        part[0] = economy.initial_yield
        _normals(seed, _YIELDS, piece[0], part[1:], economy.sigma)
        for year in range(years):
            part[year + 1] += (1 - economy.theta) * part[year] + economy.theta * economy.mu

    each(fill, _pieces(paths), threads)
    return yields


def _equity_shocks(economy: Economy, seed: int, paths: slice, years: int, threads: int | None) -> Array:
    shocks = np.empty((years, paths.stop - paths.start))
    each(lambda p: _normals(seed, _EQUITIES, p[0], shocks[:, p[1]], economy.equity_volatility), _pieces(paths), threads)
    return shocks


def generate(economy: Economy, seed: int, paths: int, years: int, threads: int | None = None) -> Iterator[Scenarios]:
    """Scenarios in chunks of whole replications, each at most about 65 MB."""
    for chunk in slices(paths, REPLICATION * min(200, 4000 // years)):
        yields = yield_paths(economy, seed, chunk, years, threads)
        yield Scenarios(chunk.start, yields, _equity_shocks(economy, seed, chunk, years, threads))

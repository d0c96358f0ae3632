"""Paths of yields and returns, from the generator or from a user's file."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from goingconcern.arrays import Array
from goingconcern.economy.parameters import REPLICATION, Economy

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa


@dataclass(frozen=True)
class Scenarios:
    """Consecutive paths, as [year, path]: yields at times 0 to T, and the rest over years 1 to T.

    Yields are continuously compounded, and equities' log return is the opening yield, the premium and the shock.
    """

    first_path: int
    yields: Array
    equity_shocks: Array
    as_given: bool = False  # a fund earns its mix of the returns, with no diversification return
    bond_returns: Array | None = None  # without them, bonds earn the opening yield and move with their duration

    @property
    def paths(self) -> int:
        return self.yields.shape[1]

    def select(self, paths: slice | Array) -> "Scenarios":
        first = self.first_path + ((paths.start or 0) if isinstance(paths, slice) else 0)
        bonds = None if self.bond_returns is None else self.bond_returns[:, paths]
        return Scenarios(first, self.yields[:, paths], self.equity_shocks[:, paths], self.as_given, bonds)

    def packed(self) -> "Scenarios":
        """With the yields and shocks in one piece of memory each, as compiled loops want them."""
        yields, shocks = map(np.ascontiguousarray, (self.yields, self.equity_shocks))
        return replace(self, yields=yields, equity_shocks=shocks)

    def equity_growth(self, economy: Economy) -> Array:
        """Equation (3) of Ma (2023)."""
        return np.exp(self.yields[:-1] + economy.equity_premium + self.equity_shocks)

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        columns = {"path": np.arange(self.paths) + self.first_path}
        columns |= {f"yield_{year}": row for year, row in enumerate(self.yields)}
        columns |= {f"equity_shock_{year}": row for year, row in enumerate(self.equity_shocks, 1)}
        if self.bond_returns is not None:
            columns |= {f"bond_return_{year}": row for year, row in enumerate(self.bond_returns, 1)}
        return pd.DataFrame(columns, copy=False)

    @classmethod
    def from_table(cls, table: "pa.Table", as_given: bool) -> Self:
        def stack(prefix: str) -> Array:
            return np.stack([table[name].to_numpy() for name in table.column_names if name.startswith(prefix)])

        bonds = stack("bond_return_") if "bond_return_1" in table.column_names else None
        return cls(table["path"][0].as_py(), stack("yield_"), stack("equity_shock_"), as_given, bonds)

    @classmethod
    def of_returns(cls, economy: Economy, yields: Array, equity_returns: Array, bond_returns: Array | None) -> Self:
        """From annual rates, as a scenario file has them."""
        forces = np.log1p(yields)
        return cls(0, forces, np.log1p(equity_returns) - forces[:-1] - economy.equity_premium, True, bond_returns)


@dataclass(frozen=True)
class ScenarioSet:
    """All the scenarios of a run, a chunk at a time, and whose they are."""

    economy: Economy
    paths: int
    years: int
    chunks: Callable[[], Iterator[Scenarios]]
    seed: int = 0  # this and the next are for the generator, where a study turns to it for another economy
    generator_paths: int = 0
    source: str | None = None  # the user's file
    first_year: int = 0
    labels: Sequence[Any] | None = None

    def __iter__(self) -> Iterator[Scenarios]:
        return self.chunks()

    @property
    def about(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("seed", "paths", "years", "source")}

    def first(self, paths: int) -> Scenarios:
        """The first `paths` paths, or all of them if there are fewer."""
        taken = []
        for chunk in self:
            taken.append(chunk.select(slice(0, paths - chunk.first_path)))
            if chunk.first_path + chunk.paths >= paths:
                break
        arrays = ("yields", "equity_shocks", *["bond_returns"] * (taken[0].bond_returns is not None))
        joined: dict[str, Any] = {name: np.hstack([getattr(part, name) for part in taken]) for name in arrays}
        return replace(taken[0], **joined)

    def shuffled(self) -> "ScenarioSet":
        """A large file may be sorted by outcome, whereas running quantiles and replications need paths in no order."""
        if self.labels is None or self.paths <= REPLICATION:
            return self
        mixed = self.first(self.paths).select(np.random.default_rng(0).permutation(self.paths))
        return replace(self, chunks=lambda: iter([mixed]), labels=None)

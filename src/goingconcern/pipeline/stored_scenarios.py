"""The scenario file, read back a chunk at a time with the economy that made it."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios, generate
from goingconcern.storage import read_about, stream_result


@dataclass
class StoredScenarios:
    path: Path

    def __post_init__(self) -> None:
        about = read_about(self.path)
        self.economy = Economy(**about["economy"])
        self.run = {name: about[name] for name in ("seed", "paths", "years")}

    def __iter__(self) -> Iterator[Scenarios]:
        return map(Scenarios.from_table, stream_result(self.path))

    def under(self, economy: Economy, threads: int) -> Iterator[Scenarios]:
        """The same random draws in another economy."""
        return generate(economy, **self.run, threads=threads)

"""The list of exhibits, which the Snakefile, the notebooks, the report and the docs all share."""

from dataclasses import dataclass
from functools import cache

import yaml

from goingconcern.files import BUNDLE

CATALOGUE = BUNDLE / "workflow" / "exhibits.yaml"


@dataclass(frozen=True)
class Exhibit:
    id: str
    caption: str
    data: tuple[str, ...]

    @property
    def is_table(self) -> bool:
        return self.id.startswith("table")

    @property
    def label(self) -> str:
        kind, _, name = self.id.partition("_")
        words = name.replace("_", " ").replace("pfad", "PfAD")
        return f"{kind.capitalize()} {name.upper() if len(name) <= 2 else f'({words})'}"

    @property
    def files(self) -> list[str]:
        return [f"{self.id}.{suffix}" for suffix in (("csv", "tex") if self.is_table else ("png", "pdf"))]


@dataclass(frozen=True)
class Chapter:
    """One study's exhibits."""

    id: str
    title: str
    source: str
    exhibits: dict[str, Exhibit]

    @property
    def scored(self) -> bool:
        return self.id != "extensions"

    @property
    def data(self) -> list[str]:
        names = {name for exhibit in self.exhibits.values() for name in exhibit.data}
        return sorted(names) + [f"{self.id}_scores"] * self.scored

    @property
    def files(self) -> list[str]:
        return ["notebook.ipynb", "exhibits.json", *(name for e in self.exhibits.values() for name in e.files)]


@cache
def catalogue() -> dict[str, Chapter]:
    chapters = {}
    for study, entry in yaml.safe_load(CATALOGUE.read_text(encoding="utf-8")).items():
        exhibits = {name: Exhibit(name, caption, tuple(data)) for name, (caption, *data) in entry["exhibits"].items()}
        chapters[study] = Chapter(study, entry["title"], entry["source"], exhibits)
    return chapters

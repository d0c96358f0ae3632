"""The list of exhibits, which the Snakefile, the notebooks, the report and the docs all share."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import yaml

from goingconcern.files import BUNDLE

CATALOGUE = BUNDLE / "workflow" / "exhibits.yaml"
COMPUTED_BY = BUNDLE / "workflow" / "data.yaml"
# The province's exhibits that need each thing which a study may lack.
_TOPICS = {
    "reform": ("table_plan_types", "table_equivalent_pfad", "figure_sensitivity"),
    "guarantee": ("table_members", "figure_members"),
    "regulator": ("table_history_cases",),
    "tests": ("table_tests", "table_blind_test"),
}
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True)
class Exhibit:
    id: str
    caption: str
    data: tuple[str, ...]
    name: str = ""  # if its source gives it no number
    published: bool = False  # whether its source prints values for its cells

    @property
    def is_table(self) -> bool:
        return self.id.startswith("table")

    @property
    def label(self) -> str:
        kind, _, number = self.id.partition("_")
        if not self.name:
            return f"{kind.capitalize()} {number.upper()}"
        return self.name if self.is_table else f"{self.name}, in a chart"

    @property
    def files(self) -> list[str]:
        stems = [self.id, f"published_{self.id}"] if self.published else [self.id]
        return [
            f"{stem}.{suffix}" for stem in stems for suffix in (("csv", "tex") if self.is_table else ("png", "pdf"))
        ]


@dataclass(frozen=True)
class Chapter:
    """One study's exhibits."""

    id: str
    name: str
    title: str
    source: str
    exhibits: dict[str, Exhibit]
    scored: bool = False
    found: str = ""
    shows: str = ""  # how much a match shows, where that is less than a reader would think
    parameters: dict[str, Any] = field(default_factory=dict)  # of its notebook, besides the two folders

    @property
    def data(self) -> list[str]:
        names = {name for exhibit in self.exhibits.values() for name in exhibit.data}
        return [*sorted(names), f"{self.id}_scores"] if self.scored else sorted(names)

    @property
    def files(self) -> list[str]:
        return ["notebook.ipynb", "exhibits.json", *(name for e in self.exhibits.values() for name in e.files)]


@cache
def catalogue() -> dict[str, Chapter]:
    chapters = {}
    for study, entry in yaml.load(CATALOGUE.read_bytes(), _LOADER).items():
        names, published = entry.pop("names", {}), entry.pop("published", ())
        exhibits = {
            key: Exhibit(key, caption, tuple(data), names.get(key.partition("_")[2], ""), key in published)
            for key, (caption, *data) in entry["exhibits"].items()
        }
        chapters[study] = Chapter(study, **entry | {"exhibits": exhibits})
    return chapters


@cache
def _data_files() -> dict[str, dict[str, str]]:
    return dict(yaml.load(COMPUTED_BY.read_bytes(), _LOADER))


def about_data(name: str) -> dict[str, str]:
    """Return a data file's entry in workflow/data.yaml. Every replay's files are as the federal one's."""
    kind = name.rpartition("_")[2]
    return next(_data_files()[key] for key in (name, kind, f"federal_{kind}") if key in _data_files())


def province_chapter(
    replays: Sequence[str], rule_sweeps: Sequence[str], province: str, left_out: Sequence[str], notes: Sequence[str]
) -> Chapter:
    """Return the chapter with the exhibits of the `federal` replay and the `frontier` sweep made for each of these.

    The other arguments are as `province.scope` gives them.
    """
    shipped, dropped = catalogue()["province"], {name for topic in left_out for name in _TOPICS[topic]}
    exhibits = {}
    for name, exhibit in shipped.exhibits.items():
        if "_federal_" in name:
            for replay in replays:
                texts = (text.replace("federal", replay) for text in (exhibit.id, exhibit.name, *exhibit.data))
                key, title, *data = texts
                exhibits[key] = Exhibit(key, exhibit.caption, tuple(data), title)
        elif "_frontier" in name or name == "table_levers":
            for sweep, slug in sweep_slugs(rule_sweeps, replays).items():
                key = levers_table(slug) if name == "table_levers" else name.replace("frontier", slug)
                title = exhibit.name if sweep == "frontier" else f"{exhibit.name}: “{sweep}”"
                exhibits[key] = replace(exhibit, id=key, name=title)
        elif name not in dropped:
            exhibits[name] = exhibit
    rules = "each set of rules" if "reform" in left_out else "the reform"
    named = {"replays": list(replays), "rule_sweeps": list(rule_sweeps), "province": province}
    return replace(
        shipped,
        name=f"{province} as a whole",
        title=f"{province}: its plans under {rules}, and on real history",
        exhibits=exhibits,
        parameters=named | {"left_out": list(left_out), "notes": list(notes)},
    )


def levers_table(slug: str) -> str:
    return "table_levers" if slug == "frontier" else f"table_{slug}_levers"


def sweep_slugs(rule_sweeps: Sequence[str], replays: Sequence[str]) -> dict[str, str]:
    """Return the name of each sweep's exhibits, which is that of no other exhibit of the province."""
    taken = {name.partition("_")[2] for name in catalogue()["province"].exhibits if "_frontier" not in name}
    taken |= {f"{replay}_history" for replay in replays}
    found = {}
    for sweep, slug in zip(rule_sweeps, slugs(rule_sweeps), strict=True):
        while {slug, f"{slug}_cases", f"{slug}_levers"} & taken:
            slug += "_sweep"
        found[sweep] = slug
        taken |= {slug, f"{slug}_cases", f"{slug}_levers"}
    return found


def slugs(names: Iterable[str]) -> list[str]:
    """Return a distinct name for each that is safe in a file's name, a rule's and a link."""
    found: list[str] = []
    for name in names:
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
        slug = "_".join(re.findall(r"[a-z0-9]+", plain))[:60] or "unnamed"
        while slug in found:
            slug += f"_{len(found) + 1}"
        found.append(slug)
    return found


def own_chapter(sweeps: Sequence[str], searches: Sequence[str]) -> Chapter:
    """Return a table and then a figure for each sweep, and then for each PfAD search, that a user's config adds."""
    subjects = [(f"Funded ratio at the horizon in sweep “{name}”", ("sweeps",), name) for name in sweeps]
    subjects += [(f"Required PfAD in search “{name}”", ("pfads",), name) for name in searches]
    exhibits = {
        f"{kind}_{slug}": Exhibit(f"{kind}_{slug}", *subject)
        for slug, subject in zip(slugs([*sweeps, *searches]), subjects, strict=True)
        for kind in ("table", "figure")
    }
    about = ("Your experiments", "Your own sweeps and searches", "Added by this study's config, on Ma's model")
    return Chapter("own", *about, exhibits, parameters={"sweeps": list(sweeps), "searches": list(searches)})


def chapter(study: str, parameters: Mapping[str, Any]) -> Chapter:
    """Return a study's chapter, as a config's `Chapter.parameters` make it."""
    if not parameters:
        return catalogue()[study]
    return own_chapter(**parameters) if study == "own" else province_chapter(**parameters)

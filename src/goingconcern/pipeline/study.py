"""The Snakefile's view of a study: its validated config, the user's files, and the steps declared."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, reduce
from itertools import chain
from operator import getitem
from pathlib import Path
from typing import Any

from goingconcern.errors import InputError, notify, reported, tell
from goingconcern.exhibits.catalogue import CATALOGUE, COMPUTED_BY, Chapter, catalogue, own_chapter, province_chapter
from goingconcern.files import BUNDLE, PACKAGE, PARTIAL
from goingconcern.funding.rules import Rules
from goingconcern.inputs.config import Config, default_config, load_config
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.rule_grids import rule_grid
from goingconcern.ma_model.policy import expand_named
from goingconcern.pipeline import lifeline
from goingconcern.pipeline.manifest import read_manifest
from goingconcern.pipeline.outline import MANAGED, Outline, claim, complete
from goingconcern.pipeline.steps import RESULTS, STAMPS, Step, data, maker_of, new_step, stamped, upstream
from goingconcern.province.settings import REGULATORS, Province, ReplaySettings
from goingconcern.reading.text import file_and_sheet
from goingconcern.reading.yaml_files import read_yaml
from goingconcern.source import source_of

TEMPLATES = sorted((PACKAGE / "exhibits" / "templates").iterdir())
_FIRST = 10  # above every priority that a step is declared with
PUBLISHED = BUNDLE / "data" / "published"
REGULATORS_FIGURES = [PUBLISHED / f"{name}_regulator.csv" for name in REGULATORS]


def _used(load: Callable[[DataFiles], object]) -> list[Path]:
    with reported():
        load(files := DataFiles())
    return files.used


@cache
def _rules(name: str) -> tuple[Rules, list[Path]]:
    """Return a jurisdiction's rules, and the files that they are read from."""
    with reported():
        return (files := DataFiles()).rules(name), files.used


@cache
def _population_files(name: str) -> list[Path]:
    return _used(lambda files: files.population(name))


def _with_nulls(value: Any) -> Any:
    """Return the settings with None for `null`, which Snakemake's --config hands over as text."""
    if isinstance(value, Mapping):
        return {key: _with_nulls(inner) for key, inner in value.items()}
    return None if isinstance(value, str) and value in ("null", "~", "None") else value


def _module_config(given: Mapping[str, Any]) -> Config:
    given = given.get("goingconcern", given)
    if others := [key for key in given if key not in Config.model_fields]:
        notify(f"config key(s) {', '.join(map(repr, others))} are taken to belong to the importing workflow")
    return load_config(None, [("the module's config", {key: given[key] for key in given if key not in others})])


def _own_file(key: str, name: str | None) -> list[Path]:
    if name is None:
        return []
    path, _ = file_and_sheet(name)
    if not path.is_file():
        raise InputError(f"config: {key}: no file {name}; give its path from the study folder")
    if path.resolve().is_relative_to(RESULTS.resolve()):
        raise InputError(f"config: {key}: {name} is in {RESULTS}, which the workflow rewrites; move it elsewhere")
    return [path]


def _regulator(key: str, name: str | None) -> list[Path]:
    return [] if name in REGULATORS else _own_file(key, name)


def _years(config: Config) -> tuple[int, int]:
    """Return the province's opening year and that of its reform.

    Every replay needs a year of history after it opens.
    """
    history, province = DataFiles().history(), config.province
    opening, last = province.opening_year or history.first_year, max(history.years)
    reform = province.reform_year or max(history.reform, opening)
    ranges = {
        "province.opening_year": (opening, history.first_year, last - 1),
        "province.reform_year": (reform, opening, last),
    }
    for name, replay in config.replays.items():
        ranges[f"replays.{name}.opening_year"] = (replay.opening_year, history.first_year, last - 1)
    for key, (year, low, high) in ranges.items():
        if not low <= year <= high:
            remedy = "correct it, or add years to data/market/history.yaml"
            raise InputError(f"config: {key}: {year} is not from {low} to {high}; {remedy}")
    return opening, reform


def _added(folder: str, pattern: str) -> list[Path]:
    """Return the study folder's own files of a kind.

    A checkout is a study folder too, but what it ships is not its own.
    """
    shipped = {*catalogue(), "own", "report"} if Path.cwd().samefile(BUNDLE) else ()
    return [path for path in sorted(Path(folder).glob(pattern)) if path.stem not in shipped and path.name[0] != "."]


class Study:
    """Made when the Snakefile is read, so an invalid config, rule or population file stops before any job."""

    def __init__(
        self,
        configfiles: Sequence[Path],
        overrides: Mapping[str, Any],
        module: str | None,
        given: Mapping[str, Any],
        main: bool,
    ) -> None:
        """Load the study. `module` is the name under which another workflow imports it, and `given` that one's config.

        `main` is false in the Snakemake that runs one job on a cluster.
        """
        lifeline.hold()
        self._in_charge, self._managed = main and not module, os.environ.get(MANAGED)
        with reported():
            if self._in_charge and self._managed is None:  # before any planning, which another run would upset
                self._lock = claim(Path.cwd())
            if module:
                config = _module_config(given)
            else:
                overlays = [(str(path), read_yaml(path)) for path in configfiles]
                own = Path("config.yaml")
                config = load_config(own if own.is_file() else None, [*overlays, ("--config", _with_nulls(overrides))])
            self.own_filings = _own_file("filings", config.filings)
            self.own_scenarios = _own_file("scenarios", config.scenarios)
            self.own_valuations = _own_file("province.valuations", config.province.valuations)
            self.history = _own_file("history.file", config.history.file)
            self.own_regulator = _regulator("province.regulator", config.province.regulator)
            self.replay_valuations, self.replay_regulators = {}, {}
            for name, replay in config.replays.items():
                self.replay_valuations[name] = _own_file(f"replays.{name}.valuations", replay.valuations)
                self.replay_regulators[name] = _regulator(f"replays.{name}.regulator", replay.regulator)
            self.opening_year, self.reform_year = _years(config)
            self.config = config
            self._sweep_rules()
        self.settings = config.model_dump(mode="json")
        self.own_rules = [] if module else _added("workflow/rules", "*.smk")
        self.own_notebooks = [] if module else _added("notebooks", "*.ipynb")
        self.own_outputs: dict[str, list[str]] = {}  # each with its inputs, once the study's own rules are read
        self.steps: list[Step] = []
        # A module's `prefix` would be put before a relative path.
        self._stamps = (STAMPS / module).absolute() if module else STAMPS

        self.market = _used(DataFiles.market)
        self.market_history = _used(DataFiles.history)
        named = [*config.jurisdictions, *config.extensions.pfad_grid.jurisdictions]
        named += [replay.rules for replay in config.replays.values()]
        named += [sweep.rules for sweep in config.rule_sweeps.values()]
        self.jurisdictions = list(dict.fromkeys([*named, config.province.before, config.province.after]))
        self.rule_files(*self.jurisdictions)
        policies = len(expand_named(config.baseline, config.sweeps))
        self.sweep_parts = data(*(f"parts/sweeps_{n}" for n in range(math.ceil(policies / config.policies_per_job))))
        self.calibration = data("calibration") if self.history else []
        # One thread serves a small job best, because Snakemake then runs others beside it.
        self.threads = min(8, math.ceil(config.paths / 250_000))
        # Megabytes, from measured peaks with about a third to spare.
        self.sweep_memory = 1000 + round(min(policies, config.policies_per_job) * config.paths / 5e6)
        self.regimes_memory = 700 + config.extensions.regimes.paths * config.years // 5000
        self.filings_memory = 800 + sum(path.stat().st_size for path in self.own_filings) * 40 // 10**6

    @cached_property
    def chapters(self) -> dict[str, Chapter]:
        """Return the shipped studies, and one for the sweeps and searches that the config adds."""
        ours, theirs = default_config(), self.config
        sweeps = [name for name in theirs.sweeps if name not in ours.sweeps]
        searches = [name for name in theirs.reserve_map.searches if name not in ours.reserve_map.searches]
        chapters = catalogue() | {"province": province_chapter(list(theirs.replays), list(self.rule_sweeps))}
        return chapters | ({"own": own_chapter(sweeps, searches)} if sweeps or searches else {})

    @staticmethod
    def rule_files(*names: str) -> list[Path]:
        return list(dict.fromkeys(path for name in names for path in _rules(name)[1]))

    def _sweep_rules(self) -> None:
        """Check each grid of rules, and take note of its rules and files."""
        self.rule_sweeps: dict[str, list[Rules]] = {}
        files = DataFiles()
        for name, sweep in self.config.rule_sweeps.items():
            rules = files.rules(sweep.rules)
            try:
                grid = rule_grid(files, rules, sweep.vary, f"config: rule_sweeps.{name}")
            except InputError:
                if sweep != default_config().rule_sweeps.get(name):
                    raise
                notify(f"rule_sweeps.{name} is left out, since this study's {sweep.rules} lacks what it varies")
                continue
            self.rule_sweeps[name] = [rules, *(point.rules for point in grid)]
        self.swept_files = files.used

    def settlements(self, *names: str) -> list[Any]:
        """Return the distinct settlement rules of these files and the sweeps. No other change revalues a plan."""
        files = [*(_rules(name)[0] for name in names), *chain(*self.rule_sweeps.values())]
        found: dict[str, Any] = {}
        for rules in (each for file in files for each in (file, *file.variants.values())):
            found.setdefault(rules.settlement.key, (rules.name, rules.settlement.model_dump(mode="json")))
        return list(found.values())

    def population_files(self, name: str) -> list[Path]:
        return _population_files(name) + self.market

    def step(
        self, script: str, message: str, *, config: Iterable[str] = (), given: Mapping[str, Any] = {}, **rule: Any
    ) -> None:
        """Declare a rule. Its script gets the `config` keys, each by the last part of its name, and what is `given`."""
        settings = {key.split(".")[-1]: reduce(getitem, key.split("."), self.settings) for key in config}
        with reported():
            self.steps.append(new_step(script, message, settings=settings | dict(given), **rule))

    def score(self, study: str, *, files: Sequence[Path] = (), depends: Sequence[Path] = (), **rule: Any) -> None:
        """Declare a study's scoring. A study folder's own version of a file in `depends` departs from the paper."""
        self.step(
            f"{study}/score_{study}",
            f"Scoring {catalogue()[study].name}",
            output=data(f"{study}_scores"),
            files=[PUBLISHED / f"{study}.csv", PUBLISHED / "parameters.yaml", *files],
            given={
                "quick": self.config.quick,
                "own_files": [str(path) for path in depends if not path.resolve().is_relative_to(BUNDLE / "data")],
            },
            priority=2,  # the long notebooks wait for these
            **rule,
        )

    def needed_by(self, notebook: Path) -> list[Any]:
        """Return all the data, and a function for those outputs of the study's own rules that the notebook names."""
        shipped = [path for chapter in self.chapters.values() for path in data(*chapter.data)]
        return [*shipped, lambda _: [path for path in self.own_outputs if Path(path).stem in source_of(notebook)]]

    @property
    def replication(self) -> list[str]:
        """Return the exhibits of the five sources."""
        return [f"{RESULTS}/{name}/exhibits.json" for name, chapter in self.chapters.items() if chapter.scored]

    @property
    def scripts(self) -> dict[str, str]:
        """Return the script that makes each file of data."""
        makers = {
            name: maker_of(data(name)[0], self.steps) for chapter in self.chapters.values() for name in chapter.data
        }
        return {name: step.script.relative_to(BUNDLE).as_posix() for name, step in makers.items() if step}

    @cached_property
    def rules(self) -> list[Step]:
        """Return the steps, once all are declared, with their stamps. Those of the five sources go first."""
        first = upstream(self.replication, self.steps)
        ranked = (replace(step, priority=step.priority + _FIRST * (step.name in first)) for step in self.steps)
        return [stamped(step, self.steps, self._stamps) for step in ranked]

    @cached_property
    def input_files(self) -> list[Path]:
        rules = self.rule_files(*self.jurisdictions, "ontario-2018", "ontario-2017-proposal")
        shipped = [path for kind in ("published", "market") for path in sorted((BUNDLE / "data" / kind).iterdir())]
        names = [name for _, name in self.config.populations if name]
        names += [replay.population for replay in self.config.replays.values() if replay.population]
        populations = [path for name in names for path in self.population_files(name)]
        own = [*self.own_filings, *self.own_scenarios, *self.own_valuations, *self.history, *self.own_regulator]
        own += chain(*self.replay_valuations.values(), *self.replay_regulators.values())
        return list(dict.fromkeys([*shipped, *rules, *populations, *own, *self.own_rules, *self.own_notebooks]))

    @property
    def report_files(self) -> list[Path]:
        return [CATALOGUE, COMPUTED_BY, *TEMPLATES]

    @property
    def outputs(self) -> list[str]:
        """Return every file that a step reads or writes in the results folder, without the patterns of wildcards."""
        paths = (path for step in self.steps for path in [*step.input, *step.output] if isinstance(path, str))
        unused = () if self.history else data("calibration")
        return [path for path in dict.fromkeys(paths) if "{" not in path and path not in unused]

    def _check_own_data(self) -> None:
        # These load pandas, which a run with nothing to do never needs.
        from goingconcern.economy.premium import with_premium_checked
        from goingconcern.inputs.examples import check_examples
        from goingconcern.inputs.filings import read_filings, refuse_if_all_excluded
        from goingconcern.inputs.markets.history import fit_history
        from goingconcern.inputs.markets.scenario_files import read_scenarios
        from goingconcern.inputs.regulator import read_figures
        from goingconcern.inputs.valuations import read_valuations

        for name in self.jurisdictions:
            files = DataFiles()
            check_examples(files.rules(name), files.used[0])
        config = self.config
        if config.filings:
            refuse_if_all_excluded(config.filings, read_filings(config.filings, config.columns, config.units))
        replays: list[Province | ReplaySettings] = [config.province, *config.replays.values()]
        for replay in replays:
            if replay.valuations:
                read_valuations(replay.valuations, config.columns, config.units)
            if replay.regulator and replay.regulator not in REGULATORS:
                read_figures(replay.regulator)
        if config.scenarios:
            with_premium_checked(read_scenarios(config.scenarios, config.economy, config.units))
        if self.history:
            fit_history(self.config.history)

    def declared(self, own_rules: Iterable[Any], report: Mapping[str, Any]) -> None:
        """Take note of the study's own rules, and leave the outline from which a partial run gets its report."""
        for rule in own_rules:
            inputs = [str(path) for path in rule.input if not path.is_callable()]
            self.own_outputs |= {str(path): inputs for path in rule.output if not path.is_temp}
        stamps = {step.name: str(step.input[0]) for step in self.rules}
        self._outline = Outline(stamps, self.outputs, self.own_outputs, dict(report))
        if self._in_charge and self._managed == "jobs":
            self._outline.write()

    def finish(self) -> None:
        """Do what the `run` command would, after plain Snakemake has run jobs."""
        if self._managed is None and not complete(Path(), self._outline):
            from goingconcern.pipeline.verification import reference_verdict

            tell(reference_verdict(RESULTS))

    def start(self) -> None:
        """Check the user's data before the first job, and clear what no step now makes."""
        with reported():
            self._check_own_data()
        replace(self._outline, started=True).write()
        stale = [*(RESULTS / "data" / "parts").glob("*.parquet"), *RESULTS.rglob(f".*{PARTIAL}")]
        with suppress(InputError):  # no run has finished yet
            manifest = read_manifest(RESULTS)
            stale += [RESULTS / name for name in (*manifest["outputs"], *manifest["stale"])]
        # What the user's rules wrote is theirs, and a notebook's folder lasts as long as the notebook.
        current = set(map(Path, self.outputs))
        ours = {"data", "own", "report", *catalogue()}
        for path in set(stale) - current - set(map(Path, self.own_outputs)):
            gone = path.parts[1] == "notebooks" and Path(*path.parts[:3], "notebook.ipynb") not in current
            if gone or path.parts[1] in ours or path.name.endswith(PARTIAL):
                path.unlink(missing_ok=True)

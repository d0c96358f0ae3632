"""The Snakefile's view of a study: its validated config, and the files that each rule depends on."""

import json
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, reduce
from operator import getitem
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from goingconcern.errors import InputError, reported
from goingconcern.exhibits.catalogue import CATALOGUE, catalogue
from goingconcern.files import BUNDLE, PACKAGE, PARTIAL
from goingconcern.inputs.config import load_config
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline import lifeline
from goingconcern.pipeline.fingerprint import code_of, fingerprint
from goingconcern.projection.policy import expand_named

RESULTS = Path("results")
# Every rule has this input. If Snakemake's records are deleted it is made anew, so that nothing is taken on trust.
STAMP = Path(".snakemake/goingconcern.stamp")
_TEMPLATES = PACKAGE / "exhibits" / "templates"


def data(*names: str) -> list[str]:
    return [f"{RESULTS}/data/{name}.parquet" for name in names]


def _used(load: Callable[[DataFiles], object]) -> list[Path]:
    load(files := DataFiles())
    return files.used


class Study:
    """Made when the Snakefile is read, so an invalid config, rule or population file stops before any job."""

    def __init__(self, overrides: Mapping[str, Any]) -> None:
        lifeline.hold()
        with reported():
            own = Path("config.yaml")
            self.config = config = load_config(own if own.is_file() else None, overrides)
            self.market = _used(DataFiles.market)
            self.populations = {
                study: _used(lambda files, name=name: files.population(name)) + self.market  # type: ignore[misc]
                for study, name in config.populations
            }
            self.own_filings = self._own_file("filings", config.filings)
            self.history = self._own_file("history.file", config.history.file)
            self._jurisdictions = list(dict.fromkeys(config.jurisdictions + config.extensions.pfad_grid.jurisdictions))
            self.rules(*self._jurisdictions)
        policies = len(expand_named(config.baseline, config.sweeps))
        self.sweep_parts = data(*(f"parts/sweeps_{n}" for n in range(math.ceil(policies / config.policies_per_job))))
        self.calibration = data("calibration") if self.history else []
        # One thread serves a small job best, because Snakemake then runs others beside it.
        self.threads = min(8, math.ceil(config.paths / 250_000))
        # Megabytes, from measured peaks with about a third to spare.
        self.sweep_memory = 1000 + round(min(policies, config.policies_per_job) * config.paths / 5e6)
        self.regimes_memory = 700 + config.extensions.regimes.paths * config.years // 5000
        self.filings_memory = 800 + sum(path.stat().st_size for path in self.own_filings) * 40 // 10**6
        self.report_files = [CATALOGUE, BUNDLE / "data" / "published" / "ma2023_parameters.yaml", *_TEMPLATES.iterdir()]
        self._lock = FileLock(STAMP.with_suffix(".lock"))
        if not STAMP.exists():
            STAMP.parent.mkdir(exist_ok=True)
            STAMP.touch()

    @staticmethod
    def _own_file(key: str, name: str | None) -> list[Path]:
        if name is None:
            return []
        if not Path(name).is_file():
            raise InputError(f"config: {key}: no file {name}; give its path from the study folder")
        if Path(name).resolve().is_relative_to(RESULTS.resolve()):
            raise InputError(f"config: {key}: {name} is in {RESULTS}, which the workflow rewrites; move it elsewhere")
        return [Path(name)]

    @staticmethod
    def rules(*names: str) -> list[Path]:
        with reported():
            return _used(lambda files: [files.rules(name) for name in names])

    def job(self, script: str, *keys: str, files: Iterable[Path] = (), **extra: Any) -> dict[str, Any]:
        """A rule's params. Snakemake reruns the rule when they change: the config `keys`, the code or `files`."""
        settings, config = {}, self.config.model_dump(mode="json")
        for key in keys:
            path = key.split(".")
            settings[path[-1]] = reduce(getitem, path, config)
        files = list(files)
        code = code_of(BUNDLE / "scripts" / f"{script}.py", *(path for path in files if path.suffix == ".ipynb"))
        text = json.dumps(settings | extra)
        # A function, or Snakemake would take the braces for wildcards.
        return {"script": script, "settings": lambda _: text, "fingerprint": fingerprint([*code, *files])}

    def score(self, study: str, *keys: str, files: Iterable[Path] = ()) -> dict[str, Any]:
        return self.job(f"score_{study}", *keys, files=[BUNDLE / "data" / "published" / f"{study}.csv", *files])

    def render(self, study: str) -> dict[str, Any]:
        files = [BUNDLE / "notebooks" / f"{study}.ipynb", CATALOGUE, *_TEMPLATES.glob("*.html")]
        return self.job("render_notebook", files=files, study=study)

    @staticmethod
    def exhibit_data(study: str) -> list[str]:
        return data(*catalogue()[study].data)

    @staticmethod
    def exhibits(study: str) -> list[str]:
        return [f"{RESULTS}/{study}/{name}" for name in catalogue()[study].files]

    @cached_property
    def input_files(self) -> list[Path]:
        rules = self.rules(*self._jurisdictions, "ontario-2018", "ontario-2017-proposal")
        shipped = [path for kind in ("published", "market") for path in sorted((BUNDLE / "data" / kind).iterdir())]
        populations = [path for files in self.populations.values() for path in files]
        return list(dict.fromkeys([*shipped, *rules, *populations, *self.own_filings, *self.history]))

    def _check_own_data(self) -> None:
        # These load pandas, which a run with nothing to do never needs.
        from goingconcern.inputs.examples import check_examples
        from goingconcern.inputs.filings import read_filings
        from goingconcern.inputs.history import fit_history

        for name in self._jurisdictions:
            files = DataFiles()
            check_examples(files.rules(name), files.used[0])
        if self.own_filings:
            read_filings(self.own_filings[0], self.config.columns)
        if self.history:
            fit_history(self.config.history)

    def start(self) -> None:
        """Before the first job: claim the folder, check the user's data, and clear what no rule now makes."""
        with reported():
            try:
                # The system frees this lock when the process ends, however it ends, which Snakemake's own is not.
                self._lock.acquire(timeout=1)
            except Timeout:
                raise InputError(f"another run is using {Path.cwd()}; wait for it to finish") from None
            self._check_own_data()
        optional = [*(RESULTS / "data" / "parts").glob("sweeps_*.parquet"), Path(data("calibration")[0])]
        for path in [*optional, *RESULTS.rglob(f".*{PARTIAL}")]:
            if str(path) not in self.sweep_parts + self.calibration:
                path.unlink(missing_ok=True)

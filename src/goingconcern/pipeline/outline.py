"""What the Snakefile tells the `run` command, so that a run which makes only some results still gets a report."""

import json
import subprocess
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from goingconcern.errors import InputError
from goingconcern.files import BUNDLE, write_text
from goingconcern.pipeline.receipts import current_files
from goingconcern.pipeline.start import COMMAND
from goingconcern.pipeline.steps import STAMPS

MANAGED = "GOINGCONCERN_RUN"  # set by `run`, which then holds the folder's lock and completes the report
OUTLINE = STAMPS.with_suffix(".json")
REPORTING = ("build_report", "write_manifest")  # the steps that a partial run does without


def claim(directory: Path) -> BaseFileLock:
    """Lock a study folder. The system frees this lock however the process ends, which it does not Snakemake's own."""
    lock = FileLock(directory / STAMPS.with_suffix(".lock"))
    try:
        lock.acquire(timeout=1)
    except Timeout:
        raise InputError(f"another run is using {directory}; wait for it to finish") from None
    return lock


@dataclass(frozen=True)
class Outline:
    """The whole study, whatever part of it was asked for. Paths are from the study folder."""

    stamps: dict[str, str]  # by step
    outputs: list[str]
    own_outputs: dict[str, list[str]]  # of the study's own rules, each with its inputs
    settings: dict[str, Any]  # of the report and the manifest
    started: bool = False  # whether the user's data was accepted, and jobs began

    def write(self) -> None:
        write_text(OUTLINE, json.dumps(asdict(self)))

    @classmethod
    def read(cls, directory: Path) -> "Outline | None":
        path = directory / OUTLINE
        return cls(**json.loads(path.read_bytes())) if path.is_file() else None


def complete(directory: Path, outline: Outline) -> int:
    """Write the scorecard, report and manifest of what is current, unless the workflow has. Returns an exit code."""
    if current_files(directory, outline.stamps.values()) >= set(outline.outputs):
        return 0
    script = BUNDLE / "scripts" / "report" / "report_partial_run.py"
    return subprocess.run([*COMMAND, str(script)], cwd=directory, check=False).returncode

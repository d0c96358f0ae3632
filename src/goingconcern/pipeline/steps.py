"""One step of the workflow: what workflow/rules/ says of it, and what follows from that for every rule."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from goingconcern.files import BUNDLE
from goingconcern.pipeline.fingerprint import fingerprint
from goingconcern.source import code_of

RESULTS = Path("results")
STAMPS = Path(".snakemake/goingconcern")
SNAKEMAKE_MB = 350  # a cluster runs two Snakemake processes beside each job


def data(*names: str) -> list[str]:
    return [f"{RESULTS}/data/{name}.parquet" for name in names]


@dataclass(frozen=True)
class Step:
    name: str
    script: Path
    message: str
    input: list[Any]
    output: list[str]
    settings: str  # as JSON
    threads: int
    mem_mb: int
    priority: int
    log: str


def _stamp(folder: Path, digest: str) -> Path:
    """A file named for all that a step depends on. Every step has one as an input.

    A change therefore brings a new input, which reruns the step under any of Snakemake's rerun triggers, and so does
    the loss of Snakemake's records. The job removes the step's other stamps, so that going back is a change too.
    """
    stamp = folder / f"{digest[:24]}.stamp"
    if not stamp.exists():
        folder.mkdir(parents=True, exist_ok=True)
        stamp.touch()
    return stamp


def new_step(
    script: str,
    message: str,
    *,
    stamps: Path,
    settings: Mapping[str, Any],
    output: list[str],
    input: Iterable[Any] = (),
    files: Iterable[Path] = (),
    name: str = "",
    threads: int = 1,
    mem_mb: int = 400,
    priority: int = 0,
) -> Step:
    """`files` are those that the script reads for itself. Their contents count, as do the script's and its imports'."""
    path, text, files = BUNDLE / "scripts" / f"{script}.py", json.dumps(settings), list(files)
    name = name or path.stem
    code = code_of(path, *(file for file in files if file.suffix == ".ipynb"))
    inputs = [_stamp(stamps / name, fingerprint([*code, *files], text)), *input]
    part = "_{part}" if "{part" in output[0] else ""
    log = f"{RESULTS}/logs/{name}{part}.log"
    return Step(name, path, message, inputs, output, text, threads, mem_mb + SNAKEMAKE_MB, priority, log)

"""One step of the workflow: what workflow/rules/ says of it, and what follows from that for every rule."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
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
    digest: str  # of its own code, settings and files


def new_step(
    script: str,
    message: str,
    *,
    settings: Mapping[str, Any],
    output: list[str],
    input: Iterable[Any] = (),
    files: Iterable[Path] = (),
    name: str = "",
    threads: int = 1,
    mem_mb: int = 400,
    priority: int = 0,
) -> Step:
    """Return a step, whose digest covers its settings, its code and the `files` that its script reads for itself."""
    path, text, files = BUNDLE / "scripts" / f"{script}.py", json.dumps(settings), list(files)
    name = name or path.stem
    code = code_of(path, *(file for file in files if file.suffix == ".ipynb"))
    part = "_{part}" if "{part" in output[0] else ""
    log = f"{RESULTS}/logs/{name}{part}.log"
    digest = fingerprint([*code, *files], text)
    return Step(name, path, message, list(input), output, text, threads, mem_mb + SNAKEMAKE_MB, priority, log, digest)


def maker_of(path: str, steps: Sequence[Step]) -> Step | None:
    """Return the step that makes a file. One with a wildcard makes every file that begins as its output does."""
    for step in steps:
        start, wildcard, _ = step.output[0].partition("{")
        if path in step.output or (wildcard and path.startswith(start)):
            return step
    return None


def upstream(paths: Iterable[Any], steps: Sequence[Step]) -> dict[str, Step]:
    """Return every step that these files need, by name."""
    found: dict[str, Step] = {}
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if isinstance(path, str) and (step := maker_of(path, steps)) and step.name not in found:
            found[step.name] = step
            waiting += step.input
    return found


def stamped(step: Step, steps: Sequence[Step], folder: Path) -> Step:
    """Return the step with a first input that is named for all that it depends on, through every step before it.

    A change therefore brings a new input, which reruns the step under any of Snakemake's rerun triggers, and so does
    the loss of Snakemake's records. The job removes the step's other stamps, so that going back is a change too.
    """
    digests = sorted(earlier.digest for earlier in upstream(step.input, steps).values())
    digest = hashlib.sha256(" ".join([step.digest, *digests]).encode()).hexdigest()
    stamp = folder / step.name / f"{digest[:24]}.stamp"
    if not stamp.exists():
        stamp.parent.mkdir(parents=True, exist_ok=True)
        stamp.touch()
    return replace(step, input=[stamp, *step.input])

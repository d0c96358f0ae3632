"""Whole studies from Python: `init_study`, `run_study` and `verify_results`."""

import os
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from goingconcern.errors import InputError, tell
from goingconcern.files import BUNDLE, write_text
from goingconcern.pipeline import lifeline
from goingconcern.pipeline.launch import Launch, launch
from goingconcern.pipeline.outline import MANAGED, OUTLINE, Outline, claim, complete
from goingconcern.pipeline.progress import follow

BETWEEN_FOLDERS = 1e-9  # the usual tolerance
REFERENCE = Path("results/reference")
_SLURM = Path("workflow/profiles/slurm/config.yaml")


def init_study(directory: str | Path) -> list[Path]:
    """Make an editable study folder and return its files. Nothing is written if any of them exists."""
    directory, starter = Path(directory), BUNDLE / "workflow" / "starter"
    files = {directory / path.relative_to(starter): path for path in sorted(starter.rglob("*.*"))}
    files |= {directory / "samples" / path.name: path for path in sorted((BUNDLE / "data" / "samples").iterdir())}
    files[directory / _SLURM] = BUNDLE / _SLURM
    files |= {directory / path.relative_to(BUNDLE): path for path in sorted((BUNDLE / REFERENCE).rglob("*.*"))}
    if existing := [path for path in files if path.exists() or path.is_symlink()]:
        raise InputError(f"{existing[0]}: already exists, and init never overwrites; choose a new folder")
    try:
        for target, source in files.items():
            write_text(target, source.read_text(encoding="utf-8"))
    except OSError as error:
        raise InputError(f"{directory}: cannot be written ({error.strerror}); choose another folder") from None
    return list(files)


def run_workflow(directory: str | Path, cores: int | None, arguments: Sequence[str]) -> tuple[int, Launch]:
    """Run the workflow, and return Snakemake's exit code and what it was asked to do."""
    directory = Path(directory).resolve()
    if not directory.is_dir():
        raise InputError(f"{directory}: no such folder; make one with `goingconcern init`")
    if not (directory / "config.yaml").is_file():
        raise InputError(f"{directory}: no config.yaml here; make a study folder with `goingconcern init`")
    for folder in (directory / ".snakemake", directory / "results"):
        if not os.access(nearest := folder if folder.exists() else directory, os.W_OK):
            raise InputError(f"{nearest}: is read-only, and a run writes there; copy the study to a folder of your own")
    plan = launch(directory, cores, arguments)
    if not plan.runs_jobs:
        return _snakemake(plan, directory), plan
    lock = claim(directory)  # before Snakemake plans its jobs, which another run would upset
    try:
        (directory / OUTLINE).unlink(missing_ok=True)
        code, outline = _snakemake(plan, directory), Outline.read(directory)
        if outline and (outline.started or not code):
            code = complete(directory, outline) or code
    finally:
        lock.release()
    return code, plan


def _snakemake(plan: Launch, directory: Path) -> int:
    brief = plan.runs_jobs and not plan.verbose
    process = subprocess.Popen(
        plan.command,
        cwd=directory,
        env=os.environ | {lifeline.VARIABLE: str(os.getpid()), MANAGED: "jobs" if plan.runs_jobs else "query"},
        stdout=subprocess.PIPE if brief else None,
        stderr=subprocess.STDOUT if brief else None,
        encoding="utf-8",
        errors="replace",
    )
    try:
        failure = follow(process.stdout, directory) if process.stdout else []
        for line in failure if process.wait() else ():
            tell(line)
    except KeyboardInterrupt:  # Snakemake has had the signal too, and needs time to cancel its jobs
        with suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=30)
        process.kill()
        raise
    process.communicate()
    return process.returncode


def run_study(directory: str | Path = ".", *, cores: int | None = None, arguments: Sequence[str] = ()) -> int:
    """Run the workflow in a study folder and return Snakemake's exit code.

    `arguments` go to Snakemake, but `replication`, `ma2023` or `ma2023/table_5` names the five sources, a study or an
    exhibit; `--quick` runs at a small size; and `--verbose` shows all of Snakemake's messages.
    """
    code, plan = run_workflow(directory, cores, arguments)
    if plan.runs_jobs and not code:
        from goingconcern.pipeline.verification import reference_verdict

        tell(reference_verdict(Path(directory, "results")))
    return code


def verify_results(
    results: str | Path = "results",
    other: str | Path | None = None,
    *,
    tolerance: float | None = None,
    reference: bool = False,
) -> list[str]:
    """Return a line for each difference between a results folder and its manifest, `other`, or the `reference`.

    Two numbers agree where they differ by at most `tolerance` times the larger of 1 and their size. It is 1e-9 between
    two folders unless given, and 1e-6 against the reference.
    """
    from goingconcern.pipeline.reference import TOLERANCE
    from goingconcern.pipeline.verification import against_manifest, compare, differences_from_reference

    if tolerance is None:
        tolerance = TOLERANCE if reference else BETWEEN_FOLDERS
    if not 0 <= tolerance < 1:
        raise InputError(f"tolerance: {tolerance} is out of range; give a value from 0 to below 1")
    if reference and other is not None:
        raise InputError("verify: give another folder or the reference to compare with, not both")
    if reference:
        return differences_from_reference(Path(results), tolerance)
    return against_manifest(Path(results)) if other is None else compare(Path(results), Path(other), tolerance)

"""Turns what a user gives `run` into Snakemake's command line."""

import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import chdir, redirect_stderr
from dataclasses import dataclass
from pathlib import Path

from goingconcern.errors import InputError, suggest
from goingconcern.exhibits.catalogue import catalogue
from goingconcern.files import BUNDLE

# Options under which Snakemake answers a question, or does something other than run jobs.
_QUERIES: tuple[str, ...] = (
    "dryrun",
    "dag",
    "rulegraph",
    "filegraph",
    "d3dag",
    "summary",
    "detailed_summary",
    "lint",
    "touch",
)
_QUERIES += ("report", "archive", "unlock", "print_compilation", "containerize", "generate_unit_tests")
_QUERY_PREFIXES = ("list_", "cleanup_", "delete_")


@dataclass(frozen=True)
class Launch:
    command: list[str]
    runs_jobs: bool
    whole: bool  # whether it brings the report up to date
    verbose: bool


def _target(argument: str, directory: Path) -> str:
    """`ma2023` and `ma2023/table_5` stand for the files of that study or exhibit."""
    study, _, exhibit = argument.partition("/")
    if study not in (*catalogue(), "own") or (exhibit and (directory / argument).exists()):
        return argument
    if not exhibit:
        return f"results/{study}/exhibits.json"
    name = exhibit.partition(".")[0]
    if study != "own" and not name.endswith("_history") and name not in (exhibits := catalogue()[study].exhibits):
        raise InputError(f"{argument}: {study} has no such exhibit: {suggest(name, exhibits)}")
    return f"results/{study}/{name}.{'csv' if name.startswith('table') else 'png'}"


def _parsed(arguments: list[str], directory: Path) -> Namespace:
    """The arguments as Snakemake will read them, profiles included. A mistake gets one line, not its whole usage."""
    from snakemake.cli import get_argument_parser, parse_args

    said = io.StringIO()
    try:
        with chdir(directory), redirect_stderr(said):
            found = parse_args(arguments)[1]
    except SystemExit as stop:
        if not stop.code:  # it has printed its version
            raise
        problem = said.getvalue().strip().splitlines()[-1].partition("error: ")[2] or said.getvalue().strip()
        flags = [flag for action in get_argument_parser()._actions for flag in action.option_strings]
        if unknown := problem.partition("unrecognized arguments: ")[2].split():
            remedy = suggest(unknown[0].partition("=")[0], flags)
            problem = f"no option {unknown[0]}; {remedy if len(remedy) < 80 else 'see `snakemake --help`'}"
        raise InputError(f"run: {problem}") from None
    if bare := [entry for entry in found.config or () if "=" not in entry]:
        raise InputError(f"run: --config takes key=value, not {bare[0]!r}; for a file, use --configfile {bare[0]}")
    for path in [*(found.configfile or ()), *filter(None, [found.snakefile])]:
        if not (directory / path).is_file():
            raise InputError(f"run: {path}: no such file in {directory}; check its name and place")
    return found


def launch(directory: Path, cores: int | None, arguments: Sequence[str]) -> Launch:
    verbose, given = "--verbose" in arguments, [argument for argument in arguments if argument != "--verbose"]
    # Named outright, or Snakemake would take a folder of the study's called `default` in its place.
    options = ["--workflow-profile", str(BUNDLE / "profiles" / "default"), "--snakefile", str(BUNDLE / "Snakefile")]
    if (directory / "profiles/default/config.yaml").is_file() and not directory.samefile(BUNDLE):
        options = ["--profile", "profiles/default", *options]
    runs_jobs = whole = needs_cores = True
    if given or len(options) > 4 or "SNAKEMAKE_PROFILE" in os.environ:  # otherwise spare the import of Snakemake
        # Of two values the later wins, so the user's do.
        found = _parsed([*options, *given], directory)
        asked = [name for name, value in vars(found).items() if value and name.startswith(_QUERY_PREFIXES)]
        runs_jobs = not asked and not any(getattr(found, name, None) for name in _QUERIES)
        whole = runs_jobs and set(found.targets) <= {"all"} and not (found.until or found.omit_from)
        # On a cluster, this machine's cores are no limit on the whole workflow.
        needs_cores = found.cores is None and found.jobs is None and found.executor in (None, "local", "dryrun")
        given = [_target(word, directory) if word in found.targets else word for word in given]
    if cores or needs_cores:
        options = ["--cores", str(cores or "all"), *options]
    return Launch([sys.executable, "-P", "-m", "snakemake", *options, *given], runs_jobs, whole, verbose)

"""Snakemake's messages, cut to a progress bar or a line for each job, and for a failure its cause and its log.

This reads the messages' text. A logger plugin could take Snakemake's records instead, but the one published for
terminals calls itself unstable, and no plugin sees what is printed before the workflow is loaded.
"""

import re
from collections.abc import Iterable
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from goingconcern.errors import tell

_JOB = re.compile(r"Job \d+: (.*)|(?:local)?rule (\S+):$")
_DONE = re.compile(r"(\d+) of (\d+) steps")
_FAILED = re.compile(r"Error in rule (\S+):")
_LOG = re.compile(r"\s+log: (.*?) \(check log")
_ROUTINE = ("Using ", "Assuming ", "host: ", "Building DAG", "SNAKEMAKE", "====", "Complete log", "Elapsed time")


def _cause(log: Path) -> list[str]:
    lines = log.read_text(encoding="utf-8", errors="replace").strip().splitlines() if log.is_file() else []
    return [line.removeprefix("error: ") for line in lines if line.startswith("error: ")][:5] or lines[-1:]


def follow(lines: Iterable[str], directory: Path) -> list[str]:
    """Show the progress in `lines`. Returns what to say if the run fails."""
    console, started, total = Console(stderr=True), 0, 0
    failures: dict[str, str] = {}
    unread: list[str] = []
    explained = False
    with Progress(
        *Progress.get_default_columns()[:2], MofNCompleteColumn(), console=console, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Planning", total=None)
        for line in map(str.rstrip, lines):
            if job := _JOB.match(line):
                started, message = started + 1, job[1] or job[2]
                unread.clear()
                bar.update(task, description=message.replace("[", "(")[:60].ljust(60))
                if not console.is_terminal:
                    tell(f"[{started}/{total}] {message}")
            elif count := re.fullmatch(r"total +(\d+)", line):
                bar.update(task, total=(total := int(count[1])))
            elif done := _DONE.match(line):
                bar.update(task, completed=int(done[1]))
            elif failed := _FAILED.match(line):
                failures.setdefault(rule := failed[1], "")
            elif failures and (log := _LOG.match(line)):
                failures[rule] = log[1]
            elif line.startswith(("notice: ", "error: ", "Nothing to be done")):
                explained |= line.startswith("error: ") and not failures
                if not failures:  # after a failure Snakemake repeats the log
                    tell(line)
            elif line and not line.startswith(_ROUTINE):
                unread.append(line)
    causes = [
        f"error: {rule}: {cause} (log: {log})" for rule, log in failures.items() for cause in _cause(directory / log)
    ]
    return causes or ([] if explained else [*unread[-12:], "error: the run failed; --verbose shows all its messages"])

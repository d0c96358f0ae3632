"""The subcommands that work on a study folder: `init`, `run` and `verify`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import goingconcern
from goingconcern.cli.options import Output, app
from goingconcern.cli.output import Format, show
from goingconcern.errors import InputError, printable, reported, tell


def _show_lines(name: str, lines: list[str], form: Format) -> None:
    import pandas as pd

    show(pd.DataFrame({name: lines}, dtype=str), form)


def _say(line: str, form: Format) -> None:
    """Beside a table, but never within CSV or JSON."""
    print(printable(line), file=sys.stdout if form is Format.table else sys.stderr)


@app.command()
def init(directory: Annotated[Path, typer.Argument(metavar="DIR")], form: Output = Format.table) -> None:
    """Make an editable study folder."""
    with reported():
        _show_lines("file", [str(path) for path in goingconcern.init_study(directory)], form)
        tell(f"Next, run `goingconcern run` in {directory}.")


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(
    context: typer.Context,
    directory: Annotated[Path, typer.Option(help="The study folder.", metavar="DIR")] = Path(),
    cores: Annotated[str | None, typer.Option(help="Default: all.", metavar="N")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show all of Snakemake's messages.")] = False,
    form: Output = Format.table,
) -> None:
    """Run the workflow, or only a study (ma2023) or exhibit (ma2023/table_5). Other arguments go to Snakemake."""
    from goingconcern.api.workflow import run_workflow

    with reported():
        if cores not in (None, "all") and not (str(cores).isdecimal() and int(str(cores)) > 0):
            raise InputError(f"--cores: {cores!r} is not a number of cores; give 1 or more, or all")
        arguments = [*context.args, "--verbose"] if verbose else context.args
        code, plan = run_workflow(directory, int(cores) if cores and cores != "all" else None, arguments)
        if code:
            raise typer.Exit(code)
        for path in plan.made:
            tell(f"Results: {directory / path}")
        if plan.whole and (report := directory / "results" / "report" / "index.html").is_file():
            from goingconcern.replication.scorecard import caveats, read_scorecard, totals

            scores = read_scorecard(directory / "results" / "scorecard.csv")
            show(totals(scores), form)
            for line in [*caveats(scores), f"Report: {report}"]:
                _say(line, form)


@app.command()
def verify(
    results: Annotated[Path, typer.Argument(help="A results folder.")] = Path("results"),
    other: Annotated[Path | None, typer.Argument(help="Another, to compare it with.")] = None,
    tolerance: Annotated[float, typer.Option(help="For comparing two: relative, or absolute below 1.")] = 1e-9,
    form: Output = Format.table,
) -> None:
    """Check results against their manifest, or compare two sets. Exits 1 if anything differs."""
    with reported():
        differences = goingconcern.verify_results(results, other, tolerance=tolerance)
        if differences and other:
            from goingconcern.pipeline.changes import summary

            for line in [*summary(results, other, differences, tolerance), ""]:
                _say(line, form)
        if differences or form is not Format.table:
            _show_lines("difference", differences, form)
        against = "its manifest" if other is None else f"{other} within a tolerance of {tolerance:g}"
        tell(f"{results} {'does not agree' if differences else 'agrees'} with {against}")
    raise typer.Exit(int(bool(differences)))

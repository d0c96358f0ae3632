"""The `goingconcern` command. Each subcommand is one call of a public function."""

import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import goingconcern
from goingconcern.cli.output import Format, path_progress, show
from goingconcern.errors import InputError, reported, tell

app = typer.Typer(
    help="Replicate and extend Canadian research on the funding of defined benefit pension plans.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


class Sampling(StrEnum):
    average = "average"
    december = "december"


def _option(text: str, metavar: str = "RATE") -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


Output = Annotated[Format, typer.Option("--format", help="How to print the results.")]
Config = Annotated[Path | None, _option("A study's config.yaml, for its economy, baseline or column names.", "FILE")]
File = Annotated[Path, typer.Argument(help="CSV, TSV, xlsx or Parquet.", metavar="FILE")]
Equity = Annotated[str | None, _option("Share of assets in equities. Default 0.5.", "LIST")]
HedgeRatio = Annotated[str | None, _option("Bond duration over liability duration. Default 1.", "LIST")]
Amortization = Annotated[str | None, _option("Years over which a deficit is paid. Default 10.", "LIST")]
Threshold = Annotated[str | None, _option("Surplus held back, as a share of the target. Default 0.", "LIST")]
Limit = Annotated[str | None, _option("Share of surplus spent each year. Default 1/amortization.", "LIST")]
InitialRatio = Annotated[str | None, _option("Starting funded ratio. Default 1.", "LIST")]
Years = Annotated[int | None, _option("Horizon. Default 20.", "N")]
Paths = Annotated[int | None, _option("Number of scenarios. Default 200000.", "N")]
Seed = Annotated[int | None, _option("Seed of the scenarios. Default 2023.", "N")]


def _project(function: Any, options: dict[str, Any]) -> None:
    form = options.pop("form")
    with reported():
        for name, value in options.items():
            if isinstance(value, str):
                options[name] = value.split(",")
                if any(len(part) > 1 and part[0] == "0" and part.isdigit() for part in options[name]):
                    raise InputError(f"{name}: commas separate a list; write decimals with a point, like 0.05")
        with path_progress() as progress:
            results = function(**options, progress=progress)
        if form is Format.table:  # settings that have no flag only add width
            results = results.drop(
                columns=["solvency_floor", "pensioner_share", "membership_growth", "amortization_interest"]
            )
        show(results, form)


@app.command()
def simulate(
    equity: Equity = None,
    hedge_ratio: HedgeRatio = None,
    amortization: Amortization = None,
    pfad: Annotated[str | None, _option("Provision for adverse deviations. Default 0.", "LIST")] = None,
    surplus_threshold: Threshold = None,
    surplus_limit: Limit = None,
    initial_ratio: InitialRatio = None,
    years: Years = None,
    paths: Paths = None,
    seed: Seed = None,
    config: Config = None,
    form: Output = Format.table,
) -> None:
    """Project the funded ratio under funding policies.

    Each LIST is one value or several separated by commas, like 0.05 or 0,5%,10%. Lists make a grid.
    """
    _project(goingconcern.simulate, dict(locals()))


@app.command()
def pfad(
    equity: Equity = None,
    hedge_ratio: HedgeRatio = None,
    amortization: Amortization = None,
    confidence: Annotated[str | None, _option("Chance of full funding at the horizon. Default 0.75.", "LIST")] = None,
    surplus_threshold: Threshold = None,
    surplus_limit: Limit = None,
    initial_ratio: InitialRatio = None,
    years: Years = None,
    paths: Paths = None,
    seed: Seed = None,
    config: Config = None,
    form: Output = Format.table,
) -> None:
    """Solve for the PfAD that meets a funding goal.

    Each LIST is one value or several separated by commas, like 0.75 or 75%,85%. Lists make a grid.
    """
    _project(goingconcern.required_pfad, dict(locals()))


@app.command()
def decompose(file: File, config: Config = None, form: Output = Format.table) -> None:
    """Split solvency over going concern liability into its causes."""
    with reported():
        components, excluded = goingconcern.decompose(file, config=config)
        for plan, reason in excluded.itertuples(index=False):
            tell(f"excluded: {plan}: {reason}")
        show(components, form)


@app.command()
def funding(
    file: File,
    jurisdiction: Annotated[str, _option("Such as ontario-2018, or a rule file.", "ID_OR_YAML")],
    explain: Annotated[bool, typer.Option("--explain", help="Show each step, its rule and its source.")] = False,
    config: Config = None,
    form: Output = Format.table,
) -> None:
    """Apply a jurisdiction's funding rules to valuation results.

    This is a research model, not a statutory valuation.
    """
    with reported():
        show(goingconcern.funding_requirements(file, jurisdiction, explain=explain, config=config), form)
        tell("notice: this is a research model, not a statutory valuation")


@app.command()
def annuity_rate(
    date: Annotated[str, _option("Valuation date, like 2018-12-31.", "DAY")],
    duration: Annotated[str | None, _option("Of the pensions, as if not indexed.", "YEARS")] = None,
    nominal_yield: Annotated[str | None, _option("Series V39062.")] = None,
    real_yield: Annotated[str | None, _option("Series V39057, for indexed pensions.")] = None,
    cpi_share: Annotated[str | None, _option("Share of CPI granted; 1 is fully indexed.")] = None,
    fixed_increase: Annotated[str | None, _option("Fixed yearly increase.")] = None,
    cap: Annotated[str | None, _option("Most that a year's CPI increase can be.")] = None,
    offset: Annotated[str | None, _option("Taken off each year's CPI increase.")] = None,
    premium: Annotated[str | None, _option("Size of the purchase.", "DOLLARS")] = None,
    deferred: Annotated[bool, typer.Option("--deferred", help="The pensions are not yet in pay.")] = False,
    rounding: Annotated[int | None, _option("Round to 5 or 10 basis points.", "BPS")] = None,
    inflation_volatility: Annotated[str | None, _option("For a cap or offset. Default 1.5%.")] = None,
    form: Output = Format.table,
) -> None:
    """Give the CIA's proxy rate for a group annuity purchase."""
    options = {name: value for name, value in locals().items() if name != "form"}
    with reported():
        show(goingconcern.annuity_rate(**options), form)


@app.command()
def revalue(
    liability: Annotated[str, _option("The liability at the first rate.", "DOLLARS")],
    from_rate: Annotated[str, _option("Its discount rate.")],
    to_rate: Annotated[str, _option("The new discount rate.")],
    pensioner_share: Annotated[str | None, _option("Pensioners' share of the liability.")] = None,
    duration: Annotated[str | None, _option("Or its duration, measured at 5.25%.", "YEARS")] = None,
    form: Output = Format.table,
) -> None:
    """Move a liability to another discount rate."""
    with reported():
        show(
            goingconcern.revalue(liability, from_rate, to_rate, pensioner_share=pensioner_share, duration=duration),
            form,
        )


@app.command()
def calibrate(
    file: File,
    series: Annotated[str | None, _option("Which series, if the file holds several.", "NAME")] = None,
    first_year: Annotated[int | None, _option("Default: the file's first.", "YEAR")] = None,
    last_year: Annotated[int | None, _option("Default: the file's last.", "YEAR")] = None,
    sampling: Annotated[Sampling, typer.Option(help="Yearly averages, or year-end values.")] = Sampling.average,
    form: Output = Format.table,
) -> None:
    """Fit the yield model to a history of yields."""
    years = {"first_year": first_year, "last_year": last_year}
    with reported():
        show(goingconcern.calibrate(file, series=series, sampling=sampling.value, **years), form)


def _show_lines(name: str, lines: list[str], form: Format) -> None:
    import pandas as pd

    show(pd.DataFrame({name: lines}, dtype=str), form)


@app.command()
def init(directory: Annotated[Path, typer.Argument(metavar="DIR")], form: Output = Format.table) -> None:
    """Make an editable study folder."""
    with reported():
        _show_lines("file", [str(path) for path in goingconcern.init_study(directory)], form)
        tell(f"Next, run `goingconcern run` in {directory}.")


def _is_current(report: Path) -> bool:
    """A run that was given a target may have left the report behind its data."""
    data = report.parents[1].glob("data/*.parquet")
    return report.is_file() and all(path.stat().st_mtime <= report.stat().st_mtime for path in data)


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(
    context: typer.Context,
    directory: Annotated[Path, typer.Option(help="The study folder.", metavar="DIR")] = Path(),
    cores: Annotated[int | None, typer.Option(help="Default: all.", metavar="N", min=1)] = None,
    form: Output = Format.table,
) -> None:
    """Run the whole workflow. Other arguments go to Snakemake."""
    with reported():
        if code := goingconcern.run_study(directory, cores=cores, arguments=context.args):
            raise typer.Exit(code)
        report = directory / "results" / "report" / "index.html"
        if _is_current(report) and not {"-n", "--dry-run", "--dryrun", "--dag", "--summary"}.intersection(context.args):
            from goingconcern.replication.scorecard import read_scorecard, totals

            show(totals(read_scorecard(directory / "results" / "scorecard.csv")), form)
            print(f"Report: {report}", file=sys.stdout if form is Format.table else sys.stderr)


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
        if differences or form is not Format.table:
            _show_lines("difference", differences, form)
        against = "its manifest" if other is None else f"{other} within a tolerance of {tolerance:g}"
        tell(f"{results} {'does not agree' if differences else 'agrees'} with {against}")
    raise typer.Exit(int(bool(differences)))


def main() -> None:
    try:
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
        app()
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

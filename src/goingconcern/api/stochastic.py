"""Ma's model from Python: `simulate`, `required_pfad` and `calibrate`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
from pydantic import Field, ValidationError

from goingconcern.economy.parameters import History, Paths, Sampling, Seed, Years
from goingconcern.economy.scenarios import Scenarios, generate
from goingconcern.errors import InputError
from goingconcern.inputs.config import Config, load_config
from goingconcern.inputs.fitted_economy import fitted_economy
from goingconcern.inputs.history import fit_history
from goingconcern.inputs.yaml_files import problems, validate
from goingconcern.projection.policy import SOLVE_COST, Confidence, Policy, check_work, expand
from goingconcern.schema import Schema

Values = float | str | Sequence[float | str]
Progress = Callable[[int, int], None]


class _Run(Schema):
    paths: Paths
    years: Years
    seed: Seed
    confidence: Annotated[list[Confidence], Field(min_length=1, max_length=20)] = [0.75]


def _listed(values: Any) -> list[Any]:
    return list(values) if hasattr(values, "__iter__") and not isinstance(values, str) else [values]


def _prepare(
    config: str | Path | None, run: Mapping[str, Any], policy: Mapping[str, Values | None], cost: int
) -> tuple[Config, _Run, list[Policy]]:
    settings = load_config(Path(config) if config else None)
    if config and settings.history.drive_scenarios:
        fit = fit_history(settings.history, Path(config).parent)
        settings = settings.model_copy(update={"economy": fitted_economy(settings.economy, asdict(fit))})
    defaults = {"paths": settings.paths, "years": settings.years, "seed": settings.seed}
    chosen = validate(_Run, defaults | {name: value for name, value in run.items() if value is not None}, "settings")
    try:
        grid = {name: _listed(values) for name, values in policy.items() if values is not None}
        policies = list(expand(settings.baseline, grid).values())
        check_work(len(policies), chosen.paths, chosen.years, cost)
    except ValidationError as error:
        raise InputError("\n".join(f"{key or 'settings'}: {text}" for key, text in problems(error))) from None
    except ValueError as error:
        raise InputError(str(error)) from None
    return settings, chosen, policies


def _scenarios(settings: Config, run: _Run, progress: Progress | None) -> Iterator[Scenarios]:
    for chunk in generate(settings.economy, run.seed, run.paths, run.years):
        yield chunk
        if progress:
            progress(chunk.first_path + chunk.paths, run.paths)


def simulate(
    *,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    config: str | Path | None = None,
    progress: Progress | None = None,
    **policy: Values | None,
) -> pd.DataFrame:
    """Statistics of the funded ratio at the horizon: a row for each policy, all on the same scenarios.

    `policy` takes any key of the config's `baseline`, as a value or a list; lists make a grid. What is left out
    comes from the file `config`, or else is Ma's baseline. `progress` is called with (paths done, paths).
    """
    from goingconcern.projection.sweep import STATISTICS, sweep

    settings, run, policies = _prepare(config, {"years": years, "paths": paths, "seed": seed}, policy, 1)
    results = sweep(settings.economy, policies, _scenarios(settings, run, progress), settings.tolerance, None)
    return results[[*Policy.model_fields, *STATISTICS, "p_funded", "negative_paths"]]


def required_pfad(
    *,
    confidence: Values | None = None,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    config: str | Path | None = None,
    progress: Progress | None = None,
    **policy: Values | None,
) -> pd.DataFrame:
    """The PfAD that leaves the plan fully funded at the horizon with each `confidence` (75% unless given).

    The other arguments are those of `simulate`. The PfAD is solved for directly, and is 0 where none is needed.
    """
    from goingconcern.projection.pfad import solve

    if "pfad" in policy:
        raise InputError("pfad: is the result here, not a setting; give a confidence instead")
    given = {
        "years": years,
        "paths": paths,
        "seed": seed,
        "confidence": None if confidence is None else _listed(confidence),
    }
    settings, run, policies = _prepare(config, given, policy, SOLVE_COST)
    return solve(settings.economy, policies, run.confidence, _scenarios(settings, run, progress), None)


def calibrate(
    file: str | Path,
    *,
    series: str | None = None,
    first_year: int | None = None,
    last_year: int | None = None,
    sampling: Sampling = "average",
) -> pd.DataFrame:
    """One row: the maximum likelihood `mu`, `theta` and `sigma` of the yield model, with standard errors."""
    options = {"series": series, "first_year": first_year, "last_year": last_year, "sampling": sampling}
    chosen = validate(History, options | {"file": str(file), "drive_scenarios": False}, "settings")
    return pd.DataFrame([asdict(fit_history(chosen))])

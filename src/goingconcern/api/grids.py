"""Grids of policies, from a caller's settings. Nothing here loads pandas, so the `simulate` command starts sooner."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from goingconcern.api.context import Context, Settings
from goingconcern.arrays import Progress, Rows
from goingconcern.economy.premium import with_premium_checked
from goingconcern.economy.scenarios import Scenarios, ScenarioSet
from goingconcern.errors import InputError
from goingconcern.ma_model.policy import Policy, check_work, expand
from goingconcern.reading.yaml_files import problems

if TYPE_CHECKING:
    from goingconcern.reading.sources import Source

Values = float | str | Sequence[float | str]


def listed(values: Any) -> list[Any]:
    return list(values) if hasattr(values, "__iter__") and not isinstance(values, str) else [values]


def grid_of(baseline: Policy, policy: Mapping[str, Values | None], drawn: ScenarioSet, cost: int) -> list[Policy]:
    try:
        grid = {name: listed(values) for name, values in policy.items() if values is not None}
        policies = list(expand(baseline, grid).values())
        check_work(len(policies), drawn.paths, drawn.years, cost)
    except ValidationError as error:
        raise InputError("\n".join(f"{key or 'settings'}: {text}" for key, text in problems(error))) from None
    except ValueError as error:
        raise InputError(str(error)) from None
    return policies


def reporting(drawn: ScenarioSet, progress: Progress | None) -> Iterator[Scenarios]:
    for chunk in drawn.shuffled():
        yield chunk
        if progress:
            progress(chunk.first_path + chunk.paths, drawn.paths)


def simulated(config: Settings | None, scenarios: "Source | None", progress: Progress | None, **settings: Any) -> Rows:
    """Return the rows of `simulate`. `settings` are its years, paths and seed, and those of the policies."""
    from goingconcern.ma_model.sweep import sweep

    context = Context.of(config)
    drawn = context.scenarios(scenarios, **{name: settings.pop(name) for name in ("years", "paths", "seed")})
    drawn = with_premium_checked(drawn)
    policies = grid_of(context.config.baseline, settings, drawn, 1)
    return sweep(drawn.economy, policies, reporting(drawn, progress), context.config.tolerance, None)

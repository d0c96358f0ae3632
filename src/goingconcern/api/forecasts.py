"""Projections from Python: `project`, `project_paths` and `fan_chart`."""

from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from goingconcern.api.context import Context, Settings
from goingconcern.arrays import Progress
from goingconcern.economy.scenarios import ScenarioSet
from goingconcern.errors import InputError, notify, some
from goingconcern.forecast.plans import World
from goingconcern.forecast.run import check_size, paths_table, summary_table
from goingconcern.funding.explain import notify_uncovered
from goingconcern.funding.rules import Rules
from goingconcern.inputs.sources import Source
from goingconcern.inputs.valuations import read_valuations

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_YIELD_GAP = 0.01
_PATHS_SHOWN = 1000


def _split(given: Settings) -> Sequence[Settings]:
    """Commas separate names, except in the name of a file that exists."""
    if isinstance(given, str) and not Path(given).is_file():
        return [name.strip() for name in given.split(",") if name.strip()]
    return [given]


def _jurisdictions(context: Context, given: Settings | Sequence[Settings]) -> dict[str, Rules]:
    found = {}
    for one in chain.from_iterable(map(_split, [given] if isinstance(given, str | Path | Mapping) else given)):
        rules = context.rules(one)
        if (name := rules.name if isinstance(one, Mapping) else str(one)) in found:
            raise InputError(f"jurisdiction: {name} is given twice; remove or rename one")
        found[name] = rules
    if not found:
        raise InputError("jurisdiction: give at least one, such as ontario-2018")
    return found


def _prepare(
    context: Context, file: Source, jurisdiction: Settings | Sequence[Settings], drawn: ScenarioSet, every_path: bool
) -> tuple[dict[str, Rules], pd.DataFrame, World]:
    jurisdictions, frame = _jurisdictions(context, jurisdiction), read_valuations(file, context.config.columns)
    check_size(len(frame), len(jurisdictions), drawn.paths, drawn.years, every_path)
    for rules in jurisdictions.values():
        notify_uncovered(rules, frame)
    scenarios = drawn.first(drawn.paths)
    opening = float(np.expm1(scenarios.yields[0]).mean())
    if scenarios.bond_returns is None and (far := (frame.long_bond_yield - opening).abs() > _YIELD_GAP).any():
        notify(
            f"plan {some(list(map(repr, frame.plan_id[far])))}: long_bond_yield is over a point from the scenarios' "
            f"opening yield of {opening:.2%}, which is what bonds earn; "
            + ("check the file" if drawn.source else "economy.initial_yield in a config sets it")
        )
    return jurisdictions, frame, World(drawn.economy, scenarios)


def project(
    file: Source,
    jurisdiction: Settings | Sequence[Settings],
    *,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    scenarios: Source | None = None,
    config: Settings | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Funded ratios, contributions and risk measures: a row for each plan, jurisdiction and year.

    `file` holds valuations, as for `funding_requirements`. `jurisdiction` is an id, a YAML path or a dictionary, or a
    list of them. `scenarios` is a file or data frame to use in place of the generator's 20,000 paths. `progress` is
    called with (projections done, projections). A research model, not a statutory valuation.
    """
    context = Context.of(config)
    limits = context.config.extensions.regimes
    drawn = context.scenarios(scenarios, limits.paths, years=years, paths=paths, seed=seed)
    return summary_table(*_prepare(context, file, jurisdiction, drawn, False), limits, drawn.first_year, progress)


def project_paths(
    file: Source,
    jurisdiction: Settings | Sequence[Settings],
    *,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    scenarios: Source | None = None,
    config: Settings | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """The paths behind `project`: a row for each plan, jurisdiction, path and year, on 1,000 paths unless told."""
    context = Context.of(config)
    drawn = context.scenarios(scenarios, _PATHS_SHOWN, years=years, paths=paths, seed=seed)
    labels = np.arange(drawn.paths) if drawn.labels is None else np.array(drawn.labels, object)
    return paths_table(*_prepare(context, file, jurisdiction, drawn, True), labels, drawn.first_year, progress)


def fan_chart(projection: pd.DataFrame, file: str | Path | None = None) -> "Figure":
    """Both funded ratios and the contribution by jurisdiction, from the table that `project` returns.

    With `file`, the figure is also saved as PNG, PDF or SVG. A file that exists is never replaced.
    """
    from goingconcern.exhibits.fan_chart import draw, save_new

    figure = draw(projection)
    if file is not None:
        save_new(figure, Path(file))
    return figure

"""Projections from Python: `project`, `project_paths` and `fan_chart`."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from goingconcern.api.census import Census
from goingconcern.api.context import Context, Settings
from goingconcern.arrays import Progress, slices
from goingconcern.economy.scenarios import ScenarioSet
from goingconcern.errors import InputError, notify
from goingconcern.forecast.member_course import MemberCourse
from goingconcern.forecast.plans import Plans, quoted
from goingconcern.forecast.run import Projection, check_size
from goingconcern.forecast.summaries import summarised
from goingconcern.forecast.world import Trends, World
from goingconcern.funding.explain import as_settled, notify_uncovered
from goingconcern.funding.rules import Rules
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.valuations import read_valuations
from goingconcern.province.markets import past
from goingconcern.reading.sources import Source
from goingconcern.valuation.census import pooled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

HISTORY = "history"  # the name of data/market/history.yaml as a scenario
_YIELD_GAP = 0.01
_PATHS_SHOWN = 1000
_PLANS = 2000  # whose courses are held at once


def _of_members(census: Census, world: World) -> Callable[[Rules], Iterator[Plans]]:
    parts = pooled(census.rows, census.terms.benefits.terms())
    ageing = MemberCourse(parts, census.going_concern, census.terms.future(), world.years)
    by_settlement: dict[str, Plans] = {}

    def plans_under(rules: Rules) -> Iterator[Plans]:
        if rules.settlement.key not in by_settlement:
            row = census.valuation(valued := census.valued(rules))
            if not row.going_concern_liability.item():
                raise InputError("no member has earned a pension yet, so there is no funded ratio to project")
            course = ageing.under(valued.solvency, dict(row.iloc[0]), world.has_inflation, world.has_expectations)
            by_settlement[rules.settlement.key] = Plans(row, [course])
        yield by_settlement[rules.settlement.key]

    return plans_under


def _of_summaries(frame: pd.DataFrame, world: World) -> Callable[[Rules], Iterator[Plans]]:
    if world.has_inflation:
        notify("inflation has no effect on a summary, which does not say what follows it; give members and a plan file")

    def plans_under(rules: Rules) -> Iterator[Plans]:
        settled = as_settled(rules.name, rules.settlement, frame)
        return (summarised(settled.iloc[rows], world.years) for rows in slices(len(frame), _PLANS))

    return plans_under


def _history(context: Context, dates: pd.Series, run: Mapping[str, int | None]) -> tuple[ScenarioSet, Trends]:
    """From the year's end at which the plans are valued, if it has that year."""
    files, config = DataFiles(context.folder), context.config
    history, years = files.history(), {date.year - (date.month <= 6) for date in dates.dropna()}
    since = min(years) if len(years) == 1 and min(years) + 1 in history.years and min(years) in history.years else None
    if since is None:
        since = history.first_year
        notify(f"the history begins at the end of {since}, and the plans are taken to stand as they are on that day")
    if given := [name for name, value in run.items() if value is not None]:
        notify(f"{', '.join(given)}: not used, because the history sets the paths and years")
    world = past(history, files.market().guidance, config.economy, config.province.annuity_share, since)
    about: dict[str, Any] = {"source": HISTORY, "first_year": since, "labels": [HISTORY]}
    return ScenarioSet(config.economy, 1, world.years, lambda: iter([world.scenarios]), **about), world.trends


def _notify_far_yields(frame: pd.DataFrame, world: World, from_file: bool) -> None:
    opening = float(np.expm1(world.scenarios.yields[0]).mean())
    if world.scenarios.bond_returns is None and (far := (frame.long_bond_yield - opening).abs() > _YIELD_GAP).any():
        notify(
            f"plan {quoted(frame.plan_id[far].to_numpy())}: long_bond_yield is over a point from the scenarios' "
            f"opening yield of {opening:.2%}, which is what bonds earn; "
            + ("check the file" if from_file else "--initial-yield, or initial_yield in Python, sets it")
        )


def _opening_at(context: Context, initial_yield: float | str | None, stated: Iterable[float | None]) -> Context:
    """Start generated yields where the caller says, or else the config, or else the plans if they agree."""
    if initial_yield is not None:
        return context.starting_at(initial_yield)
    yields = [rate for rate in set(stated) if rate is not None]
    return context.starting_at(yields[0]) if len(yields) == 1 and not context.sets_initial_yield else context


def _prepare(
    file: Source,
    jurisdiction: Settings | Sequence[Settings] | None,
    context: Context,
    *,
    every_path: bool,
    scenarios: Source | None,
    plan: Settings | None,
    progress: Progress | None,
    cores: int | None,
    initial_yield: float | str | None,
    **run: int | None,
) -> tuple[Projection, ScenarioSet]:
    if cores is not None and not (isinstance(cores, int) and cores > 0):
        raise InputError(f"cores: {cores!r} is not a number of cores; give 1 or more")
    census = None if plan is None else Census(file, plan, context)
    if jurisdiction is None and census and census.own_rules:
        jurisdictions = {str(census.terms.jurisdiction): census.own_rules}
    else:
        jurisdictions = context.jurisdictions([] if jurisdiction is None else jurisdiction)
    frame = (
        pd.DataFrame([census.heading])
        if census
        else read_valuations(file, context.config.columns, context.config.units)
    )
    if isinstance(scenarios, str | Path) and str(scenarios) == HISTORY and not Path(HISTORY).is_file():
        drawn, trends = _history(context, frame.get("valuation_date", pd.Series()), run)
    else:
        most = _PATHS_SHOWN if every_path else context.config.extensions.regimes.paths
        stated = [census.terms.fund.long_bond_yield] if census else frame.long_bond_yield
        drawn, trends = _opening_at(context, initial_yield, stated).scenarios(scenarios, most, **run), None
    if drawn.source and initial_yield is not None:
        notify("initial_yield: not used, because the scenarios have their own")
    names = (frame.plan_id, list(jurisdictions), drawn.labels if every_path and drawn.labels else [""])
    width = sum(pd.Series(labels).astype(str).str.len().mean() for labels in names)
    check_size(len(frame), len(jurisdictions), drawn.paths, drawn.years, every_path, width)
    world = World(drawn.economy, drawn.first(drawn.paths), trends)
    for rules in jurisdictions.values():
        notify_uncovered(rules, frame)
    plans_under = _of_members(census, world) if census else _of_summaries(frame, world)
    ids = frame.plan_id.to_numpy(object)
    if census:
        plans = next(plans_under(next(iter(jurisdictions.values()))))
        plans.notify_far_inflation(world)
        frame = plans.frame
    _notify_far_yields(frame, world, bool(drawn.source))
    return Projection(ids, plans_under, jurisdictions, world, drawn.first_year, progress, cores), drawn


def project(
    file: Source,
    jurisdiction: Settings | Sequence[Settings] | None = None,
    *,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    scenarios: Source | None = None,
    config: Settings | None = None,
    progress: Progress | None = None,
    plan: Settings | None = None,
    cores: int | None = None,
    initial_yield: float | str | None = None,
) -> pd.DataFrame:
    """Funded ratios, contributions and risk measures: a row for each plan, jurisdiction and year.

    `file` holds valuations, as for `funding_requirements`; or, with a `plan`, members, as for `value`. `jurisdiction`
    is an id, a YAML path or a dictionary, or a list of them, and by default the plan's own. `scenarios` is a file, a
    data frame or `history`, in place of the generator's 20,000 paths. `progress` is called with (projections done,
    projections). Generated yields start at `initial_yield`: by default the config's if it sets one, or else the plans'
    `long_bond_yield` if they state just one, or else Ma's. A research model, not a statutory valuation.
    """
    given = dict(locals())
    context = Context.of(given.pop("config"))
    return _prepare(**given, context=context, every_path=False)[0].summary(context.config.extensions.regimes)


def project_paths(
    file: Source,
    jurisdiction: Settings | Sequence[Settings] | None = None,
    *,
    years: int | None = None,
    paths: int | None = None,
    seed: int | None = None,
    scenarios: Source | None = None,
    config: Settings | None = None,
    progress: Progress | None = None,
    plan: Settings | None = None,
    cores: int | None = None,
    initial_yield: float | str | None = None,
) -> pd.DataFrame:
    """The paths behind `project`: a row for each plan, jurisdiction, path and year, on 1,000 paths unless told."""
    given = dict(locals())
    context = Context.of(given.pop("config"))
    projection, drawn = _prepare(**given, context=context, every_path=True)
    return projection.paths(np.arange(drawn.paths) if drawn.labels is None else np.array(drawn.labels, object))


def fan_chart(projection: pd.DataFrame, file: str | Path | None = None) -> "Figure":
    """Both funded ratios and the contribution by jurisdiction, from the table that `project` returns.

    With `file`, the figure is also saved as PNG, PDF or SVG. A file that exists is never replaced.
    """
    from matplotlib import rc_context

    from goingconcern.exhibits.fan_chart import draw, save_new

    with rc_context():  # the caller keeps their own settings
        figure = draw(projection)
        if file is not None:
            save_new(figure, Path(file))
    return figure

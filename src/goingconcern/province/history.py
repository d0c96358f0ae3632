"""A province's plans replayed on the years that happened, and as they stood when the rules changed."""

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, per
from goingconcern.forecast.course import SERIES, SOLVENCY, Course
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.run import forecast
from goingconcern.forecast.world import World
from goingconcern.funding.provision import Position, provision
from goingconcern.funding.rules import Change, Rules, Source
from goingconcern.province.book import Book

BANDS = {"below_70": 0.70, "from_70_to_85": 0.85, "from_85_to_100": 1.0, "above_100": np.inf}
_ONCE = ["improvement_liability", "improvement_solvency_liability", "annuity_premium", "annuity_liability"]
_PAST = ["prior_solvency_ratio_1", "prior_solvency_ratio_2", "deferred_gains", "valuation_date"]


def reformed(before: Rules, after: Rules, reform: int) -> Rules:
    change = Change(year=reform + 1, to=after, source=Source(cite="the study's config", kind="assumption"))
    return before.model_copy(update={"change": change})


def replay(rules: Rules, book: Book, world: World, first_year: int) -> pd.DataFrame:
    """A row for each year's end: medians over plans, the solvency ratio's distribution, and totals."""
    plans, times = book.under(rules), first_year + np.arange(world.years + 1)
    new = rules.change

    def summarise(index: int, results: Results) -> Array:
        (prospect,) = plans.prospects(index, world)
        old_pfad, new_pfad = (provision(r.pfad, prospect.position) for r in (rules, new.to if new else rules))
        pfad = np.where(times[:, None] >= (new.year - 1 if new else first_year), new_pfad, old_pfad)
        return np.hstack([*results[:3], np.vstack([[0.0], results.contributions]), pfad]).T

    found = np.stack(forecast(rules, plans, world, summarise, first_year, threads=1), axis=1)
    assets, going_concern, solvency, paid, pfad = found
    band = np.searchsorted(list(BANDS.values()), np.round(assets / solvency, 12), side="right")
    return pd.DataFrame(
        {
            "year": times,
            "solvency_median": np.median(assets / solvency, axis=0),
            "going_concern_median": np.median(assets / going_concern, axis=0),
            "pfad_median": np.median(pfad, axis=0),
            **{name: (band == index).mean(axis=0) for index, name in enumerate(BANDS)},
            "solvency_weighted": assets.sum(axis=0) / solvency.sum(axis=0),
            "contributions": paid.sum(axis=0) / going_concern[:, 0].sum(),
            "going_concern_net_median": np.median(assets / (going_concern * (1 + pfad)), axis=0),
        }
    )


def _as_one_schedule(basis: str, schedule: Array) -> dict[str, float]:
    """Level, with the same first payment and the same total."""
    payment = schedule[0] if schedule[0] > 0 else schedule.max()
    years = min(schedule.sum() / payment, len(schedule)) if payment > 0 else 0.0
    return {f"existing_{basis}_payment": payment, f"existing_{basis}_years": years}


def advanced(rules: Rules, book: Book, so_far: World, first_year: int) -> Book:
    """The plans at the end of a history, with their schedules and the rest of their courses."""
    plans, now = book.under(rules), so_far.years
    sponsor, rows = plans.sponsor(rules, first_year, now), []
    courses: dict[str, list[Course]] = {key: [] for key in book.courses}
    for index in range(len(plans)):
        (prospect,) = plans.prospects(index, so_far)
        results, *schedules = sponsor.fund_history(index, prospect)
        rates = prospect.outlook.discount_rate[:, 0], prospect.outlook.solvency_rate[:, 0]
        moves = (rates[0][now] - rates[0][0], rates[1][now] - rates[1][0])
        inflation = None if so_far.scenarios.inflation is None else so_far.scenarios.inflation[:, 0]
        for key, rest in courses.items():
            rest.append(
                book.courses[key][index].after(now, moves, float(so_far.trends.solvency_liability[now]), inflation)
            )
        course = next(iter(courses.values()))[-1]
        position = Position(*(np.broadcast_to(values, (now + 1, 1))[now, 0] for values in prospect.position))
        row = dict(zip(SERIES, course.levels[:, 0], strict=True)) | {
            "assets": max(results.assets[now, 0], 0),
            "reserve_account": results.reserve_account[0],
            "discount_rate": rates[0][now],
            "solvency_discount_rate": rates[1][now],
            "liability_duration": position.liability_duration,
            "solvency_duration": course.duration(SOLVENCY),
            "benefit_payments": course.benefits[0],
            "size": plans.courses[index].size[now],
            "long_bond_yield": position.long_bond_yield,
            "non_fixed_income_share": position.non_fixed_income_share,
            "asset_duration": position.duration_ratio * position.liability_duration,
        }
        rows.append(row | _as_one_schedule("going_concern", schedules[0]) | _as_one_schedule("solvency", schedules[1]))
    frame, later = book.frame, pd.DataFrame(rows, index=book.frame.index)
    growth = {"expenses": later.pop("size")}
    growth["indexation_liability"] = later.going_concern_liability / frame.going_concern_liability
    growth |= dict.fromkeys(
        ("solvency_normal_cost", "indexation_normal_cost"), per(later.normal_cost, frame.normal_cost)
    )
    grown = {name: frame[name] * factor for name, factor in growth.items() if name in frame}
    kept = frame.drop(columns=_ONCE + _PAST, errors="ignore")
    return Book(kept.assign(**grown, **later, equity_drift=0.0, transition_year=1.0), courses)

"""The plans as they stood when the rules changed, from which the rules are compared."""

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, per
from goingconcern.forecast.course import SERIES, SOLVENCY, Course
from goingconcern.funding.provision import Position
from goingconcern.province.book import Book
from goingconcern.province.history import Replay

_ONCE = ["improvement_liability", "improvement_solvency_liability", "annuity_premium", "annuity_liability"]
_PAST = ["prior_solvency_ratio_1", "prior_solvency_ratio_2", "deferred_gains", "valuation_date"]


def _as_one_schedule(basis: str, schedule: Array) -> dict[str, float]:
    """Level, with the same first payment and the same total."""
    payment = schedule[0] if schedule[0] > 0 else schedule.max()
    years = min(schedule.sum() / payment, len(schedule)) if payment > 0 else 0.0
    return {f"existing_{basis}_payment": payment, f"existing_{basis}_years": years}


def advanced(replay: Replay) -> Book:
    """The plans at the end of a replay, with their schedules and the rest of their courses."""
    book, plans, so_far, now = replay.book, replay.plans, replay.world, replay.world.years
    sponsor, rows = plans.sponsor(replay.rules, replay.first_year, now), []
    courses: dict[str, list[Course]] = {key: [] for key in book.courses}
    for index in range(len(plans)):
        prospect = replay.prospect(index)
        results, *schedules = sponsor.fund_history(index, prospect)
        rates = prospect.outlook.discount_rate[:, 0], prospect.outlook.solvency_rate[:, 0]
        moves = (rates[0][now] - rates[0][0], rates[1][now] - rates[1][0])
        inflation = None if so_far.scenarios.inflation is None else so_far.scenarios.inflation[:, 0]
        steps = float(replay.experience[1][now, index, 0]), float(so_far.trends.solvency_liability[now])
        for key, rest in courses.items():
            rest.append(book.courses[key][index].after(now, moves, steps, inflation))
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
            "size": plans.courses[index].size[now] * steps[0],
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

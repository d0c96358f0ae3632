"""A jurisdiction's plans: a valuations file, and each plan's course under each set of settlement rules."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from goingconcern.arrays import per
from goingconcern.forecast.course import DEGREE, SERIES, SOLVENCY, Course
from goingconcern.forecast.member_course import MemberCourse
from goingconcern.forecast.plans import Plans
from goingconcern.forecast.summaries import summarised
from goingconcern.funding.explain import as_settled
from goingconcern.funding.rules import Rules, Settlement
from goingconcern.population.plans import SyntheticPlan
from goingconcern.population.summaries import valuation
from goingconcern.valuation.bases import SPLIT_COMMENCEMENT

_EXPOSED = 3  # the things in a course's `exposure`


def _flattened(course: Course) -> dict[str, Any]:
    arrays = {name: getattr(course, name).ravel() for name in ("levels", "slopes", "benefits")}
    arrays["exposure"] = np.zeros(0) if course.exposure is None else course.exposure.ravel()
    return arrays | {"inflation": course.inflation, "cost_in_advance": course.cost_in_advance}


def _unflattened(row: Any) -> Course:
    times = len(row.benefits)
    levels = row.levels.reshape(len(SERIES), times).copy()
    slopes = row.slopes.reshape(len(SERIES), times, DEGREE).copy()
    exposure = row.exposure.reshape(_EXPOSED, times, times - 1) if len(row.exposure) else None
    return Course(levels, slopes, row.benefits, exposure, row.inflation, row.cost_in_advance)


@dataclass(frozen=True)
class Book:
    frame: pd.DataFrame  # under the first settlement rules of `courses`
    courses: Mapping[str, Sequence[Course]]  # by `Settlement.key`

    @classmethod
    def of_summaries(cls, frame: pd.DataFrame, settlements: Sequence[tuple[str, Settlement]], years: int) -> Self:
        """Return the book of a valuations file. Each of `settlements` comes with the name of its rules."""
        frames = {rules.key: as_settled(name, rules, frame) for name, rules in settlements}
        return cls(next(iter(frames.values())), {key: summarised(own, years).courses for key, own in frames.items()})

    @classmethod
    def of_members(
        cls,
        plans: Iterable[SyntheticPlan],
        settlements: Sequence[Settlement],
        bond_yield: float,
        years: int,
        expectations: bool = False,
    ) -> Self:
        """Return the book of synthetic plans, valued under the first of `settlements`; if asked, at other inflation."""
        rows: list[dict[str, Any]] = []
        courses: dict[str, list[Course]] = {rules.key: [] for rules in settlements}
        for plan in plans:
            if sum(plan.liabilities.values()):
                rows.append(valuation(plan, bond_yield))
                ageing = MemberCourse(plan.parts, plan.going_concern, plan.future(), years)
                split_from = SPLIT_COMMENCEMENT.year - plan.terms.valuation_date.year
                for rules in settlements:
                    solvency = replace(plan.solvency_under(rules), split_from=split_from)
                    courses[rules.key].append(ageing.under(solvency, expectations=expectations))
        return cls(pd.DataFrame(rows), courses)

    def under(self, rules: Rules) -> Plans:
        own, first = self.courses[rules.settlement.key], next(iter(self.courses.values()))
        scale = [one.levels[SOLVENCY, 0] / other.levels[SOLVENCY, 0] for one, other in zip(own, first, strict=True)]
        return Plans(self.frame.assign(solvency_liability=self.frame.solvency_liability * scale), own)

    def with_rows(self, frame: pd.DataFrame) -> "Book":
        """Return the book of some of the rows, perhaps with other funds."""
        places = self.frame.index.get_indexer(frame.index)
        return Book(frame, {key: [courses[place] for place in places] for key, courses in self.courses.items()})

    def changed(self, change: Callable[[Course], Course]) -> "Book":
        return Book(self.frame, {key: list(map(change, courses)) for key, courses in self.courses.items()})

    def without_margin(self, margin: float) -> "Book":
        """Return the book with every going concern discount rate that much higher."""
        moved = self.changed(lambda course: course.after(0, (margin, 0)))
        before, after = (
            np.array([c.levels[:, 0] for c in next(iter(book.courses.values()))]) for book in (self, moved)
        )
        liability, cost = per(after, before).T[:2]
        scales = dict.fromkeys(("going_concern_liability", "indexation_liability"), liability)
        scales |= dict.fromkeys(("normal_cost", "indexation_normal_cost"), cost)
        columns = {name: self.frame[name] * scale for name, scale in scales.items() if name in self.frame}
        return Book(self.frame.assign(discount_rate=self.frame.discount_rate + margin, **columns), moved.courses)

    def course_table(self) -> pd.DataFrame:
        """Return every course as a row, for storage. Each is followed by those that it is `expecting`."""
        rows = [
            {"settlement": key, "own": stored is course} | _flattened(stored)
            for key, courses in self.courses.items()
            for course in courses
            for stored in (course, *course.expecting)
        ]
        return pd.DataFrame(rows)

    @classmethod
    def from_tables(cls, frame: pd.DataFrame, table: pd.DataFrame) -> Self:
        courses: dict[str, list[Course]] = {}
        for row in table.itertuples():
            course, found = _unflattened(row), courses.setdefault(row.settlement, [])
            if row.own:
                found.append(course)
            else:
                found[-1] = replace(found[-1], expecting=(*found[-1].expecting, course))
        return cls(frame, courses)

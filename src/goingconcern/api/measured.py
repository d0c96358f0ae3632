"""A call's plans, from members or from summaries, as each set of rules measures them."""

from collections.abc import Iterator

import pandas as pd

from goingconcern.api.census import Census
from goingconcern.arrays import slices
from goingconcern.errors import notify
from goingconcern.forecast.member_course import MemberCourse
from goingconcern.forecast.plans import Plans
from goingconcern.forecast.shocks import Shock
from goingconcern.forecast.summaries import summarised
from goingconcern.funding.explain import as_settled
from goingconcern.funding.rules import Rules
from goingconcern.reading.yaml_files import validate
from goingconcern.schema import without_nulls
from goingconcern.valuation.census import pooled

_PLANS = 2000  # whose courses are held at once


def shock_of(shock_yield: float | str | None, shock_equity: float | str | None) -> Shock:
    return validate(Shock, without_nulls({"shock_yield": shock_yield, "shock_equity": shock_equity}), "settings")


class FromMembers:
    """The members age once, and are settled once under each kind of settlement rules."""

    def __init__(self, census: Census, years: int, inflation: bool = False, expectations: bool = False) -> None:
        parts = pooled(census.rows, census.terms.benefits.terms())
        self._ageing = MemberCourse(parts, census.going_concern, census.terms.future(), years)
        self._census, self._responds_to = census, (inflation, expectations)
        self._by_settlement: dict[str, Plans] = {}

    def __call__(self, rules: Rules) -> Iterator[Plans]:
        if rules.settlement.key not in self._by_settlement:
            row = self._census.funded(valued := self._census.valued(rules))
            course = self._ageing.under(valued.solvency, dict(row.iloc[0]), *self._responds_to)
            self._by_settlement[rules.settlement.key] = Plans(row, [course])
        yield self._by_settlement[rules.settlement.key]


class FromSummaries:
    def __init__(self, frame: pd.DataFrame, years: int, inflation: bool = False) -> None:
        self._frame, self._years = frame, years
        if inflation:
            notify(
                "inflation has no effect on a summary, which does not say what follows it; give members and a plan file"
            )

    def __call__(self, rules: Rules) -> Iterator[Plans]:
        settled = as_settled(rules.name, rules.settlement, self._frame)
        return (summarised(settled.iloc[rows], self._years) for rows in slices(len(settled), _PLANS))

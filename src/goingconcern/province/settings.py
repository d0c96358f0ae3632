"""The `province` and `replays` sections of the config, and data/market/history.yaml."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from goingconcern.economy.parameters import Year
from goingconcern.schema import INCREASING, Format, Rate, Schema, Share, between, rate

REGULATORS = ("ontario", "federal")  # whose figures are shipped
# Ranges of solvency ratios, by their upper ends.
BANDS = {"below_70": 0.70, "from_70_to_85": 0.85, "from_85_to_100": 1.0, "above_100": math.inf}


class Province(Schema):
    valuations: str | None
    before: str
    after: str
    paths: Annotated[int, between(100, 20_000)]
    years: Annotated[int, between(1, 50)]
    annuity_share: Share
    opening_year: Year | None
    reform_year: Year | None
    regulator: str | None
    adoption: Annotated[tuple[Share, ...], INCREASING, Field(max_length=10)]
    own_returns: Annotated[float, rate(0, 0.2)]
    own_liabilities: Annotated[float, rate(0, 0.2)]


class ReplaySettings(Schema):
    population: str | None = None
    valuations: str | None = None
    opening_year: Year
    rules: str
    regulator: str | None = None

    @model_validator(mode="after")
    def _has_plans(self) -> Self:
        if (self.population is None) == (self.valuations is None):
            raise ValueError("give either a `population` or a file of `valuations`")
        return self


Return = Annotated[float, rate(-0.9, 2)]


class MarketYear(Schema):
    long: Rate
    seven_year: Rate
    long_benchmark: Rate
    canada: Return | None = None
    us: Return | None = None
    overseas: Return | None = None
    annuity_spread: Annotated[float, between(-500, 500)] | None = None
    commuted_spread: Annotated[float, between(0, 150)] | None = None
    canadian_share: Share | None = None
    discount_rate: Rate | None = None
    inflation: Rate | None = None


class MarketHistory(Schema):
    format: Format = 1
    reform: int
    new_mortality: int
    years: dict[int, MarketYear]

    @model_validator(mode="after")
    def _complete(self) -> Self:
        first, *later = sorted(self.years)
        if later != list(range(first + 1, first + 1 + len(later))) or not first < self.reform < max(self.years):
            raise ValueError("years: give consecutive years, from before the reform until after it")
        if lacking := [y for y in later if None in (self.years[y].canada, self.years[y].us, self.years[y].overseas)]:
            raise ValueError(f"years.{lacking[0]}: give the returns canada, us and overseas")
        return self

    @property
    def first_year(self) -> int:
        return min(self.years)

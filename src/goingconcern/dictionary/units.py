"""The units that a result's columns are in, and how a command shows each."""

from typing import NamedTuple


class Unit(NamedTuple):
    name: str
    format: str = "{:,.6g}"


class Column(NamedTuple):
    unit: Unit
    description: str


Declared = dict[str, Column]  # by a column's name, in which * stands for any ending

TEXT, DATE, YES_OR_NO = Unit("text"), Unit("date"), Unit("boolean")
RATE = Unit("decimal rate a year", "{:.2%}")
FORCE = Unit("decimal rate a year, compounded continuously", "{:.2%}")
BASIS_POINTS = Unit("basis points")
SHARE = Unit("decimal share", "{:.1%}")
SMALL_SHARE = SHARE._replace(format="{:.2%}")
OF_OPENING = Unit("decimal share of opening going concern liabilities", "{:.1%}")
CHANCE = Unit("probability", "{:.1%}")
RATIO = Unit("ratio", "{:.1%}")
EXCESS = Unit("ratio less one", "{:+.1%}")
MULTIPLE = Unit("multiple", "{:.2f}")
FACTOR = Unit("multiple", "{:.4f}")
DOLLARS = Unit("dollars", "${:,.0f}")
YEARLY = Unit("dollars a year", "${:,.0f}")
MONTHLY = Unit("dollars a month", "${:,.0f}")
YEARS = Unit("years", "{:.2f}")
WHOLE_YEARS = Unit("years", "{:.4g}")
YEAR = Unit("calendar year, or years from the start", "{:.0f}")
COUNT = Unit("count", "{:,.10g}")
NUMBER = Unit("serial number", "{:.0f}")
AS_THE_ROW = Unit("that of the row's quantity")

"""Reads the yearly rates at which members leave, by age and perhaps by service."""

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.reading.columns import read_table
from goingconcern.reading.kinds import SHARE, Kind, Number
from goingconcern.reading.sources import Source
from goingconcern.valuation.plan import LAST_WORKING_AGE

_RATES = ["withdrawal", "retirement"]
KINDS: dict[str, Kind] = {"age": Number(0, 130, whole=True), "service": Number(0, 70, whole=True)}
KINDS |= dict.fromkeys(_RATES, SHARE)
_AGES = np.arange(LAST_WORKING_AGE + 1)


def _by_age(rows: pd.DataFrame) -> Array:
    rows = rows.sort_values("age")
    return sum(np.interp(_AGES, rows.age, rows[name]) for name in _RATES)


def read_decrements(source: Source) -> Array:
    """The yearly rate of leaving, as [age, completed service]. It is interpolated, and the ends continue."""
    table = read_table(source, KINDS, ["age", *_RATES], None, {"withdrawal": "termination,turnover"})
    by_service = "service" if table.has("service") else None
    table.require(filter(None, ["age", by_service]))
    table.refuse_duplicates("age", "give each age one row" + (" for each service" if by_service else ""), by_service)
    for name in _RATES:
        table.allow_blanks(name, "0")
    frame = table.frame.reindex(columns=list(KINDS)).fillna(0)
    too_many = frame.withdrawal + frame.retirement > 1 + 1e-9
    table.refuse(too_many, "retirement", "and the withdrawal rate add up to more than 1; lower one")
    table.finish()
    columns = {service: _by_age(rows) for service, rows in frame.groupby("service")}
    years = np.arange(max(columns) + 1)
    return np.minimum([np.interp(years, list(columns), rates) for rates in np.transpose(list(columns.values()))], 1)

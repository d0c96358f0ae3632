"""Reads a user's tables by age: mortality, its improvement, and the rates at which members leave."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from goingconcern.actuarial.mortality import MAX_AGE, SCALES, TABLES, YEARS_COVERED, OwnRates, Table
from goingconcern.arrays import Array
from goingconcern.errors import InputError, notify, suggest
from goingconcern.inputs.lives.soa_tables import is_soa_id, soa_frame
from goingconcern.inputs.lives.table_names import mortality_table
from goingconcern.reading import columns
from goingconcern.reading.cells import key
from goingconcern.reading.kinds import Kind, Number
from goingconcern.reading.sources import Source, name_of
from goingconcern.reading.text import file_and_sheet

_AGE = Number(0, 130, whole=True)
_DEATH = Number(0, 1)
_IMPROVEMENT = Number(-0.1, 0.1, "rates", decimal_below=0.001, often_zero=True)
_SEXES = {"male": "m,males,men,male qx,qx male,hommes", "female": "f,females,women,female qx,qx female,femmes"}
_ALIASES = _SEXES | {"rate": "qx,q,unisex", "age": "x"}
NO_IMPROVEMENT = OwnRates(np.zeros((2, MAX_AGE + 1, len(YEARS_COVERED))))


def _by_sex(source: Source, kind: Kind, by_year: bool) -> tuple[columns.Table, Array]:
    """Rates as [male or female, age, year], with the edges repeated."""
    kinds = {"age": _AGE, **dict.fromkeys(("male", "female", "rate"), kind)}
    kinds |= {"year": Number(1900, 2300, whole=True)} if by_year else {}
    table = columns.read_table(source, kinds, ["age"], None, _ALIASES)
    frame = table.frame
    sexes = ["male", "female"] if {"male", "female"} <= set(frame) else ["rate", "rate"]
    if sexes[0] not in frame:
        raise InputError(f"{table.place}, header: give the columns male and female, or rate for both")
    table.require({"age", *sexes, *frame.columns.intersection(["year"])})
    table.refuse_duplicates(
        "age", "give each age one row" + " for each year" * ("year" in frame), "year" if "year" in frame else None
    )
    table.finish()
    frame = frame.assign(year=frame.get("year", 0))
    ages, years = (np.arange(frame[name].min(), frame[name].max() + 1) for name in ("age", "year"))
    grid = frame.set_index(["age", "year"]).reindex(pd.MultiIndex.from_product([ages, years]))
    if (missing := grid[sexes[0]].isna()).any():
        age, year = missing.idxmax()
        raise InputError(f"{table.place}: no row for age {age:.0f}{f' in {year:.0f}' * (len(years) > 1)}; add it")
    rows = np.clip(np.arange(MAX_AGE + 1) - int(ages[0]), 0, len(ages) - 1)
    across = np.clip(YEARS_COVERED - int(years[0]), 0, len(years) - 1)
    return table, grid[sexes].to_numpy().T.reshape(2, len(ages), len(years))[:, rows][:, :, across]


def _is_file(source: Source, folder: Path) -> bool:
    return (
        isinstance(source, pd.DataFrame) or (folder / file_and_sheet(source)[0]).exists() or bool(Path(source).suffix)
    )


def _located(source: Source, folder: Path) -> Source:
    return source if isinstance(source, pd.DataFrame) else folder / source


def _deaths(source: Source) -> OwnRates:
    table, rates = _by_sex(source, _DEATH, by_year=False)
    last = int(table.frame.age.max())
    if last < MAX_AGE and (rates[:, last] < 1).any():
        if last < 100:
            raise InputError(f"{table.place}: ends at age {last}; give rates to at least 100, or end with a rate of 1")
        notify(f"{table.place}: ends at age {last}, so nobody is taken to outlive {last + 1}")
    rates[:, min(last + 1, MAX_AGE) :] = 1
    return OwnRates(rates)


def life_table(
    mortality: Source, improvement: Source | None, base_year: int | None, folder: Path, place: object
) -> str | Table:
    """A shipped table's id, or a table made from files. Each of the first two is a name, a file or a data frame."""
    scale: str | OwnRates | None = None
    if is_soa_id(mortality):
        mortality = soa_frame(str(mortality), False, f"{place}: mortality")
    if is_soa_id(improvement):
        improvement = soa_frame(str(improvement), True, f"{place}: improvement")
    if improvement is not None and _is_file(improvement, folder):
        scale = OwnRates(_by_sex(_located(improvement, folder), _IMPROVEMENT, by_year=True)[1])
    elif improvement is not None:
        known: dict[str, str | OwnRates] = {"none": NO_IMPROVEMENT} | {name: name for name in SCALES}
        if (scale := {key(name): value for name, value in known.items()}.get(key(improvement))) is None:
            raise InputError(
                f"{place}: improvement: no scale {improvement!r}: {suggest(str(improvement), known)} (or give a file)"
            )
    if _is_file(mortality, folder):
        if scale is not None and scale is not NO_IMPROVEMENT and base_year is None:
            raise InputError(
                f"{place}: improving this table needs base_year, the year to which its rates apply; give it"
            )
        if scale is None:
            notify(f"{name_of(mortality)}: no improvement scale is named, so these rates apply in every year")
        return Table(
            name_of(mortality), _deaths(_located(mortality, folder)), base_year or 2014, scale or NO_IMPROVEMENT
        )
    try:
        name = mortality_table(mortality)
    except ValueError as error:
        raise InputError(f"{place}: mortality: {mortality!r} {error}") from None
    if name not in TABLES:
        raise InputError(
            f"{place}: mortality: no table {mortality!r}: {suggest(str(mortality), TABLES)} (or give a file)"
        )
    if base_year not in (None, TABLES[name].base_year):
        raise InputError(f"{place}: base_year: that of {name} is {TABLES[name].base_year}; remove the key")
    return name if scale in (None, TABLES[name].scale) else replace(TABLES[name], scale=scale)

"""Tables and scales of the Society of Actuaries' collection, as the frames that a user's own files are."""

import re
from typing import TYPE_CHECKING

import pandas as pd

from goingconcern.actuarial.mortality import from_collection
from goingconcern.errors import InputError

if TYPE_CHECKING:
    from pymort import MortXML

_SCALE = "Projection Scale"
_DEATHS = ("Mortality", "CSO", "Life Table", "Group Life")


def is_soa_id(source: object) -> bool:
    return isinstance(source, str) and source.strip().lower().startswith("soa:")


def rates_in(table: "MortXML", scale: bool, place: str) -> pd.Series:
    """By age, and for some scales by year too. Any other kind of table is refused."""
    about, values = table.ContentClassification, table.Tables[0].Values["vals"]
    name, axes = f"{place}: “{about.TableName}”", [axis.AxisName for axis in table.Tables[0].MetaData.AxisDefs]
    if "factor" in about.TableName.lower() and values.median() > 0.5:
        raise InputError(f"{name} holds cumulative factors, not yearly rates; name a table or scale of rates")
    if not (about.ContentType == _SCALE if scale else any(kind in about.ContentType for kind in _DEATHS)):
        wanted = "an improvement scale" if scale else "a mortality table"
        raise InputError(f"{name} is of the kind “{about.ContentType}”; name {wanted}")
    if "Duration" in axes and not scale:
        raise InputError(f"{name} is a select table, by age and duration; name an ultimate or aggregate one")
    if len(table.Tables) > 1 or axes[0] != "Age" or len(axes) > (2 if scale else 1):
        raise InputError(f"{name} is not one table by age; name another, or save the rates that you want as CSV")
    return values.rename_axis(["age", "year"][: len(axes)])


def _by_id(number: str, scale: bool, place: str) -> pd.Series:
    try:
        return rates_in(from_collection(int(number)), scale, f"{place}: soa:{number}")
    except FileNotFoundError:
        raise InputError(f"{place}: the SOA's collection has no table {number}; check its id at mort.soa.org") from None


def soa_frame(source: str, scale: bool, place: str) -> pd.DataFrame:
    """`soa:3474` for everyone, or `soa:3474/3473` for men and women. Its `attrs` hold the name."""
    ids = re.fullmatch(r"(?i)\s*soa:\s*(\d{1,6})(?:\s*/\s*(\d{1,6}))?\s*", source)
    if not ids:
        raise InputError(f"{place}: {source!r} is no id; write soa:3474, or soa:3474/3473 for men and women")
    rates = [_by_id(number, scale, place) for number in ids.groups() if number]
    if len(rates) == 2:
        names = [from_collection(int(number)).ContentClassification.TableName.lower() for number in ids.groups()]
        if "female" in names[0] and re.search(r"\bmale", names[1]):
            raise InputError(f"{place}: {source} names the women's table first; write soa:{ids[2]}/{ids[1]}")
        if rates[0].index.names != rates[1].index.names:
            raise InputError(f"{place}: only one scale of {source} is by year; name two of a kind")
    frame = pd.concat(rates, axis=1, keys=["male", "female"] if ids[2] else ["rate"]).sort_index().reset_index()
    frame.attrs["name"] = source
    return frame.ffill().dropna()

"""Tables and scales of the Society of Actuaries' collection: by id, as XTbML, or as its CSV export."""

import re
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from goingconcern.actuarial.mortality import from_collection
from goingconcern.errors import InputError
from goingconcern.inputs.lives.table_names import sex_named
from goingconcern.reading.cells import key
from goingconcern.reading.sources import Rows, Source
from goingconcern.reading.text import decode, read_bytes

if TYPE_CHECKING:
    from pymort import MortXML

SOA_HEADER = "rowcolumn"  # as a key
_MAX_XML_BYTES = 20_000_000
_SCALE = "Projection Scale"
_DEATHS = ("Mortality", "CSO", "Life Table", "Group Life")


def is_soa_id(source: object) -> bool:
    return isinstance(source, str) and source.strip().lower().startswith("soa:")


def _check_kind(name: str, content: str, axes: list[str], tables: int, scale: bool) -> None:
    if not (content == _SCALE if scale else any(kind in content for kind in _DEATHS)):
        raise InputError(
            f"{name} is of the kind “{content}”; name {'an improvement scale' if scale else 'a mortality table'}"
        )
    if "Duration" in axes and not scale:
        raise InputError(f"{name} is a select table, by age and duration; name an ultimate or aggregate one")
    if tables > 1 or axes[0] != "Age" or len(axes) > (2 if scale else 1):
        raise InputError(f"{name} is not one table by age; name another, or save the rates that you want as CSV")


def rates_in(table: "MortXML", scale: bool, place: str) -> pd.Series:
    """By age, and for some scales by year too. Any other kind of table is refused."""
    about, values = table.ContentClassification, table.Tables[0].Values["vals"]
    name, axes = f"{place}: “{about.TableName}”", [axis.AxisName for axis in table.Tables[0].MetaData.AxisDefs]
    if "factor" in about.TableName.lower() and values.median() > 0.5:
        raise InputError(f"{name} holds cumulative factors, not yearly rates; name a table or scale of rates")
    _check_kind(name, about.ContentType, axes, len(table.Tables), scale)
    return values.rename_axis(["age", "year"][: len(axes)])


def check_export(found: Rows, scale: bool) -> str:
    """Returns the table's name, from the lines above a CSV export."""
    lines = [(key(cells[0]), [str(cell).strip() for cell in cells[1:] if cell]) for _, cells in found.rows if cells]
    about = {label: cells for label, cells in reversed(lines) if cells}
    name, axes = about.get("tablename", [""])[0], about.get("rowcolumnifapplicableaxisname", ["Age"])
    content = about.get("contenttype", [_SCALE if scale else _DEATHS[0]])[0]
    _check_kind(f"{found.place}: “{name}”", content, axes, sum(label == SOA_HEADER for label, _ in lines), scale)
    return name


def is_xtbml(source: Source) -> bool:
    if isinstance(source, pd.DataFrame) or not Path(source).is_file():
        return False
    try:
        with Path(source).open("rb") as file:
            return b"<XTbML" in file.read(2000).replace(b"\0", b"")
    except OSError:  # which the reader of any table will report
        return False


def xtbml_frame(source: Source, scale: bool) -> pd.DataFrame:
    from pymort import MortXML

    path = Path(str(source))
    text = decode(path, read_bytes(path, _MAX_XML_BYTES))
    try:
        if "<!ENTITY" in text:
            raise ValueError("it defines entities")
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # in pymort's use of pandas
            table = MortXML(text.strip())
        rates = rates_in(table, scale, str(path))
    except InputError:
        raise
    except Exception as error:  # pymort raises many types for a damaged file
        raise InputError(f"{path}: not a readable XTbML file ({error}); download it again, or save it as CSV") from None
    frame = rates.rename(sex_named([table.ContentClassification.TableName]) or "rate").reset_index()
    frame.attrs["name"] = str(path)
    return frame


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
    sexes = [sex_named([from_collection(int(n)).ContentClassification.TableName]) for n in ids.groups() if n]
    if len(rates) == 2:
        if sexes == ["female", "male"]:
            raise InputError(f"{place}: {source} names the women's table first; write soa:{ids[2]}/{ids[1]}")
        if rates[0].index.names != rates[1].index.names:
            raise InputError(f"{place}: only one scale of {source} is by year; name two of a kind")
    frame = (
        pd.concat(rates, axis=1, keys=["male", "female"] if ids[2] else [sexes[0] or "rate"]).sort_index().reset_index()
    )
    frame.attrs["name"] = source
    return frame.ffill().dropna()

"""What a cell can be before its column is known: empty, an error value, a unit, or text to compare."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

Row = tuple[int, Sequence[Any]]  # its number as an editor shows it, and its cells
UNCALCULATED = "#FORMULA"  # stands for a formula whose value the workbook does not hold
_ERROR = re.compile(
    r"\s*(#(REF!|N/A!?|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|FIELD!|BLOCKED!|CONNECT!|BUSY!|UNKNOWN!|ERROR!"
    r"|GETTING_DATA|VALEUR!|NOM\?|NOMBRE!|NUL!|FORMULA|#{2,})|Err ?: ?5\d\d)\s*",
    re.IGNORECASE,
)
PERCENT = 0.01
_UNITS = {
    PERCENT: r"%|percent(age)?|pct|pourcent(age)?|%(pa|peryear|ayear)",
    1e-4: r"bps?|basispoints|pointsdebase",
    1e3: r"\$?(000s?|thousands?|milliers)(of|de)?(dollars|\$)?|\$k|k\$",
    1e6: r"\$?millions?(of|de)?(dollars|\$)?|\$mm?|m\$",
    1.0: r"(cad?|c)?\$(ayear|peryear|yr|year)?|cad|dollars?|years?|yrs?|ans|annees?|decimal|ratio|count|number|text"
    r"|date|yyyymmdd|yesno|yn|mf",
}


def key(text: object) -> str:
    """Text without case, accents, spacing or punctuation, for comparing names."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", str(text)).casefold())


def is_empty(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def error_in(cell: Any) -> str | None:
    """What is wrong with a cell that holds a spreadsheet's error value."""
    if not (isinstance(cell, str) and _ERROR.fullmatch(cell)):
        return None
    if cell == UNCALCULATED:
        return "is a formula with no stored value; open the workbook in a spreadsheet, recalculate it and save it"
    return "is a spreadsheet's error value; repair the formula, or type the value"


def unit(text: object) -> float | None:
    """What a unit such as `%`, `($000)` or `years` multiplies a number by. None if the text is no unit."""
    name = re.sub(r"^(in|en)|[^a-z0-9%$]", "", unicodedata.normalize("NFKD", str(text)[:40]).casefold().strip(" (["))
    found = (scale for scale, pattern in _UNITS.items() if re.fullmatch(pattern, name))
    return next(found, None) if isinstance(text, str) and not text.strip().isdigit() else None


def split_unit(header: str) -> tuple[str, float | None]:
    """A header such as `discount rate (%)` or `assets, $000` as its name and its unit."""
    parts = re.fullmatch(r"(.+?)\s*(?:[(\[]([^()\[\]]+)[)\]]|,\s*(.+)|(?:in |en )?(%|\$)|[_ ](pct|percent))\s*", header)
    scale = unit(next(filter(None, parts.groups()[1:]))) if parts else None
    return (parts[1], scale) if parts and scale else (header, None)

"""The options that say what a table's headers, words and units mean."""

from typing import Annotated, TypedDict

from goingconcern.cli.options import option
from goingconcern.errors import InputError

Column = Annotated[
    list[str] | None, option("A header of yours, like 'pension=Monthly Benefit'. Repeat it for more.", "FIELD=HEADER")
]
Value = Annotated[list[str] | None, option("A word of yours, like status:Inactive=deferred.", "FIELD:WORD=MEANING")]
Unit = Annotated[list[str] | None, option("A column's unit, like pension=monthly.", "FIELD=UNIT")]


class Said(TypedDict):
    columns: dict[str, list[str]]
    values: dict[str, dict[str, str]]
    units: dict[str, str]


def said(column: list[str] | None, value: list[str] | None, unit: list[str] | None) -> Said:
    """Return the options as the config's keys and the functions' arguments take them."""
    found: Said = {"columns": {}, "values": {}, "units": {}}
    for text in column or ():
        name, equals, header = text.partition("=")
        if not equals:
            raise InputError(f"--column: {text!r} is not FIELD=HEADER; write it like 'pension=Monthly Benefit'")
        found["columns"].setdefault(name.strip(), []).append(header.strip())
    for text in value or ():
        name, _, rest = text.partition(":")
        word, equals, meaning = (part.strip() for part in rest.rpartition("="))
        if not equals:
            raise InputError(f"--value: {text!r} is not FIELD:WORD=MEANING; write it like status:Inactive=deferred")
        if found["values"].setdefault(name.strip(), {}).setdefault(word, meaning) != meaning:
            raise InputError(f"--value: {word!r} is given two meanings for {name}; keep one")
    for text in unit or ():
        name, equals, stated = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(f"--unit: {text!r} is not FIELD=UNIT; write it like pension=monthly")
        if found["units"].setdefault(name, stated) != stated:
            raise InputError(f"--unit: {name} is given two units; keep one")
    return found

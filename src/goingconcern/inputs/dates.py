"""Dates in their usual spellings. A column's other dates settle the order of day and month, or it is refused."""

import datetime as dt
import re
from collections.abc import Iterable
from typing import Any

from goingconcern.inputs.sheets import key

_MONTHS = [
    "january janvier",
    "february fevrier",
    "march mars",
    "april avril",
    "may mai",
    "june juin",
    "july juillet",
    "august aout",
    "september septembre",
    "october octobre",
    "november novembre",
    "december decembre",
]
_TIME = re.compile(r"[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$", re.IGNORECASE)
_WEEKDAY = re.compile(r"^(mon|tues?|wed(nes)?|thur?s?|fri|sat(ur)?|sun)(day)?\b\.?,?\s*", re.IGNORECASE)
_EXCEL_EPOCH = dt.date(1899, 12, 30)
ORDERS = ("ymd", "dmy", "mdy")
SHORT_YEAR, SERIAL = "two-digit years were read as 1940 to 2039", "numbers were read as Excel's 1900-based day counts"
Readings = dict[str, dt.date]  # by the order of year, month and day that gives each


def _month(word: str) -> int | None:
    found = {
        n for n, names in enumerate(_MONTHS, 1) if len(word) > 2 and any(m.startswith(word) for m in names.split())
    }
    return found.pop() if len(found) == 1 else None


def _build(year: str, month: str | int, day: str, notes: set[str]) -> dt.date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    try:
        date = dt.date(int(year) if len(year) == 4 else 1940 + (int(year) - 40) % 100, int(month), int(day))
    except (ValueError, OverflowError):
        return None
    if len(year) == 2:
        notes.add(SHORT_YEAR)
    return date if 1800 <= date.year <= 2200 else None


def _readings(cell: Any, periods: bool, notes: set[str]) -> Readings:
    if isinstance(cell, dt.date):
        return dict.fromkeys(ORDERS, dt.date(cell.year, cell.month, cell.day))
    text = _WEEKDAY.sub("", _TIME.sub("", str(cell).strip()[:100]))
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        notes.add(SERIAL)
        return dict.fromkeys(ORDERS, _EXCEL_EPOCH + dt.timedelta(int(float(text))))
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)?(\.0)?$", lambda m: f"{m[1]} {m[2]} {m[3] or ''}", text)
    text = re.sub(r"(?i)(?<=\d)(st|nd|rd|th|er)\b|(?<=^\d{4})\.0$", "", text)
    tokens = [key(token) for token in re.findall(r"\d+|[^\W\d_]+", text)]
    numbers, words = [t for t in tokens if t.isdigit()], [t for t in tokens if not t.isdigit()]
    month = _month(words[0]) if len(words) == 1 else None
    found: dict[str, dt.date | None] = {}
    if month and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        found = dict.fromkeys(ORDERS, _build(year, month, day, notes))
    elif not words and len(numbers) == 3:
        for order in ORDERS:
            year, number, day = (numbers[("ymd" if len(numbers[0]) == 4 else order).index(part)] for part in "ymd")
            found[order] = _build(year, number, day, notes)
    elif periods and numbers and (month or (not words and len(numbers) <= 2)):
        year = max(numbers, key=len)
        others = [number for number in numbers if number is not year]
        if month or len(year) == 4:
            found = dict.fromkeys(ORDERS, _build(year, month or (others[0] if others else 12), "1", notes))
    return {order: date for order, date in found.items() if date}


def read_dates(cells: Iterable[Any], periods: bool = False) -> tuple[dict[Any, dt.date | str], set[str]]:
    """For each distinct cell a date, or the problem with it; and notes on how the cells were read.

    With `periods`, a bare month or year is a date too.
    """
    notes: set[str] = set()
    readings = {cell: _readings(cell, periods, notes) for cell in cells}
    orders = set(ORDERS).intersection(*(found for found in readings.values() if found))
    results: dict[Any, dt.date | str] = {}
    for cell, found in readings.items():
        dates = sorted({date for order, date in found.items() if order in orders or not orders})
        if len(dates) == 1:
            results[cell] = dates[0]
        else:
            problem = f"is ambiguous: it could be {' or '.join(map(str, dates))}" if dates else "is not a date"
            results[cell] = f"{problem}; write it as year-month-day, like 2013-12-31"
    return results, notes

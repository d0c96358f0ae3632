"""Dates in their usual spellings. A column's other dates settle the order of day and month, or it is refused."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from goingconcern.reading.cells import key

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
_QUARTER = re.compile(r"(?i)(?P<year>\d{4})\W*[qt](?P<quarter>[1-4])|[qt](?P<first>[1-4])\W*(?P<later>\d{4})")
_EXCEL_EPOCH = dt.date(1899, 12, 30)
ORDERS = ("ymd", "dmy", "mdy")
SHORT_YEAR = "years have two digits: they were read as past years and, beside a month's name, as coming last"
SERIAL = "numbers were read as Excel's 1900-based day counts"
_PACKED = "it may be packed as MMDDYY; write it as year-month-day, like 1953-12-31"
Readings = dict[str, dt.date]  # by the order of year, month and day that gives each


def _month(word: str) -> int | None:
    found = {
        n for n, names in enumerate(_MONTHS, 1) if len(word) > 2 and any(m.startswith(word) for m in names.split())
    }
    return found.pop() if len(found) == 1 else None


def _build(year: str, month: str | int, day: str, notes: set[str], born_by: dt.date | None) -> dt.date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    first = born_by.year - 99 if born_by else 1940
    try:
        date = dt.date(int(year) if len(year) == 4 else first + (int(year) - first) % 100, int(month), int(day))
    except (ValueError, OverflowError):
        return None
    if len(year) == 2:
        notes.add(SHORT_YEAR)
    return date if 1800 <= date.year <= 2200 else None


def _readings(cell: Any, periods: bool, notes: set[str], born_by: dt.date | None) -> Readings:
    if isinstance(cell, dt.date):
        return dict.fromkeys(ORDERS, dt.date(cell.year, cell.month, cell.day))
    text = _WEEKDAY.sub("", _TIME.sub("", str(cell).strip()[:100]))
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        notes.add(SERIAL)
        return dict.fromkeys(ORDERS, _EXCEL_EPOCH + dt.timedelta(int(float(text))))
    if periods and (quarter := _QUARTER.fullmatch(text)):
        text = f"{quarter['year'] or quarter['later']} {3 * int(quarter['quarter'] or quarter['first'])}"
    text = re.sub(r"(?i)^(\d{4})[- ]?m(\d\d?)$", r"\1 \2", text)  # Stata's and Eurostat's months
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)?(\.0)?$", lambda m: f"{m[1]} {m[2]} {m[3] or ''}", text)
    text = re.sub(r"(?i)(?<=\d)(st|nd|rd|th|er)\b|(?<=^\d{4})\.0$", "", text)
    tokens = [key(token) for token in re.findall(r"\d+|[^\W\d_]+", text)]
    numbers, words = [t for t in tokens if t.isdigit()], [t for t in tokens if not t.isdigit()]
    month = _month(words[0]) if len(words) == 1 else None
    found: dict[str, dt.date | None] = {}
    if month and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        found = dict.fromkeys(ORDERS, _build(year, month, day, notes, born_by))
    elif not words and len(numbers) == 3:
        for order in ORDERS:
            year, number, day = (numbers[("ymd" if len(numbers[0]) == 4 else order).index(part)] for part in "ymd")
            found[order] = _build(year, number, day, notes, born_by)
    elif periods and numbers and (month or (not words and len(numbers) <= 2)):
        year = max(numbers, key=len)
        others = [number for number in numbers if number is not year]
        if month or len(year) == 4:
            found = dict.fromkeys(ORDERS, _build(year, month or (others[0] if others else 12), "1", notes, born_by))
    return {order: date for order, date in found.items() if date}


def _is_regular(dates: Iterable[dt.date]) -> bool:
    """Return whether the steps between dates are of much the same length, allowing for weekends and some gaps."""
    steps = sorted((later - earlier).days for earlier, later in pairwise(sorted(set(dates))))
    return len(steps) > 2 and sum(steps) / len(steps) < 2 * steps[len(steps) // 4]


def _may_be_packed(cell: Any) -> bool:
    """Return whether a number is a date written as MMDDYY, which may have lost its leading zero."""
    parts = re.fullmatch(r"(\d\d?)(\d\d)(\d\d)(\.0)?", str(cell).strip())
    return bool(parts and _build("2000", parts[1], parts[2], set(), None))


def read_dates(
    cells: Sequence[Any], periods: bool = False, born_by: dt.date | None = None
) -> tuple[dict[Any, dt.date | str], set[str]]:
    """Return for each distinct cell a date, or the problem with it; and notes on how the cells were read.

    With `periods` the cells are a series: a bare month, quarter or year is a date too, and if only one order of day
    and month makes the series regular, that settles it. With `born_by`, two-digit years run up to that date.
    """
    notes: set[str] = set()
    # A third of all day counts could be packed dates, so it takes a whole column to raise the doubt.
    if born_by and cells and all(map(_may_be_packed, cells)):
        if len(cells) > 1 or len(str(cells[0]).strip().removesuffix(".0")) == 6:
            return dict.fromkeys(cells, f"is ambiguous: {_PACKED}"), notes
        notes.add(f"if {cells[0]} is no day count, {_PACKED}")
    readings = {cell: _readings(cell, periods, notes, born_by) for cell in cells}
    orders = set(ORDERS).intersection(*(found for found in readings.values() if found))
    if periods:
        series = {order: tuple(found[order] for found in readings.values() if found) for order in orders}
        regular = {order for order in orders if _is_regular(series[order])}
        if len({series[order] for order in regular}) == 1 < len(set(series.values())):
            orders = regular
            notes.add("day and month were read in the one order that makes a regular series")
    results: dict[Any, dt.date | str] = {}
    for cell, found in readings.items():
        dates = sorted({date for order, date in found.items() if order in orders or not orders})
        problem = f"is ambiguous: it could be {' or '.join(map(str, dates))}" if dates else "is not a date"
        if len(dates) == 1:
            short = SHORT_YEAR in notes and str(dates[0].year) not in str(cell)
            if not (short and dates[0].year > dt.date.today().year):
                results[cell] = dates[0]
                continue
            problem = f"is ambiguous: its two-digit year would put it in the future, at {dates[0]}"
        results[cell] = f"{problem}; write it as year-month-day, like 2013-12-31"
    return results, notes

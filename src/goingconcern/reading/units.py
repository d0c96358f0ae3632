"""Units as a header, a row of units or a title states them. A stated unit wins over any guess."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from goingconcern.reading.kinds import Number

PERCENT = 0.01
_SCALES = {
    PERCENT: r"%|percent(ages?)?|pct|pourcent(age)?|%(pa|peryear|ayear)|(per|pour)(100|hundred)",
    1e-3: r"‰|(per|pour)(1000|mille?|thousand)(lives|members|people|population)?|x1000",
    1e-4: r"bps?|basispoints|pointsdebase|(per|pour)10000(lives)?",
    1e-5: r"(per|pour)100000(lives|population)?",
    1e3: r"\$?(000s?|thousands?|milliers)(of|de)?(dollars|\$)?|\$k|k\$",
    1e6: r"\$?millions?(of|de)?(dollars|\$)?|\$mm?|m\$",
    1.0: r"(cad?|c)?\$(ayear|peryear|yr|year)?|cad|dollars?|years?|yrs?|ans|annees?|decimal|ratio|count|number|text"
    r"|date|yyyymmdd|yesno|yn|mf|probability",
}
_PER = r"(?:per|a|par|/) ?"
_PERIODS = {  # payments a year. The longer names come first.
    26: r"bi-? ?weekly|fortnightly",
    24: r"semi-? ?monthly",
    2: r"semi-? ?annual(?:ly)?",
    52: rf"weekly|{_PER}week|hebdomadaire",
    12: rf"monthly|mthly|{_PER}(?:month|mois|mo)|mensuel(?:le)?s?",
    4: rf"quarterly|{_PER}quarter|trimestriel(?:le)?s?",
    1: rf"annual(?:ly|i[sz]ed)?|yearly|{_PER}(?:year|yr|annum|an|annee)|annuel(?:le)?s?|p\.a\.",
}
_PERIOD = re.compile("|".join(rf"(?<![a-z])(?P<n{n}>{words})(?![a-z])" for n, words in _PERIODS.items()))
_RATE = r"(?:per|pour)[ _]?(?:1[, ]?0[0, ]*0|mille|thousand)"
_LAST = rf"(?:in |en )?([%$‰])|[_ ](?:in[_ ])?(pct|percent|bps?|{_RATE}(?: lives)?)"
_HEADER = re.compile(rf"(?i)(.+?)\s*(?:[(\[]([^()\[\]]+)[)\]]|,(?!000)\s*(.+)|{_LAST})\s*")
_FULL_WIDTH = str.maketrans("（）［］％", "()[]%")
_IN_A_TITLE = re.compile(
    rf"{_RATE}|‰|(?:\b(?:in|en|as|are) (?:a )?|^)(?:%|per ?cent(?:ages?)?|pourcentage|basis points)(?! of| de| male)"
    r"|\$ ?'?000s?\b|\b(?:thousands|millions|milliers)(?: (?:of|de) dollars|$)"
)
_ANY_AMOUNT = r"\b(amounts?|figures|values|dollars|montants)\b|\$"
_A_DOCUMENT = r"\b(report|extract|statement|run|file|update|payroll|register|listing|data|review|valuation|paid)\b"


class Unit(NamedTuple):
    scale: float | None = None  # what a number is multiplied by
    per_year: int | None = None  # 12 for a monthly amount

    def or_else(self, other: "Unit") -> "Unit":
        return Unit(self.scale or other.scale, self.per_year or other.per_year)


def _plain(text: str) -> str:
    return re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).casefold().replace("_", " ")


def period_in(text: str) -> tuple[str, int | None]:
    """Text without any word such as `monthly`, and the payments a year that the word means."""
    spaced = _plain(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\w)(?=/)", " ", text))
    if found := _PERIOD.search(spaced):
        return spaced[: found.start()] + spaced[found.end() :], int(str(found.lastgroup)[1:])
    return text, None


def scale_of(text: object) -> float | None:
    """What a unit such as `%`, `($000)` or `years` multiplies a number by. None if the text is no unit."""
    if not isinstance(text, str) or text.strip().isdigit():
        return None
    name = re.sub(r"^(in|en)|[^a-z0-9%$‰]", "", _plain(text[:40]).strip(" (["))
    return next((scale for scale, pattern in _SCALES.items() if re.fullmatch(pattern, name)), None)


def unit_of(cell: object) -> Unit | None:
    """Of a cell that holds a unit and no more, such as `$ per month`."""
    rest, per_year = period_in(cell[:60]) if isinstance(cell, str) else ("", None)
    scale = scale_of(cell) or scale_of(rest)
    return Unit(scale, per_year) if scale or (per_year and not re.search(r"\w", rest)) else None


def split_unit(header: str) -> tuple[str, Unit]:
    """A header such as `discount rate (%)`, `assets, $000` or `1000 qx` as its name and its unit."""
    if multiple := re.fullmatch(r"(?i)1,?000 ?[x*×]? ?(q.*)", header):
        return multiple[1], Unit(1e-3)
    parts = _HEADER.fullmatch(header.translate(_FULL_WIDTH))
    unit = unit_of(next(filter(None, parts.groups()[1:]))) if parts else None
    if parts and unit:
        return parts[1], unit
    return header, Unit(PERCENT if re.search(r"(?<![\d ])%|(?<!\d) %|^%", header) else None)


def _statements(notes: Iterable[str]) -> Iterator[tuple[str, Unit]]:
    """Each clause of a title or note that states a unit. One in brackets comes with what it follows."""
    for note in notes:
        for clause in re.split(r"[;.](?: |$)|, | [-–—] ", _plain(note[:1000])):
            found = next(filter(None, (_IN_A_TITLE.search(part.strip()) for part in re.split(r"[():]", clause))), None)
            scale = scale_of(re.sub(r"^(as|are) (a )?", "", found[0])) if found else None
            # A "monthly report" says how often it comes, and "paid monthly" nothing about the amount shown.
            last = re.split(r"[(:]", clause)[-1]
            per_year = None if re.search(_A_DOCUMENT, last) else period_in(last)[1]
            if scale or per_year:
                yield last if re.search(_ANY_AMOUNT, last) else clause, Unit(scale, per_year)


def stated_in(notes: Iterable[str], kinds: Mapping[str, Number]) -> dict[str, Unit]:
    """The unit that titles and notes give each column: those that they name, or else all that it could measure."""
    called = {name: kind.called or re.sub(r"_?rate", "", name).replace("_", " ") for name, kind in kinds.items()}
    units: dict[str, Unit] = {}
    for clause, (scale, per_year) in _statements(notes):
        named = [name for name, words in called.items() if words and re.search(rf"\b({words})s?\b", clause)]
        if scale:
            fitting = [name for name, kind in kinds.items() if (kind.is_rate if scale < 1 else kind.is_dollars)]
            for name in [name for name in fitting if name in named] or fitting:
                units[name] = units.get(name, Unit()).or_else(Unit(scale))
        if per_year:
            for name in named or (list(kinds) if re.search(_ANY_AMOUNT, clause) else []):
                if kinds[name].per_year:
                    units[name] = units.get(name, Unit()).or_else(Unit(None, per_year))
    return units

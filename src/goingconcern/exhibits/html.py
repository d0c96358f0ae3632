"""The report's templates. Everything placed in them is escaped."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from goingconcern.exhibits.catalogue import about_data
from goingconcern.exhibits.tables import number


def _like_printed(value: float, printed: str, more: int) -> str:
    """In the unit of the printed number, to `more` more digits."""
    printed, bps, _ = printed.partition(" bps")
    digits = len(printed.rstrip("%").partition(".")[2]) + more
    currency = "$" if printed.startswith("$") else ""
    pattern = f"{currency}{{:,.{digits}{'%' if printed.endswith('%') else 'f'}}}{bps}"
    return number(value, pattern)


def figures(claim: Mapping[str, Any]) -> dict[str, str]:
    """A claim's numbers as text, with digits enough to tell the ends of its band from the published value."""
    printed, published, lower, upper = (claim[name] for name in ("printed", "published", "lower", "upper"))
    if claim["verdict"] == "not_tested":
        return {"ours": "", "noise": "", "band": ""}
    ends = [end for end in (lower, upper) if abs(end - published) > 1e-9]
    whole = printed.startswith("$") or (lower == upper and lower % 1 == 0)
    for more in range(0 if whole else 1, 6):
        text = partial(_like_printed, printed=printed, more=more)
        if text(published) not in map(text, ends):
            break
    noise = f"±{text(claim['redraw_sd'])}" if claim["redraw_sd"] > 0 else ""
    band = text(lower) if lower == upper else f"{text(lower)} to {text(upper)}"
    return {"ours": text(claim["reproduced"]), "noise": noise, "band": band}


def cell(text: str) -> str:
    """Return a cell of a CSV file, with a number cut to five digits."""
    try:
        return number(float(text), "{:,.0f}" if abs(float(text)) >= 1e4 else "{:.5g}")
    except ValueError:
        return text


WORDS = {
    "exact": "Exact formula",
    "monte_carlo": "Simulation",
    "illustration": "Illustration",
    "synthetic": "Synthetic plans",
    "own_data": "Your filings",
    "departs": "Departs from the paper",
    "appendix_a": "Appendix A",
}


def words(name: str) -> str:
    """An id as a reader would say it."""
    name, bracket, rest = name.partition(" (")
    return WORDS.get(name, name.replace("_", " ").capitalize()) + bracket + rest


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("goingconcern.exhibits"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"figures": figures, "words": words, "about_data": about_data, "cell": cell}
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)

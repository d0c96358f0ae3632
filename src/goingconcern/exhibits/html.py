"""The report's templates. Everything placed in them is escaped."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from goingconcern.exhibits.tables import number


def like_printed(value: float, printed: str) -> str:
    """Our value in the unit of the printed one, to one more digit."""
    if printed.endswith("bps"):
        return number(value, "bps")
    digits = len(printed.rstrip("%").partition(".")[2]) + (not printed.startswith("$"))
    text = number(value, f"{'$' * printed.startswith('$')}{{:,.{digits}{'%' if printed.endswith('%') else 'f'}}}")
    return text.removesuffix(".0") if "." not in printed else text


WORDS = {
    "exact": "Exact formula",
    "monte_carlo": "Simulation",
    "illustration": "Illustration",
    "synthetic": "Synthetic plans",
    "own_data": "Your filings",
    "departs": "Departs from the paper",
    "appendix_a": "Appendix A",
    "pfad_grid": "The PfAD grid",
    "equivalent_pfad": "An equivalent PfAD",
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
    environment.filters |= {"like": like_printed, "words": words}
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)

"""The scorecard in words: one name for each kind of row, and a source's verdict as a sentence."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

# What each basis of a claim, and each reason for not counting one, means.
MEANINGS = {
    "exact": "The same inputs and formula",
    "monte_carlo": "Ma's simulations, run again",
    "illustration": "Prose about a chart",
    "synthetic": "Synthetic plans against confidential ones",
    "own_data": "Your filings against the paper's",
    "calibrated": "Used in building the models",
    "repeat": "Printed twice",
    "identity": "True by construction",
    "uninformative": "Zero would match too, or the run's noise hides the answer",
    "quick": "A quick run is too small to test it",
    "departs": "This run departs from the paper",
}
_CAPITALS = {"monte_carlo": "Monte Carlo", "appendix_a": "Appendix A"}


def words(name: str) -> str:
    """Return an id of the scorecard as a reader would write it."""
    name, bracket, rest = name.partition(" (")
    return _CAPITALS.get(name, name.replace("_", " ").capitalize()) + bracket + rest


def meaning(name: str) -> str:
    return MEANINGS.get(name.partition(" (")[0], "")


def verdict(claims: Sequence[Mapping[str, Any]], shows: str = "") -> str:
    """Return how many of a source's numbers we reproduce, of what kinds they are, and how many look misprinted."""
    tested = [claim for claim in claims if claim["counted"] and claim["verdict"] in ("match", "miss")]
    if not tested:
        return "This run tests none of its numbers."
    matched, kinds = sum(claim["verdict"] == "match" for claim in tested), Counter(claim["basis"] for claim in tested)
    how_many = "the one number" if matched == len(tested) == 1 else f"{matched} of the {len(tested)} numbers"
    if matched == len(tested) > 1:
        how_many = f"all {matched} numbers"
    parts = [f"{count} {_CAPITALS.get(kind, words(kind).lower())}" for kind, count in kinds.most_common()]
    text = f"We reproduce {how_many} that we could test" + (f" ({', '.join(parts)})." if len(parts) > 1 else ".")
    if shows and "monte_carlo" in kinds:
        text += f" {shows}"
    if errata := sum(claim["verdict"] == "erratum" for claim in claims):
        subject = "One other printed number is" if errata == 1 else f"Another {errata} printed numbers are"
        text += f" {subject} probably wrong, by the source's own figures."
    return text

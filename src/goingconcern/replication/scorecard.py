"""Scores published numbers against reproduced ones. The bands are fixed; docs/method.md lists them."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from goingconcern.exhibits.spreadsheet import to_csv
from goingconcern.files import write_text

COLUMNS = ["claim", "study", "exhibit", "published", "reproduced", "lower", "upper", "basis", "verdict", "note"]
VERDICTS = ["match", "miss", "erratum", "not_tested"]
BASES = ["exact", "monte_carlo", "illustration", "synthetic", "own_data", "calibrated"]
SAMPLING_DEVIATIONS = 3
_WIDTHS = {
    "factor": 0.02,
    "excess": 0.03,
    "small_excess": 0.015,
    "pensioner_duration": 0.5,
    "duration": 1.0,
    "share": 0.1,
    "count": 0.0,
    "rate": 0.0015,
    "years": 1.0,
    "tens": 5.0,  # the paper rounds to tens or thousands: half a unit of the last significant digit
    "thousands": 500.0,
}
_RELATIVE_WIDTHS = {"deviation": 1 / 3, "illustration": 0.1}


class Estimate(NamedTuple):
    value: float
    sampling_sd: float = 0.0  # over independent 1,000-path replications


Values = Mapping[str, Estimate | float]


def cells(tables: Mapping[str, pd.DataFrame]) -> dict[str, float]:
    """Every cell of these exhibits, under the name that a claim uses by default."""
    return {
        f"{name}/{row}/{column}": t.at[row, column] for name, t in tables.items() for row in t.index for column in t
    }


def parse_printed(printed: str) -> tuple[float, float]:
    """A number as the paper prints it, and one unit of its last digit."""
    scale = -2 if printed.endswith("%") else -4 if printed.endswith("bps") else 0
    number = Decimal(re.sub(r"[$,%\s]|bps", "", printed)).scaleb(scale)
    return float(number), 10.0 ** int(number.as_tuple().exponent)


def _band(claim: Any, published: float, unit: float, estimate: Estimate) -> tuple[float, float]:
    band = claim.band or claim.basis
    if band == "bound":  # the paper says "less than": any figure at or above ours agrees
        return estimate.value, max(estimate.value, published)
    if band in ("exact", "monte_carlo"):
        width = unit / 2 + SAMPLING_DEVIATIONS * estimate.sampling_sd
    else:
        width = _WIDTHS[band] if band in _WIDTHS else _RELATIVE_WIDTHS[band] * abs(estimate.value)
    return estimate.value - width, estimate.value + width


def _verdict(claim: Any, values: Values) -> dict[str, Any]:
    published, unit = parse_printed(claim.published) if claim.published else (math.nan, math.nan)
    found = values.get(claim.quantity or f"{claim.exhibit}/{claim.row}/{claim.column}", math.nan)
    estimate = found if isinstance(found, Estimate) else Estimate(float(found))
    if math.isnan(estimate.value) or math.isnan(published):
        note = claim.note or "This run does not produce the number."
        return {"published": published, "verdict": "not_tested", "note": note}
    lower, upper = (round(edge, 12) for edge in _band(claim, published, unit, estimate))
    verdict = "erratum" if claim.erratum else "match" if lower <= published <= upper else "miss"
    notes = [claim.erratum, claim.note]
    if verdict == "miss":
        if estimate.sampling_sd:
            notes.append(f"{abs(published - estimate.value) / estimate.sampling_sd:.1f} sampling deviations apart.")
        notes.append(claim.if_missed or "The cause is not known; check whether the run departs from the paper.")
    scored = {"published": published, "reproduced": estimate.value, "lower": lower, "upper": upper}
    return scored | {"verdict": verdict, "note": " ".join(filter(None, notes))}


def score(claims: pd.DataFrame, values: Values) -> pd.DataFrame:
    """The scorecard's columns, then what the report needs to place each claim."""
    verdicts = pd.DataFrame([_verdict(claim, values) for claim in claims.itertuples()], index=claims.index)
    scored = claims.assign(printed=claims.published).drop(columns=["published", "note"]).join(verdicts)
    return scored.reindex(columns=[*COLUMNS, "row", "column", "printed", "quantity"])


def totals(scores: pd.DataFrame, by: str = "basis") -> pd.DataFrame:
    """Verdicts by basis or by study. Calibrated rows shaped the models, so they stay out of every other line."""
    tested = scores[scores.basis != "calibrated"]
    order = BASES if by == "basis" else scores[by].unique()
    groups = {name: rows for name in order if len(rows := tested[tested[by] == name])}
    groups |= {"total": tested, "calibrated (not counted)": scores[scores.basis == "calibrated"]}
    return pd.DataFrame(
        {by: name, "claims": len(rows)} | {verdict: int((rows.verdict == verdict).sum()) for verdict in VERDICTS}
        for name, rows in groups.items()
    )


def write_scorecard(path: Path, scores: pd.DataFrame) -> None:
    write_text(path, to_csv(scores[[*COLUMNS, "row", "column", "printed"]], "%.12g"))


def read_scorecard(path: Path) -> pd.DataFrame:
    return pd.read_csv(path)

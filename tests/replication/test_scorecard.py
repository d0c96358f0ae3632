import pandas as pd
import pytest

from goingconcern.exhibits.catalogue import catalogue
from goingconcern.inputs.published import read_claims
from goingconcern.replication.scorecard import Estimate, parse_printed, score, totals

STUDIES = [name for name, chapter in catalogue().items() if chapter.scored]
BLANK = dict.fromkeys(read_claims("ma2023"), "") | {"quantity": "x"}


def scored(value, **claim):
    return score(pd.DataFrame([BLANK | claim]), {} if value is None else {"x": value}).iloc[0]


@pytest.mark.parametrize(
    ("printed", "value", "unit"),
    [("9.95%", 0.0995, 1e-4), ("$19,950", 19950, 1), ("-82 bps", -0.0082, 1e-4), ("1.10", 1.1, 0.01)],
)
def test_a_printed_number_carries_its_precision(printed, value, unit):
    assert parse_printed(printed) == pytest.approx((value, unit))


@pytest.mark.parametrize(
    ("basis", "band", "published", "width"),
    [
        ("exact", "", "9.95%", 0.00005),
        ("exact", "factor", "14.26", 0.02),
        ("monte_carlo", "", "1.06", 0.005 + 3 * 0.01),
        ("illustration", "", "2.0", 0.2),
        ("synthetic", "excess", "13.0%", 0.03),
        ("synthetic", "small_excess", "-3.0%", 0.015),
        ("synthetic", "deviation", "9.0%", 0.03),
        ("synthetic", "pensioner_duration", "8.4", 0.5),
        ("synthetic", "duration", "16.9", 1),
        ("synthetic", "share", "63%", 0.1),
        ("calibrated", "count", "1,114", 0),
        ("calibrated", "rate", "5.50%", 0.0015),
        ("calibrated", "years", "50.5", 1),
    ],
)
def test_bands_are_the_documented_ones(basis, band, published, width):
    value, deviation = parse_printed(published)[0], 0.01 * (basis == "monte_carlo")
    claim = {"basis": basis, "band": band, "published": published}
    row = scored(Estimate(value, deviation), **claim)
    assert (row.lower, row.upper, row.verdict) == (pytest.approx(value - width), pytest.approx(value + width), "match")
    assert scored(Estimate(value - 1.1 * width - 1e-6, deviation), **claim).verdict == "miss"


def test_a_bound_matches_only_from_below():
    assert [scored(x, basis="synthetic", band="bound", published="2%").verdict for x in (0.01, 0.021)] == [
        "match",
        "miss",
    ]


def test_errata_misses_and_untested_claims_carry_a_note():
    claim = {"basis": "exact", "published": "1.0"}
    rows = [scored(1.0, erratum="1 + 1 is 2.", **claim), scored(2.0, **claim), scored(None, **claim)]
    assert [row.verdict for row in rows if row.note] == ["erratum", "miss", "not_tested"]


def test_calibrated_rows_are_never_counted_as_reproduced():
    scores = pd.DataFrame({"basis": ["exact", "calibrated"], "study": "a", "verdict": "match"})
    for by in ("basis", "study"):
        assert totals(scores, by).set_index(by).match.total == 1


@pytest.mark.parametrize("study", STUDIES)
def test_claims_have_distinct_ids_and_known_exhibits(study):
    claims = read_claims(study)
    assert claims.claim.is_unique
    assert set(claims.exhibit) <= {"text", *catalogue()[study].exhibits}

import pytest
from helpers import VALUATIONS, refusal, rows_of, with_notices, write_rows

from goingconcern import funding_requirements


def test_oui_non_and_bare_percentages_give_the_same_result(tmp_path):
    rows = rows_of(VALUATIONS)
    for row in rows:
        row["open"] = {"yes": "Oui", "no": "NON"}[row["open"]]
        row |= {
            name: f"{100 * float(row[name]):g}".replace(".", ",")
            for name in row
            if name.endswith(("share", "rate", "yield"))
        }
    found, notices = with_notices(funding_requirements, write_rows(tmp_path / "v.csv", rows, ";"), "ontario-2018")
    assert found.equals(funding_requirements(VALUATIONS, "ontario-2018"))
    assert "shares look like percentages" in notices


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"open": "maybe"}, "column open: 'maybe' is not recognised"),
        ({"alternatives_share": 0.5}, "takes the shares above 100%"),
        ({"solvency_liability": 0}, "column solvency_liability: '0' is out of range"),
        ({"assets": "90%"}, "is a percentage; give an amount"),
        ({"indexation_liability": 200_000}, "is more than going_concern_liability"),
        ({"existing_solvency_payment": 100}, "give the years remaining in existing_solvency_years"),
    ],
)
def test_an_impossible_valuation_is_refused(tmp_path, change, message):
    file = write_rows(tmp_path / "v.csv", [rows_of(VALUATIONS)[0] | change])
    assert message in refusal(funding_requirements, file, "federal")

import pytest

from goingconcern.pipeline.changes import change
from goingconcern.pipeline.reuse import make_reusable


@pytest.mark.parametrize(
    ("old", "new", "pattern", "shown"),
    [
        ("0.172", "0.16", "{:.1%}", ("17.2%", "16.0%", "−1.2 points")),
        ("0.17201", "0.17203", "{:.1%}", ("17.201%", "17.203%", "+0.002 points")),
        ("1500", "2750", "${:,.0f}", ("$1,500", "$2,750", "+$1,250")),
        ("", "0.5", "{:.0%}", ("(blank)", "50%", "")),
        ("match", "miss", "{:.0%}", ("match", "miss", "")),
    ],
)
def test_a_change_is_in_its_tables_format_with_digits_enough_to_see_it(old, new, pattern, shown):
    assert change(old, new, pattern) == shown


def test_a_users_notebook_keeps_one_cell_of_parameters_which_points_away_from_the_results():
    def cell(source, *tags):
        return {"source": source, "metadata": {"tags": list(tags)}}

    cells = [cell("data_dir = 'x'\nn = 1  # paths", "parameters"), cell("n = 5", "injected-parameters"), cell("n")]
    make_reusable({"cells": cells}, "mine", {"data_dir": "/a/results/data", "output_dir": "/a/results/mine", "n": 5})
    assert [each["metadata"]["tags"] for each in cells] == [["parameters"], []]
    assert 'n = 5  # paths\noutput_dir = study_folder("reused/mine")' in cells[0]["source"]
    assert "/a/" not in cells[0]["source"]

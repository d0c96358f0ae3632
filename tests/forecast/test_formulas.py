import pandas as pd
import pytest

from goingconcern.economy.generator import generated
from goingconcern.findings.formulas import finding
from goingconcern.forecast import formulas
from goingconcern.forecast.formulas import BASELINE, MAS_PLAN, NO_RISK, PAIRS
from goingconcern.forecast.world import World
from goingconcern.inputs.data_files import DataFiles


def test_aged_members_of_a_flat_benefit_plan_need_about_mas_pfad(config, market, monkeypatch):
    monkeypatch.setattr(formulas, "POLICIES", {BASELINE: {}})
    world = World(config.economy, generated(config.economy, 1, 4000, 20).first(4000))
    members = formulas.Members(DataFiles().population("ontario")[0], market, 1)
    found = pd.DataFrame(formulas.by_formula(members, config.baseline, {NO_RISK: world}, 0.75)).set_index("formula")
    assert found.pfad["Flat benefit"] == pytest.approx(found.pfad[MAS_PLAN], abs=0.02)


def test_the_finding_names_a_conclusion_that_does_not_carry_over():
    his = {BASELINE: 0.1} | {
        name: pfad for pair in PAIRS.values() for name, pfad in zip(pair, (0.05, 0.15), strict=True)
    }
    plans = {MAS_PLAN: his, "Final average": his | {"75% in equities": 0.01}}
    rows = [(formula, NO_RISK, *found) for formula, pfads in plans.items() for found in pfads.items()]
    solved = pd.DataFrame(rows, columns=["formula", "inflation", "policy", "pfad"])
    solved.attrs["confidence"] = 0.75
    assert "hold only in part" in finding(solved)
    assert "does not always rise with more equities." in finding(solved)

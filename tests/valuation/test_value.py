"""`value` and `annuity_factor` on users' members."""

import datetime as dt

import numpy as np
import pandas as pd
import plain_lives
import plain_members
import pytest
from helpers import REAL_PLANS, ROOT, refusal, with_notices

import goingconcern

SAMPLE = ROOT / "data/samples/members.csv", ROOT / "data/samples/plan.yaml"
PLAN = {
    "valuation_date": dt.date(2024, 12, 31),
    "jurisdiction": "ontario-2018",
    "benefits": {"formula": "final_average", "accrual": 0.015, "averaging_years": 5, "survivor_share": 0.4}
    | {
        "unreduced_age": 62,
        "reduction": 0.03,
        "leaver_unreduced_age": 64,
        "leaver_reduction": 0.07,
        "indexation": 0.01,
    },
    "going_concern": {"discount_rate": 0.055, "salary_scale": 0.03, "mortality": "cpm2014_private"}
    | {"withdrawal": 0.08, "withdrawal_decline": 0.05, "early_retirement": 0.06, "unreduced_retirement": 0.4},
    "solvency": {"annuity_purchase_rate": 0.045, "cv_select_rate": 0.039, "cv_ultimate_rate": 0.044}
    | {"mortality": "cpm2014_combined", "include_indexation": True},
}


def changed(**sections):
    return PLAN | {name: PLAN[name] | keys for name, keys in sections.items()}


@pytest.fixture(scope="module")
def members():
    rng, rows = np.random.default_rng(4), []
    for status, ages in (("active", range(24, 69, 3)), ("deferred", range(33, 67, 5)), ("pensioner", range(57, 99, 8))):
        for age in ages:
            earned = {"service": 1.5 + rng.uniform(0, age - 22), "salary": rng.uniform(4e4, 9e4)}
            row = {"status": status, "age": age, "sex": rng.choice(["M", "F"]), "count": rng.integers(1, 4)}
            rows.append(row | (earned if status == "active" else {"pension": rng.uniform(2e3, 4e4)}))
    return pd.DataFrame(rows)


def valued(members, plan=PLAN):
    return goingconcern.value(members, plan).set_index("group")


@pytest.mark.parametrize("reduction", [0.03, 0.09])
def test_each_group_agrees_with_a_loop_over_its_members(members, reduction):
    plan = changed(benefits={"reduction": reduction})
    found = valued(members, plan)[["going_concern_liability", "normal_cost", "solvency_liability"]]
    for status, rows in members.groupby("status"):
        each = [
            (*plain_members.going_concern(m, plan), plain_members.solvency(m, plan)) for m in rows.to_dict("records")
        ]
        assert list(found.loc[status]) == pytest.approx(rows["count"].to_numpy() @ each, rel=1e-9)
    assert list(found.loc["total"]) == pytest.approx(list(found.drop("total").sum()))


def test_a_career_average_plan_accrues_on_this_years_pay():
    member = pd.DataFrame([{"status": "active", "age": 50, "service": 25, "salary": 65_000, "sex": "M"}])
    plan = PLAN | {"benefits": {"formula": "career_average", "accrual": 0.015}}
    plan["going_concern"] = {"discount_rate": 0.055, "salary_scale": 0.0375}
    factor = (
        plain_lives.annuity(plain_lives.survival("cpm2014_combined", plain_lives.MALE, 65, 2040), 0.055) / 1.055**15
    )
    found = valued(member, plan).loc["active"]
    assert found.normal_cost == pytest.approx(0.015 * 65_000 * factor)
    assert found.going_concern_liability == pytest.approx(25 * found.normal_cost / 1.0375**12)


def test_birth_dates_and_individuals_give_the_same_as_ages_and_groups(members):
    each = members.loc[members.index.repeat(members["count"])].drop(columns="count")
    each["birth_date"] = [dt.date(2024 - age, 12, 31) for age in each.pop("age")]
    pd.testing.assert_frame_equal(valued(each), valued(members))


def test_a_table_of_decrements_gives_the_same_as_its_rates(members):
    age = np.arange(15, 66)
    table = {
        "withdrawal": (age < 55) * 0.08 * 0.95 ** (age - 25.0),
        "retirement": np.select([age == 65, age >= 62, age >= 55], [1, 0.4, 0.06]),
    }
    basis = {name: PLAN["going_concern"][name] for name in ("discount_rate", "salary_scale", "mortality")}
    found = valued(members, PLAN | {"going_concern": basis | {"decrements": pd.DataFrame({"age": age} | table)}})
    pd.testing.assert_frame_equal(found, valued(members))


def test_an_own_table_and_scale_give_the_same_as_the_published_ones():
    def frame(male, female):
        return pd.DataFrame({"male": plain_lives.published(male), "female": plain_lives.published(female)}).reset_index(
            names="age"
        )

    own = {"mortality": frame(833, 832), "improvement": frame(924, 923), "base_year": 1994}
    found = goingconcern.annuity_factor(65, 0.04, 2020, sex="female", **own)
    alive = plain_lives.survival("up94", plain_lives.FEMALE, 65, 2020)
    assert found.factor.item() == pytest.approx(plain_lives.annuity(alive, 0.04))
    assert found.life_expectancy.item() == pytest.approx(sum(alive) - 0.5)


def test_the_factors_of_chandlers_table_2():
    forms = [{}, {"survivor_share": 0.6}, {"end_age": 65}]
    factors = [goingconcern.annuity_factor(60, "5.25%", 2016, **form).factor.item() for form in forms]
    assert factors == pytest.approx([14.26, 15.18, 4.37], abs=0.02)


def test_a_date_past_the_guidance_asks_for_the_rates(members):
    assert "annuity_purchase_rate" in refusal(valued, members, PLAN | {"solvency": {}})


@pytest.mark.parametrize(
    ("column", "cell"),
    [("age", 999), ("status", "dead"), ("salary", None), ("salary", "#REF!"), ("sex", "?!"), ("count", -1)],
)
def test_a_bad_member_is_refused_with_the_place(members, column, cell):
    bad = members.astype(object)
    bad.loc[3, column] = cell
    assert f"column {column}" in refusal(valued, bad)


def test_the_outputs_feed_the_other_commands():
    total = valued(*SAMPLE).loc["total"]
    components, excluded = goingconcern.decompose(goingconcern.value(*SAMPLE, output="filing"))
    assert excluded.empty
    assert abs(components.set_index("group").residual.pensioner) < 0.05
    valuation, notices = with_notices(goingconcern.value, *SAMPLE, output="valuation")
    assert "`fund` leaves out assets" in notices
    paths = goingconcern.project_paths(valuation, "ma-2023-baseline", paths=100, years=1)
    assert paths.contribution.mean() == pytest.approx(total.normal_cost)


def real_gaps(survivors):
    """Our value of each plan's pensioners over its reported one, less one. docs/valuing.md gives the method."""
    plans, ages = (pd.read_csv(REAL_PLANS / f"us40_{name}.csv") for name in ("plans", "pensioners_by_age"))
    gaps = []
    for plan in plans.itertuples():
        bands = ages[(ages.planid == plan.planid) & (ages.share > 0)]
        count = plan.retired * bands.share / bands.share.sum()
        pension = plan.avgbenefit * bands.relative_pension / np.average(bands.relative_pension, weights=count)
        pensioners = pd.DataFrame(
            {"status": "pensioner", "age": np.minimum(bands.age_label - 2, 110), "count": count, "pension": pension}
        )
        terms = changed(benefits={"indexation": plan.cola, "survivor_share": survivors * plan.pctmrg * plan.reduct})
        terms |= {"valuation_date": dt.date(2017, 6, 30), "male_share": plan.pctmale}
        terms["going_concern"] = {"discount_rate": plan.discount, "mortality": "cpm2014_public"}
        gaps.append(valued(pensioners, terms).going_concern_liability.total / (1000 * plan.ret_liability) - 1)
    return pd.Series(gaps)


@pytest.mark.skipif(not REAL_PLANS.is_dir(), reason="the real plans are not at hand")
@pytest.mark.parametrize(("survivors", "label"), [(False, "Single life"), (True, "With survivors")])
def test_the_pensioners_of_40_real_plans_are_as_the_docs_say(survivors, label):
    gaps = real_gaps(survivors)
    cells = [f"{gap:+.1%}".replace("-", "−") for gap in gaps.quantile([0.5, 0.25, 0.75, 0, 1])]
    row = f"| {label} | {' | '.join(cells)} | {(gaps.abs() < 0.1).sum()} |"
    assert row in (ROOT / "docs/valuing.md").read_text(encoding="utf-8")


def test_no_accrual_means_no_normal_cost_even_with_a_pension_given():
    member = pd.DataFrame([{"status": "active", "age": 50, "service": 20, "pension": 15_000}])
    accruing, stopped = (valued(member, changed(benefits={"accrual": rate})).loc["active"] for rate in (0.015, 0))
    assert (stopped.normal_cost, stopped.going_concern_liability) == (0, accruing.going_concern_liability)

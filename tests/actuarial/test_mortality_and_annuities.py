import numpy as np
import plain_lives
import pyliferisk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from goingconcern.actuarial import annuities
from goingconcern.actuarial.annuities import YEARS, discount
from goingconcern.actuarial.mortality import TABLES, Mortality

NOW = (YEARS == 0)[None] * 1.0


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("projection", ["generational", "static", "none"])
@pytest.mark.parametrize("sex", [plain_lives.MALE, plain_lives.FEMALE])
def test_survival_follows_the_published_rates_year_by_year(table, projection, sex):
    year = plain_lives.TABLES[table][1] if projection == "none" else 2016
    expected = plain_lives.survival(table, sex, 47, year, projection == "generational", factor=1.1)
    found = Mortality(table, 2016, projection, factor=1.1).survival(male_share=1 - sex)[47]
    np.testing.assert_allclose(found[: len(expected)], expected, atol=1e-14)
    assert not found[len(expected) :].any()


@pytest.mark.parametrize("table", TABLES)
def test_annuity_factors_agree_with_pyliferisk(table):
    rates = plain_lives.published(plain_lives.TABLES[table][0][plain_lives.MALE])
    theirs = pyliferisk.Actuarial(nt=[min(rates), *(1000 * rate for rate in rates.values())], i=0.045)
    lives = Mortality(table, 2014, "none").survival(1.0)
    ages = [40, 65, 90]
    found = annuities.immediate_factors(lives[ages], np.array([0.045]))[:, 0]
    np.testing.assert_allclose(found, [pyliferisk.aax(theirs, age, 12) for age in ages], rtol=1e-9)

    # With no deaths before it begins, a deferred pension is the later annuity, discounted.
    by_start = annuities.life_factors(discount(0.045), lives[[40]])[0]
    assert by_start[25] == pytest.approx(pyliferisk.aax(theirs, 65, 12) / 1.045**25)
    temporary = annuities.temporary_factors(discount(0.045), lives[[58]], np.array([7]))[0, 0]
    assert temporary == pytest.approx(pyliferisk.aaxn(theirs, 58, 7, 12))


def test_joint_and_survivor_pension_pays_the_spouse_only_after_the_member_dies():
    member, spouse = (plain_lives.survival("up94", sex, 65, 2014) for sex in (0, 1))
    paid = [(m + 0.6 * (1 - m) * s) * 1.02**t for t, (m, s) in enumerate(zip(member, spouse, strict=True))]
    male, female = (Mortality("up94", 2014).survival(share)[[65]] for share in (1.0, 0.0))
    flows = annuities.pension_cash_flows(NOW, male, female, survivor_share=0.6, indexation=0.02)[0]
    assert flows @ discount(0.05) == pytest.approx(plain_lives.annuity(paid, 0.05))


@given(st.integers(20, 90), st.integers(0, 10), st.floats(0, 1), st.floats(0, 0.04), st.floats(0, 0.1))
def test_factors_are_the_present_value_of_the_cash_flows(age, wait, share, indexation, rate):
    lives, starts = Mortality("cpm2014_private", 2014).survival(0.5)[[age]], (wait == YEARS)[None] * 1.0
    flows = annuities.pension_cash_flows(starts, lives, lives, share, indexation)[0]
    factors = annuities.life_factors(discount(rate), lives, indexation)[0]
    factors += share * annuities.survivor_factors(discount(rate), lives, lives, indexation)[0]
    assert flows @ discount(rate) == pytest.approx(factors[wait])
    end = np.array([12])
    bridge = annuities.temporary_cash_flows(starts, lives, end)[0]
    assert bridge @ discount(rate) == pytest.approx(annuities.temporary_factors(discount(rate), lives, end)[0, wait])


def test_select_rate_lasts_ten_years():
    assert discount(0.03, 0.046)[[10, 13]] == pytest.approx([1.03**-10, 1.03**-10 * 1.046**-3])

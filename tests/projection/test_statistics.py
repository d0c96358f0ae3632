import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from goingconcern.projection.statistics import RunningQuantile


@given(st.integers(2, 60_000), st.integers(1, 9), st.floats(0.001, 0.999), st.sampled_from([0, 1, 12]))
def test_running_quantile_is_exact_whatever_the_chunks_and_ties(size, chunks, level, digits):
    values = np.random.default_rng(size).lognormal(size=size).round(digits)
    quantile = RunningQuantile(level)
    for chunk in np.array_split(values, min(chunks, size)):
        quantile.add(chunk)
    assert quantile.estimate()[0] == pytest.approx(np.quantile(values, level), abs=1e-10)


def test_standard_error_is_the_asymptotic_one():
    quantile = RunningQuantile(0.85)
    quantile.add(np.random.default_rng(0).normal(size=1_000_000))
    expected = np.sqrt(0.85 * 0.15 / 1e6) / stats.norm.pdf(stats.norm.ppf(0.85))
    assert quantile.estimate()[1] == pytest.approx(expected, rel=0.15)


def test_sorted_chunks_fail_loudly_rather_than_give_a_wrong_quantile():
    quantile = RunningQuantile(0.5)
    quantile.add(np.arange(100_000.0))
    with pytest.raises(ArithmeticError):
        quantile.estimate()

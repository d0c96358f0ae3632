import numpy as np
import pytest
from goingconcern.pipeline.stored_scenarios import StoredScenarios
from hypothesis import given
from hypothesis import strategies as st

from goingconcern.economy.scenarios import first_paths, generate
from goingconcern.storage import write_result


def whole(economy, seed, paths, years, threads=None):
    return first_paths(generate(economy, seed, paths, years, threads), paths)


def test_moments_are_those_of_the_vasicek_process(config):
    e, paths = config.economy, 100_000
    found, decay = whole(e, 5, paths, 20), (1 - e.theta) ** 20
    deviation = e.sigma * np.sqrt((1 - decay**2) / (1 - (1 - e.theta) ** 2))
    noise = 4 / np.sqrt(paths)
    assert found.yields[20].mean() == pytest.approx(e.mu + (e.initial_yield - e.mu) * decay, abs=noise * deviation)
    assert found.yields[20].std() == pytest.approx(deviation, rel=noise)
    assert found.equity_shocks.std() == pytest.approx(e.equity_volatility, rel=noise)
    # Shocks are independent of each other, of earlier years and of the neighbouring replication.
    draws = [found.yields[1], *found.equity_shocks[:2], np.roll(found.equity_shocks[0], 1000)]
    assert np.abs(np.corrcoef(draws) - np.eye(4)).max() < noise


@given(st.integers(1, 2345), st.integers(1, 20), st.integers(1, 3))
def test_a_path_depends_only_on_the_seed_and_its_index(config, scenarios, paths, years, threads):
    found = whole(config.economy, 1, paths, years, threads)
    np.testing.assert_array_equal(found.yields, scenarios.yields[: years + 1, :paths])
    np.testing.assert_array_equal(found.equity_shocks, scenarios.equity_shocks[:years, :paths])


def test_paths_do_not_depend_on_how_they_are_chunked_or_shared_among_threads(config):
    chunked = list(generate(config.economy, 1, 55_000, 100, threads=2))
    assert len(chunked) > 1
    at_once = whole(config.economy, 1, 55_000, 3, threads=1)
    np.testing.assert_array_equal(first_paths(chunked, 55_000).yields[:4], at_once.yields)


def test_another_seed_gives_other_paths(config, scenarios):
    assert not np.isin(whole(config.economy, 2, 2345, 1).yields[1], scenarios.yields[1]).any()


def test_scenarios_come_back_from_parquet_unchanged(config, scenarios, tmp_path):
    parts = (scenarios.select(part).to_frame() for part in (slice(0, 1000), slice(1000, None)))
    write_result(tmp_path / "s.parquet", parts, economy=config.economy.model_dump(), seed=1, paths=2345, years=20)
    found = first_paths(StoredScenarios(tmp_path / "s.parquet"), 2345)
    np.testing.assert_array_equal(found.yields, scenarios.yields)
    np.testing.assert_array_equal(found.equity_shocks, scenarios.equity_shocks)

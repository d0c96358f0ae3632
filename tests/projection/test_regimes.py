import numpy as np
import pytest
from goingconcern.projection.regimes import project_regime, regime_measures

from goingconcern.economy.generator import generate
from goingconcern.inputs.data_files import DataFiles
from goingconcern.projection.runner import ratio_history


@pytest.mark.parametrize("changes", [{}, {"equity": 0.8, "membership_growth": -0.0175, "initial_ratio": 0.9}])
def test_mas_policy_as_a_rule_file_equals_the_kernel(config, scenarios, changes):
    policy, rules = config.baseline.changed(**changes), DataFiles().rules("ma-2023-baseline")
    paths = project_regime(rules, config.economy, policy, config.extensions.regimes, scenarios)
    expected = ratio_history(config.economy, policy, scenarios)
    np.testing.assert_allclose(paths.going_concern, expected, rtol=0, atol=1e-10)


def test_a_closed_schedule_pays_a_deficit_off_in_level_amounts_and_stops(config):
    calm = config.economy.model_copy(update={"initial_yield": 0, "mu": 0, "sigma": 0})
    (scenarios,), policy = generate(calm, 0, 100, 20), config.baseline.changed(equity=0, initial_ratio=0.85)
    rules = DataFiles().rules("ontario-pre-2018").model_copy(update={"solvency": None})
    paths = project_regime(rules, calm, policy, config.extensions.regimes, scenarios)
    np.testing.assert_allclose(paths.contributions[:, 0], [0.025 + 0.01] * 15 + [0.025] * 5, atol=1e-9)


def test_measures_follow_their_definitions(config, scenarios):
    plan, scenarios = config.extensions.regimes, scenarios.select(slice(0, 2000))
    arguments = (DataFiles().rules("ontario-2018"), config.economy, config.baseline, plan, scenarios)
    paths, found = project_regime(*arguments), regime_measures(*arguments).query("year == 20").set_index("measure")
    paid, yields = paths.contributions.T, scenarios.yields.T
    rises = [any(p[t] - p[s] > plan.sharp_rise for s in range(20) for t in range(s, min(s + 6, 20))) for p in paid]
    values = [sum(p[t] * np.exp(-y[:t].sum() - y[t] / 2) for t in range(20)) for p, y in zip(paid, yields, strict=True)]
    expected = {
        "solvency_p05": np.quantile(paths.solvency[20], 0.05),
        "going_concern_median": np.median(paths.going_concern[20]),
        "ever_below_threshold": np.mean([min(path) < plan.threshold for path in paths.solvency.T]),
        "tail_shortfall": np.mean([max(0, 1 - ratio) for ratio in sorted(paths.solvency[20])[:100]]),
        "contribution_mean": paid.mean(),
        "contribution_present_value": np.mean(values),
        "contribution_volatility": np.sqrt(np.mean(np.diff(paid) ** 2)),
        "sharp_rise": np.mean(rises),
    }
    assert found.value[list(expected)].to_dict() == pytest.approx(expected)
    assert found.standard_error["contribution_present_value"] == pytest.approx(np.std(values) / 2000**0.5, rel=0.5)

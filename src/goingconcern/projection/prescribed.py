"""Prescribed PfADs for Ma's plan, and the confidence that each buys in his model."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.funding.provision import provision
from goingconcern.funding.rules import Rules
from goingconcern.projection.engine import run_policies
from goingconcern.projection.kernel import FULLY_FUNDED
from goingconcern.projection.plan_model import valuation_duration
from goingconcern.projection.policy import Policy
from goingconcern.projection.regimes import plan_valuation


def prescribed_pfad(rules: Rules, economy: Economy, policy: Policy, is_open: bool) -> float:
    """The PfAD that `rules` set at the starting yield."""
    yields, one = np.array([economy.initial_yield]), np.ones(1)
    amounts = dict.fromkeys(("assets", "going_concern_liability", "normal_cost", "solvency_liability"), one)
    duration = valuation_duration(economy, policy, yields, 0)
    return float(provision(rules.pfad, plan_valuation(economy, policy, is_open, yields, duration, **amounts))[0])


def confidence_bought(
    jurisdictions: Mapping[str, Rules],
    economy: Economy,
    policies: Sequence[Policy],
    is_open: bool,
    chunks: Iterable[Scenarios],
    threads: int | None,
) -> pd.DataFrame:
    """A row for each jurisdiction and policy: the chance of full funding at the horizon with that PfAD held level."""
    cases = [(name, rules, policy) for name, rules in jurisdictions.items() for policy in policies]
    funded = [policy.changed(pfad=prescribed_pfad(rules, economy, policy, is_open)) for _, rules, policy in cases]
    counts = np.zeros((len(cases), 2))

    def consume(index: int, ratios: np.ndarray) -> None:
        counts[index] += np.count_nonzero(ratios >= FULLY_FUNDED), len(ratios)

    run_policies(economy, funded, chunks, consume, threads)
    confidence = counts[:, 0] / counts[:, 1]
    return pd.DataFrame(
        {"jurisdiction": name, "name": rules.name, "equity": p.equity, "hedge_ratio": p.hedge_ratio, "pfad": p.pfad}
        for (name, rules, _), p in zip(cases, funded, strict=True)
    ).assign(confidence=confidence, standard_error=np.sqrt(confidence * (1 - confidence) / counts[:, 1]))

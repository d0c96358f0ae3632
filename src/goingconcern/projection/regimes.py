"""Ma's plan funded each year under a jurisdiction's rules, and what that does to security and cost."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, slices
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.funding.engine import requirement
from goingconcern.funding.rules import Rules
from goingconcern.funding.valuation import Valuation
from goingconcern.projection.kernel import next_excess
from goingconcern.projection.plan_model import (
    Years,
    discount_rates,
    factors,
    liability_durations,
    solvency_multiple,
    valuation_duration,
)
from goingconcern.projection.policy import Policy
from goingconcern.projection.statistics import LEVELS
from goingconcern.projection.studies import Regimes

WORST = 0.05
RISE_YEARS = 5
BATCHES = 20  # standard errors come from the spread of this many independent batches of paths


@dataclass(frozen=True)
class Paths:
    """As [year, path]: ratios at times 0 to T, and contributions over years 1 to T per 1 of opening liability."""

    going_concern: Array
    solvency: Array
    contributions: Array
    discounts: Array  # of each year's contribution, at the bond yields along its path


def plan_valuation(
    economy: Economy, policy: Policy, is_open: bool, yields: Array, duration: Array, **amounts: Array
) -> Valuation:
    """Ma's plan as the funding engine sees it. Only the bonds have duration."""
    return Valuation(
        open=is_open,
        non_fixed_income_share=policy.equity,
        alternatives_share=0.0,
        liability_duration=duration,
        asset_duration=(1 - policy.equity) * policy.hedge_ratio * duration,
        discount_rate=discount_rates(economy, policy.equity, yields),
        long_bond_yield=yields,
        **amounts,
    )


def project_regime(rules: Rules, economy: Economy, policy: Policy, plan: Regimes, scenarios: Scenarios) -> Paths:
    """Equation (16), with the special payment that `rules` require. `policy` gives the plan and its investments."""
    yields, years = scenarios.yields, Years.of(scenarios)
    shared, durations = factors(economy, policy, years), liability_durations(economy, policy, years)
    multiples = solvency_multiple(economy, policy, yields, plan.solvency_spread)
    ratios = np.full(yields.shape, policy.initial_ratio)
    contributions = np.empty(durations.shape)
    liability, carried = np.ones(scenarios.paths), None
    for year, duration in enumerate(durations):
        valuation = plan_valuation(
            economy,
            policy,
            plan.open,
            yields[year],
            valuation_duration(economy, policy, yields[year], year),
            assets=ratios[year] * liability,
            going_concern_liability=liability,
            normal_cost=plan.normal_cost * liability,
            solvency_liability=multiples[year] * liability,
            solvency_discount_rate=yields[year] + plan.solvency_spread,
        )
        required = requirement(rules, valuation, carried)
        contributions[year], carried = required.first_year_contribution, required.carried
        payment = contributions[year] / liability - plan.normal_cost
        ratios[year + 1] = 1 + next_excess.py_func(
            ratios[year] - 1, payment, shared.half_interest[year], shared.experience[year], shared.growth
        )
        liability = liability * shared.growth * np.exp(-duration * years.change[year])
    to_mid_year = np.cumsum(yields[:-1], axis=0) - yields[:-1] / 2
    return Paths(ratios, ratios / multiples, contributions, np.exp(-to_mid_year))


def _measures(paths: Paths, plan: Regimes, columns: slice) -> dict[str, Array]:
    """Each measure by year, 1 to T. Those that describe a whole path cover the years up to that one."""
    going_concern, solvency, paid, discounts = (values[:, columns] for values in vars(paths).values())
    measures: dict[str, Array] = {}
    for name, ratios in (("going_concern", going_concern), ("solvency", solvency)):
        quantiles = np.quantile(np.sort(ratios[1:]), list(LEVELS.values()), axis=1)
        measures |= {f"{name}_{level}": row for level, row in zip(LEVELS, quantiles, strict=True)}
    worst = np.sort(solvency[1:])[:, : max(1, round(WORST * solvency.shape[1]))]
    years = np.arange(1, len(paid) + 1)
    rises = np.array([paid[t] - paid[max(0, t - RISE_YEARS) : t + 1].min(axis=0) for t in range(len(paid))])
    changes = (np.diff(paid, axis=0, prepend=paid[:1]) ** 2).mean(axis=1)
    return measures | {
        "ever_below_threshold": (np.minimum.accumulate(solvency)[1:] < plan.threshold).mean(axis=1),
        "tail_shortfall": np.maximum(1 - worst, 0).mean(axis=1),
        "contribution": paid.mean(axis=1),
        "contribution_mean": np.cumsum(paid.mean(axis=1)) / years,
        "contribution_present_value": np.cumsum((paid * discounts).mean(axis=1)),
        "contribution_volatility": np.sqrt(np.cumsum(changes) / np.maximum(years - 1, 1)),
        "sharp_rise": (np.maximum.accumulate(rises) > plan.sharp_rise).mean(axis=1),
    }


def regime_measures(
    rules: Rules, economy: Economy, policy: Policy, plan: Regimes, scenarios: Scenarios
) -> pd.DataFrame:
    """A row for each measure and year, with its standard error."""
    blocks = [project_regime(rules, economy, policy, plan, scenarios.select(b)) for b in slices(scenarios.paths, 4000)]
    paths = Paths(*(np.hstack(parts) for parts in zip(*(vars(block).values() for block in blocks), strict=True)))
    batches = [_measures(paths, plan, slice(start, None, BATCHES)) for start in range(BATCHES)]
    return pd.concat(
        pd.DataFrame(
            {
                "measure": name,
                "year": np.arange(1, len(values) + 1),
                "value": values,
                "standard_error": np.std([batch[name] for batch in batches], axis=0, ddof=1) / np.sqrt(BATCHES),
            }
        )
        for name, values in _measures(paths, plan, slice(None)).items()
    )

"""The same members settled under other rules, and decomposed: the last question of Chandler (2018)."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

import pandas as pd

from goingconcern.actuarial.annuity_proxy import indexed_rate
from goingconcern.actuarial.guidance import Market
from goingconcern.decomposition.components import FIGURES, decompose_filings
from goingconcern.funding.rules import Settlement, Source
from goingconcern.population.plans import SyntheticPlan, synthetic_plans
from goingconcern.population.specification import Population
from goingconcern.population.summaries import filing
from goingconcern.valuation.solvency import SolvencyBasis
from goingconcern.valuation.valued import settle

SAMPLE = 400  # the first plans, which are in random order
_ONTARIO_POINTS = 55
BOTH, GROW_IN, EXCLUSION, NEITHER = "Grow-in and exclusion (Ontario)", "Grow-in alone", "Exclusion alone", "Neither"
CPI_LINKED = "Neither, with indexation linked to prices"
_SOURCE = Source(cite="Chandler (2018), areas for further research", kind="paper")
_SETS: dict[str, tuple[float | None, bool]] = {
    BOTH: (_ONTARIO_POINTS, True),
    GROW_IN: (_ONTARIO_POINTS, False),
    EXCLUSION: (None, True),
    NEITHER: (None, False),
}


def _rule_sets(others: Mapping[str, Settlement]) -> dict[str, Settlement]:
    """Ontario's two rules together, apart and absent, and any of `others` that is none of those."""
    sets = dict(_SETS)
    for name, rules in others.items():
        if (terms := (rules.grow_in_points, bool(rules.may_exclude_indexation))) not in sets.values():
            sets[f"As in {name}"] = terms
    return {
        name: Settlement(grow_in_points=a, may_exclude_indexation=b, source=_SOURCE) for name, (a, b) in sets.items()
    }


def _linked(plan: SyntheticPlan, basis: SolvencyBasis, market: Market) -> SolvencyBasis:
    """The paper warns that an annuity linked to prices costs much more than one with a fixed increase."""
    yields, (_, guidance) = (
        market.yields[plan.terms.valuation_date],
        market.guidance.in_force(plan.terms.valuation_date),
    )
    rate = indexed_rate(guidance, yields.real, guidance.graded_up_to)
    return replace(
        basis, fixed_increase=0.0, cpi_share=plan.future().cpi_share, indexed_rate=rate, inflation=yields.inflation
    )


def by_rules(population: Population, others: Mapping[str, Settlement], market: Market, seed: int) -> pd.DataFrame:
    """A row for each set of rules, plan and group, with the whole plan's `excess` of settlement over going concern."""
    sets = _rule_sets(others)
    filings: dict[str, list[dict[str, object]]] = {name: [] for name in (*sets, CPI_LINKED)}
    drawn = synthetic_plans(population.model_copy(update={"excluded_groups": {}}), sets[BOTH], market, seed)
    for plan in islice(drawn, SAMPLE):
        bases = {name: plan.solvency_under(rules) for name, rules in sets.items()}
        bases[CPI_LINKED] = _linked(plan, bases[NEITHER], market)
        settled = {(plan.solvency.grow_in_points, plan.solvency.indexation): plan.settlement_flows}
        for name, basis in bases.items():
            if (key := (basis.grow_in_points, basis.indexation)) not in settled:
                settled[key] = settle(plan.parts, basis, None)[1]
            again = replace(plan, solvency=basis, settlement_flows=settled[key])
            vars(again)["flows"] = plan.flows  # no settlement rule moves the going concern valuation
            excess = sum(again.solvency_liabilities.values()) / max(sum(plan.liabilities.values()), 1e-9) - 1
            filings[name].append(filing(again) | {"excess": excess, "indexed": plan.going_concern.indexation > 0.002})
    frames = []
    for name, rows in filings.items():
        frame = pd.DataFrame(rows)
        found = decompose_filings(frame, market).components[["plan_id", "group", *FIGURES]]
        frames.append(found.merge(frame[["plan_id", "indexed", "excess"]]).assign(rules=name))
    return pd.concat(frames)

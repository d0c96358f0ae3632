"""Ma's PfADs on members who age, for each benefit formula. He expects his insights to hold for them (section 8)."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from goingconcern.actuarial.guidance import Market
from goingconcern.economy.parameters import Economy
from goingconcern.forecast.course import Course
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.member_course import MemberCourse
from goingconcern.forecast.plans import Plans
from goingconcern.forecast.review import Proposal, fully_funding, policy_rules, required_under
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.ma_model.plan_model import discount_rates
from goingconcern.ma_model.policy import Policy
from goingconcern.population.plans import synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.population.specification import Population, Terms
from goingconcern.population.summaries import valuation
from goingconcern.valuation.ageing import ASSUMED_INFLATION

PATHS = 5000
MAS_PLAN, NO_RISK, BASELINE = "Ma's flat benefit plan", "No inflation risk", "Baseline"
FORMULAS: dict[str, dict[str, object]] = {
    "Flat benefit": {"benefit_formula": "flat_benefit"},
    "Career average": {"benefit_formula": "career_average"},
    "Final average": {"benefit_formula": "final_average"},
    "Final average, indexed": {"benefit_formula": "final_average", "indexation": ASSUMED_INFLATION},
}
# The insights of his section 7 that a PfAD can show. Each pair should give a lower one and then a higher one.
PAIRS = {
    "more equities": ("25% in equities", "75% in equities"),
    "longer amortization": ("Amortized over 5 years", "Amortized over 15 years"),
    "more surplus spent": ("No surplus spent", "All surplus spent"),
    "a lower starting ratio": ("Starting at 110%", "Starting at 90%"),
}
POLICIES: dict[str, dict[str, Any]] = {
    BASELINE: {},
    "25% in equities": {"equity": 0.25},
    "75% in equities": {"equity": 0.75},
    "Amortized over 5 years": {"amortization": 5},
    "Amortized over 15 years": {"amortization": 15},
    "No surplus spent": {"surplus_limit": 0},
    "All surplus spent": {"surplus_limit": 1},
    "Starting at 110%": {"initial_ratio": 1.1},
    "Starting at 90%": {"initial_ratio": 0.9},
    "Closed, or declining": {"membership_growth": -0.0175},
}


class Members:
    """A large plan with a population's median or commonest terms, and a policy's share of pensioners."""

    def __init__(self, population: Population, market: Market, seed: int) -> None:
        groups, terms = zip(*draw_terms(population.model_copy(update={"excluded_groups": {}}), seed), strict=True)
        drawn = pd.DataFrame(map(dict, terms))
        typical = {
            name: values.median() if values.dtype == float else values.mode(dropna=False)[0]
            for name, values in drawn.items()
        }
        typical |= {"active_count": 10_000, "indexation": 0, "indexation_coverage": 1, "expense_allowance": 0}
        self._terms, self._drawing = Terms(**typical), (groups[0], market, seed)
        self.valued = cache(self._valued)

    def _valued(
        self, formula: str, rate: float, is_open: bool, pensioner_share: float, years: int
    ) -> tuple[dict, Course]:
        (group, market, seed), rules = self._drawing, Rules.model_fields["settlement"].default
        terms = self._terms.model_copy(update=FORMULAS[formula] | {"discount_rate": rate, "open": is_open})
        plan = synthetic_plan(0, group, terms.model_copy(update={"pensioners_per_active": 1}), rules, market, seed)
        retired, share = plan.liabilities["pensioner"], min(pensioner_share, 0.95)
        wanted = share / (1 - share) * (sum(plan.liabilities.values()) - retired) / retired
        plan = synthetic_plan(0, group, terms.model_copy(update={"pensioners_per_active": wanted}), rules, market, seed)
        return valuation(plan, 0.0), MemberCourse(plan.parts, plan.going_concern, plan.future(), years).under(
            plan.solvency
        )

    def plans(self, formula: str, policy: Policy, economy: Economy, years: int) -> Plans:
        """Invested and discounted as Ma's plan is."""
        rate = float(np.expm1(discount_rates(economy, policy.equity, economy.initial_yield)))
        row, course = self.valued(formula, rate, policy.membership_growth >= 0, policy.pensioner_share, years)
        fund = {
            "non_fixed_income_share": policy.equity,
            "assets": policy.initial_ratio * row["going_concern_liability"],
        }
        fund |= {"asset_duration": (1 - policy.equity) * policy.hedge_ratio * row["liability_duration"]}
        fund |= dict.fromkeys(("alternatives_share", "equity_drift", "bond_spread"), 0.0)
        return Plans(pd.DataFrame([row | fund]), [course])


def _solved(plans: Plans, policy: Policy, world: World, confidence: float) -> dict[str, float]:
    prospects = list(plans.prospects(0, world))

    def funded(rules: Rules) -> Results:
        return plans.sponsor(rules, 0, world.years).fund(0, prospects, world.paths)

    return fully_funding(funded, policy_rules(policy), confidence)


def by_formula(members: Members, baseline: Policy, worlds: Mapping[str, World], confidence: float) -> Iterator[dict]:
    """`worlds` differ in their inflation alone, and begin with NO_RISK."""
    plain = worlds[NO_RISK]
    for name, changes in POLICIES.items():
        policy = baseline.changed(**changes)
        found = required_under(Proposal(), plain.economy, policy, plain.scenarios, confidence)
        yield {"formula": MAS_PLAN, "inflation": NO_RISK, "policy": name} | found
        for formula in FORMULAS:
            plans = members.plans(formula, policy, plain.economy, plain.years)
            for risk, world in worlds.items():
                if risk == NO_RISK or plans.courses[0].exposure is not None:
                    yield {"formula": formula, "inflation": risk, "policy": name} | _solved(
                        plans, policy, world, confidence
                    )

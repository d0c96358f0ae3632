"""Synthetic plans with the two valuation bases that their actuaries would use."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from goingconcern.actuarial.annuities import discount
from goingconcern.actuarial.annuity_proxy import BASIS_POINT, medium_spread, non_indexed_spread, purchase_duration
from goingconcern.actuarial.guidance import Market
from goingconcern.actuarial.mortality import Mortality, first_year_after
from goingconcern.arrays import Array, round_half_up
from goingconcern.errors import InputError
from goingconcern.funding.rules import Settlement
from goingconcern.population.members import build_plan, formula
from goingconcern.population.sampling import draw_terms, stream
from goingconcern.population.specification import Group, Population, Terms
from goingconcern.valuation.going_concern import Decrements, GoingConcernBasis
from goingconcern.valuation.plan import Plan
from goingconcern.valuation.solvency import SolvencyBasis, settlement_cash_flows

GROUPS = ("active", "pensioner", "deferred", "suspended")


@dataclass(frozen=True)
class SyntheticPlan:
    plan_id: str
    group: Group
    terms: Terms
    plan: Plan
    going_concern: GoingConcernBasis
    solvency: SolvencyBasis
    settlement_flows: dict[str, Array]

    @property
    def analysed(self) -> bool:
        """Whether it has both groups that the papers compare."""
        return bool(len(self.plan.active.count) and len(self.plan.pensioner.count))


def _guidance_mortality(name: str, year: int) -> Mortality:
    known = re.fullmatch(r"(UP94|CPM2014)(?:Proj|@(20\d\d))", name)
    if not known:
        raise InputError(f"annuity guidance: cannot value on mortality {name!r}; use UP94Proj or CPM2014Proj")
    table = "up94" if known[1] == "UP94" else "cpm2014_combined"
    return Mortality(table, int(known[2]), "static") if known[2] else Mortality(table, year)


def _going_concern_basis(terms: Terms) -> GoingConcernBasis:
    table, _, adjusted = terms.mortality.partition(" ")
    year = int(first_year_after(terms.valuation_date.year, terms.valuation_date.month))
    return GoingConcernBasis(
        discount_rate=terms.discount_rate,
        mortality=Mortality(table, year, factor=terms.mortality_adjustment if adjusted else 1.0),
        indexation=terms.indexation * terms.indexation_coverage,
        salary_scale=(terms.salary_scale + terms.merit_scale) * (formula(terms) == "final_average"),
        decrements=Decrements(
            terms.withdrawal, terms.withdrawal_decline, terms.early_retirement, terms.unreduced_retirement
        ),
    )


def _settle(
    terms: Terms, plan: Plan, going_concern: GoingConcernBasis, rules: Settlement, market: Market
) -> tuple[SolvencyBasis, dict[str, Array]]:
    """The solvency basis under the guidance in force, and each group's cash flows on it."""
    if terms.valuation_date not in market.yields:
        raise InputError(f"no yields for valuation date {terms.valuation_date}; add them to data/market/yields.yaml")
    yields = market.yields[terms.valuation_date]
    _, guidance = market.guidance.in_force(terms.valuation_date)
    excluded = terms.solvency_indexation == "excluded" and rules.may_exclude_indexation
    basis = SolvencyBasis(
        annuity_rate=yields.nominal,  # the spread follows, once the block's duration is known
        cv_select_rate=yields.cv_select,
        cv_ultimate_rate=yields.cv_ultimate,
        mortality=_guidance_mortality(guidance.mortality, going_concern.mortality.year),
        indexation=0.0 if excluded else going_concern.indexation,
        grow_in_points=rules.grow_in_points,
        annuity_shares=(terms.annuity_share_under_55, terms.annuity_share_from_55),
    )
    flows = {group: settlement_cash_flows(plan, group, basis) for group in GROUPS}
    # The guidance measures duration as if pensions were not indexed.
    level = replace(basis, indexation=0.0)
    block = sum((settlement_cash_flows(plan, g, level) if basis.indexation else flows[g])[0] for g in GROUPS)
    premium = float(block @ discount(yields.nominal))
    spread = medium_spread(guidance, premium)
    if premium:
        spread = non_indexed_spread(guidance, purchase_duration(block, yields.nominal + spread), premium)
    return replace(basis, annuity_rate=float(round_half_up(yields.nominal + spread, BASIS_POINT))), flows


def synthetic_plans(population: Population, rules: Settlement, market: Market, seed: int) -> Iterator[SyntheticPlan]:
    for number, (group, terms) in enumerate(draw_terms(population, seed), 1):
        plan = build_plan(terms, stream(seed, "members", number))
        basis = _going_concern_basis(terms)
        yield SyntheticPlan(
            f"synthetic-{number:04}", group, terms, plan, basis, *_settle(terms, plan, basis, rules, market)
        )

"""A plan valued on both bases, and the rows that it gives to `decompose`, `funding` and `project`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add
from typing import Any

import numpy as np

from goingconcern.actuarial.annuities import AT_YEAR_END, YEARS, discount, modified_duration
from goingconcern.actuarial.annuity_proxy import BASIS_POINT, medium_spread, non_indexed_spread, purchase_duration
from goingconcern.actuarial.guidance import Guidance
from goingconcern.actuarial.mortality import Mortality
from goingconcern.arrays import Array, round_half_up
from goingconcern.errors import InputError
from goingconcern.valuation.going_concern import (
    GoingConcernBasis,
    cash_flows,
    expected_pensions,
    normal_cost_cash_flows,
)
from goingconcern.valuation.plan import GROUPS, Plan
from goingconcern.valuation.solvency import (
    SolvencyBasis,
    annuity_cash_flows,
    commuted_cash_flows,
    settled,
    settlement_cash_flows,
    settlement_value,
)


def guidance_mortality(guidance: Guidance, year: int) -> Mortality:
    known = re.fullmatch(r"(UP94|CPM2014)(?:Proj|@(20\d\d))", guidance.mortality)
    if not known:
        raise InputError(
            f"annuity guidance: cannot value on mortality {guidance.mortality!r}; use UP94Proj or CPM2014Proj"
        )
    table = "up94" if known[1] == "UP94" else "cpm2014_combined"
    return Mortality(table, int(known[2]), "static") if known[2] else Mortality(table, year)


def _by_group(
    flows: Callable[..., Array], parts: Sequence[Plan], basis: object, groups: Sequence[str] = GROUPS
) -> dict[str, Array]:
    return {group: reduce(add, (flows(part, group, basis) for part in parts)) for group in groups}


def _guided(parts: Sequence[Plan], basis: SolvencyBasis, guidance: Guidance) -> tuple[SolvencyBasis, dict[str, Array]]:
    """The basis with the guidance's spread, and the annuities on it."""
    # The guidance measures the block's duration at its medium spread, and as if pensions were not indexed.
    bond_yield = basis.annuity_rate
    trial = replace(
        basis, annuity_rate=bond_yield + medium_spread(guidance, guidance.graded_up_to), excludes_indexation=True
    )
    bought = _by_group(annuity_cash_flows, parts, trial)
    block = reduce(add, bought.values())
    premium = float(block @ discount(bond_yield))
    spread = medium_spread(guidance, premium)
    if premium:
        spread = non_indexed_spread(guidance, purchase_duration(block, bond_yield + spread), premium)
    basis = replace(basis, annuity_rate=float(round_half_up(bond_yield + spread, BASIS_POINT)))
    # Without indexation only a reduced pension, raised to equal value, differs from the trial.
    benefits = parts[0].benefits
    reduced = [] if benefits.reduction is None else ["active", "suspended"]
    if benefits.leaver_reduction is not None:
        reduced = ["active", "suspended", "deferred"]
    return basis, bought | _by_group(annuity_cash_flows, parts, basis, GROUPS if basis.indexation else reduced)


def settle(
    parts: Sequence[Plan], basis: SolvencyBasis, guidance: Guidance | None
) -> tuple[SolvencyBasis, dict[str, Array]]:
    """The basis, and each group's cash flows on it. With `guidance`, its spread is added to `annuity_rate`."""
    basis, bought = (
        _guided(parts, basis, guidance) if guidance else (basis, _by_group(annuity_cash_flows, parts, basis))
    )
    commuted = _by_group(commuted_cash_flows, parts, basis)
    return basis, {group: np.array([bought[group], commuted[group]]) for group in GROUPS}


def _level_rate(flows: Array, value: float, guess: float) -> float:
    """The one rate that gives these payments that value."""
    for _ in range(6):
        guess += np.log(flows @ (1 + guess) ** -YEARS / value) / max(modified_duration(flows, guess), 1e-9)
    return float(guess)


@dataclass(frozen=True)
class ValuedPlan:
    """`parts` have the same terms, and differ in sex or are merely too many to value at once."""

    parts: Sequence[Plan]
    going_concern: GoingConcernBasis
    solvency: SolvencyBasis
    settlement_flows: dict[str, Array]

    def _summed(self, flows: Callable[[Plan], Array]) -> Array:
        return reduce(add, map(flows, self.parts))

    @cached_property
    def flows(self) -> dict[str, Array]:
        return _by_group(cash_flows, self.parts, self.going_concern)

    @cached_property
    def cost_flows(self) -> Array:
        return self._summed(lambda part: normal_cost_cash_flows(part, self.going_concern))

    def value(self, flows: Array) -> float:
        return float(flows @ discount(self.going_concern.discount_rate))

    @cached_property
    def liabilities(self) -> dict[str, float]:
        return {group: self.value(flows) for group, flows in self.flows.items()}

    @cached_property
    def solvency_liabilities(self) -> dict[str, float]:
        return {group: settlement_value(flows, self.solvency) for group, flows in self.settlement_flows.items()}

    def count(self, group: str) -> float:
        return float(sum(getattr(part, group).count.sum() for part in self.parts))

    def average(self, group: str, name: str) -> float:
        cohorts = [getattr(part, group) for part in self.parts]
        total = sum(members.count @ getattr(members, name) for members in cohorts)
        return float(total / count) if (count := self.count(group)) else np.nan

    def by_group(self) -> list[dict[str, Any]]:
        """A row for each group of a member file, and for the whole."""
        names = {group: [group] for group in ("active", "deferred", "pensioner")} | {"total": list(GROUPS)}
        return [
            {
                "group": name,
                "count": round(sum(map(self.count, groups)), 6),
                "going_concern_liability": sum(self.liabilities[group] for group in groups),
                "solvency_liability": sum(self.solvency_liabilities[group] for group in groups),
                "normal_cost": self.value(self.cost_flows) * ("active" in groups),
                "duration": modified_duration(
                    np.sum([self.flows[g] for g in groups], axis=0), self.going_concern.discount_rate
                ),
            }
            for name, groups in names.items()
        ]

    def by_cohort(self, part: Plan) -> Array:
        """As [going concern liability, solvency liability or normal cost; cohort], for a part that is one group."""
        (group,) = (name for name in GROUPS if len(getattr(part, name).count))
        basis, values = self.going_concern, np.zeros((3, len(getattr(part, group).count)))
        prices = basis.prices(part, group)
        values[0] = expected_pensions(prices, group, basis).values(prices).sum(axis=1)
        for by_annuity in (True, False):
            if found := settled(part, group, self.solvency, by_annuity):
                values[1] += found[0].values(found[1]).sum(axis=1)
        if group == "active":
            values[2] = expected_pensions(prices, group, basis, coming_year=True).values(prices).sum(axis=1)
        return values

    def filing(self) -> dict[str, Any]:
        """The columns of a summary filing that follow from the valuation."""
        basis, solvency = self.going_concern, self.solvency
        row: dict[str, Any] = {
            "active_count": float(round(self.count("active"))),
            "active_average_age": self.average("active", "age"),
            "active_average_service": self.average("active", "service"),
            "pensioner_count": float(round(self.count("pensioner"))),
            "pensioner_average_age": self.average("pensioner", "age"),
            "gc_discount_rate": basis.discount_rate,
            "gc_indexation_rate": basis.indexation,
            "gc_salary_scale": basis.salary_scale,
            "gc_mortality_table": basis.mortality.table if isinstance(basis.mortality.table, str) else "other",
            "gc_mortality_factor": basis.mortality.factor,
            "annuity_purchase_rate": solvency.annuity_rate,
            "cv_select_rate": solvency.cv_select_rate,
            "cv_ultimate_rate": solvency.cv_ultimate_rate,
            "solvency_indexation_rate": solvency.indexation,
            "solvency_mortality_table": solvency.mortality.table
            if isinstance(solvency.mortality.table, str)
            else "other",
            "solvency_mortality_projection": solvency.mortality.projection,
        }
        for prefix, values in (("gc", self.liabilities), ("solvency", self.solvency_liabilities)):
            row[f"{prefix}_active_liability"] = values["active"]
            row[f"{prefix}_pensioner_liability"] = values["pensioner"]
            row[f"{prefix}_other_liability"] = values["deferred"] + values["suspended"]
        return row

    def valuation(self) -> dict[str, float]:
        """The columns of a valuations file that follow from the valuation."""
        basis, solvency, by_group = self.going_concern, self.solvency, self.solvency_liabilities
        flows, settlement = (np.sum(list(each.values()), axis=0) for each in (self.flows, self.settlement_flows))
        liability, cost, solvency_liability = self.value(flows), self.value(self.cost_flows), sum(by_group.values())
        solvency_rate = _level_rate(settlement.sum(axis=0), solvency_liability, solvency.annuity_rate)
        row = {
            "liability_duration": modified_duration(flows, basis.discount_rate),
            "discount_rate": basis.discount_rate,
            "going_concern_liability": liability,
            "normal_cost": cost,
            "solvency_liability": solvency_liability,
            "solvency_discount_rate": solvency_rate,
            "solvency_duration": modified_duration(settlement.sum(axis=0), solvency_rate),
            # The payments at the first year's end are those of the half years on either side of it.
            "benefit_payments": float(flows[0] + AT_YEAR_END * flows[1]),
            # The year's service at settlement cost, and the rises in pay and pensions that solvency leaves out.
            "solvency_normal_cost": cost * by_group["active"] / max(self.liabilities["active"], 1e-300)
            + basis.salary_scale * (by_group["active"] + by_group["suspended"])
            + (basis.indexation - solvency.indexation) * by_group["pensioner"],
            "windup_liability": solvency_liability,
            "indexation_liability": 0.0,
            "indexation_normal_cost": 0.0,
        }
        if basis.indexation:
            level = ValuedPlan(self.parts, replace(basis, indexation=0.0), solvency, self.settlement_flows)
            row["indexation_liability"] = liability - sum(level.liabilities.values())
            row["indexation_normal_cost"] = cost - level.value(level.cost_flows)
        if (indexed := replace(solvency, excludes_indexation=False)).indexation != solvency.indexation:
            row["windup_liability"] = sum(
                settlement_value(f, indexed) for f in _by_group(settlement_cash_flows, self.parts, indexed).values()
            )
        return row

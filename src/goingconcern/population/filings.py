"""Reduces a valued plan to the summary that a regulator holds."""

from typing import Any

from goingconcern.actuarial.annuities import discount
from goingconcern.decomposition.filings import COLUMNS, DEFAULTS
from goingconcern.population.members import formula
from goingconcern.population.plans import GROUPS, SyntheticPlan
from goingconcern.valuation.going_concern import cash_flows
from goingconcern.valuation.solvency import settlement_value


def filing(synthetic: SyntheticPlan) -> dict[str, Any]:
    terms, plan, basis, solvency = synthetic.terms, synthetic.plan, synthetic.going_concern, synthetic.solvency
    discounts = discount(basis.discount_rate)
    going_concern = {group: float(cash_flows(plan, group, basis) @ discounts) for group in GROUPS}
    settlement = {group: settlement_value(synthetic.settlement_flows[group], solvency) for group in GROUPS}
    projected = formula(terms) == "final_average"
    # A filing shows the headline rate of indexation, even where it covers only some pensions.
    indexation = terms.indexation if solvency.indexation else 0.0
    netted = indexation if terms.solvency_indexation == "net_rates" else 0.0
    row = {
        "plan_id": synthetic.plan_id,
        "valuation_date": terms.valuation_date,
        "benefit_formula": terms.benefit_formula,
        "cost_method": "projected_unit_credit" if projected else "traditional_unit_credit",
        "active_count": float(plan.active.count.sum()),
        "active_average_age": plan.active.average(plan.active.age),
        "active_average_service": plan.active.average(plan.active.service),
        "pensioner_count": float(plan.pensioner.count.sum()),
        "pensioner_average_age": plan.pensioner.average(plan.pensioner.age),
        "gc_discount_rate": basis.discount_rate,
        "gc_indexation_rate": terms.indexation,
        "gc_salary_scale": terms.salary_scale if projected else 0.0,
        "gc_mortality_table": basis.mortality.table,
        "gc_mortality_factor": basis.mortality.factor,
        "annuity_purchase_rate": solvency.annuity_rate - netted,
        "cv_select_rate": solvency.cv_select_rate - netted,
        "cv_ultimate_rate": solvency.cv_ultimate_rate - netted,
        "solvency_indexation_rate": indexation - netted,
        "solvency_mortality_table": solvency.mortality.table,
        "solvency_mortality_projection": solvency.mortality.projection,
    }
    for prefix, values in (("gc", going_concern), ("solvency", settlement)):
        row[f"{prefix}_active_liability"] = values["active"]
        row[f"{prefix}_pensioner_liability"] = values["pensioner"]
        row[f"{prefix}_other_liability"] = values["deferred"] + values["suspended"]
    complete = DEFAULTS | row | synthetic.group.reported
    return {column: complete[column] for column in COLUMNS}

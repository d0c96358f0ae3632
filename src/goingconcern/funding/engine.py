"""A jurisdiction's minimum funding requirement at one valuation date.

This is a research model of the rules, not a statutory valuation.
"""

from dataclasses import dataclass, fields

import numpy as np

from goingconcern.arrays import Array
from goingconcern.funding.amortization import amortize, level_schedule, payment_values, present_value
from goingconcern.funding.provision import provision
from goingconcern.funding.rules import Rules
from goingconcern.funding.valuation import Valuation, given


@dataclass(frozen=True)
class Carried:
    """What one valuation leaves to the next: schedules as [year, plan], and the two latest solvency ratios."""

    going_concern: Array
    solvency: Array
    solvency_ratios: tuple[Array, Array]


@dataclass(frozen=True)
class Requirement:
    """Special payments and `minimum_contribution` are yearly amounts once the new schedules have begun."""

    pfad: Array
    normal_cost_pfad: Array
    unfunded_liability: Array
    going_concern_payment: Array
    solvency_payment: Array
    available_surplus: Array
    minimum_contribution: Array
    first_year_contribution: Array  # in the twelve months after the valuation date, so after any deferral
    surplus_used: Array
    solvency_ratio: Array
    solvency_deficiency: Array
    letter_of_credit_counted: Array
    improvement_payment: Array
    improvement_top_up: Array
    annuity_top_up: Array
    transition_relief: Array
    carried: Carried  # as at the next valuation, a year on


OUTPUTS = [field.name for field in fields(Requirement) if field.name != "carried"]


def _opening(v: Valuation) -> Carried:
    return Carried(
        level_schedule(v.existing_going_concern_payment, v.existing_going_concern_years, len(v.assets)),
        level_schedule(v.existing_solvency_payment, v.existing_solvency_years, len(v.assets)),
        (np.asarray(v.prior_solvency_ratio_1), np.asarray(v.prior_solvency_ratio_2)),
    )


def _solvency(rules: Rules, v: Valuation, carried: Carried, going_concern: Array) -> tuple[Array, Array, Array]:
    """The deficiency, the letter of credit counted against it, and the schedule of solvency payments."""
    plans, rule = len(v.assets), rules.solvency
    if rule is None:
        return np.zeros(plans), np.zeros(plans), np.zeros((1, plans))
    current = v.assets / v.solvency_liability
    earlier = [given(ratio, current) for ratio in carried.solvency_ratios[: rule.averaging_years - 1]]
    shortfall = np.maximum(rule.target - np.mean([current, *earlier], axis=0), 0) * v.solvency_liability
    limit = rules.letters_of_credit.limit if rules.letters_of_credit else 0
    credit = np.minimum(shortfall, np.minimum(v.letter_of_credit, limit * v.solvency_liability))
    deficiency = shortfall - credit
    rate, to_fund = given(v.solvency_discount_rate, v.long_bond_yield), deficiency
    if rule.going_concern_credit == "present_value":
        values = payment_values(rate, rule.deferral_years + rule.years, plans, rule.interest)
        to_fund = np.maximum(deficiency - present_value(going_concern, values), 0)
    schedule = amortize(rule, to_fund, rate, carried.solvency)
    if rule.going_concern_credit == "payment":
        # Payments due before the new schedule begins were reduced when they were set.
        years = slice(rule.deferral_years, min(len(schedule), len(going_concern)))
        schedule[years] = np.maximum(schedule[years] - going_concern[years], 0)
    return deficiency, credit, schedule


def _surplus(rules: Rules, v: Valuation, target: Array, service_cost: Array) -> tuple[Array, Array]:
    """Surplus available, and how much of it may be spent in the year."""
    rule = rules.surplus
    if rule is None:
        return np.zeros(len(v.assets)), np.zeros(len(v.assets))
    reserve = target + rule.going_concern_margin * v.going_concern_liability
    available = np.maximum(v.assets - np.maximum(reserve, rule.solvency_ratio * v.solvency_liability), 0)
    spendable = rule.yearly_limit * available
    return available, spendable if rule.refunds else np.minimum(spendable, service_cost)


def _improvement(rules: Rules, v: Valuation, pfad: Array, excess: Array) -> tuple[Array, Array]:
    """The yearly payment for a benefit improvement, and the lump sum needed before it may be granted."""
    plans, rule = len(v.assets), rules.benefit_improvements
    if not np.any(v.improvement_liability):
        return np.zeros(plans), np.zeros(plans)
    top_up = np.zeros(plans)
    if rule:
        in_proportion = v.improvement_liability * v.solvency_liability / v.going_concern_liability
        solvency_liability = v.solvency_liability + given(v.improvement_solvency_liability, in_proportion)
        needed = np.maximum(
            rule.solvency_ratio * solvency_liability,
            rule.going_concern_ratio * (v.going_concern_liability + v.improvement_liability),
        )
        top_up = np.maximum(needed - v.assets, 0) * (np.asarray(v.improvement_liability) > 0)
    cost = np.maximum(v.improvement_liability * (1 + pfad) - top_up - excess, 0)
    years = (rule or rules.going_concern).years
    return cost / payment_values(v.discount_rate, years, plans, rules.going_concern.interest).sum(axis=0), top_up


def _annuity_top_up(rules: Rules, v: Valuation) -> Array:
    """The payment that keeps the remaining members at the higher of their old solvency ratio and the minimum."""
    if rules.annuity_discharge is None or not np.any(v.annuity_premium):
        return np.zeros(len(v.assets))
    ratio = np.maximum(v.assets / v.solvency_liability, rules.annuity_discharge.solvency_ratio)
    remaining = v.solvency_liability - given(v.annuity_liability, v.annuity_premium)
    return np.maximum(ratio * remaining - (v.assets - v.annuity_premium), 0) * (np.asarray(v.annuity_premium) > 0)


def _relief(rules: Rules, v: Valuation, minimum: Array, first_year: Array) -> tuple[Array, Array]:
    """The part of the increase over the previous rules that is not yet due, for each of the two contributions."""
    if rules.transition is None or not np.any(v.transition_year):
        return np.zeros(len(v.assets)), np.zeros(len(v.assets))
    due = np.array([1, *rules.transition.phase_in, 1])
    waived = 1 - due[np.minimum(v.transition_year, len(due) - 1).astype(int)]
    old = requirement(rules.transition.previous, v)
    return (
        waived * np.maximum(minimum - old.minimum_contribution, 0),
        waived * np.maximum(first_year - old.first_year_contribution, 0),
    )


def requirement(rules: Rules, v: Valuation, carried: Carried | None = None) -> Requirement:
    """Apply `rules`. A projection passes last year's `carried`; otherwise the valuation's optional columns serve."""
    carried = carried or _opening(v)
    pfad = provision(rules.pfad, v)
    exempt = rules.pfad is not None and not rules.pfad.on_indexation
    provided_for = v.going_concern_liability - exempt * v.indexation_liability
    on_normal_cost = rules.pfad is not None and rules.pfad.on_normal_cost
    normal_cost_pfad = on_normal_cost * pfad * (v.normal_cost - exempt * v.indexation_normal_cost)
    service_cost = v.normal_cost + normal_cost_pfad

    funded_pfad = np.maximum(pfad - rules.going_concern.pfad_reduction, 0)
    shortfall = v.going_concern_liability + funded_pfad * provided_for - v.assets
    unfunded = np.maximum(shortfall, 0)
    going_concern = amortize(rules.going_concern, unfunded, v.discount_rate, carried.going_concern)
    deficiency, credit, solvency = _solvency(rules, v, carried, going_concern)
    improvement, improvement_top_up = _improvement(rules, v, funded_pfad, np.maximum(-shortfall, 0))
    target = v.going_concern_liability + pfad * provided_for + (1 + pfad) * v.improvement_liability
    available, used = _surplus(rules, v, target, service_cost)

    going_concern_payment = going_concern[rules.going_concern.deferral_years]
    solvency_payment = solvency[rules.solvency.deferral_years if rules.solvency else 0]
    minimum = service_cost + improvement - used + going_concern_payment + solvency_payment
    first_year = service_cost + improvement - used + going_concern[0] + solvency[0]
    relief, first_year_relief = _relief(rules, v, minimum, first_year)

    ratio = v.assets / v.solvency_liability
    # Earlier solvency ratios are adjusted for what has been paid in, or taken out, since.
    paid = (first_year - first_year_relief - service_cost) / v.solvency_liability
    return Requirement(
        pfad=pfad,
        normal_cost_pfad=normal_cost_pfad,
        unfunded_liability=unfunded,
        going_concern_payment=going_concern_payment,
        solvency_payment=solvency_payment,
        available_surplus=available,
        minimum_contribution=minimum - relief,
        first_year_contribution=first_year - first_year_relief,
        surplus_used=used,
        solvency_ratio=ratio,
        solvency_deficiency=deficiency,
        letter_of_credit_counted=credit,
        improvement_payment=improvement,
        improvement_top_up=improvement_top_up,
        annuity_top_up=_annuity_top_up(rules, v),
        transition_relief=relief,
        carried=Carried(going_concern[1:], solvency[1:], (ratio + paid, carried.solvency_ratios[0] + paid)),
    )

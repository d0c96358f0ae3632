"""The rules that set the minimum contribution at every valuation, in the order in which they apply.

This is a research model of the rules, not a statutory valuation.
"""

import numpy as np

from goingconcern.funding.amortization import amortize, carry_over, set_interest, value_schedule
from goingconcern.funding.ledger import Ledger, Terms, lanes


def fund_going_concern(rules: Terms, v: Ledger) -> None:
    rule, credit = rules.going_concern, rules.letters_of_credit
    exempt = 1 - rules.pfad.on_indexation
    for i in lanes(v):
        reach = rules.smoothing.limit * np.abs(v.assets[i])
        v.smoothed_assets[i] = v.assets[i] - np.minimum(np.maximum(v.deferred_gains[0, i], -reach), reach)
        provided_for = v.going_concern_liability[i] * (1 - exempt * v.indexed_share[i])
        v.provision[i] = v.pfad[i] * provided_for
        cost = v.normal_cost[i] * (1 - exempt * v.indexed_cost_share[i])
        v.normal_cost_pfad[i] = rules.pfad.on_normal_cost * v.pfad[i] * cost

        funded_provision = np.maximum(v.pfad[i] - rule.pfad_reduction, 0.0) * provided_for
        shortfall = np.maximum(v.going_concern_liability[i] + funded_provision - v.smoothed_assets[i], 0.0)
        letters = credit.pfad * np.minimum(v.letter_of_credit[i], credit.limit * v.going_concern_liability[i])
        v.letter_of_credit_counted[i] = np.minimum(letters, np.minimum(shortfall, funded_provision))
        v.unfunded_liability[i] = v.unscheduled[i] = shortfall - v.letter_of_credit_counted[i]
    set_interest(rule, v, v.discount_rate)
    years = carry_over(rule, v, v.going_concern, v.new_going_concern, v.span)
    for year in range(years, v.improvement_span):
        for i in lanes(v):
            v.new_going_concern[year, i] = v.improvement[year, i]
    amortize(rule, v, v.new_going_concern, max(years, v.improvement_span))


def set_solvency_ratio(rules: Terms, v: Ledger) -> None:
    credit = rules.letters_of_credit
    for i in lanes(v):
        liability = v.solvency_liability[i]
        letters = credit.solvency * np.minimum(v.letter_of_credit[i], credit.limit * liability)
        assets = (
            v.assets[i] - rules.solvency.net_of_expenses * v.windup_expenses[i] + credit.in_solvency_ratio * letters
        )
        v.solvency_letters[i], v.solvency_ratio[i] = letters, assets / liability


def fund_solvency(rules: Terms, v: Ledger) -> None:
    rule, credit = rules.solvency, rules.letters_of_credit
    set_solvency_ratio(rules, v)
    for i in lanes(v):
        earlier = (rule.averaging_years > 1) * v.prior_ratio_1[i] + (rule.averaging_years > 2) * v.prior_ratio_2[i]
        mean_ratio = (v.solvency_ratio[i] + earlier) * (1 / max(rule.averaging_years, 1))
        shortfall = rule.applies * np.maximum(rule.target - mean_ratio, 0.0) * v.solvency_liability[i]
        in_ratio = credit.in_solvency_ratio * v.solvency_letters[i]
        offset = np.minimum(shortfall, v.solvency_letters[i] - in_ratio)
        v.letter_of_credit_counted[i] = credit.pfad * v.letter_of_credit_counted[i] + in_ratio + offset
        v.solvency_deficiency[i] = v.unscheduled[i] = shortfall - offset
    if not rule.applies:
        for year in range(v.solvency_span):
            for i in lanes(v):
                v.new_solvency[year, i] = 0
        return
    set_interest(rule, v, v.solvency_rate)
    if rule.present_value:
        value_schedule(v, v.new_going_concern, rule.deferral_years + rule.years)
        for i in lanes(v):
            v.unscheduled[i] = np.maximum(v.unscheduled[i] - v.scheduled[i], 0.0)
    amortize(rule, v, v.new_solvency, carry_over(rule, v, v.solvency, v.new_solvency, v.solvency_span))
    if rule.payment:
        # Payments due before the new schedule begins were reduced when they were set.
        for year in range(rule.deferral_years, v.solvency_span):
            for i in lanes(v):
                v.new_solvency[year, i] = np.maximum(v.new_solvency[year, i] - v.new_going_concern[year, i], 0.0)


def use_surplus(rules: Terms, v: Ledger) -> None:
    """The surplus spent in the year, any refund from a reserve account, and the contribution that is left."""
    rule, account, credit = rules.surplus, rules.reserve_account, rules.letters_of_credit
    for i in lanes(v):
        liability, solvency, ratio = v.going_concern_liability[i], v.solvency_liability[i], v.solvency_ratio[i]
        service_cost = v.normal_cost[i] + v.normal_cost_pfad[i]
        excess = v.smoothed_assets[i] - liability - v.provision[i]
        letters = credit.in_surplus_test * np.minimum(v.letter_of_credit[i], credit.limit * solvency)
        solvency_excess = v.assets[i] - rules.solvency.net_of_expenses * v.windup_expenses[i] + letters
        solvency_excess -= rule.solvency_ratio * solvency
        available = np.minimum(excess - rule.going_concern_margin * liability, solvency_excess)
        available = v.available_surplus[i] = rule.applies * np.maximum(available, 0.0)
        recovered = rule.bankers_clause * np.minimum(np.minimum(available, v.bankers_clause[i]), service_cost)
        spendable = recovered + rule.yearly_limit * (available - recovered)
        used = np.minimum(spendable, service_cost + rule.refunds * spendable)
        refundable = np.minimum(excess, (ratio - account.solvency_ratio) * solvency) - used
        refund = account.yearly_limit * np.maximum(np.minimum(refundable, v.reserve_account[i]), 0.0)
        v.recovered[i], v.surplus_used[i], v.refund[i] = recovered, used, refund
        v.minimum_contribution[i] = service_cost - used - refund
    going_concern_begins, solvency_begins = rules.going_concern.deferral_years, rules.solvency.deferral_years
    for i in lanes(v):
        v.first_year_contribution[i] = v.minimum_contribution[i] + v.new_going_concern[0, i] + v.new_solvency[0, i]
        v.minimum_contribution[i] += v.new_going_concern[going_concern_begins, i] + v.new_solvency[solvency_begins, i]


def set_increase(v: Ledger) -> None:
    """How far each contribution is above that of the previous rules: what a transition phases in."""
    for i in lanes(v):
        v.first_year_increase[i] = np.maximum(v.first_year_contribution[i] - v.old_first_year[i], 0.0)
        v.increase[i] = np.maximum(v.minimum_contribution[i] - v.old_minimum[i], 0.0)

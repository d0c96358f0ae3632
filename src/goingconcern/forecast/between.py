"""From one valuation to the next: what is paid in the year, and what it leaves in the ledger."""

import numpy as np

from goingconcern.arrays import Array
from goingconcern.funding.ledger import Ledger, Terms, lanes


def where(chosen: float, one: float, other: float) -> float:
    """By arithmetic, which is exact for 1 or 0 and, unlike a branch, runs on many lanes at once."""
    return chosen * one + (1 - chosen) * other


def pay(rules: Terms, v: Ledger, waived: float, must_value: bool, has_paid: bool) -> None:
    """Set `paid`, and move the schedules on a year. The ledger holds what a valuation today would require.

    Where none is due, the last one's normal cost and schedules stand, and its holiday lasts while surplus does.
    """
    rule, corridor = rules.valuations, rules.corridor
    for i in lanes(v):
        funded = v.smoothed_assets[i] / v.going_concern_liability[i]
        steady = has_paid * corridor.applies * (corridor.lower <= funded) * (funded <= corridor.upper)
        valued = 1.0 * (must_value | (v.wait[i] <= 0))
        weak = 1.0 * (rule.solvency * v.solvency_ratio[i] + rule.going_concern * funded < rule.yearly_below)
        v.wait[i] = where(valued, where(weak, 1.0, float(rule.every_years)), v.wait[i]) - 1
        due = v.due[i] = valued * (1 - steady)

        v.held_cost[i] = where(due, v.normal_cost[i] + v.normal_cost_pfad[i], v.held_cost[i])
        v.held_holiday[i] = where(due, v.surplus_used[i], np.minimum(v.held_holiday[i], v.surplus_used[i]))
        v.held_increase[i] = where(due, v.increase[i], v.held_increase[i])
        v.special[i] = where(due, v.new_going_concern[0, i], v.going_concern[0, i])
        v.solvency_special[i] = where(due, v.new_solvency[0, i], v.solvency[0, i])
        v.refund[i] *= v.due[i]
        standing = v.held_cost[i] - v.held_holiday[i] + v.special[i] + v.solvency_special[i]
        standing -= waived * np.minimum(v.held_increase[i], np.maximum(standing, 0.0))
        fresh = v.first_year_contribution[i] - waived * v.first_year_increase[i]
        v.paid[i] = where(steady, v.paid[i], where(due, fresh, standing))
    _move_on(v, v.new_going_concern, v.going_concern, v.span)
    _move_on(v, v.new_solvency, v.solvency, v.solvency_span)
    for year in range(v.improvement_span):
        for i in lanes(v):  # a gain that cut the whole schedule has cut this part of it
            v.improvement[year, i] = np.minimum(v.improvement[year + 1, i], v.going_concern[year, i])


def _move_on(v: Ledger, new: Array, standing: Array, span: int) -> None:
    """In two passes, since a loop that reads and writes one schedule a year apart is compiled lane by lane."""
    for year in range(1, span + 1):
        for i in lanes(v):
            new[year, i] = where(v.due[i], new[year, i], standing[year, i])
    for year in range(span):
        for i in lanes(v):
            standing[year, i] = new[year + 1, i]


def _defer_gain(rule: Terms, v: Ledger) -> None:
    """What the year earns beyond the discount rate enters smoothed assets in equal parts."""
    for i in lanes(v):
        interest = 1 + v.discount_rate[i]
        on_cash_flow = (v.paid[i] - v.outgo[i]) * (v.mid_year_growth[i] - np.sqrt(interest))
        v.investment_gain[i] = v.assets[i] * (v.growth[i] - interest) + on_cash_flow
    for year in range(rule.years):
        unrecognised = 1 - (year + 1) / rule.years
        for i in lanes(v):
            v.deferred_gains[year, i] = v.deferred_gains[year + 1, i] + unrecognised * v.investment_gain[i]


def carry_forward(rules: Terms, v: Ledger) -> None:
    """The fund, and each balance that the rules keep, a year on. Payments fall at mid-year."""
    for i in lanes(v):
        # Earlier solvency ratios are adjusted for what has been paid in, or taken out, since.
        extra = (v.paid[i] - v.held_cost[i]) / v.solvency_liability[i]
        v.prior_ratio_2[i] = v.prior_ratio_1[i] + extra
        v.prior_ratio_1[i] = v.solvency_ratio[i] + extra
        early = v.cost_in_advance[i] * np.minimum(np.maximum(v.paid[i], 0.0), v.normal_cost[i])
        v.assets[i] += early
        v.outgo[i] += early  # so that it does not come in again at mid-year
    if rules.smoothing.applies:
        _defer_gain(rules.smoothing, v)
    for i in lanes(v):
        v.assets[i] = v.assets[i] * v.growth[i] + (v.paid[i] - v.outgo[i]) * v.mid_year_growth[i]
    if rules.surplus.bankers_clause:
        for i in lanes(v):
            recorded = v.special[i] - np.minimum(v.recovered[i], v.held_holiday[i])
            v.bankers_clause[i] = np.maximum(v.bankers_clause[i] * v.growth[i] + recorded * v.mid_year_growth[i], 0.0)
    account = rules.reserve_account
    if account.applies:
        for i in lanes(v):
            unfunded = v.unfunded_liability[i]
            for_pfad = v.special[i] * np.minimum(v.provision[i], unfunded) / np.maximum(unfunded, 1e-300)
            received = account.solvency_payments * v.solvency_special[i]
            received += account.pfad_payments * (for_pfad + v.normal_cost_pfad[i])
            received = np.minimum(received, np.maximum(v.paid[i] + v.refund[i] - v.normal_cost[i], 0.0))
            balance = v.reserve_account[i] * v.growth[i] + (received - v.refund[i]) * v.mid_year_growth[i]
            v.reserve_account[i] = np.maximum(np.minimum(balance, v.assets[i]), 0.0)

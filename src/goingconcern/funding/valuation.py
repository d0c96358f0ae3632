"""What the funding engine takes: valuation results as arrays, one element for each plan or path."""

from dataclasses import dataclass

import numpy as np

from goingconcern.arrays import Array, Numbers


@dataclass(frozen=True)
class Valuation:
    open: Array | bool
    non_fixed_income_share: Numbers  # excludes alternatives
    alternatives_share: Numbers
    liability_duration: Numbers
    asset_duration: Numbers
    discount_rate: Numbers
    long_bond_yield: Numbers
    assets: Array
    going_concern_liability: Numbers
    normal_cost: Numbers
    solvency_liability: Numbers
    # Optional. NaN marks a value that was not given and has a stand-in; it never reaches a result.
    solvency_discount_rate: Numbers = np.nan  # stand-in: the long bond yield
    indexation_liability: Numbers = 0.0
    indexation_normal_cost: Numbers = 0.0
    letter_of_credit: Numbers = 0.0
    prior_solvency_ratio_1: Numbers = np.nan  # stand-in: the current ratio
    prior_solvency_ratio_2: Numbers = np.nan
    existing_going_concern_payment: Numbers = 0.0
    existing_going_concern_years: Numbers = 0.0
    existing_solvency_payment: Numbers = 0.0
    existing_solvency_years: Numbers = 0.0
    improvement_liability: Numbers = 0.0  # not included in the liabilities above
    improvement_solvency_liability: Numbers = np.nan  # stand-in: in the plan's own proportion
    annuity_premium: Numbers = 0.0
    annuity_liability: Numbers = np.nan  # stand-in: the premium
    transition_year: Numbers = 0.0  # 1 in the first year under the rules; 0 for no transition


def given(value: Numbers, stand_in: Numbers) -> Array:
    return np.where(np.isnan(value), stand_in, value)

"""Annuity factors and durations by form of pension (Chandler 2017, Table 2)."""

import numpy as np
import pandas as pd

from goingconcern.actuarial.annuities import (
    YEARS,
    discount,
    macaulay_duration,
    modified_duration,
    pension_cash_flows,
    temporary_cash_flows,
    until,
)
from goingconcern.actuarial.mortality import Mortality
from goingconcern.actuarial.sensitivity import REFERENCE_RATE
from goingconcern.valuation.pensions import Lives, Pensions
from goingconcern.valuation.plan import NORMAL_AGE, Cohorts, Plan

AGE, YEAR = 60, 2016
PENSION, BRIDGE = 1000, 400  # a month; the table's integrated form steps down by $400 at 65
SURVIVOR_SHARE = 0.6
INDEXED_NET_RATE = 0.0325  # the paper gives no rate of indexation; this is 2% off its discount rate


def pension_forms() -> pd.DataFrame:
    """Each form's factor, and the monthly pension that has the same value as $1,000 for a single life."""
    life = Mortality("cpm2014_combined", YEAR).survival(0.5)[[AGE]]
    now = (YEARS == 0)[None] * 1.0
    single = pension_cash_flows(now, life, life)[0]
    joint = pension_cash_flows(now, life, life, SURVIVOR_SHARE)[0]
    indexed = pension_cash_flows(now, life, life, indexation=(1 + REFERENCE_RATE) / (1 + INDEXED_NET_RATE) - 1)[0]
    temporary = temporary_cash_flows(now, life, np.array([NORMAL_AGE - AGE]))[0]
    discounts = discount(REFERENCE_RATE)
    forms = {"single": (single, 0), "joint": (joint, 0), "integrated": (single, BRIDGE), "indexed": (indexed, 0)}
    rows = []
    for form, (flows, bridge) in forms.items():
        pension = (PENSION * single - bridge * temporary) @ discounts / (flows @ discounts)
        payments = 12 * (pension * flows + bridge * temporary)
        rows.append(
            {
                "form": form,
                "pension": pension,
                "bridge": float(bridge),
                "factor": flows @ discounts,
                "bridge_factor": temporary @ discounts * (bridge > 0),
                "lump_sum": payments @ discounts,
                "duration": macaulay_duration(payments, REFERENCE_RATE),
            }
        )
    return pd.DataFrame(rows)


def annuity(
    mortality: Mortality, plan: Plan, age: int, rate: float, indexation: float, start_age: int, end_age: int | None
) -> dict[str, float]:
    """A pension of 1 a year, paid monthly in advance, on the terms and to the lives that `plan` describes."""
    one = np.ones((1, 1))
    lives = Lives.of(plan, Cohorts(one[0], np.array([age]), one[0], one[0]), mortality, indexation)
    (flows,) = Pensions(lives, np.array([[start_age - age]]), one, 0 * one).cash_flows()
    if end_age is not None:
        flows = flows * until(np.array([end_age - age]), len(flows))[0]
    return {
        "factor": float(flows @ discount(rate)),
        "duration": macaulay_duration(flows, rate),
        "life_expectancy": float(lives.member.sum() - 0.5),
        "modified_duration": modified_duration(flows, rate),
    }

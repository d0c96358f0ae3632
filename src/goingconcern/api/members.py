"""Valuations from Python: `value`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from goingconcern.actuarial.guidance import Market
from goingconcern.api.context import Context, Settings
from goingconcern.decomposition.filing_columns import COLUMNS
from goingconcern.errors import InputError, notify
from goingconcern.funding.rules import Rules
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.members import read_members
from goingconcern.inputs.plan_files import PlanFile
from goingconcern.inputs.sources import Source
from goingconcern.inputs.valuations import REQUIRED
from goingconcern.inputs.yaml_files import read_yaml, validate
from goingconcern.valuation.census import parts_of, unmerged
from goingconcern.valuation.valued import ValuedPlan, settle


def _filing(plan: PlanFile, valued: ValuedPlan) -> dict[str, Any]:
    projected = plan.benefits.formula == "final_average"
    row = valued.filing() | {
        "plan_id": plan.name,
        "valuation_date": plan.valuation_date,
        "benefit_formula": plan.benefits.formula,
        "cost_method": "projected_unit_credit" if projected else "traditional_unit_credit",
        "any_solvency_table": True,
    }
    return {name: row[name] for name in COLUMNS if name in row}


def _valuation(plan: PlanFile, valued: ValuedPlan, market: Market, place: object) -> dict[str, Any]:
    row, fund, yields = valued.valuation(), plan.fund.model_dump(), market.yields.get(plan.valuation_date)
    risky = 0.5 if fund["non_fixed_income_share"] is None else fund["non_fixed_income_share"]
    if risky + fund["alternatives_share"] > 1 + 1e-9:
        raise InputError(
            f"{place}: fund: the shares add up to over 100%; leave alternatives out of non_fixed_income_share"
        )
    stand_ins = {
        "assets": (row["going_concern_liability"], "the going concern liability"),
        "open": (True, "yes"),
        "non_fixed_income_share": (risky, "50%"),
        "asset_duration": (
            max(1 - risky - fund["alternatives_share"], 0) * row["liability_duration"],
            "bonds as long as the liability",
        ),
        "long_bond_yield": (yields.nominal, "")
        if yields
        else (valued.solvency.annuity_rate - 0.01, "the annuity rate less 1%"),
    }
    missing = {name: stand_in for name, stand_in in stand_ins.items() if fund[name] is None}
    if told := [f"{name} ({words})" for name, (_, words) in missing.items() if words]:
        notify(f"{place}: `fund` leaves out {', '.join(told)}; what is in brackets stands in")
    whole = {"plan_id": plan.name, "valuation_date": plan.valuation_date} | row | fund
    whole |= {name: value for name, (value, _) in missing.items()}
    return {name: whole[name] for name in dict.fromkeys([*REQUIRED, *whole])}


def _by_member(members: pd.DataFrame, plan: PlanFile, valued: ValuedPlan) -> pd.DataFrame:
    values = np.zeros((len(members), 3))
    for part, rows in unmerged(members, plan.benefits.terms()):
        np.add.at(values, rows, valued.by_cohort(part).T)
    shown = members[["row", "member_id", "status", "age", "count", "service", "pension"]].astype({"status": str})
    shown[["going_concern_liability", "solvency_liability", "normal_cost"]] = values
    return shown if members.member_id.notna().any() else shown.drop(columns="member_id")


def value(
    members: Source,
    plan: Settings,
    *,
    output: Literal["groups", "members", "filing", "valuation"] = "groups",
    config: Settings | None = None,
) -> pd.DataFrame:
    """Value a file or data frame of members under a plan file, or a dictionary of its keys.

    Returns a row for each group and for the total. With `output`, it returns instead a row for each row of `members`,
    or the one row that `decompose` takes (`filing`), or that `funding_requirements` takes (`valuation`).
    """
    if output not in ("groups", "members", "filing", "valuation"):
        raise InputError(f"output: {output!r} is not known; use groups, members, filing or valuation")
    context = Context.of(config)
    place, folder = ("plan", Path()) if isinstance(plan, Mapping) else (plan, Path(plan).parent)
    terms = validate(PlanFile, dict(plan) if isinstance(plan, Mapping) else read_yaml(Path(plan)), place)
    market, settlement = DataFiles(context.folder).market(), Rules.model_fields["settlement"].default
    if name := terms.jurisdiction:
        settlement = context.rules((folder / name).absolute() if (folder / name).is_file() else name).settlement
    going_concern = terms.going_concern_basis(folder, place)
    solvency, guidance = terms.solvency_basis(settlement, market, folder, place)
    rows = read_members(members, terms, context.config.columns)
    parts = parts_of(rows, terms.benefits.terms())
    valued = ValuedPlan(parts, going_concern, *settle(parts, solvency, guidance))
    if output == "members":
        return _by_member(rows, terms, valued)
    if output == "groups":
        return pd.DataFrame(valued.by_group())
    return pd.DataFrame([_filing(terms, valued) if output == "filing" else _valuation(terms, valued, market, place)])

"""Valuations from Python: `value` and `annuity_factor`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import pandas as pd
from pydantic import BeforeValidator, model_validator

from goingconcern.actuarial.guidance import Market
from goingconcern.actuarial.mortality import MAX_AGE
from goingconcern.api.context import Context, Settings
from goingconcern.decomposition.filing_columns import COLUMNS
from goingconcern.errors import InputError, notify
from goingconcern.funding.rules import Rules
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.members import read_members, read_sex
from goingconcern.inputs.plan_files import CalendarYear, Growth, Lives, PlanFile
from goingconcern.inputs.sources import Source
from goingconcern.inputs.valuations import REQUIRED
from goingconcern.inputs.yaml_files import read_yaml, validate
from goingconcern.schema import Rate, Share, between
from goingconcern.valuation.forms import annuity
from goingconcern.valuation.plan import YOUNGEST
from goingconcern.valuation.valued import ValuedPlan, settle

Value = float | str
_Age = Annotated[int, between(YOUNGEST, MAX_AGE - 5)]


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


def value(
    members: Source,
    plan: Settings,
    *,
    output: Literal["groups", "filing", "valuation"] = "groups",
    config: Settings | None = None,
) -> pd.DataFrame:
    """Value a file or data frame of members under a plan file, or a dictionary of its keys.

    Returns a row for each group and for the total. With `output`, it returns instead the one row that `decompose`
    takes (`filing`), or that `funding_requirements` and `project` take (`valuation`).
    """
    if output not in ("groups", "filing", "valuation"):
        raise InputError(f"output: {output!r} is not known; use groups, filing or valuation")
    context = Context.of(config)
    place, folder = ("plan", Path()) if isinstance(plan, Mapping) else (plan, Path(plan).parent)
    terms = validate(PlanFile, dict(plan) if isinstance(plan, Mapping) else read_yaml(Path(plan)), place)
    market, settlement = DataFiles(context.folder).market(), Rules.model_fields["settlement"].default
    if name := terms.jurisdiction:
        settlement = context.rules((folder / name).absolute() if (folder / name).is_file() else name).settlement
    going_concern = terms.going_concern_basis(folder, place)
    solvency, guidance = terms.solvency_basis(settlement, market, folder, place)
    parts = read_members(members, terms, context.config.columns)
    valued = ValuedPlan(parts, going_concern, *settle(parts, solvency, guidance))
    if output == "groups":
        return pd.DataFrame(valued.by_group())
    return pd.DataFrame([_filing(terms, valued) if output == "filing" else _valuation(terms, valued, market, place)])


class _Annuity(Lives):
    age: _Age
    rate: Rate
    year: CalendarYear
    sex: Annotated[str, BeforeValidator(read_sex)]
    survivor_share: Share
    indexation: Growth
    start_age: _Age | None
    end_age: _Age | None

    @model_validator(mode="after")
    def _ages_in_order(self) -> Self:
        if not self.age <= (start := self.start_age or self.age) < (self.end_age or MAX_AGE):
            raise ValueError(
                f"the pension would run from {start} to {self.end_age or 'death'}; give age, start and end in order"
            )
        return self


def annuity_factor(
    age: Value,
    rate: Value,
    year: Value,
    *,
    sex: str = "unisex",
    mortality: Source = "cpm2014_combined",
    mortality_factor: Value = 1,
    improvement: Source | None = None,
    base_year: Value | None = None,
    survivor_share: Value = 0,
    indexation: Value = 0,
    start_age: Value | None = None,
    end_age: Value | None = None,
) -> pd.DataFrame:
    """One row: the `factor` for 1 a year paid monthly in advance, its Macaulay `duration`, and the `life_expectancy`.

    `year` is the first calendar year whose rates apply. `mortality` and `improvement` are names, files or data frames.
    """
    given = validate(_Annuity, dict(locals()), "settings")
    table = given.basis(given.year, Path(), "settings")
    male_share = {"male": 1.0, "female": 0.0}.get(given.sex, 0.5)
    if table.survival(male_share)[given.age, (given.start_age or given.age) - given.age] == 0:
        raise InputError(f"start_age: nobody lives to {given.start_age} on this table; give an earlier one")
    form = (given.survivor_share, given.indexation, given.start_age or given.age, given.end_age)
    return pd.DataFrame([annuity(table, given.age, male_share, given.rate, *form)])

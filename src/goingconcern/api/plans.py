"""Calculations on plans from Python: `decompose`, `funding_requirements`, `annuity_rate` and `revalue`."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Self

import pandas as pd
from pydantic import model_validator

from goingconcern.actuarial.annuity_proxy import Purchase, annuity_purchase_rate
from goingconcern.actuarial.sensitivity import duration_at, plan_duration, revaluation_factor
from goingconcern.api.context import Context, Settings
from goingconcern.decomposition.components import FIGURES, decompose_filings
from goingconcern.errors import InputError, notify
from goingconcern.funding.explain import explanation, requirements
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.filings import read_filings
from goingconcern.inputs.valuations import read_valuations
from goingconcern.reading.dates import read_dates
from goingconcern.reading.sources import Source, name_of
from goingconcern.reading.yaml_files import validate
from goingconcern.schema import DiscountRate, Schema, Share, between

Value = float | str


def decompose(file: Source, *, config: Settings | None = None) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Appendix A of Chandler (2018) on a file or data frame of filings.

    Returns the components, each a ratio less one, for the active members and the pensioners of every plan kept;
    and the `plan_id` and `reason` of every plan that the paper's selection rules exclude. The second frame's
    `attrs["unrecognised"]` quotes, by plan, any text that was not recognised.
    """
    context = Context.of(config)
    filings = read_filings(file, context.config.columns, context.config.units)
    unrecognised, filings.attrs = filings.attrs.get("unrecognised", {}), {}
    result = decompose_filings(filings, DataFiles(context.folder).market())
    if result.components.empty:
        notify(f"{name_of(file)}: every plan is excluded, so there is nothing to decompose")
    result.excluded.attrs["unrecognised"] = unrecognised
    return result.components[["plan_id", "group", *FIGURES, "indexation_status"]], result.excluded


def funding_requirements(
    file: Source, jurisdiction: Settings | Sequence[Settings], *, explain: bool = False, config: Settings | None = None
) -> pd.DataFrame:
    """Minimum funding for each valuation in a file or data frame, under rules given by id, YAML path or dictionary.

    A list of rules, or several ids with commas, adds the column `jurisdiction`.
    With `explain`, a row for each step, with its rule and source. A research model, not a statutory valuation.
    """
    context = Context.of(config)
    jurisdictions, plans = (
        context.jurisdictions(jurisdiction),
        read_valuations(file, context.config.columns, context.config.units),
    )
    found = {name: (explanation if explain else requirements)(rules, plans) for name, rules in jurisdictions.items()}
    if len(found) == 1 and isinstance(jurisdiction, str | Path | Mapping):
        return next(iter(found.values()))
    for name, rows in found.items():
        rows.insert(1, "jurisdiction", name)
    place = {plan: number for number, plan in enumerate(plans.plan_id)}
    return pd.concat(found.values()).sort_values(
        "plan_id", key=lambda ids: ids.map(place), kind="stable", ignore_index=True
    )


def annuity_rate(
    date: dt.date | str,
    *,
    duration: Value | None = None,
    nominal_yield: Value | None = None,
    real_yield: Value | None = None,
    cpi_share: Value | None = None,
    fixed_increase: Value | None = None,
    cap: Value | None = None,
    offset: Value | None = None,
    premium: Value | None = None,
    deferred: bool = False,
    rounding: int | None = None,
    inflation_volatility: Value | None = None,
) -> pd.DataFrame:
    """One row: the annuity purchase proxy rate under the CIA guidance in force at `date`.

    `duration` is that of the pensions without indexing. `rounding` is 5 or 10 basis points.
    """
    given = {name: value for name, value in locals().items() if value is not None}
    given["date"] = read_dates([date])[0][date]
    if isinstance(given["date"], str):
        raise InputError(f"date: {date!r} {given['date']}")
    result = annuity_purchase_rate(validate(Purchase, given, "settings"), DataFiles().market().guidance)
    return pd.DataFrame([asdict(result)])


class _Revaluation(Schema):
    liability: Annotated[float, between(0, 1e15)]
    from_rate: DiscountRate
    to_rate: DiscountRate
    pensioner_share: Share | None
    duration: Annotated[float, between(0, 60)] | None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if (self.pensioner_share is None) == (self.duration is None):
            raise ValueError("give either the pensioner share or the duration, not both")
        if duration_at(1, max(self.from_rate, self.to_rate)) <= 0:
            raise ValueError("the formula's duration turns negative at 17.75%; give lower rates")
        return self


def revalue(
    liability: Value,
    from_rate: Value,
    to_rate: Value,
    *,
    pensioner_share: Value | None = None,
    duration: Value | None = None,
) -> pd.DataFrame:
    """One row: the liability moved to another discount rate (Chandler 2017, section 6.1), and the duration used.

    Give the pensioners' share of the liability, or the duration measured at 5.25%.
    """
    given = validate(_Revaluation, dict(locals()), "settings")
    years = plan_duration(given.pensioner_share or 0) if given.duration is None else given.duration
    if abs(given.to_rate - given.from_rate) > 0.03 + 1e-12:
        notify("the formula's error has been measured only for moves of up to 3%")
    factor = revaluation_factor(years, given.from_rate, given.to_rate)
    return pd.DataFrame({"liability": [given.liability * factor], "duration": [years]})

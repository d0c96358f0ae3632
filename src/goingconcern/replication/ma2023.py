"""The quantities that Ma (2023) reports, under the names that data/published/ma2023.csv uses."""

import pandas as pd

from goingconcern.actuarial.sensitivity import plan_duration
from goingconcern.economy.parameters import Economy
from goingconcern.funding.rules import Rules
from goingconcern.projection.plan_model import liability_growth, pensioner_shares
from goingconcern.projection.policy import Policy
from goingconcern.projection.prescribed import prescribed_pfad
from goingconcern.replication.scorecard import Estimate

_SUFFIX = "_sampling_sd"


def simulated(sweeps: pd.DataFrame, pfads: pd.DataFrame) -> dict[str, Estimate | float]:
    statistics = [name.removesuffix(_SUFFIX) for name in sweeps if name.endswith(_SUFFIX)]
    values: dict[str, Estimate | float] = {
        f"{row['sweep']}/{row['label']}/{name}": Estimate(row[name], row[name + _SUFFIX])
        for row in sweeps.to_dict("records")
        for name in statistics
    }
    # The paper reads its PfADs from the map, so the map's values are the ones scored.
    for row in pfads.itertuples():
        values[f"map/{row.search}/{row.label}/{row.confidence:g}"] = Estimate(row.map_pfad, row.map_sampling_sd)
    return values


def stated(
    sweeps: pd.DataFrame, rates: pd.DataFrame, baseline: Policy, economy: Economy, ontario: Rules
) -> dict[str, float]:
    """What follows from the model's formulas alone."""
    values = {f"rates/{row['equity']:g}/{name}": row[name] for row in rates.to_dict("records") for name in rates}
    for row in sweeps[sweeps.sweep == "membership"].itertuples():
        policy = baseline.changed(pensioner_share=row.pensioner_share, membership_growth=row.membership_growth)
        for year in (20, 40):
            values[f"membership/{row.label}/change_{year}"] = liability_growth(policy) ** year - 1
            values[f"membership/{row.label}/pensioners_{year}"] = pensioner_shares(policy, year)[year].item()
    return values | {
        "duration": float(plan_duration(baseline.pensioner_share)),
        "ontario_pfad": prescribed_pfad(ontario, economy, baseline, is_open=True),
        "long_run_mean": economy.mu,
    }


def fitted(claims: pd.DataFrame, fit: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, float]]:
    """The yield model's parameters, and the claims with notes that say how well the history determines them."""
    claims, values, row = claims.copy(), {}, fit.to_dict("records")[0]
    for name in ("mu", "theta", "sigma"):
        values[f"fit/{name}"] = row[name]
        error = row[f"{name}_standard_error"]
        note = f"Fitted to {row['first_year']}-{row['last_year']}, with a standard error of {error:.4f}."
        notices = [f"Notice: {notice}." for notice in fit.attrs["notices"]] * (name == "theta")
        claims.loc[claims.quantity == f"fit/{name}", "note"] = " ".join([note, *notices])
    return claims, values

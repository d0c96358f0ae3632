"""The replay of history beside the regulator's figures: its tables and findings."""

import pandas as pd

from goingconcern.exhibits.labels import points
from goingconcern.replication.province import mean_errors
from goingconcern.schema import AS_CONFIGURED

SERIES = {
    ("solvency_median", "Quarterly estimate"): "Regulator, quarterly",
    ("solvency_median", "Annual report"): "Regulator, annual",
    ("going_concern_median", "Annual report"): "Regulator's going concern",
    ("pfad_median", "Annual report"): "Regulator's PfAD",
}
BANDS = {
    "below_70": "Below 70%",
    "from_70_to_85": "70% to 85%",
    "from_85_to_100": "85% to 100%",
    "above_100": "100% or more",
}


def published(compared: pd.DataFrame, measure: str, series: str) -> pd.Series:
    rows = compared[(compared.case == AS_CONFIGURED) & (compared.measure == measure) & (compared.series == series)]
    return rows.set_index("year").published


def history_table(history: pd.DataFrame, compared: pd.DataFrame) -> pd.DataFrame:
    enacted, unreformed = (history[history.regime == name].set_index("year") for name in ("as_enacted", "no_reform"))
    quarterly, annual, going_concern, pfad = ({name: published(compared, *key)} for key, name in SERIES.items())
    columns = {"Median solvency ratio": enacted.solvency_median} | quarterly | annual
    columns |= {
        "With no reform": unreformed.solvency_median,
        "Median going concern ratio": enacted.going_concern_median,
        "Net of the PfAD": enacted.going_concern_net_median,
    }
    return pd.DataFrame(columns | going_concern | {"Median PfAD": enacted.pfad_median} | pfad).rename_axis("Year's end")


def errors_table(compared: pd.DataFrame) -> pd.DataFrame:
    names = ["Solvency, quarterly", "Solvency, annual", "Going concern", "PfAD", "Going concern, net of the PfAD"]
    series = [*SERIES, ("going_concern_net_median", "Annual report")]
    return mean_errors(compared).reindex(columns=series).set_axis(names, axis=1).rename_axis("Setting")


def history_finding(compared: pd.DataFrame, plans: str) -> str:
    errors = errors_table(compared)
    own, years = errors.iloc[0], published(compared, *next(iter(SERIES))).index
    return (
        f"Replayed on actual markets, the median solvency ratio of {plans} is on average {points(own.iloc[0])} from "
        f"the regulator's quarterly estimates for {years.min()} to {years.max()} (at most "
        f"{points(errors.iloc[:, 0].max())} on the other settings tried), and the median going concern ratio "
        f"{points(own['Going concern'])} from its reports, or {points(own.iloc[-1])} net of the PfAD. These years were "
        "known, so this test is not blind."
    )


def blind_table(blind: pd.DataFrame) -> pd.DataFrame:
    names = {"as_enacted": "Predicted", "published": "Regulator, quarterly", "error": "Error"}
    names["no_reform"] = "Predicted with no reform"
    return blind.set_index("year")[list(names)].rename(columns=names).rename_axis("Year's end")


def blind_finding(blind: pd.DataFrame) -> str:
    enacted, unreformed = blind.error.abs().mean(), (blind.no_reform - blind.published).abs().mean()
    return (
        f"In its one blind test, the model missed Ontario's median solvency ratio by {points(enacted)} "
        f"on average. Release {blind.release[0]} predicted {blind.year.min()} to {blind.year.max()} from synthetic "
        f"plans, and was too low in {(blind.error < 0).sum()} of those {len(blind)} years. Its run with no reform "
        f"missed by {points(unreformed)}, so history does not confirm the effect that the model gives the reform."
    )

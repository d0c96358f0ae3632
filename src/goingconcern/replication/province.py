"""A replay of history beside a regulator's figures."""

import pandas as pd

from goingconcern.errors import notify, some
from goingconcern.replication.scorecard import parse_printed
from goingconcern.schema import AS_CONFIGURED


def comparison(regulator: pd.DataFrame, history: pd.DataFrame, *cases: pd.DataFrame) -> pd.DataFrame:
    """A row for each case and published figure."""
    replays = pd.concat([history[history.regime == "as_enacted"].assign(case=AS_CONFIGURED), *cases])
    if outside := sorted(set(regulator.year) - set(replays.year)):
        notify(f"the regulator's figures for {some(outside)} lie outside the years replayed, and are not compared")
    # The regulator's going concern ratio may count the PfAD as a liability, so it is set beside both of ours.
    net = regulator[regulator.measure == "going_concern_median"].assign(measure="going_concern_net_median")
    model = replays.drop(columns="regime").melt(["case", "year"], var_name="measure", value_name="model")
    both = pd.concat([regulator, net]).merge(model)
    return both.assign(error=both.model - both.published)


def blind_test(predictions: pd.DataFrame, regulator: pd.DataFrame) -> pd.DataFrame:
    """What an earlier release predicted, beside the quarterly estimates that it had not seen."""
    quarterly = regulator[(regulator.measure == "solvency_median") & (regulator.series == "Quarterly estimate")]
    both = predictions.drop(columns="study").astype({"year": int}).merge(quarterly[["year", "published"]])
    ratios = both[["as_enacted", "no_reform"]].map(lambda text: parse_printed(text)[0])
    return both.assign(**ratios, error=ratios.as_enacted - both.published)


def mean_errors(compared: pd.DataFrame) -> pd.DataFrame:
    """The mean absolute error of each predicted series, as [case, (measure, series)]."""
    errors = compared[~compared.calibrated].assign(error=compared.error.abs())
    return errors.pivot_table("error", "case", ["measure", "series"], sort=False)

"""The replay of Ontario's history beside the regulator's figures."""

import pandas as pd

from goingconcern.replication.scorecard import parse_printed
from goingconcern.schema import AS_CONFIGURED


def comparison(regulator: pd.DataFrame, history: pd.DataFrame, cases: pd.DataFrame) -> pd.DataFrame:
    """A row for each case and published figure."""
    replays = pd.concat([history[history.regime == "as_enacted"].assign(case=AS_CONFIGURED), cases])
    model = replays.melt(["case", "year"], list(regulator.measure.unique()), "measure", "model")
    facts = regulator.assign(
        year=regulator.year.astype(int),
        published=[parse_printed(text)[0] for text in regulator.published],
        calibrated=regulator.calibrated == "true",
    )
    both = facts.drop(columns=["source", "study"]).merge(model)
    return both.assign(error=both.model - both.published)


def mean_errors(compared: pd.DataFrame) -> pd.DataFrame:
    """The mean absolute error of each predicted series, as [case, (measure, series)]."""
    errors = compared[~compared.calibrated].assign(error=compared.error.abs())
    return errors.pivot_table("error", "case", ["measure", "series"], sort=False)

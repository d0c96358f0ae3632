"""The synthetic claims' values in any draw of a population, for the fit and for their deviations."""

from collections.abc import Iterable

import pandas as pd

from goingconcern.actuarial.guidance import Market
from goingconcern.decomposition.components import decompose_filings
from goingconcern.population.plans import SyntheticPlan
from goingconcern.population.sensitivities import estimate_curves, formula_errors, sensitivity
from goingconcern.population.summaries import filing
from goingconcern.replication import chandler2017, chandler2018, chandler2018_prose


def british_columbia(plans: Iterable[SyntheticPlan]) -> dict[str, dict[str, float]]:
    """Return each study's quantities that rest on the British Columbia-style plans."""
    plans = [plan for plan in plans if plan.analysed]
    frame, errors = pd.DataFrame(map(sensitivity, plans)), pd.concat(map(formula_errors, plans))
    return {
        "chandler2017": chandler2017.measured(frame, errors, estimate_curves(plans)),
        "chandler2018": chandler2018_prose.duration_rules(frame),
    }


def ontario(plans: Iterable[SyntheticPlan], market: Market) -> dict[str, float]:
    filings = pd.DataFrame(map(filing, plans))
    return chandler2018.measured(filings, decompose_filings(filings, market).components)

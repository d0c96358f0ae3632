"""Has Numba compile an engine, by using it once, so that the first run need not. `make` calls it for each."""

import sys
import warnings

import pandas as pd

import goingconcern
from goingconcern.files import BUNDLE

SAMPLES = BUNDLE / "data" / "samples"


def valuation() -> None:
    from goingconcern.api.census import Census
    from goingconcern.api.context import Context
    from goingconcern.valuation.ageing import aged
    from goingconcern.valuation.membership import AS_ASSUMED

    census = Census(pd.read_csv(SAMPLES / "members.csv"), SAMPLES / "plan.yaml", Context.of(None))
    valued = census.valued(census.own_rules)
    valued.valuation()
    aged(valued.parts[0], census.going_concern, census.terms.future(), 1, AS_ASSUMED)


def forecast() -> None:
    goingconcern.project(pd.read_csv(SAMPLES / "funds.csv"), "federal", paths=100)


def policies() -> None:
    goingconcern.simulate(paths=1000)
    goingconcern.required_pfad(paths=1000)


if __name__ == "__main__":
    warnings.simplefilter("ignore", goingconcern.Notice)
    {"valuation": valuation, "forecast": forecast, "policies": policies}[sys.argv[1]]()

"""Reads what the sources print. data/published/README.md describes the files."""

from typing import Any

import pandas as pd

from goingconcern.files import BUNDLE
from goingconcern.inputs.regulator import COLUMNS, read_figures
from goingconcern.province.settings import REGULATORS
from goingconcern.reading.meanings import UNSTATED, Meanings
from goingconcern.reading.yaml_files import read_yaml, validate
from goingconcern.replication.folds import Fit

_FOLDER = BUNDLE / "data" / "published"


def read_claims(study: str) -> pd.DataFrame:
    path = _FOLDER / f"{study}.csv"
    return pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig").assign(study=study)


def read_regulator(name: str | None, opening_year: int = 0, meanings: Meanings = UNSTATED) -> pd.DataFrame:
    """Return the figures of one of REGULATORS, of a user's file, or of none.

    Shipped figures begin after `opening_year`, since that year's set the synthetic plans' assets.
    """
    if name is None:
        return pd.DataFrame(columns=list(COLUMNS)).astype(COLUMNS)
    if name not in REGULATORS:
        return read_figures(name, meanings)
    figures = read_figures(_FOLDER / f"{name}_regulator.csv")
    return figures[figures.year > opening_year]


def read_fit() -> Fit:
    return validate(Fit, read_yaml(_FOLDER / "fit.yaml"), _FOLDER / "fit.yaml")


def fitted_parameters() -> pd.DataFrame:
    """Return what `make fit` stored, as [parameter, fit]."""
    return pd.read_csv(_FOLDER / "fitted.csv", index_col="parameter")


def papers_settings() -> dict[str, Any]:
    return read_yaml(_FOLDER / "parameters.yaml")

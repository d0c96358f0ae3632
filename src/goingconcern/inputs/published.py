"""Reads what the sources print. data/published/README.md describes the files."""

from typing import Any

import pandas as pd

from goingconcern.files import BUNDLE
from goingconcern.inputs.regulator import COLUMNS, read_figures
from goingconcern.reading.yaml_files import read_yaml

_FOLDER = BUNDLE / "data" / "published"


def read_claims(study: str) -> pd.DataFrame:
    path = _FOLDER / f"{study}.csv"
    return pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig").assign(study=study)


def read_regulator(name: str | None) -> pd.DataFrame:
    """The shipped figures of `ontario`, a user's file, or none."""
    if name is None:
        return pd.DataFrame(columns=list(COLUMNS)).astype(COLUMNS)
    return read_figures(_FOLDER / "ontario_regulator.csv" if name == "ontario" else name)


def papers_settings() -> dict[str, Any]:
    return read_yaml(_FOLDER / "parameters.yaml")

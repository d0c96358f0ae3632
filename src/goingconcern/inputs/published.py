"""Reads what the sources print. data/published/README.md describes the files."""

from typing import Any

import pandas as pd

from goingconcern.files import BUNDLE
from goingconcern.inputs.yaml_files import read_yaml

_FOLDER = BUNDLE / "data" / "published"


def read_claims(study: str) -> pd.DataFrame:
    path = _FOLDER / f"{study}.csv"
    return pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig").assign(study=study)


def papers_settings() -> dict[str, Any]:
    return read_yaml(_FOLDER / "parameters.yaml")

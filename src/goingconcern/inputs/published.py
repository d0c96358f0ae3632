"""Reads a paper's printed results. data/published/README.md describes the columns."""

import pandas as pd

from goingconcern.files import BUNDLE


def read_claims(study: str) -> pd.DataFrame:
    path = BUNDLE / "data" / "published" / f"{study}.csv"
    return pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig").assign(study=study)

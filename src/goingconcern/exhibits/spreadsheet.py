"""CSV that a spreadsheet opens without running anything."""

from typing import Any

import pandas as pd


def _as_text(value: Any) -> Any:
    return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(tuple("=+-@\t\r")) else value


def to_csv(frame: pd.DataFrame, float_format: str | None = None, header: bool = True) -> str:
    """Return a table as CSV. Text that could be read as a formula gets a leading apostrophe."""
    safe = frame.copy()
    for position, kind in enumerate(frame.dtypes):
        if kind.kind not in "fiub":
            safe.isetitem(position, frame.iloc[:, position].astype(object).map(_as_text))
    return safe.rename(columns=_as_text).to_csv(
        index=False, header=header, lineterminator="\n", float_format=float_format
    )

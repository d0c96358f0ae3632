"""How a run's settings differ from those of the papers."""

from collections.abc import Mapping
from typing import Any


def departures(run: Mapping[str, Any], paper: Mapping[str, Any], prefix: str = "") -> list[str]:
    found = []
    for key, expected in paper.items():
        if isinstance(expected, Mapping):
            found += departures(run[key], expected, f"{prefix}{key}.")
        elif (value := run[key]) != expected:
            shown = f"{value:.6g}" if isinstance(value, float) else value
            found.append(f"{prefix}{key} is {shown}" + ("" if expected is None else f", not {expected}"))
    return found

"""Puts a fitted yield model into an economy, for `history.drive_scenarios`."""

from collections.abc import Mapping
from typing import Any

from goingconcern.economy.parameters import Economy
from goingconcern.inputs.yaml_files import validate


def fitted_economy(economy: Economy, fit: Mapping[str, Any]) -> Economy:
    fitted = {name: fit[name] for name in ("mu", "theta", "sigma")}
    return validate(Economy, dict(economy) | fitted, "history.drive_scenarios: the fit cannot drive scenarios")

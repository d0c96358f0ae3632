"""Puts a fitted yield model into an economy, for `history.drive_scenarios`."""

from collections.abc import Mapping
from typing import Any

from goingconcern.economy.parameters import Economy
from goingconcern.errors import InputError
from goingconcern.reading.yaml_files import validate


def fitted_economy(economy: Economy, fit: Mapping[str, Any]) -> Economy:
    if fit["mu"] < 0:
        raise InputError(
            f"history.drive_scenarios: the fitted long-run mean yield is negative ({fit['mu']:.2%}), as happens when "
            "yields only fall; fit a longer history, or set economy.mu yourself and turn drive_scenarios off"
        )
    fitted = {name: fit[name] for name in ("mu", "theta", "sigma")}
    return validate(Economy, dict(economy) | fitted, "history.drive_scenarios: the fit cannot drive scenarios")

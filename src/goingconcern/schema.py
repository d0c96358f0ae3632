"""Building blocks for validated, immutable parameters."""

import math
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from itertools import pairwise
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, model_validator

from goingconcern.errors import misread, suggest

FORMAT = 1  # of configs, rule, population and market files, and Parquet results
AS_CONFIGURED = "As configured"  # the case against which other settings are compared


class Schema(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := [key for key in data if key not in cls.model_fields]):
            hints = {key: suggest(key, cls.model_fields) if isinstance(key, str) else misread(key) for key in unknown}
            raise ValueError("; ".join(f"unknown key {str(key)!r}: {hint}" for key, hint in hints.items()))
        return data


def parse_number(value: Any) -> float:
    """A finite float from a number, or from text such as `0.055` or `5.5%`."""
    text = str(value).strip()
    try:
        # Decimal makes 5.5% the very same float as 0.055.
        number = float(Decimal(text[:-1]).scaleb(-2) if text.endswith("%") else Decimal(text))
    except (InvalidOperation, ArithmeticError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"{text[:40]!r} is not a number; write it like 12, 0.055 or 5.5%")
    return number


def _in_range(value: Any, low: float, high: float, hint: bool) -> float:
    number = parse_number(value)
    if low <= number <= high:
        return number
    message = f"{number:,.10g} is out of range; give a value from {low:,.10g} to {high:,.10g}"
    if hint and low <= number / 100 <= high and "%" not in str(value):
        message += f" (for {number:g}%, write {number / 100:g} or {number:g}%)"
    raise ValueError(message)


def between(low: float, high: float) -> BeforeValidator:
    return BeforeValidator(lambda value: _in_range(value, low, high, hint=False))


def rate(low: float, high: float) -> BeforeValidator:
    """As `between`, for a quantity that people may have written in percent."""
    return BeforeValidator(lambda value: _in_range(value, low, high, hint=True))


def _increasing(values: Sequence[float]) -> Sequence[float]:
    if any(a >= b for a, b in pairwise(values)):
        raise ValueError("is not sorted; list the values in increasing order, without repeats")
    return values


def _known_format(value: Any) -> int:
    if parse_number(value) != FORMAT:
        raise ValueError(f"this release reads format {FORMAT}, not {value}; upgrade goingconcern or correct the key")
    return FORMAT


INCREASING = AfterValidator(_increasing)
Format = Annotated[int, BeforeValidator(_known_format)]
Share = Annotated[float, rate(0, 1)]
Rate = Annotated[float, rate(-0.05, 0.25)]
Ratio = Annotated[float, rate(0, 3)]


def without_nulls(named: Any) -> Any:
    """In a config, `null` drops one of the default's named cases."""
    return {name: case for name, case in named.items() if case is not None} if isinstance(named, dict) else named

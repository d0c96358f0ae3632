"""How loops are compiled: without the GIL, so that threads run them side by side, and only once."""

from collections.abc import Callable
from typing import Any

from numba import njit

FREEDOMS = {"contract", "nnan", "nsz"}


def compiled(function: Callable[..., Any], reorder: bool = False, **options: Any) -> Any:
    freedoms = ["reassoc"] * reorder  # a sum vectorises only if its terms may be reordered
    options |= {"nogil": True, "fastmath": {*FREEDOMS, *freedoms}, "error_model": "numpy"}
    try:
        return njit(cache=True, **options)(function)
    except RuntimeError:  # neither the package folder nor the user's cache folder can be written
        return njit(**options)(function)

"""How loops are compiled: without the GIL, so that threads run them side by side, and only once."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from llvmlite import ir
from numba.extending import intrinsic

from goingconcern.source import code_of

FREEDOMS = {"contract", "nnan", "nsz"}
QUICK_LOADING = numba.__version__.startswith("0.68.")  # it leans on Numba's internals, so only where it is tested


def _load_quickly(kernel: Any) -> Any:
    """Numba sets up its whole compiler before it reads its cache, though cached code needs only the runtime."""
    from numba.core.caching import FunctionCache
    from numba.core.runtime import rtsys

    class Cache(FunctionCache):
        def load_overload(self, signature: Any, context: Any) -> Any:
            rtsys.initialize(context)
            with self._guard_against_spurious_io_errors():
                return self._load_overload(signature, context)

    kernel._cache = Cache(kernel.py_func)
    return kernel


@cache
def _sources(file: Path) -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted(code_of(file)))


def _named_for_its_code(function: Callable[..., Any], options: dict[str, Any]) -> FunctionType:
    """A copy whose name, and so its files in Numba's cache, changes with any flag or any source that it imports.

    Numba's own check covers one file and no flag, and a failed write can leave its new index beside old code.
    """
    flags = {name: sorted(value) if isinstance(value, set) else value for name, value in sorted(options.items())}
    flags |= {name: repr(getattr(numba.config, name)) for name in ("OPT", "BOUNDSCHECK", "LOOP_VECTORIZE")}
    digest = hashlib.sha256(f"{numba.__version__} {flags} {_sources(Path(inspect.getfile(function)))}".encode())
    copy = FunctionType(function.__code__, function.__globals__, function.__name__, function.__defaults__)
    copy.__qualname__ = f"{function.__name__}_{digest.hexdigest()[:16]}"
    return copy


def compiled(function: Callable[..., Any], reorder: bool = False, **options: Any) -> Any:
    freedoms = ["reassoc"] * reorder  # a sum vectorises only if its terms may be reordered
    options |= {"nogil": True, "fastmath": {*FREEDOMS, *freedoms}, "error_model": "numpy"}
    function = _named_for_its_code(function, options)
    try:
        kernel = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # neither the package folder nor the user's cache folder can be written
        return numba.njit(**options)(function)
    return _load_quickly(kernel) if QUICK_LOADING and kernel is not function else kernel


def _prefetch(_: Any, values: Any, index: Any) -> Any:
    """In compiled code, `prefetch(values, index)` starts to bring that element into the cache. Any index is safe."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(values)(context, builder, arguments[0]).data
        address, word = builder.gep(data, [arguments[1]]), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        hint = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=kind)
        builder.call(hint, [address, word(1), word(3), word(1)])  # to be written, in the nearest cache, as data
        return context.get_dummy_value()

    return numba.void(values, index), emit


prefetch: Any = intrinsic(_prefetch)

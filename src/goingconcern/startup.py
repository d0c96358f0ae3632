"""Savings for a process that runs only this package: a command, or a job of the workflow."""

import atexit
import gc
import os
import sys


def start_lean() -> None:
    # Numba would load SciPy's linear algebra, where it is installed, though no kernel here uses it.
    sys.modules.setdefault("scipy.linalg", None)  # type: ignore[arg-type]
    # No product here is large enough for BLAS threads, which spin while the program starts.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The collector need never scan what the imports made, nor anything at exit.
    gc.freeze()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)

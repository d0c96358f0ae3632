"""Starts a job's script, or a module, with less collecting of garbage: `python -m goingconcern.pipeline.start NAME`.

Importing pandas, Numba and Matplotlib makes a million objects and frees none. Searching them for garbage, over and over
and once more at exit, is a third of a short job's time.
"""

import gc
import runpy
import sys

COMMAND = [sys.executable, "-P", "-m", "goingconcern.pipeline.start"]

if __name__ == "__main__":
    gc.set_threshold(200_000)
    name = sys.argv.pop(1)
    try:
        if name.endswith(".py"):
            runpy.run_path(name, run_name="__main__")
        else:
            runpy.run_module(name, run_name="__main__", alter_sys=True)
    finally:
        gc.freeze()

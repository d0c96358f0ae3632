"""What a script is given by its rule: settings, declared files and a number of threads."""

import argparse
import json
import resource
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import psutil

from goingconcern.errors import reported
from goingconcern.pipeline import lifeline, receipts

if TYPE_CHECKING:  # a job that only runs a notebook starts sooner without these
    import pandas as pd

_Value = TypeVar("_Value")


def _named(paths: list[Path], name: str) -> Path:
    return next(path for path in paths if name in (path.stem, path.name))


@dataclass(frozen=True)
class Job:
    settings: dict[str, Any]
    inputs: list[Path]
    outputs: list[Path]
    threads: int
    notices: list[str]  # so far

    def setting(self, name: str, kind: type[_Value]) -> _Value:
        from pydantic import TypeAdapter

        return TypeAdapter(kind).validate_python(self.settings[name])

    def has_input(self, name: str) -> bool:
        return any(path.stem == name for path in self.inputs)

    def input(self, name: str) -> Path:
        return _named(self.inputs, name)

    def output(self, name: str) -> Path:
        return _named(self.outputs, name)

    def read(self, name: str) -> "pd.DataFrame":
        from goingconcern.storage import read_result

        return read_result(self.input(name))

    def write(self, name: str, frames: "pd.DataFrame | Iterable[pd.DataFrame]", **about: object) -> None:
        """Write a result, with the notices so far, so that the report can show them."""
        from goingconcern.storage import write_result

        write_result(self.output(name), frames, **{"notices": self.notices} | about)


def run(main: Callable[[Job], None]) -> None:
    """Call `main` with the job on the command line. The log ends with the job's time and peak memory."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--settings", type=json.loads, required=True)
    parser.add_argument("--inputs", type=Path, nargs="+", required=True, help="the stamp, then the data")
    parser.add_argument("--outputs", type=Path, nargs="+", required=True)
    parser.add_argument("--threads", type=int, default=1)
    if not lifeline.hold():
        sys.exit("the workflow that started this job has ended")
    arguments = parser.parse_args()
    stamp = arguments.inputs.pop(0)
    receipts.begin(stamp, arguments.outputs)
    try:
        with reported() as notices:
            main(Job(**vars(arguments), notices=notices))
            receipts.sign(stamp, arguments.outputs)
    except KeyboardInterrupt:
        sys.exit("interrupted")
    peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"finished in {time.time() - psutil.Process().create_time():.1f} s, peak {megabytes:.0f} MB")

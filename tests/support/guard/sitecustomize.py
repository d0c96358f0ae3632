"""With this folder on PYTHONPATH, a job ends if it reads a file of the study or the package that its rule left out."""

import json
import os
import sys
from pathlib import Path

_JOB = "GUARDED_JOB"  # which a notebook's kernel inherits


def _guard(job):
    paths = [Path(path).absolute() for kind in ("inputs", "outputs") for named in job[kind].values() for path in named]
    declared, watched = set(paths), [Path.cwd(), Path(job["inputs"]["script"][0]).parents[2]]

    def check(event, arguments):
        if event != "open" or isinstance(arguments[0], int) or arguments[2] & os.O_WRONLY:
            return
        name = os.fsdecode(arguments[0])
        if name.endswith((".py", ".pyc")):
            return
        path = Path(name).absolute()
        is_code = "__pycache__" in path.parts or path.is_relative_to(sys.prefix)
        if is_code or path.suffix == ".partial" or not any(map(path.is_relative_to, watched)):
            return
        if declared.isdisjoint([path, *path.parents]) and path.is_file():
            os.write(2, f"error: read {path}, which its rule does not declare\n".encode())
            os._exit(3)  # an exception might be caught

    sys.addaudithook(check)


if "goingconcern.pipeline.start" in sys.orig_argv and sys.orig_argv[-2].endswith(".py"):
    os.environ[_JOB] = sys.orig_argv[-1]
if _JOB in os.environ:
    _guard(json.loads(os.environ[_JOB]))

"""Runs commands without importing pandas, Numba and Snakemake for each, which is most of a short command's time.

One process imports those libraries, and forks for each command. The fork imports the package afresh, and ends as any
program does. Libraries read the environment once, so a test that needs another one starts its command with `call`.
"""

import gc
import json
import os
import runpy
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

LIBRARIES = ("pandas", "pyarrow.parquet", "pydantic.main", "typer", "snakemake.cli", "snakemake.report", "smart_open")
SECONDS = 900  # after which a command is taken to hang


def checked(done, code, errors=True):
    """A finished command's standard output, then its standard error."""
    assert done.returncode == code, done.stdout[-3000:] + done.stderr[-6000:]
    return done.stdout + done.stderr * errors


class Warm:
    """A Python that waits for commands. `call` stands for `python -m`, one command at a time."""

    def __init__(self, process):
        self._process = process

    def call(self, module, *arguments, cwd, code=0, errors=True):
        with tempfile.TemporaryDirectory() as folder:
            streams = [Path(folder, "stdout"), Path(folder, "stderr")]
            command = [module, *map(str, arguments)]
            print(json.dumps([command, cwd, streams], default=str), file=self._process.stdin, flush=True)
            ended = int(self._process.stdout.readline())
            printed = [path.read_text(encoding="utf-8") for path in streams]
        return checked(subprocess.CompletedProcess(command, ended, *printed), code, errors)


@contextmanager
def warmed(env, python=sys.executable):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([python, "-P", __file__], env=env, **pipes) as process:  # it ends when its input does
        yield Warm(process)


def _import_libraries():
    gc.disable()
    for name in LIBRARIES:
        import_module(name)
    import_module("numba").njit(lambda: None)()  # Numba imports most of itself on first use
    gc.freeze()
    gc.enable()


def _become(command, cwd, streams):
    signal.alarm(SECONDS)
    os.chdir(cwd)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for number, path in enumerate(streams, start=1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), number)
    sys.argv = command
    runpy.run_module(command[0], run_name="__main__", alter_sys=True)


def _serve():
    _import_libraries()
    for line in sys.stdin:
        fork = os.fork()
        if fork == 0:
            _become(*json.loads(line))
            return
        print(os.waitstatus_to_exitcode(os.waitpid(fork, 0)[1]), flush=True)


if __name__ == "__main__":
    _serve()

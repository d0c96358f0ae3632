"""Shares imports between the tests' commands and jobs, since importing libraries is most of a short one's time."""

import shlex
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).parent


@contextmanager
def warm_python(env, python=sys.executable):
    """Yield a program that stands in for `python` in `python -m`, and in every job and notebook that this starts.

    Each is a fork of one process that has imported the libraries. One whose environment would change those imports
    starts afresh. A test of processes themselves, such as of a kill, needs the real Python.
    """
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:  # a socket's path must be short
        stand_in, address = Path(folder, "python"), f"{folder}/socket"
        client = shlex.join([sys.executable, "-I", "-S", str(HERE / "client.py"), address])
        stand_in.write_text(f'#!/bin/sh\nexec {client} "$@"\n', encoding="utf-8")
        stand_in.chmod(0o700)
        with socket.create_server(address, family=socket.AF_UNIX) as listener:
            command = [python, "-P", HERE / "server.py", str(listener.fileno()), stand_in]
            # As Snakemake sets for a job, and as the package does for a notebook.
            given = {"OPENBLAS_NUM_THREADS": "1", "MPLBACKEND": "module://matplotlib_inline.backend_inline"}
            # Its output is a pipe, as a fork's may be: Python would try to seek in what began as a file.
            server = subprocess.Popen(command, env=env | given, stdout=subprocess.PIPE, pass_fds=[listener.fileno()])
        try:
            yield stand_in
        finally:
            server.terminate()
            server.communicate()

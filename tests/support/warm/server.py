"""Imports the libraries once, then forks for each client's `python -m`. Each fork imports the package for itself."""

import gc
import json
import os
import runpy
import signal
import socket
import sys
import threading
from importlib import import_module, reload

LIBRARIES = ["pandas", "pyarrow.parquet", "pydantic.main", "pymort", "typer"]
LIBRARIES += ["snakemake.cli", "snakemake.report", "smart_open", "papermill", "nbconvert", "ipykernel.kernelapp"]
LIBRARIES += ["matplotlib.figure", "matplotlib.backends.backend_agg", "matplotlib.backends.backend_pdf"]
READ_ON_IMPORT = ("PYTHON", "HOME", "XDG_", "NUMBA_", "MPLCONFIGDIR", "MATPLOTLIBRC")  # how such variables begin


def import_libraries():
    gc.disable()
    for name in LIBRARIES:
        import_module(name)
    import_module("numba").njit(lambda: None)()  # Numba imports most of itself on first use
    gc.freeze()
    gc.enable()


def read_on_import(env):
    return {name: value for name, value in env.items() if name.startswith(READ_ON_IMPORT)}


def next_fork(listener):
    """Return only in a fork, with its client. Another fork waits for it, and tells the client its exit code."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while True:
        client, _ = listener.accept()
        if os.fork() == 0:
            break
        client.close()
    listener.close()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    working = os.fork()
    if working == 0:
        return client
    try:
        client.sendall(b"%d" % os.waitstatus_to_exitcode(os.waitpid(working, 0)[1]))
    finally:
        os._exit(0)


def end_with(client):
    client.recv(1)
    os._exit(1)


def become(client, stand_in):
    _, streams, _, _ = socket.recv_fds(client, 1, 3)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    arguments, folder, env = json.loads(client.makefile().readline())
    os.chdir(folder)
    env.pop("GOINGCONCERN_PARENT", None)  # a fork is no child of the process that asked for it
    if read_on_import(env) != read_on_import(os.environ):
        os.execve(sys.executable, [sys.executable, *arguments], env)

    threading.Thread(target=end_with, args=(client,), daemon=True).start()
    os.environ.clear()
    os.environ.update(env)
    sys.executable, sys.orig_argv = stand_in, [stand_in, *arguments]
    sys.argv = arguments[arguments.index("-m") + 1 :]
    if "sitecustomize" in sys.modules:  # the guard on a job's files
        reload(sys.modules["sitecustomize"])
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    listening, stand_in = sys.argv[1:]
    import_libraries()
    become(next_fork(socket.socket(fileno=int(listening))), stand_in)

"""Ends a process when the one that started it is killed, so that no orphan writes over a later run's results."""

import os
import threading
import time
from contextlib import suppress

import psutil

VARIABLE = "GOINGCONCERN_PARENT"


def _watch(parent: psutil.Process) -> None:
    with suppress(psutil.Error):
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(1)


def hold() -> bool:
    """Follow the ancestor that VARIABLE names, and have this process's own children follow it in turn.

    False if it names no ancestor: that process has died already or, on a cluster, runs on another machine.
    """
    named, os.environ[VARIABLE] = os.environ.get(VARIABLE), str(os.getpid())
    for parent in psutil.Process().parents():
        if str(parent.pid) == named:
            threading.Thread(target=_watch, args=(parent,), daemon=True).start()
            return True
    return named is None

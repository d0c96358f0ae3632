"""Stands in for Python: gives the server its arguments, folder, environment and streams, and ends as the fork does."""

import json
import os
import signal
import socket
import sys

signal.signal(signal.SIGINT, signal.SIG_DFL)
address, *arguments = sys.argv[1:]
with socket.socket(socket.AF_UNIX) as server:
    server.connect(address)
    socket.send_fds(server, [b"."], [0, 1, 2])
    request = [arguments, os.getcwd(), dict(os.environ)]  # noqa: PTH109  # pathlib is slow to import
    server.sendall(json.dumps(request).encode() + b"\n")
    sys.exit(int(server.recv(16)))

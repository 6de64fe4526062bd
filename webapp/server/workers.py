"""How many processes serve."""

import gc
import os
import socket
import sys

import flask

from routing.errors import InputError
from webapp.server.process import run, server_for
from webapp.server.sockets import Sockets

MAX_DEFAULT_WORKERS = 8
"""Each worker that is used fills caches of its own."""


def worker_count(asked: int | None) -> int:
    """Windows cannot fork, and on macOS the system's own libraries may crash in a forked process."""
    if sys.platform == "linux":
        return asked or min(len(os.sched_getaffinity(0)), MAX_DEFAULT_WORKERS)
    if asked and asked > 1:
        raise InputError("Several workers need Linux: leave out --workers.")
    return 1


def serve(app: flask.Flask, listener: socket.socket, workers: int) -> None:
    """Return after Ctrl+C."""
    gc.freeze()  # the collector then neither pauses for all that is loaded, nor makes each worker copy it
    if sys.platform == "linux" and workers > 1:
        from webapp.server.forking import Supervisor

        Supervisor(app, listener).run(workers)
    else:
        sockets = Sockets()
        run(server_for(app, listener, sockets), sockets)

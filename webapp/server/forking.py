"""Workers that are forked from the warm app, and the first process, which hands them their connections.

Each worker has a *line* to the first process. Connections go down it, and a byte comes back for each that has
closed. When either end dies, however it does, the other reads the end of the line.
"""

import logging
import os
import selectors
import signal
import socket
import sys
import threading
import time
import zlib
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import flask
from waitress import wasyncore

from webapp.server.access import is_loopback
from webapp.server.process import MAX_CONNECTIONS, run, server_for
from webapp.server.sockets import Sockets

assert sys.platform == "linux"

EXTRA_CONNECTIONS = 8
"""An address keeps to one worker, whose caches know it, until that has so many connections over another."""
PAUSE_S = 0.2
"""After a failure, so that one that lasts does not take a whole core."""
THREADS_END_S = 10

_log = logging.getLogger("dtroute")


@dataclass
class _Worker:
    pid: int
    line: socket.socket
    connections: int = 0


class Supervisor:
    """The first process. It answers nothing and starts no thread, so it can fork again at any time."""

    def __init__(self, app: flask.Flask, listener: socket.socket) -> None:
        self._app, self._listener = app, listener
        self._workers: list[_Worker] = []
        self._selector = selectors.PollSelector()

    def run(self, count: int) -> None:
        """Serve until Ctrl+C, and return once the workers have ended."""
        for thread in set(threading.enumerate()) - {threading.current_thread()}:
            thread.join(THREADS_END_S)  # the warm-up may have left one, whose locks a fork would copy as held
        self._listener.setblocking(False)
        self._selector.register(self._listener, selectors.EVENT_READ)
        try:
            with suppress(KeyboardInterrupt):
                for _ in range(count):
                    self._workers.append(self._forked())
                while True:
                    # The lines come first, so that a dead worker is given nothing.
                    for key, _ in sorted(self._selector.select(), key=lambda ready: ready[0].data is None):
                        self._hear(key.data) if key.data else self._admit()
        finally:
            for worker in self._workers:
                worker.line.close()
            for worker in self._workers:
                with suppress(ChildProcessError):
                    os.waitpid(worker.pid, 0)

    def _admit(self) -> None:
        least = min(self._workers, key=lambda worker: worker.connections)
        if least.connections >= MAX_CONNECTIONS:
            time.sleep(PAUSE_S)
            return
        with suppress(OSError):  # the client has gone, or the worker takes no more: the client is cut off
            connection, (address, *_) = self._listener.accept()
            with connection:
                own = self._workers[zlib.crc32(address.encode()) % len(self._workers)]
                # More than one browser on loopback is a proxy, whose address says nothing of its visitors.
                most = EXTRA_CONNECTIONS + (0 if is_loopback(address) else least.connections)
                chosen = own if own.connections < most else least
                socket.send_fds(chosen.line, [b"."], [connection.fileno()])
                chosen.connections += 1

    def _hear(self, worker: _Worker) -> None:
        closed = b""
        with suppress(ConnectionError):
            closed = worker.line.recv(4096)
        worker.connections -= len(closed)
        if not closed:
            self._selector.unregister(worker.line)
            worker.line.close()
            status = os.waitstatus_to_exitcode(os.waitpid(worker.pid, 0)[1])
            _log.warning("Worker %d ended with status %d, and another takes its place.", worker.pid, status)
            time.sleep(PAUSE_S)
            self._workers[self._workers.index(worker)] = self._forked()

    def _forked(self) -> _Worker:
        ours, theirs = socket.socketpair()
        # Ctrl+C reaches the whole group, but only this process is to act on it.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        if (pid := os.fork()) == 0:
            try:
                for line in (ours, *(worker.line for worker in self._workers)):
                    line.close()
                signal.signal(signal.SIGINT, signal.SIG_IGN)
                _work(self._app, self._listener, theirs)
                os._exit(0)
            except BaseException:
                _log.exception("A worker failed.")
            finally:
                os._exit(1)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        theirs.close()
        ours.setblocking(False)
        worker = _Worker(pid, ours)
        self._selector.register(ours, selectors.EVENT_READ, worker)
        return worker


def _work(app: flask.Flask, listener: socket.socket, line: socket.socket) -> None:
    def tell_of_closing() -> None:
        with suppress(OSError):
            line.send(b".")

    sockets = Sockets(tell_of_closing)
    server = server_for(app, listener, sockets)
    server.accepting = False
    _Line(line, server, sockets)
    line.setblocking(True)  # it is read only when ready, and no byte of the count may be lost
    run(server, sockets)


class _Line(wasyncore.dispatcher):
    """A worker's end."""

    def __init__(self, line: socket.socket, server: Any, sockets: Sockets) -> None:
        super().__init__(line, sockets)
        self._line, self._server, self._sockets = line, server, sockets
        self.connected = True

    def writable(self) -> bool:
        return False

    def handle_read(self) -> None:
        try:
            message, numbers, *_ = socket.recv_fds(self._line, 1, 1)
        except ConnectionError:
            message = b""
        if not message:
            self._sockets.close()
            return
        try:
            connection = socket.socket(fileno=numbers[0])
            self._server.set_socket_options(connection)
            address = connection.getpeername()
        except (OSError, IndexError):  # the client has gone, or this process may open no more files
            self._line.send(b".")
        else:
            self._server.channel_class(self._server, connection, address, self._server.adj, self._sockets)

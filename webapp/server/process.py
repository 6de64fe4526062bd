"""The waitress server of one process."""

import socket
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

import flask
from waitress.server import create_server

from routing.networks.jobs import MAX_UPLOAD_BYTES
from webapp.server.door import guard_door
from webapp.server.lanes import BACKLOG_KEY, THREADS
from webapp.server.sockets import Sockets

MAX_CONNECTIONS = 1000
"""Of one process. A browser holds up to six."""
_CONNECTIONS_ON_WINDOWS = 500  # where `select` can watch no more than 512 sockets
IDLE_CONNECTION_S = 30


def server_for(app: flask.Flask, listener: socket.socket, sockets: Sockets) -> Any:
    """Return a server that is ready for `run`."""

    def with_backlog(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[BACKLOG_KEY] = len(server.task_dispatcher.queue)
        return app(environ, start_response)

    _allow_open_files(4 * MAX_CONNECTIONS)
    server: Any = create_server(
        with_backlog,
        map=sockets,
        sockets=[listener],
        threads=THREADS,
        ident="dtroute",
        connection_limit=_CONNECTIONS_ON_WINDOWS if sys.platform == "win32" else MAX_CONNECTIONS,
        channel_timeout=IDLE_CONNECTION_S,
        cleanup_interval=IDLE_CONNECTION_S // 3,
        channel_request_lookahead=1,  # reading on shows when a client has gone
        max_request_body_size=MAX_UPLOAD_BYTES + 1,
        clear_untrusted_proxy_headers=False,  # none is believed, but a private server must see them
    )
    guard_door(server, sockets, app)
    return server


def run(server: Any, sockets: Sockets) -> None:
    """Serve until the sockets are closed or Ctrl+C is pressed, then give running requests a moment to end."""
    with suppress(KeyboardInterrupt):
        sockets.run()
    for channel in list(server.active_channels.values()):
        channel.cancel()
    server.task_dispatcher.shutdown()


def _allow_open_files(count: int) -> None:
    """A process on macOS starts with 256, which fifty browsers use up. Windows has no such limit."""
    if sys.platform == "win32":
        return
    with suppress(OSError, ValueError):
        import resource

        allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= allowed < count:
            resource.setrlimit(
                resource.RLIMIT_NOFILE, (min(count, ceiling) if ceiling > 0 else count, ceiling)
            )

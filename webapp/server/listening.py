"""The socket that `dtroute serve` listens on, and the waitress server behind it."""

import errno
import socket
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import psutil
from waitress.server import create_server

from routing.errors import InputError
from routing.networks.jobs import MAX_UPLOAD_BYTES
from webapp.server.access import is_loopback
from webapp.server.lanes import BACKLOG_KEY, THREADS

MAX_CONNECTIONS = 500
"""A browser holds up to six. On Windows, `select` can watch no more than 512 sockets."""
IDLE_CONNECTION_S = 30
_LOOPBACK_BY_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use: choose another with --port.") from None
        raise InputError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def server_for(app: WSGIApplication, listener: socket.socket) -> Any:
    """Return a server that is ready to `run`."""

    def with_backlog(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[BACKLOG_KEY] = len(server.task_dispatcher.queue)
        return app(environ, start_response)

    _allow_open_files(4 * MAX_CONNECTIONS)
    server: Any = create_server(
        with_backlog,
        sockets=[listener],
        threads=THREADS,
        ident="dtroute",
        connection_limit=MAX_CONNECTIONS,
        channel_timeout=IDLE_CONNECTION_S,
        cleanup_interval=IDLE_CONNECTION_S // 3,
        asyncore_use_poll=True,  # `select` fails on a file number over 1,023
        max_request_body_size=MAX_UPLOAD_BYTES + 1,
        clear_untrusted_proxy_headers=False,  # none is believed, but a private server must see them
    )
    return server


def own_url(address: str, port: int) -> str:
    """Where this machine reaches a server that is bound to `address`."""
    return _url(_LOOPBACK_BY_WILDCARD.get(address, address), port)


def urls_for_others(address: str, port: int) -> list[str]:
    """Where other machines may reach it. The interfaces are read, so no other host is contacted."""
    found = [address]
    if address in _LOOPBACK_BY_WILDCARD:
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        working = {name for name, state in psutil.net_if_stats().items() if state.isup}
        interfaces = [entries for name, entries in psutil.net_if_addrs().items() if name in working]
        found = [entry.address for entries in interfaces for entry in entries if entry.family == family]
    return [_url(one, port) for one in found if not is_loopback(one) and not one.startswith("fe80:")]


def _url(address: str, port: int) -> str:
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"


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

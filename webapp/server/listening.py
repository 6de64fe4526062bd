"""The socket that `dtroute serve` listens on, and its addresses."""

import errno
import socket

import psutil

from routing.errors import InputError
from webapp.server.access import is_loopback

_LOOPBACK_BY_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=socket.SOMAXCONN)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use: choose another with --port.") from None
        raise InputError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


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

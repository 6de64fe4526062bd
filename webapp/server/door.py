"""Drags that have no room are refused in the socket loop itself, before any thread or Flask sees them.

A refusal by the app costs a good part of an answer, so a crowd could still queue for its refusals.
"""

from contextlib import suppress
from typing import Any

import flask
from waitress.channel import ClientDisconnected

from webapp.server.lanes import HURRIED_RULES, busy, lanes_of
from webapp.server.logs import log_refusal
from webapp.server.sockets import Sockets


def guard_door(server: Any, sockets: Sockets, app: flask.Flask) -> None:
    lane, add_task, refusal = lanes_of(app)["trips"], server.add_task, _as_sent(busy())

    def admit(channel: Any) -> None:
        """Waitress holds the lock of the channel's requests."""
        on_their_way = len(server.task_dispatcher.queue) + sockets.unread
        if _is_plain_drag(channel) and not lane.has_room(is_hurried=True, on_their_way=on_their_way):
            # Write first: the socket loop sends without a lock for a channel that has no request.
            with suppress(ClientDisconnected):
                channel.write_soon(refusal)
            request = channel.requests.pop()
            request.close()
            log_refusal(channel.addr[0], request.command, request.path)
        else:
            add_task(channel)

    server.add_task = admit


def _is_plain_drag(channel: Any) -> bool:
    """Whether a fixed reply can be sent at once, and the connection then stays open."""
    request, *later = channel.requests
    if later or request.error or channel.total_outbufs_len or request.connection_close:
        return False
    if "ORIGIN" in request.headers:  # another site's page may read only what the app has allowed it
        return False
    return (request.command, request.version) == ("GET", "1.1") and request.path in HURRIED_RULES


def _as_sent(reply: flask.Response) -> bytes:
    head = "".join(f"{name}: {value}\r\n" for name, value in reply.headers)
    return f"HTTP/1.1 {reply.status}\r\n{head}\r\n".encode() + reply.get_data()

"""Which other sites' pages may read the public API (CORS). None may unless the server is told so."""

import re
from collections.abc import Iterable

import flask

from routing.errors import InputError
from webapp.api.paths import is_public
from webapp.api.unused import HEADER as WARNINGS_HEADER
from webapp.context import context

ANY_ORIGIN = "*"
READING_POSTS = {"/api/v1/matrix"}
"""These only read, but ask too much for a query to hold."""
PREFLIGHT_KEPT_S = 600

_ORIGIN = re.compile(r"(https?)://([a-z0-9_.-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?/?")
_USUAL_PORTS = {"http": "80", "https": "443"}


def checked_origins(given: Iterable[str] | str) -> frozenset[str]:
    """Return origins as browsers write them: in lower case, with no slash and no usual port."""
    return frozenset(map(_origin, [given] if isinstance(given, str) else given))


def _origin(text: str) -> str:
    if text == ANY_ORIGIN:
        return text
    if not (parts := _ORIGIN.fullmatch(text.strip().lower())):
        raise InputError(f"{text[:80]!r} is no origin: give one such as http://localhost:3000, or * for any.")
    scheme, host, port = parts.groups()
    return f"{scheme}://{host}" + ("" if port in (None, _USUAL_PORTS[scheme]) else f":{port}")


def is_allowed_read() -> bool:
    """Whether this request, or the one that it asks leave for, is a read by the page of an allowed origin."""
    request, allowed = flask.request, context().allowed_origins
    origin, method = request.origin, request.method
    if method == "OPTIONS":
        method = request.access_control_request_method or ""
    is_read = method in ("GET", "HEAD") or (method == "POST" and request.path in READING_POSTS)
    return bool(origin and allowed & {origin, ANY_ORIGIN}) and is_read and is_public(request.path)


def install_origins(app: flask.Flask) -> None:
    app.after_request(_add_leave)


def _add_leave(reply: flask.Response) -> flask.Response:
    """The token's header is never among those allowed, and nor are credentials."""
    if context().allowed_origins and is_public(flask.request.path):
        reply.vary.add("Origin")
    if is_allowed_read():
        reply.access_control_allow_origin = flask.request.origin
        reply.headers["Access-Control-Expose-Headers"] = (
            f"{WARNINGS_HEADER}, Retry-After, Content-Disposition"
        )
        if flask.request.method == "OPTIONS":
            reply.headers["Access-Control-Allow-Headers"] = "Content-Type"
            reply.access_control_max_age = PREFLIGHT_KEPT_S
    return reply

"""Who may do what.

A private server trusts whoever is on its own machine, so it keeps other web sites out. A shared server has a
token, and trusts no address: behind a proxy, every visitor comes from loopback.
"""

import ipaddress
import secrets
from functools import lru_cache
from urllib.parse import urlsplit

import flask

from webapp.api.replies import error_reply
from webapp.context import context
from webapp.server.origins import is_allowed_read

TOKEN_HEADER = "X-Dtroute-Token"
"""Not Authorization, which a proxy with a password of its own needs."""
READING_METHODS = ("GET", "HEAD", "OPTIONS")
OPEN_TO_VISITORS = {
    ("POST", "/api/v1/matrix"),
    ("POST", "/api/v1/rounds"),
    ("POST", "/api/v1/scenarios"),
    ("POST", "/api/v1/scenarios/table"),
    ("POST", "/page/edits"),
    ("POST", "/page/fleet/handout"),
    ("POST", "/page/fleet/trips"),
    ("POST", "/page/rounds/baseline"),
    ("POST", "/page/rounds/file"),
    ("POST", "/page/rounds/open"),
    ("POST", "/page/rounds/plan"),
    ("POST", "/page/rounds/progress"),
    ("POST", "/page/rounds/read"),
    ("POST", "/page/rounds/sheet"),
    ("POST", "/page/rounds/time"),
    ("POST", "/page/reach/places"),
    ("POST", "/page/selection"),
    ("POST", "/page/table"),
}
"""Every other request that writes needs the token."""
PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP")

REFUSALS = {
    "foreign_host": "This server answers to localhost only. To use another name, start it with --shared.",
    "cross_site": "A page of another site may change nothing here. A proxy must pass on the Host header.",
    "not_shared": "This came through a proxy, so it needs a token: start the server with --shared.",
    "token_needed": "Only the presenter may do this. It needs the token that the server printed at start.",
}


def install_access(app: flask.Flask) -> None:
    app.before_request(_guard)


@lru_cache(64)
def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def needs_token(method: str, rule: str) -> bool:
    return method not in READING_METHODS and (method, rule) not in OPEN_TO_VISITORS


def is_presenter() -> bool:
    """Whether this request may change what everyone shares."""
    token = context().token
    if token is None:
        return not _is_relayed()
    return secrets.compare_digest(flask.request.headers.get(TOKEN_HEADER, "").encode(), token.encode())


def _guard() -> flask.Response | None:
    code = _refusal()
    return error_reply(code, REFUSALS[code], 403) if code else None


def _refusal() -> str | None:
    request, is_private = flask.request, context().token is None
    # A site can point its own name at 127.0.0.1, and is then of the same origin in the browser's eyes.
    if is_private and not is_loopback(_host_name()):
        return "foreign_host"
    if request.method not in READING_METHODS and _is_cross_site() and not is_allowed_read():
        return "cross_site"
    if request.url_rule and needs_token(request.method, request.url_rule.rule) and not is_presenter():
        return "not_shared" if is_private else "token_needed"
    return None


def _host_name() -> str:
    try:
        return urlsplit(f"//{flask.request.host}").hostname or ""
    except ValueError:
        return ""


def _is_cross_site() -> bool:
    """Browsers send Sec-Fetch-Site only to localhost and over HTTPS, but Origin with every write."""
    site = flask.request.headers.get("Sec-Fetch-Site")
    return site not in ("same-origin", "none") if site else _has_other_origin()


def _has_other_origin() -> bool:
    headers = flask.request.headers
    return "Origin" in headers and headers["Origin"].partition("://")[2] != headers.get("Host")


def _is_relayed() -> bool:
    """With no settings, nginx adds no header and names loopback as the host. But it speaks HTTP/1.0."""
    request = flask.request
    return (
        any(header in request.headers for header in PROXY_HEADERS)
        or request.environ.get("SERVER_PROTOCOL") == "HTTP/1.0"
        or _has_other_origin()
    )

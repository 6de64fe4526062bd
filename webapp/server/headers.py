"""The headers that tell a browser what the page may do."""

import secrets
from pathlib import PurePosixPath

import flask

from webapp.context import context

MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".png": "image/png", ".svg": "image/svg+xml"}
"""Python asks the Windows registry, where other programs leave types that a browser refuses for a module."""


def install_headers(app: flask.Flask) -> None:
    flask.before_render_template.connect(_choose_nonce, app)
    app.after_request(_add_headers)


def _choose_nonce(*_: object, **__: object) -> None:
    """Choose the random word that marks the scripts of this request's page, unless it has one."""
    flask.g.setdefault("nonce", secrets.token_urlsafe(16))


def _add_headers(response: flask.Response) -> flask.Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    if response.direct_passthrough and (known := MEDIA_TYPES.get(PurePosixPath(flask.request.path).suffix)):
        response.mimetype = known
    if response.mimetype == "text/html":
        _choose_nonce()
        tiles = context().tile_server
        connections = f"'self' {tiles.origin}" if tiles else "'self'"
        response.headers["Content-Security-Policy"] = (
            f"default-src 'self'; script-src 'self' 'nonce-{flask.g.nonce}'; img-src 'self' data: blob:; "
            f"connect-src {connections}; "
            "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
        )
    return response

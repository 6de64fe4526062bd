"""The server's log: what was changed, refused or slow, and what failed."""

import logging
import time
from urllib.parse import quote

import flask

from webapp.server.access import READING_METHODS

SLOW_S = 1.0
LONGEST_PATH = 300

_log = logging.getLogger("dtroute")
_refusal_second: list[int] = []


class GuardedFormatter(logging.Formatter):
    """Errors may quote a request. So only a record's first line starts at the margin, and no token shows."""

    def __init__(self, token: str | None) -> None:
        super().__init__("%(asctime)s [%(process)d] %(levelname)s %(message)s")
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        if self._token:
            text = text.replace(self._token, "[token]")
        visible = (
            letter if letter.isprintable() or letter == "\n" else repr(letter)[1:-1] for letter in text
        )
        return "".join(visible).replace("\n", "\n    ")


def log_to_standard_error(token: str | None) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(GuardedFormatter(token))
    logging.getLogger().addHandler(handler)
    _log.setLevel(logging.INFO)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # the lanes tell of overload


def install_log(app: flask.Flask) -> None:
    app.before_request(_note_start)
    app.after_request(_log_if_notable)


def log_refusal(address: str | None, method: str, path: str) -> None:
    """A full room is refused hundreds of times a second, so only one of those gets a line."""
    if (second := int(time.monotonic())) not in _refusal_second:
        _refusal_second[:] = [second]
        _log.warning(
            "%s %s %s 503 busy", address, quote(method), quote(path[:LONGEST_PATH], errors="replace")
        )


def _note_start() -> None:
    flask.g.began_s = time.perf_counter()


def _log_if_notable(response: flask.Response) -> flask.Response:
    """A dragged marker makes many reads and some 400s. The query is left out: it says where people go."""
    request, status = flask.request, response.status_code
    took_s = time.perf_counter() - flask.g.began_s
    if status == 503:
        log_refusal(request.remote_addr, request.method, request.path)
    elif request.method not in READING_METHODS or status > 400 or took_s > SLOW_S:
        body = response.get_json(silent=True) if status >= 400 else None
        cause = body["error"] if body else {}
        # What goes wrong on the server's side is for its keeper to read.
        words = [str(status), cause.get("code"), cause.get("message") if status >= 500 else None]
        _log.log(
            logging.WARNING if status >= 500 else logging.INFO,
            "%s %s %s %s (%.0f ms)",
            request.remote_addr,
            quote(request.method),
            quote(request.path[:LONGEST_PATH], errors="replace"),
            " ".join(filter(None, words)),
            took_s * 1000,
        )
    return response

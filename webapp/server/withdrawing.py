"""Work stops when its client has gone, as after an aborted fetch, or when its time is up."""

import time

import flask
from flask.typing import ResponseReturnValue

from routing.cancelling import AbandonedError, is_abandoned, stop_if_abandoned
from routing.errors import BudgetError
from webapp.api.replies import error_reply
from webapp.server.access import READING_METHODS

GONE_KEY = "waitress.client_disconnected"


def answer_if_awaited(most_s: float) -> ResponseReturnValue:
    """Answer the request within `most_s` seconds. Run it in a context of its own.

    A write is begun even if its client has gone, so a quick one, such as saving a name, is always done.
    """
    request, deadline_s = flask.request, time.monotonic() + most_s
    has_gone = request.environ.get(GONE_KEY, lambda: False)
    is_abandoned.set(lambda: has_gone() or time.monotonic() > deadline_s)
    try:
        if request.method in READING_METHODS:
            stop_if_abandoned()
        return flask.current_app.dispatch_request()
    except AbandonedError:
        if has_gone():
            return error_reply("abandoned", "The request was withdrawn.", 400)
        raise BudgetError(
            f"The server stopped this after {most_s / 60:g} minutes. "
            "Ask for less at once, or use the commands, which have no time limit.",
            reason="took_too_long",
            minutes=most_s / 60,
        ) from None

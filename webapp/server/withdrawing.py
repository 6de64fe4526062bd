"""No work is done for a client that has gone, as after an aborted fetch."""

from contextlib import suppress

import flask
from flask.typing import ResponseReturnValue

from routing.cancelling import AbandonedError, is_abandoned, stop_if_abandoned
from webapp.server.access import READING_METHODS

GONE_KEY = "waitress.client_disconnected"


def answer_if_awaited() -> ResponseReturnValue:
    """Run it in a context of its own. A write that has arrived whole is done in any case."""
    request = flask.request
    if request.method in READING_METHODS and GONE_KEY in request.environ:
        is_abandoned.set(request.environ[GONE_KEY])
        while True:
            stop_if_abandoned()
            with suppress(AbandonedError):  # it may be another client's, whose search this one shared
                return flask.current_app.dispatch_request()
    return flask.current_app.dispatch_request()

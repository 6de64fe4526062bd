"""No work is done for a client that has gone, as after an aborted fetch."""

import flask
from flask.typing import ResponseReturnValue

from webapp.api.replies import error_reply
from webapp.server.access import READING_METHODS

GONE_KEY = "waitress.client_disconnected"


def answer_if_awaited() -> ResponseReturnValue:
    """A write that has arrived whole is done in any case."""
    request = flask.request
    has_gone = request.environ.get(GONE_KEY) if request.method in READING_METHODS else None
    if has_gone and has_gone():
        return error_reply("abandoned", "The request was withdrawn.", 400)
    return flask.current_app.dispatch_request()

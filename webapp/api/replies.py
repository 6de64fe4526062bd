"""How answers and errors become JSON."""

from typing import Any

import flask
import orjson
from flask_openapi3.types import ResponseDict
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import HTTPException

from routing.errors import BudgetError, InputError, NotFoundError, RoutingError, ServiceError, StorageError
from routing.scenarios import NameTakenError

STATUSES: dict[type[RoutingError], int] = {
    NotFoundError: 404,
    NameTakenError: 409,
    BudgetError: 422,
    ServiceError: 424,  # not 502 to 504, which tell the page that this server is gone or busy
    StorageError: 507,
    RoutingError: 400,
}


class Cause(BaseModel):
    """`code` is for programs, and `message` is one line for people."""

    code: str
    message: str
    reason: str | None = Field(None, description="Finer than the code, for wording it anew. It may change.")
    values: dict[str, str | float] = Field({}, description="What the message names.")


class ErrorReply(BaseModel):
    """The body of every reply with a status of 400 or more."""

    error: Cause


ERRORS: ResponseDict = {400: ErrorReply, "default": ErrorReply}
"""For the OpenAPI document. Unless 400 is named, flask-openapi3 describes it as a list."""


def json_reply(body: Any, status: int = 200) -> flask.Response:
    return flask.Response(orjson.dumps(body), status, mimetype="application/json")


def error_reply(code: str, message: str, status: int) -> flask.Response:
    printable = message.encode(errors="replace").decode()  # it may quote a lone surrogate from the request
    return json_reply({"error": {"code": code, "message": printable}}, status)


def first_fault(error: ValidationError) -> str:
    first = error.errors()[0]
    where = ".".join(map(str, first["loc"])) or "The request"
    return f"{where}: {first['msg']}."


def refuse_invalid(error: ValidationError) -> flask.Response:
    return error_reply(InputError.code, first_fault(error), 400)


def install(app: flask.Flask) -> None:
    app.register_error_handler(RoutingError, _routing_error)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(OSError, _disk_error)


def _disk_error(error: OSError) -> flask.Response:
    """Libraries write temporary files too, as Werkzeug does for an upload."""
    flask.current_app.logger.error("The disk failed a request.", exc_info=error)
    return _routing_error(StorageError(f"The server cannot use its disk: {error.strerror or error}."))


def _routing_error(error: RoutingError) -> flask.Response:
    status = next(STATUSES[kind] for kind in type(error).__mro__ if kind in STATUSES)
    return json_reply({"error": error.to_json()}, status)


def _http_error(error: HTTPException) -> flask.Response:
    reply = error_reply(
        error.name.lower().replace(" ", "_"), error.description or error.name, error.code or 500
    )
    reply.headers.extend([header for header in error.get_headers() if header[0] != "Content-Type"])
    return reply

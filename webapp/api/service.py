"""What a server says of itself: that it is up, what its API is, and what the caller may do."""

from typing import Any, Literal, cast

import flask
from flask_openapi3.blueprint import APIBlueprint
from flask_openapi3.openapi import OpenAPI
from pydantic import BaseModel

from webapp.api.replies import ErrorReply, json_reply
from webapp.server import TOKEN_HEADER, is_presenter, needs_token

blueprint = APIBlueprint("service", __name__, abp_responses={"default": ErrorReply})


class Health(BaseModel):
    """The server is up, and its search is compiled."""

    status: Literal["ok"]


@blueprint.get("/api/v1/health", responses={200: Health})
def health() -> flask.Response:
    """Whether the server is up. It answers under overload too."""
    reply = json_reply({"status": "ok"})
    reply.cache_control.no_store = True
    return reply


@blueprint.get("/api/v1/openapi.json", doc_ui=False)
def openapi() -> flask.Response:
    document = cast("OpenAPI", flask.current_app).api_doc
    schemes = {"token": {"type": "apiKey", "in": "header", "name": TOKEN_HEADER}}
    return json_reply(
        {
            **document,
            "servers": [{"url": "../../"}],  # from this document, so it holds under any prefix
            "paths": {path: _with_security(path, item) for path, item in document["paths"].items()},
            "components": document["components"] | {"securitySchemes": schemes},
        }
    )


def _with_security(path: str, operations: dict[str, Any]) -> dict[str, Any]:
    security: dict[str, Any] = {"security": [{"token": []}, {}]}  # a private server asks for none
    return {
        method: operation | security if needs_token(method.upper(), path) else operation
        for method, operation in operations.items()
    }


@blueprint.get("/page/access", doc_ui=False)
def access() -> flask.Response:
    reply = json_reply({"is_presenter": is_presenter()})
    reply.cache_control.no_store = True
    return reply

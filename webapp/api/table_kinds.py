"""The page's endpoint that tells what a dropped or pasted table holds. Nothing of it is kept."""

from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.table_kinds import KINDS, preview_table
from routing.tables import MAX_BYTES
from webapp.api.queries import ColumnsQuery
from webapp.api.replies import json_reply

blueprint = APIBlueprint("table_kinds", __name__, url_prefix="/page", doc_ui=False)


class PreviewQuery(ColumnsQuery):
    """The kind that the user chose, or else the one that the page expects."""

    kind: Literal[tuple(KINDS)] | None = None  # type: ignore[valid-type]
    expected: Literal[tuple(KINDS)] | None = None  # type: ignore[valid-type]


@blueprint.post("/table")
def table(query: PreviewQuery) -> flask.Response:
    """The file is the request's body."""
    flask.request.max_content_length = MAX_BYTES
    preview = preview_table(flask.request.get_data(), query.kind, query.columns(), expected=query.expected)
    return json_reply(vars(preview) | {"problem": preview.problem and preview.problem.to_json()})

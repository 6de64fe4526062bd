"""The public endpoints for tables: edits in, roads out."""

import io
from itertools import islice
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.errors import InputError
from routing.scenarios import read_edits, roads_file
from routing.tables import FORMATS, MAX_BYTES
from webapp.api.queries import ColumnsQuery, ScenarioQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.api.unused import reads_itself, warn
from webapp.context import context
from webapp.server import is_presenter

MAX_LISTED_ROWS = 10_000

blueprint = APIBlueprint("tables", __name__, url_prefix="/api/v1", abp_responses=ERRORS)

_FILE = {"schema": {"type": "string", "format": "binary"}}
_FORM = {"schema": {"type": "object", "properties": {"file": _FILE["schema"]}, "required": ["file"]}}
_UPLOAD = {"required": True, "content": {"application/octet-stream": _FILE, "multipart/form-data": _FORM}}
_DOWNLOAD = {"description": "The table.", "content": {each.media_type: _FILE for each in FORMATS.values()}}


class ImportQuery(ScenarioQuery, ColumnsQuery):
    """What to do with a table of edits."""

    mode: Literal["replace", "add"] | None = Field(
        None, description="Whether the edits follow those of `scenario`. Needed if that is given."
    )


class RoadsQuery(ScenarioQuery):
    """Which roads to list."""

    format: Literal["csv", "xlsx"] = "csv"


class Upload(BaseModel):
    """The form that holds a table."""

    file: bytes


class Unmatched(BaseModel):
    """A row that selects no road of the network."""

    line: int
    selector: str


class ImportReply(Warned):
    """The new scenario, and what became of the table's rows."""

    id: str = Field(description="The new scenario's id.")
    edit_count: int
    rows_applied: int
    rows_unchanged: int = Field(description="Rows of a roads table that say what the road has already.")
    rows_overruled: int = Field(
        description="Rows of a roads table that differ from an edit of `scenario`, which stays. "
        "With mode=replace the table alone holds."
    )
    rows_unmatched: int
    unmatched: list[Unmatched] = Field(description=f"The first {MAX_LISTED_ROWS:,} of them.")


@blueprint.post("/scenarios/table", responses={201: ImportReply}, openapi_extensions={"requestBody": _UPLOAD})
@reads_itself(Upload)
def import_table(query: ImportQuery) -> flask.Response:
    """Make a scenario from a table of edits in CSV or a workbook, or from OSRM's segment-speed file.

    The file is the request's body, or the field `file` of a form.
    """
    if query.scenario and not query.mode:
        raise InputError("Say whether the file adds to the scenario: give mode=add or mode=replace.")
    base = query.chosen_scenario() if query.mode == "add" else None
    read = read_edits(
        _uploaded(), context().region(query.network).network, add_to=base, columns=query.columns()
    )
    warn(read.warnings)
    listed = islice(read.unmatched.items(), MAX_LISTED_ROWS)
    reply = ImportReply(
        id=context().scenarios.add(read.scenario, by_visitor=not is_presenter()),
        edit_count=len(read.scenario.edits),
        rows_applied=read.rows_applied,
        rows_unchanged=read.rows_unchanged,
        rows_overruled=read.rows_overruled,
        rows_unmatched=len(read.unmatched),
        unmatched=[Unmatched(line=line, selector=selector) for line, selector in listed],
    )
    return json_reply(reply.model_dump(exclude_unset=True), 201)


@blueprint.get("/roads", responses={200: _DOWNLOAD})
def roads(query: RoadsQuery) -> flask.Response:
    """Every road with its current speed, as a table that can be edited and read back."""
    network = context().region(query.network).network
    content = roads_file(network, query.chosen_scenario(), query.format)
    media_type = FORMATS[query.format].media_type
    return flask.send_file(
        io.BytesIO(content), media_type, as_attachment=True, download_name=f"roads.{query.format}"
    )


def _uploaded() -> bytes:
    request = flask.request
    request.max_content_length = MAX_BYTES
    body = request.get_data()  # of a form too, so that one that is too large is told the limit
    if request.mimetype != "multipart/form-data":
        return body
    if "file" not in request.files:
        raise InputError("The form has no file in a field named file.")
    return request.files["file"].stream.read()

"""The public endpoint that plans a day's rounds. Each request brings its sheets, and nothing is kept."""

from typing import Annotated, Any, Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import Field, ValidationError, WithJsonSchema, create_model

from routing.cancelling import stop_if_abandoned
from routing.errors import InputError
from routing.rounds import OPTION_HELP, PLAN_FORMATS, RoundsOptions, plan_answer, plan_day, read_day
from webapp.api.queries import ScenarioQuery
from webapp.api.replies import ERRORS, json_reply, refuse_invalid
from webapp.api.rounds_schemas import RoundsReply
from webapp.api.trips import download
from webapp.api.unused import may_repeat, reads_itself, warn
from webapp.server import is_presenter

MAX_VISITOR_STOPS = 250
MAX_VISITOR_SECONDS = 30
MAX_REQUEST_SECONDS = 300
"""Half of what its lane allows, as the roads take time too."""

blueprint = APIBlueprint("rounds", __name__, url_prefix="/api/v1", abp_responses=ERRORS)

Rows = list[Annotated[Any, WithJsonSchema({"anyOf": [{"type": "object"}, {"type": "string"}]})]]
"""The reader checks each row, and says more plainly than pydantic what is wrong with one."""
_SHEETS = ("stops", "fleet", "vehicles", "depots")
_EXAMPLE = {
    "depot": "-29.9533,-71.3395",
    "stops": [{"name": "Bakery", "lat": -29.9027, "lon": -71.2519, "window": "09:00-11:00", "load": 40}],
}


class RoundsQuery(ScenarioQuery):
    """Which roads, and the form of the plan."""

    format: Literal[tuple(PLAN_FORMATS)] = Field(  # type: ignore[valid-type]
        "json", description="All but `json` are downloads."
    )


class _Sheets(RoundsQuery):
    stops: Rows = Field(description="A row maps a sheet's headers to its cells, or is only a position.")
    fleet: Rows | None = Field(None, description="A row for each vehicle.")
    vehicles: int | str | Rows | None = Field(None, description="How many there are, or else as `fleet`.")
    depots: Rows | None = Field(None, description="A row for each depot.")
    columns: dict[str, str] | list[str] | None = Field(
        None,
        description="The headers of columns that would not be recognised. In a form, each is NAME=HEADER.",
    )


_OPTION_FIELDS: dict[str, Any] = {
    name: (str | list[str] | None if is_repeated else str | float | None, Field(None, description=text))
    for name, (_, text, is_repeated) in OPTION_HELP.items()
    if name not in _Sheets.model_fields
}
RoundsBody = create_model(
    "RoundsBody", __base__=_Sheets, __doc__="A day's stops, vehicles and options.", **_OPTION_FIELDS
)


def _request_body() -> dict[str, Any]:
    """Describe the body for the OpenAPI document: as JSON, and as a form in which the sheets are files."""
    schema = RoundsBody.model_json_schema(mode="validation")
    fields = {
        name: {"type": "array", "items": {"type": "string"}} if may_repeat(field) else {"type": "string"}
        for name, field in RoundsBody.model_fields.items()
    }
    files = {name: {"type": "string", "format": "binary"} for name in ("stops", "fleet", "depots")}
    form = {"type": "object", "properties": fields | files, "required": ["stops"]}
    content = {
        "application/json": {"schema": schema, "example": _EXAMPLE},
        "multipart/form-data": {"schema": form},
    }
    return {"required": True, "content": content}


@blueprint.post("/rounds", responses={200: RoundsReply}, openapi_extensions={"requestBody": _request_body()})
@reads_itself(RoundsBody)
def rounds(query: RoundsQuery) -> flask.Response:
    """Plan who drives to which stops, in what order and on which roads.

    Send JSON with lists of rows, or a form whose files are the sheets. A stop that cannot be served is no
    error: it is in `left_out`, with its reason and remedies.
    """
    try:
        body, files = _sent(query)
    except ValidationError as error:
        return refuse_invalid(error)
    given = body.model_dump()
    sheets = {
        name: given.pop(name) for name in _SHEETS if name != "vehicles" or isinstance(given[name], list)
    } | files
    if "vehicles" in sheets and sheets["fleet"] is not None:
        raise InputError("The vehicles are given twice: send either fleet or vehicles.")
    options = RoundsOptions.of(
        {name: given.get(name) for name in OPTION_HELP} | {"columns": _headers(body.columns)}
    )
    router = body.router()
    fleet = sheets.get("vehicles", sheets["fleet"])
    day, sheet = read_day(router.network, sheets["stops"], options, fleet=fleet, depots=sheets["depots"])
    require_modest(len(day.clients), options.search_s or 0)
    plan = plan_day(router, day, options, lambda *_: stop_if_abandoned())
    if body.format == "json":
        return json_reply(plan_answer(plan))
    warn(dict.fromkeys((*day.warnings, *plan.warnings)))
    export = PLAN_FORMATS[body.format]
    content = export.write(plan, sheet, options.language or "en")
    ending = "txt" if body.format == "text" else body.format
    return download(content, export.media_type, f"rounds {day.schedule.depart:%Y-%m-%d}", ending)


def _sent(query: RoundsQuery) -> tuple[_Sheets, dict[str, bytes]]:
    """Return the body's fields, which come before the query's, and the files of a form."""
    request, in_query = flask.request, query.model_dump()
    if request.mimetype != "multipart/form-data":
        return RoundsBody.model_validate(in_query | request.get_json()), {}
    request.get_data()  # so that a form that is too large is told the limit
    # A browser sends a file field that was left empty as a file with no name.
    files = {name: file.stream.read() for name in _SHEETS if (file := request.files.get(name))}
    if "stops" not in files:
        raise InputError("The form has no file in a field named stops.")
    fields = {
        name: request.form.getlist(name) if may_repeat(field) else request.form[name]
        for name, field in RoundsBody.model_fields.items()
        if request.form.get(name)
    }
    return RoundsBody.model_validate(in_query | fields | {"stops": []}), files


def _headers(columns: dict[str, str] | list[str] | None) -> dict[str, str]:
    if not isinstance(columns, list):
        return columns or {}
    if not all("=" in each for each in columns):
        raise InputError("columns: write NAME=HEADER, as in load=Pallets.")
    return {name.strip(): header.strip() for name, _, header in (each.partition("=") for each in columns)}


def require_modest(stop_count: int, search_s: float) -> None:
    """Refuse a day that would hold a shared server for long."""
    if search_s > MAX_REQUEST_SECONDS:
        raise InputError(
            f"A request may search for {MAX_REQUEST_SECONDS} seconds. For more, use the command."
        )
    if not is_presenter() and (stop_count > MAX_VISITOR_STOPS or search_s > MAX_VISITOR_SECONDS):
        raise InputError(
            f"A visitor may plan {MAX_VISITOR_STOPS} stops, and search for {MAX_VISITOR_SECONDS} seconds. "
            "More needs the presenter's token.",
            reason="visitor_rounds",
            stops=MAX_VISITOR_STOPS,
            seconds=MAX_VISITOR_SECONDS,
        )

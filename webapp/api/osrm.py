"""OSRM's route, table and nearest services. docs/clients.md says where they differ from OSRM's own."""

from collections.abc import Collection
from typing import Any, Literal, Self

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field, ModelWrapValidatorHandler, ValidationError, model_validator

from routing.errors import BudgetError, InputError, Notice
from routing.osrm import (
    ANNOTATIONS,
    Geometries,
    OsrmError,
    Overview,
    Request,
    RouteOptions,
    TableOptions,
    nearest_reply,
    read_coordinates,
    read_indexes,
    read_radiuses,
    route_reply,
    table_reply,
)
from webapp.api.matrix import require_small_matrix
from webapp.api.paths import OSRM_SERVICES, osrm_service
from webapp.api.queries import TimedQuery
from webapp.api.replies import first_fault, json_reply
from webapp.api.unused import warn

blueprint = APIBlueprint("osrm", __name__, doc_ui=False)

_NO_EFFECT = {
    "hints": ("",),
    "bearings": ("",),
    "approaches": ("", "unrestricted"),
    "snapping": ("", "default"),
}
"""OSRM's options that are not honoured, each with the values that ask for nothing."""
_FOR_ROUTES = ("depart", "arrive", "limit_s", "confidence", "traffic", "scenario")
_CODES = {
    BudgetError.code: "TooBig",
    "far_from_road": "NoSegment",
    "method_not_allowed": "NotImplemented",
    "busy": "TooManyRequests",
}


class OsrmPath(BaseModel):
    """What follows the service in the address."""

    version: str
    profile: str
    coordinates: str


class OsrmQuery(TimedQuery):
    """OSRM's general options, beside our own."""

    radiuses: str | None = None
    exclude: str = ""
    generate_hints: bool = True
    skip_waypoints: bool = False
    hints: str = ""
    bearings: str = ""
    approaches: str = ""
    snapping: str = ""
    limit_s: float | None = Field(None, ge=0, allow_inf_nan=False)

    @model_validator(mode="wrap")
    @classmethod
    def _with_osrm_code(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return validate(given)
        except ValidationError as error:
            is_out_of_range = error.errors()[0]["type"].startswith("greater_than")
            code = "InvalidOptions" if is_out_of_range else "InvalidQuery"
            raise OsrmError(code, first_fault(error)) from None

    def request(self, path: OsrmPath) -> Request:
        if path.version != "v1":
            raise OsrmError("InvalidVersion", "The only version is v1.")
        positions = read_coordinates(path.coordinates)
        for name, harmless in _NO_EFFECT.items():
            if any(each not in harmless for each in getattr(self, name).split(";")):
                warn([Notice("unused", f"{name} is not used.")])
        driving = {
            "vehicle": self.vehicle or ("car" if path.profile == "driving" else path.profile),
            "avoid": [*self.avoid, *(word for word in self.exclude.split(",") if word != "none")],
        }
        return Request(
            router=self.router(),
            positions=positions,
            radiuses_m=read_radiuses(self.radiuses, len(positions)),
            times=self.times(self.limit_s),
            constraints=self.model_copy(update=driving).constraints(),
            with_hints=self.generate_hints,
            with_waypoints=not self.skip_waypoints,
        )


class OsrmRouteQuery(OsrmQuery):
    """The options of the route service."""

    alternatives: str = Field("false", pattern="^(true|false|[0-9]{1,9})$")
    steps: bool = False
    annotations: str = "false"
    geometries: Geometries = "polyline"
    overview: Overview = "simplified"
    continue_straight: Literal["default", "true", "false"] = "default"
    waypoints: str = "all"


class OsrmTableQuery(OsrmQuery):
    """The options of the table service."""

    sources: str = "all"
    destinations: str = "all"
    annotations: str = "duration"
    fallback_speed: float | None = Field(None, gt=0, allow_inf_nan=False)
    fallback_coordinate: Literal["input", "snapped"] = "input"
    scale_factor: float = Field(1, gt=0, allow_inf_nan=False)


class OsrmNearestQuery(OsrmQuery):
    """The options of the nearest service."""

    number: int = Field(1, ge=1)


@blueprint.get("/route/<version>/<profile>/<coordinates>")
def route(path: OsrmPath, query: OsrmRouteQuery) -> flask.Response:
    request = query.request(path)
    count = len(request.positions)
    if read_indexes("waypoints", query.waypoints, count) != list(range(count)):
        raise OsrmError("NotImplemented", "Every coordinate ends a leg, so waypoints must list them all.")
    if query.continue_straight == "true" and count > 2:
        warn([Notice("unused", "continue_straight is not used: a route may turn round at a via point.")])
    every = {"true": ANNOTATIONS, "false": ()}.get(query.annotations)
    options = RouteOptions(
        alternatives=int({"true": "1", "false": "0"}.get(query.alternatives, query.alternatives)),
        with_steps=query.steps,
        annotations=_annotations(query.annotations, ANNOTATIONS) if every is None else every,
        geometries=query.geometries,
        overview=query.overview,
    )
    return json_reply(route_reply(request, options))


@blueprint.get("/table/<version>/<profile>/<coordinates>")
def table(path: OsrmPath, query: OsrmTableQuery) -> flask.Response:
    request = query.request(path)
    options = TableOptions(
        sources=read_indexes("sources", query.sources, len(request.positions)),
        destinations=read_indexes("destinations", query.destinations, len(request.positions)),
        annotations=_annotations(query.annotations, ("duration", "distance")),
        fallback_speed=query.fallback_speed,
        falls_back_on_road=query.fallback_coordinate == "snapped",
        scale_factor=query.scale_factor,
    )
    require_small_matrix(len(options.sources), len(options.destinations))
    return json_reply(table_reply(request, options))


@blueprint.get("/nearest/<version>/<profile>/<coordinates>")
def nearest(path: OsrmPath, query: OsrmNearestQuery) -> flask.Response:
    unused = [name for name in _FOR_ROUTES if getattr(query, name) is not None]
    warn(Notice("unused", f"{name} is not used, as nearest plans no route.") for name in unused)
    return json_reply(nearest_reply(query.request(path), query.number))


def _annotations(text: str, known: Collection[str]) -> list[str]:
    names = text.split(",")
    if unknown := [name for name in names if name not in known]:
        raise OsrmError(
            "InvalidQuery", f"{unknown[0][:40]!r} is no annotation: choose from {', '.join(known)}."
        )
    return names


@blueprint.after_app_request
def _as_osrm_error(reply: flask.Response) -> flask.Response:
    """Give every refusal OSRM's `code`, `message` and status. Our own `error` stays beside them."""
    if reply.status_code < 400 or not reply.is_json or not (service := osrm_service(flask.request.path)):
        return reply
    cause = reply.get_json()["error"]
    code, message, status = cause["code"], cause["message"], reply.status_code
    if service not in OSRM_SERVICES:
        code, message = "InvalidService", f"The services are {', '.join(OSRM_SERVICES)}."
    elif status == 404 and not flask.request.url_rule:
        code, message = "InvalidUrl", f"The address is /{service}/v1/PROFILE/COORDINATES."
    elif code in _CODES:
        code = _CODES[code]
    elif status == 404 or code == InputError.code:
        code = "InvalidValue"
    reply.set_data(json_reply({"code": code, "message": message, "error": cause}).get_data())
    reply.status_code = 400 if status in (404, 422) else status
    return reply

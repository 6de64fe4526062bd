"""The public trip endpoints."""

import io
import re
from dataclasses import replace
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import Field

from routing.errors import InputError, Notice
from routing.output import FRONT_EXPORTS, ROUTE_EXPORTS, file_title, front_answer, front_notices, route_answer
from routing.trips import PercentOverFastest, Seconds
from webapp.api.queries import RouteQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import FrontReply, RouteReply
from webapp.api.unused import warn

LONGEST_FILE_STEM = 70  # file systems allow 255 bytes, and a Chinese character takes three

blueprint = APIBlueprint("trips", __name__, url_prefix="/api/v1", abp_responses=ERRORS)


class FrontFileQuery(RouteQuery):
    """A trip, and the form of its front."""

    format: Literal["json", "geojson", "csv"] = Field("json", description="All but `json` are downloads.")
    extra_percent: float | None = Field(
        None,
        ge=0,
        le=1e6,
        description="With `hurry`: the limit, as a share on top of the fastest route's time.",
    )
    within_s: float | None = Field(
        None, ge=0, allow_inf_nan=False, description="With `hurry`: the limit, in seconds."
    )

    def partial_limit(self) -> Seconds | PercentOverFastest | None:
        if self.extra_percent is not None:
            return PercentOverFastest(self.extra_percent)
        return None if self.within_s is None else Seconds(self.within_s)


class RouteFileQuery(RouteQuery):
    """A trip under a time limit, and the form of its route."""

    format: Literal["json", "geojson", "gpx"] = Field("json", description="All but `json` are downloads.")
    or_fastest: bool = Field(
        False, description="If the limit is too tight, give the fastest route: as `fastest`, or in the file."
    )


@blueprint.get("/front", responses={200: FrontReply})
def front(query: FrontFileQuery) -> flask.Response:
    """Every route that is the shortest for some time limit, with its geometry.

    Here `limit_s` picks no route: with `depart` or `arrive`, it gives the other. `within_s` and
    `extra_percent` change neither, and say only which route a hurried front must hold.
    """
    itinerary = query.itinerary(query.limit_s)
    is_hurried = query.hurry and query.format not in FRONT_EXPORTS  # a file could pass a part as the whole
    if is_hurried:
        itinerary = replace(itinerary, partial_limit=query.partial_limit()).for_its_limit(is_hurried=True)
    trip = query.router().plan(itinerary)
    unused = {
        "limit_s": None if trip.schedule or trip.constraints else query.limit_s,
        "hurry": query.hurry or None,
        "extra_percent": query.extra_percent,
        "within_s": query.within_s,
    }
    if not is_hurried and (names := [name for name, value in unused.items() if value is not None]):
        warn(
            [
                Notice("unused", f"{name} is not used, as a front has the routes for every limit.")
                for name in names
            ]
        )
    if export := FRONT_EXPORTS.get(query.format):
        if query.format == "csv":  # a front with no routes has no row for them
            warn(front_notices(trip))
        name = f"{file_title(trip, query.chosen_scenario())} front"
        return download(export.write(trip), export.media_type, name, query.format)
    return json_reply(
        front_answer(trip, with_uses=query.uses, with_remedies=not (is_hurried and itinerary.has_windows))
    )


@blueprint.get("/route", responses={200: RouteReply})
def route(query: RouteFileQuery) -> flask.Response:
    """The shortest route that meets the time limit, with directions."""
    misnamed = [
        name
        for name in flask.request.args
        if "limit" in name.lower() or name in ("extra_percent", "within_s")
    ]
    if misnamed and query.limit_s is None:  # or a late route would pass as in time
        raise InputError(f"{misnamed[0][:40]!r} sets no limit here: give limit_s, in seconds.")
    trip = query.plan_for_limit()
    if export := ROUTE_EXPORTS.get(query.format):
        name = file_title(trip, query.chosen_scenario())
        content = export.write(trip, query.limit_s, query.or_fastest)
        return download(content, export.media_type, name, query.format)
    return json_reply(route_answer(trip, query.limit_s, query.or_fastest, with_uses=query.uses))


def download(content: bytes, media_type: str, name: str, ending: str) -> flask.Response:
    stem = "-".join(re.findall(r"\w+", name))[:LONGEST_FILE_STEM]
    return flask.send_file(
        io.BytesIO(content), media_type, as_attachment=True, download_name=f"{stem}.{ending}"
    )

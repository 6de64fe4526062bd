"""Reach: the public endpoint, and what the page needs to draw the bands itself."""

from typing import Any, Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.batch import Places
from routing.reach import (
    REACH_FORMATS,
    Reach,
    ReachQuestion,
    mesh_bytes,
    plan_reach,
    reach_answer,
    reach_file,
    read_reach_places,
    times_answer,
)
from routing.roads import PositionReader
from routing.trips import by_via_point, place_finder
from webapp.api.queries import ColumnsQuery, NetworkQuery, TimedQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.trips import download
from webapp.api.unused import warn
from webapp.context import context

blueprint = APIBlueprint("reach", __name__)


class ReachQuery(TimedQuery):
    """Some places, and the times round them."""

    place: list[str] = Field(
        min_length=1,
        description="LAT,LON in degrees, or the whole name of a place on the network. Repeat it for more.",
        json_schema_extra={"example": ["-29.9533,-71.3395"]},
    )
    name: list[str] = Field([], description="What to call a place, after its number from 1: `1=Clinic`.")
    within_s: list[float] = Field(
        [900], description="A band's time in seconds, inclusive. Repeat it for more."
    )
    towards: bool = Field(False, description="Time the way to the places, and not from them.")
    confidence: float | None = Field(None, description="Go by the time that this percentage of drives keep.")
    compare: str | None = Field(
        None, description="The scenario after a change. `scenario` is the one before."
    )
    datum: str | None = Field(None, description="How the positions are meant: `wgs84`, `gcj02` or `bd09`.")
    layer: Literal["bands", "nearest", "lost", "places"] | None = Field(
        None, description="The only one to give."
    )
    format: Literal[("json", *REACH_FORMATS)] = Field(  # type: ignore[valid-type]
        "json", description="All but `json` are downloads."
    )
    language: Literal["en", "zh"] = Field("en", description="Of `text` and `html`.")

    def reach(self) -> Reach:
        router = self.router()
        reader = PositionReader.of(self.datum, place_finder(router.network))
        names = by_via_point(self.name, len(self.place), "name") or [None] * len(self.place)
        labels = [name or text for name, text in zip(names, self.place, strict=True)]
        question = ReachQuestion(
            places=Places(labels, list(map(reader.parse, self.place)), [], []),
            within_s=self.within_s,
            towards=self.towards,
            times=self.times(),
            constraints=self.constraints(),
        )
        after = self.model_copy(update={"scenario": self.compare}).router() if self.compare else None
        return plan_reach(router, question, reader, after)


class ListQuery(NetworkQuery, ColumnsQuery):
    """A list of places, which is the body."""


class ReachReply(BaseModel):
    """A GeoJSON FeatureCollection of one layer. The bands come from the shortest time up, and nest."""

    type: Literal["FeatureCollection"]
    features: list[dict[str, Any]] = Field(description="A band has `within_s` and `area_km2`.")
    towards: bool
    depart: str | None
    confidence: float | None
    attribution: str
    warnings: list[dict[str, Any]]


@blueprint.get("/api/v1/reach", responses={200: ReachReply, **ERRORS})
def reach(query: ReachQuery) -> flask.Response:
    """Find all that lies within some times of the nearest of some places."""
    found = query.reach()
    if query.format == "json":
        return json_reply(reach_answer(found, query.layer))
    warn(found.warnings)
    content = reach_file(found, query.format, query.layer, query.language)
    return download(content, REACH_FORMATS[query.format], "reach", query.format.replace("text", "txt"))


@blueprint.get("/page/reach/mesh", doc_ui=False)
def mesh(query: NetworkQuery) -> flask.Response:
    reply = flask.Response(
        mesh_bytes(context().region(query.network).network), mimetype="application/octet-stream"
    )
    reply.add_etag()
    reply.cache_control.no_cache = True
    reply.make_conditional(flask.request)
    return reply


@blueprint.get("/page/reach/times", doc_ui=False)
def times(query: ReachQuery) -> flask.Response:
    return json_reply(times_answer(query.reach()))


@blueprint.post("/page/reach/places", doc_ui=False)
def places(query: ListQuery) -> flask.Response:
    network = context().region(query.network).network
    read = read_reach_places(
        flask.request.get_data(), network, PositionReader(find=place_finder(network)), query.columns()
    )
    listed = zip(read.labels, read.positions, strict=True)
    return json_reply({"places": [{"name": name, "lat": at.lat, "lon": at.lon} for name, at in listed]})

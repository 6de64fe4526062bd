"""What the page needs to draw a network and place a source."""

from dataclasses import asdict
from typing import Any

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.output.answers import waypoint_answer
from routing.places.backdrop import backdrop_of
from routing.roads.coordinates import LatLon
from routing.roads.network import DM_PER_M, Network
from routing.roads.snapping import snap
from routing.trips.planner import MAX_VIA_POINTS
from webapp.api.queries import NetworkQuery, ScopeQuery
from webapp.api.replies import json_reply
from webapp.context import context

YEAR_S = 365 * 24 * 3600

blueprint = APIBlueprint("map", __name__, url_prefix="/page", doc_ui=False)


class SourceQuery(ScopeQuery):
    """A source with no destination yet."""

    at: str


class TileQuery(NetworkQuery):
    """With the network's present version, a browser may keep the tile for good."""

    version: str = ""


class Tile(BaseModel):
    """A tile of the usual web map grid."""

    z: int = Field(ge=0, le=22)
    x: int = Field(ge=0, lt=2**22)
    y: int = Field(ge=0, lt=2**22)


@blueprint.get("/network")
def network_summary(query: NetworkQuery) -> flask.Response:
    region = context().region(query.network)
    example = region.example
    trip = example and {"from": example.source, "to": example.destination, "limit_s": example.limit_s}
    return json_reply(describe_network(region.network) | {"example": trip, "max_via_points": MAX_VIA_POINTS})


def describe_network(network: Network) -> dict[str, Any]:
    backdrop = backdrop_of(network)
    return {
        "name": network.name,
        "version": network.version,
        "attribution": network.attribution,
        "bounds": dict(zip(("west", "south", "east", "north"), network.bounds, strict=True)),
        "junctions": network.junction_count,
        "road_km": round(int(network.stretch_length_dm.sum()) / DM_PER_M / 1000, 1),
        "land": backdrop.land,
        "towns": [{"name": t.name, "name_zh": t.name_zh, **asdict(t.position)} for t in backdrop.towns],
    }


@blueprint.get("/roads/<int:z>/<int:x>/<int:y>")
def road_tile(path: Tile, query: TileQuery) -> flask.Response:
    region = context().region(query.network)
    reply = json_reply(region.tiles.tile(path.z, path.x, path.y))
    if query.version == region.network.version:
        reply.cache_control.max_age = YEAR_S
    return reply


@blueprint.get("/source")
def source(query: SourceQuery) -> flask.Response:
    planner = query.planner()
    waypoint = snap(planner.network, LatLon.parse(query.at))
    return json_reply(
        {"waypoint": waypoint_answer(waypoint, planner.timing), "stages": planner.prepare(waypoint)}
    )

"""What the page needs to draw a network, place a source and choose an hour."""

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.output import day_answer, departure_answer, source_answer
from routing.places import TILE_FORMAT
from routing.roads import LatLon
from webapp.api.queries import NetworkQuery, TimedQuery, TripQuery
from webapp.api.replies import json_reply
from webapp.context import context

YEAR_S = 365 * 24 * 3600

blueprint = APIBlueprint("map", __name__, url_prefix="/page", doc_ui=False)


class SourceQuery(TimedQuery):
    """A source with no destination yet."""

    at: str


class TileQuery(NetworkQuery):
    """With the network's present version and the present format, a browser may keep the tile for good."""

    version: str = ""
    format: str = ""


class Tile(BaseModel):
    """A tile of the usual web map grid."""

    z: int = Field(ge=0, le=22)
    x: int = Field(ge=0, lt=2**22)
    y: int = Field(ge=0, lt=2**22)


@blueprint.get("/network")
def network_summary(query: NetworkQuery) -> flask.Response:
    return json_reply(context().region(query.network).summary())


@blueprint.get("/roads/<int:z>/<int:x>/<int:y>")
def road_tile(path: Tile, query: TileQuery) -> flask.Response:
    region = context().region(query.network)
    reply = json_reply(region.tiles.tile(path.z, path.x, path.y))
    if (query.version, query.format) == (region.network.version, str(TILE_FORMAT)):
        reply.cache_control.max_age = YEAR_S
    return reply


@blueprint.get("/source")
def source(query: SourceQuery) -> flask.Response:
    answer = source_answer(query.finder(), LatLon.parse(query.at))
    return json_reply(answer | departure_answer(query.router().schedule(query.times())))


@blueprint.get("/hours")
def hours(query: TripQuery) -> flask.Response:
    return json_reply(day_answer(query.router(), query.plan()))

"""What the page needs for Reach and for How it works."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.demo import graph_answer, halves_answer, junction_answer, reach_answer, tree_answer
from routing.roads import LatLon
from webapp.api.map import YEAR_S, SourceQuery, TileQuery
from webapp.api.queries import TripQuery
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("insight", __name__, url_prefix="/page/insight", doc_ui=False)


class JunctionQuery(SourceQuery):
    """A junction, as seen from a source."""

    junction: int


class LegQuery(TripQuery):
    """One leg of a trip. The first is 0."""

    leg: int = 0


@blueprint.get("/halves")
def halves(query: TileQuery) -> flask.Response:
    region = context().region(query.network)
    reply = json_reply(halves_answer(region.network, region.tiles))
    if query.version == region.network.version:
        reply.cache_control.max_age = YEAR_S
    return reply


@blueprint.get("/reach")
def reach(query: SourceQuery) -> flask.Response:
    return json_reply(
        reach_answer(query.finder(), LatLon.parse(query.at), context().region(query.network).tiles)
    )


@blueprint.get("/graph")
def graph(query: SourceQuery) -> flask.Response:
    return json_reply(graph_answer(query.finder(), LatLon.parse(query.at)))


@blueprint.get("/junction")
def junction(query: JunctionQuery) -> flask.Response:
    return json_reply(junction_answer(query.finder(), LatLon.parse(query.at), query.junction))


@blueprint.get("/tree")
def tree(query: LegQuery) -> flask.Response:
    return json_reply(tree_answer(query.plan(), query.leg))

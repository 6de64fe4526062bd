"""What the guided tour shows."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.demo import tour_trip
from webapp.api.queries import RouteQuery, TimedQuery
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("tour", __name__, url_prefix="/page", doc_ui=False)


@blueprint.get("/tour")
def tour(query: TimedQuery) -> flask.Response:
    """The network's tour, or null."""
    return json_reply(context().region(query.network).tour(query.times()))


@blueprint.get("/tour/own")
def own_tour(query: RouteQuery) -> flask.Response:
    """The tour of this trip, or null."""
    return json_reply(tour_trip(query.finder(), query.plan(), query.limit_s))

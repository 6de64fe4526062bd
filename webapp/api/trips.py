"""The public trip endpoints."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.trips.answers import front_answer, route_answer
from webapp.api.queries import RouteQuery, TripQuery
from webapp.api.replies import ErrorReply, json_reply
from webapp.api.schemas import FrontReply, RouteReply

blueprint = APIBlueprint("trips", __name__, url_prefix="/api/v1", abp_responses={"default": ErrorReply})


@blueprint.get("/front", responses={200: FrontReply})
def front(query: TripQuery) -> flask.Response:
    """Every route that is the shortest for some time limit, with its geometry."""
    return json_reply(front_answer(query.plan()))


@blueprint.get("/route", responses={200: RouteReply})
def route(query: RouteQuery) -> flask.Response:
    """The shortest route that meets the time limit."""
    return json_reply(route_answer(query.plan(), query.limit_s))

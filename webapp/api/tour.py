"""What the guided tour shows."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.cache import Cache
from routing.demo.tour import Tour, plan_tour
from webapp.api.queries import NetworkQuery
from webapp.api.replies import json_reply
from webapp.context import OPEN_NETWORKS, context

blueprint = APIBlueprint("tour", __name__, url_prefix="/page", doc_ui=False)

_tours: Cache[Tour | None] = Cache(OPEN_NETWORKS)


@blueprint.get("/tour")
def tour(query: NetworkQuery) -> flask.Response:
    """The network's tour, or null. A whole room that asks at once has it planned once."""
    region = context().region(query.network)
    return json_reply(_tours.get(region.network.version, lambda: plan_tour(region.planner, region.example)))

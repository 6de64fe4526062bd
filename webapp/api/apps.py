"""The page's links to the maps apps."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.output import app_answer
from webapp.api.queries import RouteQuery
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("apps", __name__, url_prefix="/page", doc_ui=False)


class AppQuery(RouteQuery):
    """A route, and the app to open it in."""

    app: str | None = None


@blueprint.get("/app")
def app_link(query: AppQuery) -> flask.Response:
    trip = query.plan_for_limit()
    unedited = context().router(query.network, None).finder_at(trip.schedule)
    return json_reply(app_answer(trip, unedited.timing, query.app))

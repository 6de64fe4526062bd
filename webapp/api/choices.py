"""What the page may offer under More limits."""

import flask
from flask_openapi3.blueprint import APIBlueprint

from routing.traffic import choices_of
from webapp.api.queries import NetworkQuery
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("choices", __name__, url_prefix="/page", doc_ui=False)


@blueprint.get("/choices")
def choices(query: NetworkQuery) -> flask.Response:
    return json_reply(choices_of(context().region(query.network).network))

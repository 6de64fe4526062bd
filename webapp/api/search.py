"""The page's search for a point of the trip."""

from dataclasses import asdict
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import Field

from routing.errors import InputError, OfflineError
from routing.networks.download import MAX_QUERY_LENGTH, search_places
from routing.roads import Datum, LatLon, degrees_in
from webapp.api.queries import NetworkQuery
from webapp.api.replies import json_reply
from webapp.context import context

MAX_LINK_LENGTH = 2000
"""In a link, each Chinese character takes nine, and the position comes after the name."""

blueprint = APIBlueprint("search", __name__, url_prefix="/page/search", doc_ui=False)


class SearchQuery(NetworkQuery):
    """What was typed, and the reader's language."""

    q: str = Field(max_length=MAX_LINK_LENGTH)
    language: Literal["en", "zh"] = "en"
    datum: Datum = "wgs84"
    near: str | None = Field(None, description="The middle of the view.")


@blueprint.get("/network")
def search_network(query: SearchQuery) -> flask.Response:
    """Search the network's own names. It asks no other host, so the page calls it as the user types."""
    if len(query.q) > MAX_QUERY_LENGTH and not degrees_in(query.q):
        message = f"Give a place name of 1 to {MAX_QUERY_LENGTH} characters."
        raise InputError(message, reason="bad_name", limit=MAX_QUERY_LENGTH)
    near = LatLon.parse(query.near) if query.near else None
    gazetteer = context().region(query.network).gazetteer
    matches = gazetteer.search(query.q, query.language, query.datum, near)
    return json_reply({"matches": matches, "lacks": gazetteer.lacks, "can_ask_online": not context().offline})


@blueprint.get("/online")
def search_online(query: SearchQuery) -> flask.Response:
    """Ask Nominatim for places within the network. Its policy allows this for a submitted search only."""
    if context().offline:
        raise OfflineError("Searching online needs Nominatim, which --offline rules out.")
    bounds = context().region(query.network).network.bounds
    places = search_places(query.q, offline=False, within=bounds, language=query.language)
    matches = [
        {"kind": "online", "name": place.name, "address": place.address, "position": asdict(place.position)}
        for place in places
    ]
    return json_reply({"matches": matches, "can_ask_online": False})

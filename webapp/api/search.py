"""The search for a place by its name, for programs and for the page."""

from dataclasses import asdict
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.errors import InputError, OfflineError
from routing.networks.download import MAX_QUERY_LENGTH, search_places
from routing.places import Match
from routing.roads import Datum, LatLon, degrees_in
from webapp.api.queries import NetworkQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.context import context

MAX_LINK_LENGTH = 2000
"""In a link, each Chinese character takes nine, and the position comes after the name."""

blueprint = APIBlueprint("search", __name__, abp_responses=ERRORS)


class SearchQuery(NetworkQuery):
    """What was typed, and the reader's language."""

    q: str = Field(max_length=MAX_LINK_LENGTH, description="A name, an address, coordinates or a map's link.")
    language: Literal["en", "zh"] = "en"
    datum: Datum = "wgs84"
    near: str | None = Field(None, description="LAT,LON. Of equal matches, the nearest comes first.")

    def matches(self) -> list[Match]:
        if len(self.q) > MAX_QUERY_LENGTH and not degrees_in(self.q):
            message = f"Give a place name of 1 to {MAX_QUERY_LENGTH} characters."
            raise InputError(message, reason="bad_name", limit=MAX_QUERY_LENGTH)
        near = LatLon.parse(self.near) if self.near else None
        return context().region(self.network).gazetteer.search(self.q, self.language, self.datum, near)


class Found(BaseModel):
    """A place that the text may mean."""

    name: str
    lat: float
    lon: float
    kind: str = Field(description="Such as `road`, `town`, `place`, `address` or `coordinates`.")
    category: str | None = Field(description="In the map's words, such as `village` or `ferry_terminal`.")
    town: str | None
    is_sure: bool = Field(description="It is close enough to the text to be taken unseen.")
    within_m: float | None = Field(description="If the map lacks the house: how far from here it may be.")


class SearchReply(Warned):
    """The best match comes first."""

    matches: list[Found]


@blueprint.get("/api/v1/search", responses={200: SearchReply})
def search(query: SearchQuery) -> flask.Response:
    """The roads, towns, places and addresses of a network that some text may mean. No other host is asked."""
    found = [Found.model_validate(vars(match) | vars(match.position)) for match in query.matches()]
    return json_reply({"matches": [each.model_dump() for each in found]})


@blueprint.get("/page/search/network", doc_ui=False)
def search_network(query: SearchQuery) -> flask.Response:
    """Search the network's own names. It asks no other host, so the page calls it as the user types."""
    matches, gazetteer = query.matches(), context().region(query.network).gazetteer
    return json_reply({"matches": matches, "lacks": gazetteer.lacks, "can_ask_online": not context().offline})


@blueprint.get("/page/search/online", doc_ui=False)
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

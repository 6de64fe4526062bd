"""What the page's editor needs. Like the public making of scenarios, none of it changes a name."""

from typing import Any

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field, FiniteFloat

from routing.output import edited_lines, edits_answer, road_answer, selection_answer
from routing.roads import LatLon
from routing.scenarios import edits_of, revised
from webapp.api.queries import ScenarioQuery
from webapp.api.replies import json_reply
from webapp.context import context
from webapp.server import is_presenter

MAX_LISTED_EDITS = 1000

blueprint = APIBlueprint("editing", __name__, url_prefix="/page", doc_ui=False)


class Revision(BaseModel):
    """The arguments of `revised`."""

    remove: list[int] = []
    unset: list[Any] = []
    first: list[Any] = []
    last: list[Any] = []


class Selection(BaseModel):
    """An edit without its effect, or one for each half of a divided road."""

    selectors: list[dict[str, Any]] = Field(min_length=1, max_length=2)


class ListQuery(ScenarioQuery):
    """How many edits to list."""

    count: int = Field(ge=0, le=MAX_LISTED_EDITS)


class PointerQuery(ScenarioQuery):
    """Where the pointer is, and how near a road must be."""

    at: str
    within_m: FiniteFloat


class ViewQuery(ScenarioQuery):
    """The part of the map to draw, in degrees."""

    west: FiniteFloat
    south: FiniteFloat
    east: FiniteFloat
    north: FiniteFloat

    def view(self) -> tuple[float, float, float, float]:
        return self.west, self.south, self.east, self.north


@blueprint.post("/edits")
def revise(query: ScenarioQuery, body: Revision) -> flask.Response:
    unset, first, last = map(edits_of, (body.unset, body.first, body.last))
    scenario = revised(query.chosen_scenario(), remove=body.remove, unset=unset, first=first, last=last)
    return json_reply(
        {
            "id": context().scenarios.add(scenario, by_visitor=not is_presenter()),
            "edit_count": len(scenario.edits),
        }
    )


@blueprint.get("/edits")
def overview(query: ListQuery) -> flask.Response:
    return json_reply(edits_answer(query.router(), query.count))


@blueprint.get("/edited-roads")
def edited_roads(query: ViewQuery) -> flask.Response:
    router = query.router()
    return json_reply(edited_lines(router.finder.timing, router.scenario, query.view()))


@blueprint.get("/road")
def road(query: PointerQuery) -> flask.Response:
    """The stretch under the pointer, or null."""
    return json_reply(road_answer(query.router(), LatLon.parse(query.at), query.within_m))


@blueprint.post("/selection")
def selection(query: ViewQuery, body: Selection) -> flask.Response:
    """What edits with these selectors would change. It is a POST only because a geometry can be long."""
    return json_reply(selection_answer(query.router(), body.selectors, query.view()))

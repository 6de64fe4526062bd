"""What the page's editor needs. Like the public making of scenarios, none of it changes a name."""

from typing import Any

import flask
import numpy as np
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field, FiniteFloat

from routing.arrays import Ints
from routing.errors import FarFromRoadError
from routing.output.polyline import encode_polylines
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.snapping import snap
from routing.scenarios.inspection import describe_selection, describe_stretch
from routing.scenarios.matching import steps_of
from routing.scenarios.outlines import changed_segments, outline
from routing.scenarios.overview import general_speeds, list_edits
from routing.scenarios.revising import revised
from routing.scenarios.scenario import edits_of
from webapp.api.queries import ScopeQuery
from webapp.api.replies import json_reply
from webapp.context import context
from webapp.server.access import is_presenter

MAX_LISTED_EDITS = 1000

blueprint = APIBlueprint("editing", __name__, url_prefix="/page", doc_ui=False)


class Revision(BaseModel):
    """The arguments of `revised`."""

    remove: list[int] = []
    unset: list[Any] = []
    first: list[Any] = []
    last: list[Any] = []


class Selection(BaseModel):
    """An edit without its effect."""

    selector: dict[str, Any]


class ListQuery(ScopeQuery):
    """How many edits to list."""

    count: int = Field(ge=0, le=MAX_LISTED_EDITS)


class PointerQuery(ScopeQuery):
    """Where the pointer is, and how near a road must be."""

    at: str
    within_m: FiniteFloat


class ViewQuery(ScopeQuery):
    """The part of the map to draw, in degrees."""

    west: FiniteFloat
    south: FiniteFloat
    east: FiniteFloat
    north: FiniteFloat

    def lines(self, network: Network, segments: Ints) -> list[str]:
        return encode_polylines(*outline(network, segments, (self.west, self.south, self.east, self.north)))


@blueprint.post("/edits")
def revise(query: ScopeQuery, body: Revision) -> flask.Response:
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
    scenario = query.chosen_scenario()
    edited = context().edited(query.network, scenario)
    network, unmatched = edited.planner.network, edited.applied.unmatched
    return json_reply(
        {
            "id": scenario.id,
            "edit_count": len(scenario.edits),
            "unmatched_count": len(unmatched),
            "edits": list_edits(network, scenario, unmatched, query.count),
            **general_speeds(network, scenario),
        }
    )


@blueprint.get("/edited-roads")
def edited_roads(query: ViewQuery) -> flask.Response:
    scenario = query.chosen_scenario()
    timing = context().edited(query.network, scenario).planner.timing
    changed = changed_segments(timing.network, scenario, timing.segment_time_cs)
    return json_reply({kind: query.lines(timing.network, segments) for kind, segments in changed.items()})


@blueprint.get("/road")
def road(query: PointerQuery) -> flask.Response:
    """The stretch under the pointer, or null."""
    timing = query.planner().timing
    try:
        nearest = snap(timing.network, LatLon.parse(query.at))
    except FarFromRoadError:
        return json_reply(None)
    return json_reply(describe_stretch(timing, nearest.segment) if nearest.gap_m <= query.within_m else None)


@blueprint.post("/selection")
def selection(query: ViewQuery, body: Selection) -> flask.Response:
    """What an edit with this selector would change. It is a POST only because a geometry can be long."""
    timing = query.planner().timing
    (edit,) = edits_of([body.selector | {"closed": True}])
    steps = steps_of(timing.network, edit)
    lines = query.lines(timing.network, np.unique(steps >> 1))
    return json_reply(describe_selection(timing, steps) | {"lines": lines})

"""A trip and its map as the JSON that a hand-out carries."""

from typing import Any

from routing.output.answers import front_answer
from routing.output.editor import edited_lines
from routing.output.handout.surroundings import box_round, roads_round, shapes_round
from routing.places.summary import describe_network
from routing.places.tiles import RoadTiles
from routing.roads.network import Network
from routing.roads.timing import Timing
from routing.scenarios.applying import apply
from routing.scenarios.overview import list_edits
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import saved_name
from routing.trips.trip import Trip

LISTED_EDITS = 6
"""As many as leave the print on one page."""


def case_answer(trip: Trip, scenario: Scenario) -> dict[str, Any]:
    """The trip's front, with the scenario that it was planned under."""
    edit_count = len(scenario.edits)
    name = saved_name(scenario) if edit_count else None
    answer = front_answer(trip)
    if trip.schedule and not trip.schedule.is_worked_back:
        answer["arrive"] = None  # it follows from the limit, which the reader slides
    return {"answer": answer, "id": scenario.id, "name": name, "edit_count": edit_count}


def surroundings_answer(trip: Trip) -> dict[str, Any]:
    """The base map round the trip."""
    network = trip.timing.network
    tiles = RoadTiles(network)
    return {
        "network": describe_network(network),
        "roads": roads_round(trip, tiles),
        "shapes": shapes_round(trip, tiles),
    }


def map_answer(trip: Trip, scenario: Scenario) -> dict[str, Any]:
    """The roads round the trip, and what the scenario does to them."""
    network = trip.timing.network
    edited = Timing(network, apply(scenario, network).segment_time_cs)  # traffic is no edit
    return {
        **surroundings_answer(trip),
        "edits": _listed_edits(network, scenario),
        "editedRoads": edited_lines(edited, scenario, box_round(trip)),
    }


def _listed_edits(network: Network, scenario: Scenario) -> list[Any]:
    """What changes every road comes first, as it does not show on the map."""
    edits = sorted(scenario.edits, key=lambda edit: edit.selector == "everything")
    return list_edits(network, Scenario(edits), (), LISTED_EDITS)

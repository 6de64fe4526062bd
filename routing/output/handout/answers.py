"""A trip and its map as the JSON that a hand-out carries."""

from typing import Any

from routing.output.answers import front_answer
from routing.output.editor import edited_lines
from routing.output.handout.surroundings import Spread, box_round, roads_round, shapes_round
from routing.places.summary import describe_network
from routing.roads.network import Network
from routing.roads.timing import Timing
from routing.scenarios.applying import apply
from routing.scenarios.overview import list_edits
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import saved_name
from routing.trips.limit import ArriveBy
from routing.trips.trip import Trip

LISTED_EDITS = 6
"""As many as leave the print on one page."""


def case_answer(trip: Trip, scenario: Scenario) -> dict[str, Any]:
    """The trip's front, with the scenario that it was planned under."""
    answer = front_answer(trip)
    if trip.schedule and not (trip.itinerary.follows_arrival or isinstance(trip.itinerary.limit, ArriveBy)):
        answer["arrive"] = None  # it follows from the limit, which the reader slides
    return {"answer": answer, **scenario_answer(scenario)}


def scenario_answer(scenario: Scenario) -> dict[str, Any]:
    name = saved_name(scenario) if scenario.edits else None
    return {"id": scenario.id, "name": name, "edit_count": len(scenario.edits)}


def surroundings_answer(spread: Spread) -> dict[str, Any]:
    """The base map round the points."""
    return {
        "network": describe_network(spread.network),
        "roads": roads_round(spread),
        "shapes": shapes_round(spread),
    }


def map_answer(spread: Spread, scenario: Scenario) -> dict[str, Any]:
    """The roads round the points, and what the scenario does to them."""
    network = spread.network
    edited = Timing(network, apply(scenario, network).segment_time_cs)  # traffic is no edit
    return {
        **surroundings_answer(spread),
        "edits": _listed_edits(network, scenario),
        "editedRoads": edited_lines(edited, scenario, box_round(spread)),
    }


def _listed_edits(network: Network, scenario: Scenario) -> list[Any]:
    """What changes every road comes first, as it does not show on the map."""
    edits = sorted(scenario.edits, key=lambda edit: edit.selector == "everything")
    return list_edits(network, Scenario(edits), (), LISTED_EDITS)

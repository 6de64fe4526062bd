"""Stops in, routes out.

A `ScenarioRouter` is a network under a scenario. It answers an `Itinerary` with a `Trip`.
"""

from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.limit import PercentOverFastest, Seconds
from routing.trips.positions import place_finder, read_position
from routing.trips.scenario_router import ScenarioRouter
from routing.trips.trip import Trip
from routing.trips.windows import by_via_point

__all__ = [
    "Constraints",
    "Itinerary",
    "PercentOverFastest",
    "ScenarioRouter",
    "Seconds",
    "Trip",
    "by_via_point",
    "place_finder",
    "read_position",
]

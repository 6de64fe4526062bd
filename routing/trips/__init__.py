"""Coordinates in, routes out.

A `Scope` is a network under a scenario. It answers a `TripRequest` with a `Trip`, which holds the front.
"""

from routing.trips.more_limits import MoreLimits
from routing.trips.planner import Planner
from routing.trips.positions import place_finder
from routing.trips.request import TripRequest
from routing.trips.scope import Scope
from routing.trips.trip import Trip

__all__ = ["MoreLimits", "Planner", "Scope", "Trip", "TripRequest", "place_finder"]

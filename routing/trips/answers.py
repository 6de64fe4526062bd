"""A trip as the JSON that the API and the command line give."""

from dataclasses import asdict
from typing import Any

from routing.roads.snapping import Waypoint
from routing.trips.shapes import shared_shapes
from routing.trips.trip import Trip


def route_answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    """The route that the limit picks, with the front's distances and times."""
    answer = _answer(trip) | {"limit_s": limit_s, "route": None}
    if route := trip.shortest_within(limit_s):
        answer["route"] = {"distance_m": route.distance_m, "time_s": route.time_s, "geometry": route.geometry}
    elif trip.front:
        answer["status"] = "too_tight"
    return answer


def front_answer(trip: Trip) -> dict[str, Any]:
    """The whole front with its geometry, so that a client can run stage 3 itself."""
    answer = _answer(trip)
    answer["shapes"], routes = shared_shapes(trip)
    for entry, shapes in zip(answer["front"], routes, strict=True):
        entry["shapes"] = shapes
    return answer


def waypoint_answer(waypoint: Waypoint) -> dict[str, Any]:
    return {
        "lat": waypoint.asked.lat,
        "lon": waypoint.asked.lon,
        "road_lat": round(waypoint.on_road.lat, 7),
        "road_lon": round(waypoint.on_road.lon, 7),
        "road_name": waypoint.road_name or None,
        "gap_m": round(waypoint.gap_m, 1),
    }


def _answer(trip: Trip) -> dict[str, Any]:
    return {
        "status": "ok" if trip.front else "unreachable",
        "network": trip.timing.network.name,
        "waypoints": [waypoint_answer(waypoint) for waypoint in trip.waypoints],
        "front": [{"distance_m": distance_m, "time_s": time_s} for distance_m, time_s in trip.front],
        "stages": asdict(trip.stages),
    }

"""A trip as the JSON that the API and the command line give."""

from dataclasses import asdict
from typing import Any

from routing.dt.selection import select_leaf
from routing.output.directions import Step, directions
from routing.output.shapes import shared_shapes
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing
from routing.trips.planner import Planner
from routing.trips.trip import Trip


def route_answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    """The route that the limit picks, with the front's distances and times."""
    answer = _answer(trip) | {"status": status_of(trip, limit_s), "limit_s": limit_s, "route": None}
    if route := trip.shortest_within(limit_s):
        answer["route"] = {
            "distance_m": route.distance_m,
            "time_s": route.time_s,
            "geometry": route.geometry,
            "steps": [_step_answer(step) for step in directions(route)],
        }
    return answer


def front_answer(trip: Trip) -> dict[str, Any]:
    """The whole front with its geometry, so that a client can run stage 3 itself."""
    answer = _answer(trip)
    answer["shapes"], routes = shared_shapes(trip)
    for entry, shapes in zip(answer["front"], routes, strict=True):
        entry["shapes"] = shapes
    return answer


def source_answer(planner: Planner, position: LatLon) -> dict[str, Any]:
    """Where a source meets the road, and how its DT graph stands. Asking sees to that graph."""
    waypoint = snap(planner.network, position)
    return {"waypoint": waypoint_answer(waypoint, planner.timing), "stages": planner.prepare(waypoint)}


def waypoint_answer(waypoint: Waypoint, timing: Timing) -> dict[str, Any]:
    is_closed = bool((timing.segment_time_cs[waypoint.segment] == CLOSED).all())
    return {
        "lat": waypoint.asked.lat,
        "lon": waypoint.asked.lon,
        "road_lat": round(waypoint.on_road.lat, 7),
        "road_lon": round(waypoint.on_road.lon, 7),
        "road_name": waypoint.road_name or None,
        "road_is_closed": is_closed and waypoint.junction is None,
        "gap_m": round(waypoint.gap_m, 1),
    }


def status_of(trip: Trip, limit_s: float | None) -> str:
    if not trip.front:
        return "unreachable"
    return "too_tight" if select_leaf([trip.front[-1][1]], limit_s) is None else "ok"


def _step_answer(step: Step) -> dict[str, Any]:
    return {
        "turn": step.turn,
        "road_name": step.road_name or None,
        "heading": step.heading,
        "exit": step.exit,
        "instruction": step.instruction,
        "distance_m": step.distance_m,
        "time_s": step.time_s,
        "geometry": step.geometry,
    }


def _answer(trip: Trip) -> dict[str, Any]:
    return {
        "status": status_of(trip, None),
        "network": trip.timing.network.name,
        "waypoints": [waypoint_answer(waypoint, trip.timing) for waypoint in trip.waypoints],
        "front": [{"distance_m": distance_m, "time_s": time_s} for distance_m, time_s in trip.front],
        "stages": asdict(trip.stages),
    }

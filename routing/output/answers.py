"""A trip as the JSON that the API and the command line give."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from routing.output.directions import directions
from routing.output.effort import efforts
from routing.output.notices import own_notices
from routing.output.shapes import shared_shapes
from routing.output.steps import Step
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing
from routing.traffic.driving import SIZES
from routing.traffic.schedule import Schedule
from routing.trips.more_limits import MoreLimits
from routing.trips.planner import Planner
from routing.trips.trip import Trip


def route_answer(
    trip: Trip, limit_s: float | None, or_fastest: bool = False, *, with_uses: bool = False
) -> dict[str, Any]:
    """The route that the limit picks, with the front's distances and times. A late one is never `route`."""
    with_uses |= bool(trip.more)
    chosen, shown = trip.select(limit_s), offered(trip, limit_s, or_fastest)
    return _answer(trip, limit_s) | {
        "status": status_of(trip, limit_s),
        "limit_s": trip.limit_or_own(limit_s),
        "route": _route_answer(trip, chosen, limit_s, with_uses),
        "warnings": [asdict(notice) for notice in trip.notices(shown)],
        "suggested": _route_answer(trip, trip.suggest(limit_s), limit_s, with_uses),
        **({} if shown == chosen else {"fastest": _route_answer(trip, shown, limit_s, with_uses)}),
    }


def offered(trip: Trip, limit_s: float | None, or_fastest: bool) -> int | None:
    """Return where in the front the limit's route is, or if asked and none is in time, the fastest."""
    chosen = trip.select(limit_s)
    return len(trip.front) - 1 if chosen is None and or_fastest and trip.front else chosen


def front_answer(trip: Trip, *, with_uses: bool = False) -> dict[str, Any]:
    """The whole front with its geometry, so that a client can run stage 3 itself."""
    answer = _answer(trip, None)
    answer["shapes"], routes = shared_shapes(trip)
    for entry, shapes, effort in zip(answer["front"], routes, efforts(trip).tolist(), strict=True):
        entry["shapes"], entry["effort"] = shapes, effort
    if with_uses or trip.more:
        for index, entry in enumerate(answer["front"]):
            entry["uses"] = trip.uses(index)
    if any(own := own_notices(trip)):
        for entry, notices in zip(answer["front"], own, strict=True):
            entry["warnings"] = [asdict(notice) for notice in notices]
    return answer


def costs_of(trip: Trip, index: int, limit_s: float | None = None) -> dict[str, Any]:
    """The distance and the times of one route of the front."""
    distance_m, time_s = trip.front[index]
    costs: dict[str, Any] = {"distance_m": distance_m, "time_s": time_s}
    if trip.margin:
        costs |= {"allow_s": trip.allow_s[index], "on_time_chance": trip.chance(index, limit_s)}
    return costs


def trade_of(trip: Trip, index: int) -> dict[str, float]:
    """One route against the fastest, subtracted in integers so that no stray digits appear."""
    distance_dm, time_cs = (trip.pairs[index] - trip.pairs[-1]).tolist()
    return {"saved_m": -distance_dm / DM_PER_M, "extra_time_s": time_cs / CS_PER_S}


def schedule_answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    departure = departure_answer(trip.schedule, trip.deadline(limit_s))
    return departure and departure | {"limit_s": trip.limit_or_own(limit_s)}


def departure_answer(schedule: Schedule | None, deadline: datetime | None = None) -> dict[str, Any]:
    """When the trip is made, and the numbers from which a client can work out any other chance."""
    if not schedule:
        return {}
    model = schedule.model
    return {
        "depart": schedule.depart.isoformat(timespec="seconds"),
        "arrive": deadline and deadline.isoformat(timespec="seconds"),
        "time_zone": schedule.country.zone.key,
        "confidence": schedule.confidence,
        "traffic": {"id": model.id, "spread": model.spread, "narrowing": model.narrowing},
    }


def more_answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    """The limits besides time, and what would help if no route keeps them all."""
    limits = limits_answer(trip.more)
    return limits and limits | {"remedies": [asdict(remedy) for remedy in trip.remedies(limit_s)]}


def limits_answer(more: MoreLimits) -> dict[str, Any]:
    """The limits besides time, as they were understood."""
    if not more:
        return {}
    driving = more.driving
    return {
        "at_most": dict(more.at_most),
        "avoid": sorted(driving.avoid),
        "vehicle": {"kind": driving.kind, **{size: getattr(driving.vehicle, size) for size in SIZES}},
    }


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
        "road_translations": timing.network.translations_of(timing.network.segment_way[waypoint.segment]),
        "road_is_closed": is_closed and waypoint.junction is None,
        "gap_m": round(waypoint.gap_m, 1),
    }


def status_of(trip: Trip, limit_s: float | None) -> str:
    if not trip.front:
        return "unreachable"
    return "too_tight" if trip.select(limit_s) is None else "ok"


def _route_answer(
    trip: Trip, index: int | None, limit_s: float | None, with_uses: bool
) -> dict[str, Any] | None:
    if index is None:
        return None
    route = trip.route(index)
    return {
        **costs_of(trip, index, limit_s),
        **({"range_s": trip.margin.range_s(route.time_s)} if trip.margin else {}),
        **trade_of(trip, index),
        **({"uses": trip.uses(index)} if with_uses else {}),
        "geometry": route.geometry,
        "steps": [step_answer(step) for step in directions(route)],
    }


def step_answer(step: Step) -> dict[str, Any]:
    return {
        "turn": step.turn,
        "road_name": step.road_name or None,
        "road_number": step.road_number,
        "stays_on_road": step.stays_on_road,
        "heading": step.heading,
        "exit": step.exit,
        "exit_number": step.exit_number,
        "towards": step.towards,
        "then_along": step.then_along,
        "translations": step.translations,
        "instruction": step.instruction,
        "distance_m": step.distance_m,
        "time_s": step.time_s,
        "geometry": step.geometry,
    }


def _answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    waypoints = [waypoint_answer(waypoint, trip.timing) for waypoint in trip.waypoints]
    for via, stop_s in zip(waypoints[1:], trip.stops_s, strict=False):
        via |= {"stop_s": stop_s} if stop_s else {}
    return {
        "status": "ok" if trip.front else "unreachable",
        "network": trip.timing.network.name,
        **schedule_answer(trip, limit_s),
        "waypoints": waypoints,
        "front": [costs_of(trip, index, limit_s) for index in range(len(trip.front))],
        "front_is_whole": trip.is_whole,
        **more_answer(trip, limit_s),
        "stages": asdict(trip.stages),
        "warnings": [asdict(warning) for warning in trip.warnings],
    }

"""A trip as the JSON that the API and the command line give."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from routing.legs.finder import LegFinder
from routing.output.effort import efforts
from routing.output.notices import own_notices
from routing.output.shapes import shared_shapes
from routing.output.steps import Step
from routing.output.timetables import visit_answer, window_answer
from routing.output.turn_counts import counted_directions
from routing.output.uses import front_uses
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.traffic.driving import SIZES
from routing.traffic.schedule import Schedule
from routing.trips.constraints import Constraints
from routing.trips.trip import Trip


def route_answer(
    trip: Trip, limit_s: float | None, or_fastest: bool = False, *, with_uses: bool = False
) -> dict[str, Any]:
    """The route that the limit picks, with the front's distances and times. A late one is never `route`."""
    with_uses |= bool(trip.constraints)
    chosen, (shown, index) = trip.select(limit_s), offered(trip, limit_s, or_fastest)
    return (
        _answer(trip, limit_s)
        | remedies_answer(trip, limit_s)
        | {
            "status": trip.status(limit_s),
            "limit_s": trip.limit_or_own(limit_s),
            "route": _route_answer(trip, chosen, limit_s, with_uses),
            "warnings": [asdict(notice) for notice in shown.notices(index)],
            "suggested": _route_answer(trip, trip.suggest(limit_s), limit_s, with_uses),
            **({} if index == chosen else {"fastest": _route_answer(shown, index, limit_s, with_uses)}),
        }
    )


def offered(trip: Trip, limit_s: float | None, or_fastest: bool) -> tuple[Trip, int | None]:
    """Return the limit's route as a trip and an index. If asked and none is in time, return the fastest."""
    chosen, fastest = trip.select(limit_s), trip.late or trip
    return (
        (fastest, len(fastest.front) - 1)
        if chosen is None and or_fastest and fastest.front
        else (trip, chosen)
    )


def front_answer(trip: Trip, *, with_uses: bool = False, with_remedies: bool = True) -> dict[str, Any]:
    """The whole front with its geometry, so that a client can run stage 3 itself."""
    answer = _answer(trip, None) | (remedies_answer(trip, None) if with_remedies else {})
    answer["shapes"] = _draw(answer["front"], trip, with_uses)
    if trip.late:
        late = [costs_of(trip.late, 0)]
        answer["late"] = {"front": late, "shapes": _draw(late, trip.late, with_uses)}
    return answer


def _draw(front: list[dict[str, Any]], trip: Trip, with_uses: bool) -> list[str]:
    """Add to each route's entry what a client needs to show it, and return the shapes that they share."""
    shapes, routes = shared_shapes(trip)
    for entry, own_shapes, effort in zip(front, routes, efforts(trip).tolist(), strict=True):
        entry["shapes"], entry["effort"] = own_shapes, effort
    if trip.itinerary.via:
        for entry, legs in zip(front, (trip.leg_pairs / (DM_PER_M, CS_PER_S)).tolist(), strict=True):
            entry["legs"] = legs
    if with_uses or trip.constraints:
        for entry, uses in zip(front, front_uses(trip), strict=True):
            entry["uses"] = uses
    if any(own := own_notices(trip)):
        for entry, notices in zip(front, own, strict=True):
            entry["warnings"] = [asdict(notice) for notice in notices]
    return shapes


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
        "traffic": {"id": model.id, **model.spreads},
    }


def remedies_answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    """With constraints or windows, what would help if no route keeps them all."""
    if not (trip.constraints or trip.itinerary.has_windows):
        return {}
    remedies = trip.all_remedies(limit_s)
    return {
        "remedies": list(map(asdict, remedies.single)),
        "combined_remedies": [list(map(asdict, changes)) for changes in remedies.combined],
        "remedies_are_complete": remedies.is_complete,
    }


def limits_answer(more: Constraints) -> dict[str, Any]:
    """The limits besides time, as they were understood."""
    if not more:
        return {}
    driving = more.driving
    return {
        "at_most": dict(more.at_most),
        "avoid": sorted(driving.avoid),
        "vehicle": {"kind": driving.kind, **{size: getattr(driving.vehicle, size) for size in SIZES}},
    }


def source_answer(finder: LegFinder, position: LatLon) -> dict[str, Any]:
    """Where a source meets the road, and how its DT graph stands. Asking sees to that graph."""
    waypoint = finder.snap(position)
    return {"waypoint": waypoint_answer(waypoint, finder.timing), "stages": finder.prepare(waypoint)}


def waypoint_answer(waypoint: Waypoint, timing: Timing) -> dict[str, Any]:
    is_closed = timing.segment_time_cs[waypoint.segment].tolist() == [CLOSED, CLOSED]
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


def _route_answer(
    trip: Trip, index: int | None, limit_s: float | None, with_uses: bool
) -> dict[str, Any] | None:
    if index is None:
        return None
    route = trip.route(index, limit_s)
    return {
        **costs_of(trip, index, limit_s),
        **({"range_s": trip.range_s(index)} if trip.schedule else {}),
        **trade_of(trip, index),
        **({"uses": trip.uses(index)} if with_uses else {}),
        "timetable": list(map(visit_answer, route.timetable)),
        "geometry": route.geometry,
        "steps": [step_answer(step) for step in counted_directions(trip, index)],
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
        **({"wait_s": step.wait_s} if step.wait_s else {}),
        **({} if step.turns is None else {"turns": step.turns}),
        **({"uncounted": step.uncounted} if step.uncounted else {}),
        "geometry": step.geometry,
    }


def _answer(trip: Trip, limit_s: float | None) -> dict[str, Any]:
    waypoints = [waypoint_answer(waypoint, trip.timing) for waypoint in trip.waypoints]
    for entry, stop in zip(waypoints, trip.itinerary.stops, strict=True):
        given = {"name": stop.name, "stop_s": stop.service_s, "window": window_answer(stop.window)}
        entry |= {key: value for key, value in given.items() if value}
    missed = [{"stop": number, **visit_answer(visit)} for number, visit in trip.missed.items()]
    return {
        "status": "ok" if trip.front else trip.status(),
        "network": trip.timing.network.name,
        **schedule_answer(trip, limit_s),
        "waypoints": waypoints,
        "front": [costs_of(trip, index, limit_s) for index in range(len(trip.front))],
        "front_is_whole": trip.is_whole,
        **limits_answer(trip.constraints),
        **({"missed": missed} if missed else {}),
        "stages": dict(vars(trip.stages)),
        "warnings": [asdict(warning) for warning in trip.warnings],
    }

"""OSRM's route service: one route through the coordinates, and alternatives from the front."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from routing.arrays import Floats, Ints
from routing.osrm.geometries import Geometries, simplified, written_line
from routing.osrm.request import OsrmError, Request, ok
from routing.osrm.steps import steps_by_leg, summary_of
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.runs import edges_of_runs, positions, steps_of_runs, trace
from routing.roads.timing import Timing
from routing.trips.itinerary import MAX_VIA_POINTS, Itinerary
from routing.trips.limit import PercentOverFastest
from routing.trips.notices import has_passed
from routing.trips.trip import Trip

Overview = Literal["simplified", "full", "false", "by_legs"]
ANNOTATIONS = ("distance", "duration", "weight", "speed", "nodes", "datasources")

MAX_ALTERNATIVES = 10
MOST_SHARED = 0.8
"""An alternative has at most this share of its length in common with each route before it."""
TRIED_ALTERNATIVES = 40
"""Of a larger front, so many routes are tried, evenly spaced."""
ALTERNATIVES_DT_NODES = 600_000
"""If the whole front needs more, the only candidates are its two ends."""


@dataclass(frozen=True, kw_only=True)
class RouteOptions:
    """How many routes are wanted, and in what detail."""

    alternatives: int = 0
    with_steps: bool = False
    annotations: Collection[str] = ()
    geometries: Geometries = "polyline"
    overview: Overview = "simplified"


def route_reply(request: Request, options: RouteOptions) -> dict[str, Any]:
    """Return the quickest route, or under a limit the shortest within it."""
    if (count := len(request.positions)) < 2:
        raise OsrmError("InvalidOptions", "A route needs at least two coordinates.")
    if count > MAX_VIA_POINTS + 2:
        raise OsrmError("TooBig", f"A route may have {MAX_VIA_POINTS + 2} coordinates, not {count}.")
    if options.alternatives > MAX_ALTERNATIVES:
        raise OsrmError("TooBig", f"alternatives may be {MAX_ALTERNATIVES} at most.")
    trip = _plan(request, options)
    if not trip.front:
        raise OsrmError("NoRoute", "No road leads there.")
    if (chosen := trip.select() if request.has_limit else len(trip.front) - 1) is None:
        raise OsrmError("NoRoute", f"No route meets the limit: the quickest needs {trip.allow_s[-1]:g} s.")
    others = range(chosen + 1, len(trip.front)) if request.has_limit else range(chosen - 1, -1, -1)
    indexes = _distinct(trip, chosen, others, options.alternatives) if options.alternatives else [chosen]
    reply = {"routes": [_route(trip, index, options) for index in indexes]}
    if request.with_waypoints:
        reply["waypoints"] = list(map(request.describe, trip.waypoints))
    passed = has_passed(trip.depart) if trip.depart and trip.itinerary.follows_arrival else ()
    return ok(reply, [*request.notices(), *passed, *trip.route_notices(chosen)])


def _plan(request: Request, options: RouteOptions) -> Trip:
    itinerary = replace(
        Itinerary.of(request.router.network, request.positions, request.times, request.constraints),
        whole_front_dt_nodes=ALTERNATIVES_DT_NODES if options.alternatives else 0,
        partial_limit=None if request.has_limit or options.alternatives else PercentOverFastest(0),
    )
    return request.router.plan_through(request.waypoints, itinerary)


def _distinct(trip: Trip, chosen: int, others: range, count: int) -> list[int]:
    """Return the chosen route, and up to `count` of the others that differ enough from those before them."""
    network = trip.timing.network

    def driven(index: int) -> tuple[Ints, Floats]:
        directed, shares = steps_of_runs(network, trip.route(index).runs)
        return directed, shares * network.segment_length_dm[directed >> 1]

    taken = {chosen: driven(chosen)[0]}
    for number in np.linspace(0, len(others) - 1, min(len(others), TRIED_ALTERNATIVES)).round().tolist():
        directed, lengths_dm = driven(index := others[int(number)])
        shared_dm = max(lengths_dm[np.isin(directed, before)].sum() for before in taken.values())
        if shared_dm <= MOST_SHARED * lengths_dm.sum():
            taken[index] = directed
        if len(taken) > count:
            break
    return list(taken)


def _route(trip: Trip, index: int, options: RouteOptions) -> dict[str, Any]:
    route, form = trip.route(index), options.geometries
    legs: list[dict[str, Any]] = [
        {"distance": distance_m, "duration": time_s, "weight": time_s, "summary": "", "steps": []}
        for distance_m, time_s in (trip.leg_pairs[index] / (DM_PER_M, CS_PER_S)).tolist()
    ]
    if options.with_steps:
        road_names = [waypoint.road_name for waypoint in trip.waypoints[1:]]
        for leg, steps in zip(legs, steps_by_leg(route, road_names, form), strict=True):
            leg |= {"steps": steps, "summary": summary_of(steps)}
    lines = []
    for leg, timing, runs in zip(legs, route.leg_timings, route.legs, strict=True):
        segments = _Segments(timing, runs)
        lines.append(segments.line())
        if options.annotations:
            leg["annotation"] = segments.annotation(options.annotations)
        if options.overview == "by_legs":
            leg["geometry"] = written_line(lines[-1], form)
    answer = {
        "distance": route.distance_m,
        "duration": route.time_s,
        "weight": route.time_s,
        "weight_name": "duration",
        "legs": legs,
    }
    if options.overview in ("full", "simplified"):
        line = np.concatenate([lines[0][:1], *(each[1:] for each in lines)])
        answer["geometry"] = written_line(line if options.overview == "full" else simplified(line), form)
    if trip.schedule:
        answer |= {"allow_s": route.allow_s, "on_time_chance": route.on_time_chance}
    return answer


class _Segments:
    """A leg as the straight pieces that it drives. Its line has one point more than its annotations have."""

    def __init__(self, timing: Timing, runs: Floats) -> None:
        moving = runs[runs[:, 0] != runs[:, 1]]
        first, places = trace(moving if len(moving) else runs[:1])
        self._timing = timing
        self._starts, self._stops = np.delete(places, first[1:] - 1), np.delete(places, first[:-1])

    def line(self) -> Floats:
        return positions(self._timing.network, np.append(self._starts, self._stops[-1]))

    def annotation(self, names: Collection[str]) -> dict[str, Any]:
        """Return OSRM's Annotation object. As there, its times leave out the waits at junctions."""
        network, starts, stops = self._timing.network, self._starts, self._stops
        stretches, is_backward = np.divmod(edges_of_runs(network, np.column_stack((starts, stops))), 2)
        segments = np.minimum(starts, stops).astype(np.int64) - stretches
        segments = np.minimum(segments, network.first_segment[stretches + 1] - 1)  # for a leg of no length
        shares = np.abs(stops - starts)
        distance_m = shares * network.segment_length_dm[segments] / DM_PER_M
        time_s = shares * np.maximum(self._timing.segment_time_cs[segments, is_backward], 0) / CS_PER_S
        tails, heads = segments + stretches + is_backward, segments + stretches + 1 - is_backward
        columns = {
            "distance": distance_m.round(1),
            "duration": time_s.round(2),
            "weight": time_s.round(2),
            "speed": np.divide(distance_m, time_s, out=np.zeros_like(time_s), where=time_s > 0).round(1),
            "nodes": network.point_id[np.append(tails, heads[-1])],
            "datasources": np.zeros_like(segments),
        }
        annotation: dict[str, Any] = {name: columns[name].tolist() for name in names}
        return annotation | (
            {"metadata": {"datasource_names": ["dtroute"]}} if "datasources" in names else {}
        )

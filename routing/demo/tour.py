"""What the page's guided tour shows on a network: a trip, a way to drag its end, and a road to close."""

import math
from dataclasses import dataclass, replace
from operator import itemgetter

import numpy as np
import shapely

from routing.arrays import Floats, Ints
from routing.demo.example import Example, telling_limit_s
from routing.legs.finder import LegFinder
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, Network
from routing.roads.runs import positions, trace
from routing.roads.timing import Timing
from routing.scenarios.applying import apply
from routing.scenarios.edit import Edit
from routing.scenarios.inspection import describe_stretch
from routing.scenarios.outlines import Box
from routing.scenarios.scenario import Scenario
from routing.traffic.schedule import Schedule
from routing.trips.planner import Planner, plan_under
from routing.trips.route import RoadRoute
from routing.trips.trip import Trip

PLACING_SHARES = np.linspace(0.55, 0.85, 7)
"""The destination is placed at one of these shares of the route, and dragged on to its end."""
DRAG_STEPS = 60
OPENING_LIMIT = 1.1
"""Times the fastest route's time: the limit with which the page starts a trip."""
FEWEST_TRIALS, MOST_TRIALS = 2, 10
JUNCTIONS_IN_TRIALS = 250_000
"""Large networks try fewer closures, so that all of them together cover about this many junctions."""
LATE_MERIT = 0.01
"""A late detour, however wide, is worth no more than a small one that is in time."""
CUT_MERIT = 0.002
"""A trip with no route left is worth as much as a detour that can hardly be seen."""


@dataclass(frozen=True)
class Closure:
    """A stretch of the route, as an edit selects it."""

    name: str | None
    translations: dict[str, str]
    stretch: list[list[float]]


@dataclass(frozen=True)
class Tour:
    """The last point of `drag` is the destination."""

    source: LatLon
    drag: list[LatLon]
    limit_s: float
    closure: Closure
    box: Box
    """Round the routes with the road open and closed, so that the map can hold still."""


def plan_tour(finder: LegFinder, example: Example | None, schedule: Schedule | None = None) -> Tour | None:
    """Plan the tour, the same on every run. None if the network has no trip with a route.

    With a schedule, `finder` has the times of its traffic.
    """
    example = example or _along_one_road(finder)
    if example is None:
        return None
    trip = plan_under(finder, (example.source, example.destination), schedule)
    limit_s = telling_limit_s(trip) if schedule else example.limit_s
    return _tour_of(finder, trip, limit_s if len(trip.front) > 1 else None)


def tour_trip(finder: LegFinder, trip: Trip, limit_s: float | None = None) -> Tour | None:
    """Plan the tour of a user's own trip, whose departure `finder` is for. None if it goes nowhere.

    Their limit stays if a route meets it.
    """
    if not trip.front or not trip.front[0][0]:
        return None
    if limit_s is None or trip.select(limit_s) is None:
        limit_s = telling_limit_s(trip) if len(trip.front) > 1 else None
    return _tour_of(finder, trip, limit_s)


def _tour_of(finder: LegFinder, trip: Trip, limit_s: float | None) -> Tour:
    """With no limit, a lone route gets some time in hand, or every detour would be late."""
    limit_s = math.ceil(trip.allow_s[0] * 1.2) if limit_s is None else limit_s
    source, *via, destination = (waypoint.asked for waypoint in trip.waypoints)
    route = trip.shortest_within(limit_s) or trip.route(0)
    last_leg = replace(route, legs=route.legs[-1:])
    savings_m = [
        _saving_m(plan_under(finder, (source, *via, end))) for end in _along(last_leg, PLACING_SHARES)
    ]
    drag = _along(last_leg, np.linspace(PLACING_SHARES[np.argmax(savings_m)], 1, DRAG_STEPS)[:-1])
    closure, after = _best_closure(trip, route, limit_s)
    runs = np.concatenate([leg.all_runs[1] for each in (trip, after) if each.front for leg in each.legs])
    runs = np.unique(runs.view(np.complex128)).view(np.float64).reshape(-1, 2)  # routes share most of them
    west, south, east, north = shapely.MultiPoint(positions(finder.network, trace(runs)[1])).bounds
    return Tour(source, [*drag, destination], limit_s, closure, (west, south, east, north))


def _along(route: RoadRoute, shares: Floats) -> list[LatLon]:
    places = shapely.line_interpolate_point(_line_of(route), shares, normalized=True)
    return [LatLon(lat=lat, lon=lon) for lon, lat in shapely.get_coordinates(places).round(6).tolist()]


def _saving_m(trip: Trip) -> float:
    """Against the fastest route, as the tour's first answer will show it."""
    if not trip.front:
        return -math.inf
    fastest_m, fastest_s = trip.front[-1]
    return fastest_m - min(
        distance_m for distance_m, time_s in trip.front if time_s <= fastest_s * OPENING_LIMIT
    )


def _along_one_road(finder: LegFinder) -> Example | None:
    """A trip within the longest stretch, for a network too small to have an example."""
    network = finder.network
    stretch = np.argmax(network.stretch_length_dm * network.stretch_is_snappable)
    first, stop = network.first_point[stretch : stretch + 2]
    places = first + (stop - 1 - first) * np.array([0.1, 0.9])
    ends = [LatLon(lat=lat, lon=lon) for lon, lat in positions(network, places).round(6).tolist()]
    for source, destination in (ends, ends[::-1]):
        front = plan_under(finder, (source, destination)).front
        if front and front[0][0]:
            return Example(source, destination, front[0][1])
    return None


def _best_closure(trip: Trip, route: RoadRoute, limit_s: float) -> tuple[Closure, Trip]:
    """Close the longest stretch of each part of the route in turn, and keep the one that moves it most."""
    network = trip.timing.network
    stretches = _inner_stretches(network, route)
    trials = min(max(JUNCTIONS_IN_TRIALS // network.junction_count, FEWEST_TRIALS), MOST_TRIALS)
    rated = []
    for part in np.array_split(stretches, min(trials, len(stretches))):
        stretch = part[network.stretch_length_dm[part].argmax()]
        road = describe_stretch(trip.timing, network.first_segment[stretch])
        closure = Closure(road["name"], road["translations"], road["stretch"])
        after = _with_closed(closure, trip)
        rated.append((_merit(route, after, limit_s), closure, after))
    return max(rated, key=itemgetter(0))[1:]


def _inner_stretches(network: Network, route: RoadRoute) -> Ints:
    """The route's stretches in order, less those that its ends lie on if there are others."""
    stretches: Ints = np.searchsorted(network.first_point, route.runs.min(axis=1), side="right") - 1
    return stretches[1:-1] if len(stretches) > 2 else stretches


def _with_closed(closure: Closure, trip: Trip) -> Trip:
    own, network = trip.timing, trip.timing.network
    times = apply(Scenario([Edit(stretch=closure.stretch, closed=True)]), network).segment_time_cs
    timing = Timing(network, np.where(times == CLOSED, times, own.segment_time_cs), own.arcs, own.delays)
    # A finder with a cache of its own, so that the trials push no one's DT graph out.
    return Planner(lambda _: LegFinder(network, timing=timing), trip.waypoints).plan(trip.itinerary)


def _merit(route: RoadRoute, after: Trip, limit_s: float) -> float:
    """How far the route moves aside, as a share of its length."""
    if not after.front:
        return CUT_MERIT
    in_time, old = after.shortest_within(limit_s), _line_of(route)
    moved: float = old.hausdorff_distance(_line_of(in_time or after.route(len(after.front) - 1))) / old.length
    return moved if in_time else min(moved, LATE_MERIT)


def _line_of(route: RoadRoute) -> shapely.LineString:
    return shapely.LineString(route.geometry["coordinates"])

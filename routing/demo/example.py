"""A trip that shows a network's trade-off well, for the page to open on."""

import math
from contextlib import suppress
from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from routing.arrays import Floats, Ints
from routing.dt.dt_graph import DTGraph
from routing.errors import BudgetError
from routing.legs.finder import LegFinder
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, Network
from routing.roads.runs import positions
from routing.roads.snapping import snap
from routing.roads.timing import Timing
from routing.trips.planner import plan_under
from routing.trips.trip import Trip

MOST_SOURCES = 12
FINALISTS, FINALISTS_APART = 4, 15
"""A source's trips that are planned in full are this many places apart in merit, so that they differ."""
CITY_STRETCHES = 30_000
LEAST_SPARE_S = 2
"""With less, the example would look as if a route had to take exactly the limit."""
JUNCTIONS_PER_SEARCH = 100_000
"""Large networks try fewer sources, so that all of them together cover about this many junctions."""


@dataclass(frozen=True)
class Example:
    """A trip, and a limit between its fastest and its shortest route's times."""

    source: LatLon
    destination: LatLon
    limit_s: float


def find_example(finder: LegFinder, in_traffic: LegFinder | None = None) -> Example | None:
    """Try a few sources, the same on every run, against every junction. None if no trip has a route.

    With `in_traffic`, trips are rated by their trade-off in that traffic. The limit is always `finder`'s.
    """
    network, rater = finder.network, in_traffic or finder
    stretches = good_ends(network)
    junctions = network.stretch_ends[stretches, 0]
    tries = min(max(JUNCTIONS_PER_SEARCH // network.junction_count, 1), MOST_SOURCES)
    candidates = []
    for stretch in stretches[(np.arange(tries) * 2 + 1) * len(stretches) // (2 * tries)]:
        source = middle_of(network, stretch)
        try:
            merit = _merit(rater.timing, rater.dt_graph_of(snap(network, source))[1])[junctions]
        except BudgetError:
            continue
        for best in np.argsort(-merit, kind="stable")[: FINALISTS * FINALISTS_APART : FINALISTS_APART]:
            ends = source, middle_of(network, stretches[best])
            with suppress(BudgetError):
                candidates.append((merit[best] * _evenness(plan_under(rater, ends)), ends))
    source, destination = max(candidates, key=itemgetter(0))[1] if candidates else _nearby(network, stretches)
    try:
        trip = plan_under(finder, (source, destination))
    except BudgetError:  # the network must open all the same
        return None
    if not trip.front or not trip.front[0][0]:
        return None
    return Example(source, destination, telling_limit_s(trip))


def _nearby(network: Network, stretches: Ints) -> tuple[LatLon, LatLon]:
    """Where DT graphs are too large to rate trips by, go from the middle across one city's worth of roads."""
    corners = network.stretch_box[stretches, :2]
    outwards = stretches[np.argsort(np.hypot(*(corners - np.median(corners, axis=0)).T))]
    return middle_of(network, outwards[0]), middle_of(network, outwards[:CITY_STRETCHES][-1])


def good_ends(network: Network) -> Ints:
    """Prefer stretches with a name to show, and open both ways so that no route has to double back."""
    segments = network.first_segment[:-1]
    is_named = np.array([bool(name) for name in network.way_name])[network.segment_way[segments]]
    is_two_way = (network.segment_time_cs[segments] != CLOSED).all(axis=1)
    is_good = network.stretch_is_snappable & is_named & is_two_way
    return np.flatnonzero(is_good if is_good.sum() >= MOST_SOURCES else network.stretch_is_snappable)


def middle_of(network: Network, stretch: int) -> LatLon:
    """Between two of its points, so that it snaps to this stretch and takes its name."""
    middle = (network.first_point[stretch : stretch + 2].sum() - 2) // 2 + 0.5
    lon, lat = positions(network, np.array([middle]))[0].round(6).tolist()
    return LatLon(lat=lat, lon=lon)


def telling_limit_s(trip: Trip) -> float:
    """Return a round limit that picks a route in the middle, so that sliding either way changes it."""
    front = [(distance_m, allow_s) for (distance_m, _), allow_s in zip(trip.front, trip.allow_s, strict=True)]
    step_s = 60 if trip.schedule else 30  # an estimate has no seconds
    (least_m, slowest_s), (most_m, fastest_s) = front[0], front[-1]
    limits_s = range(math.ceil(fastest_s / step_s) * step_s, math.ceil(slowest_s), step_s)
    if not limits_s:
        return limits_s.start if trip.schedule else fastest_s

    def offset_from_middle(limit_s: int) -> float:
        distance_m, time_s = next(route for route in front if route[1] <= limit_s)
        saved, waited = (
            (most_m - distance_m) / (most_m - least_m),
            (limit_s - fastest_s) / (slowest_s - fastest_s),
        )
        flaws = 0.3 * (limit_s - time_s < LEAST_SPARE_S) + 0.15 * (limit_s % 60 != 0)
        flaws += 0.3 * bool(trip.schedule and trip.suggest(limit_s) is not None)
        return math.hypot(saved - 0.7, waited - 0.5) + flaws

    return min(limits_s, key=offset_from_middle)


def _evenness(trip: Trip) -> float:
    """Rate from 0 to 1 how evenly the routes are spread, so that the slider has no idle stretch."""
    if len(trip.front) < 2:
        return 0
    steps = np.abs(np.diff(trip.front, axis=0))
    return float(np.prod(1 - steps.max(axis=0) / steps.sum(axis=0)))


def _merit(timing: Timing, dt_graph: DTGraph) -> Floats:
    """Rate each junction: a long trip, with several routes that differ in both distance and time."""
    begin, end = dt_graph.first[dt_graph.slot], dt_graph.first[dt_graph.slot + 1]
    nodes = np.flatnonzero(end > begin)
    junctions, junction_count = timing.arcs.node_junction[nodes], timing.network.junction_count

    def least(pairs: Ints, column: int) -> Floats:
        """Return each junction's pair that is least in a column. Turns give a junction several nodes."""
        order = np.argsort(pairs[:, column], kind="stable")
        reached, first = np.unique(junctions[order], return_index=True)
        best = np.ones((junction_count, 2))
        best[reached] += pairs[order[first]]
        return best

    shortest, fastest = least(dt_graph.pairs[begin[nodes]], 0), least(dt_graph.pairs[end[nodes] - 1], 1)
    route_counts = np.zeros(junction_count)
    np.maximum.at(route_counts, junctions, (end - begin)[nodes])
    spread = np.minimum(fastest[:, 0] / shortest[:, 0], shortest[:, 1] / fastest[:, 1]) - 1
    merit: Floats = (np.clip(spread, 0, 0.3) + 0.001) * shortest[:, 0] * np.minimum(route_counts, 12)
    return merit

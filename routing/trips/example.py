"""A trip that shows a network's trade-off well, for the page to open on."""

import math
from dataclasses import dataclass

import numpy as np

from routing.arrays import Floats
from routing.dt.dt_graph import DTGraph
from routing.errors import BudgetError
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.snapping import snap
from routing.trips.planner import Planner

MOST_SOURCES = 12
JUNCTIONS_PER_SEARCH = 100_000
"""Large networks try fewer sources, so that all of them together cover about this many junctions."""


@dataclass(frozen=True)
class Example:
    """A trip, and a limit between its fastest and its shortest route's times."""

    source: LatLon
    destination: LatLon
    limit_s: float


def find_example(planner: Planner) -> Example | None:
    """Try a few sources, the same on every run, against every junction. None if no trip has a route."""
    network = planner.network
    stretches = np.flatnonzero(network.stretch_is_snappable)
    junctions = network.stretch_ends[stretches, 0]
    tries = min(max(JUNCTIONS_PER_SEARCH // network.junction_count, 1), MOST_SOURCES)
    candidates = []
    for stretch in stretches[(np.arange(tries) * 2 + 1) * len(stretches) // (2 * tries)]:
        source = _start_of(network, stretch)
        try:
            merit = _merit(planner.dt_graph_of(snap(network, source))[1])[junctions]
        except BudgetError:
            continue
        candidates.append((merit.max(), source, _start_of(network, stretches[merit.argmax()])))
    if not candidates:
        return None
    _, source, destination = max(candidates, key=lambda candidate: candidate[0])
    front = planner.plan(source, destination).front
    if not front or not front[0][0]:
        return None
    fastest_s, slowest_s = front[-1][1], front[0][1]
    limit_s = math.ceil((0.6 * fastest_s + 0.4 * slowest_s) / 60) * 60
    return Example(source, destination, limit_s if limit_s < slowest_s or len(front) == 1 else fastest_s)


def _start_of(network: Network, stretch: int) -> LatLon:
    point = network.first_point[stretch]
    return LatLon(
        lat=round(float(network.point_lat[point]), 6), lon=round(float(network.point_lon[point]), 6)
    )


def _merit(dt_graph: DTGraph) -> Floats:
    """Rate each node: a long trip, with several routes that differ in both distance and time."""
    begin, end = dt_graph.first[dt_graph.slot], dt_graph.first[dt_graph.slot + 1]
    shortest = dt_graph.pairs[np.minimum(begin, len(dt_graph) - 1)] + 1.0
    fastest = dt_graph.pairs[end - 1] + 1.0
    spread = np.minimum(fastest[:, 0] / shortest[:, 0], shortest[:, 1] / fastest[:, 1]) - 1
    merit: Floats = (np.clip(spread, 0, 0.3) + 0.001) * shortest[:, 0] * np.minimum(end - begin, 12)
    return merit

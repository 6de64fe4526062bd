"""How a waypoint, which may lie in mid-road, joins the nodes that the search sees."""

from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.roads.network import BACKWARD, FORWARD
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing


class Access(NamedTuple):
    """An access table, and the run of road that each of its rows stands for."""

    table: Ints
    runs: Floats


_Way = tuple[tuple[int, int], int, tuple[float, float]]
"""Distance and time, node, and run."""


def ways_out(timing: Timing, waypoint: Waypoint) -> Access:
    """Return the ways from a source to the junctions at the ends of its stretch."""
    network, place = timing.network, waypoint.place
    if waypoint.junction is not None:
        return _as_access([((0, 0), waypoint.junction, (place, place))])
    low, high = _ends(timing, waypoint)
    return _partial_edges(
        timing, waypoint, network.arc_head, {FORWARD: (place, high), BACKWARD: (place, low)}
    )


def ways_in(timing: Timing, waypoint: Waypoint) -> Access:
    """Return the ways to a destination from the junctions at the ends of its stretch."""
    network, place = timing.network, waypoint.place
    if waypoint.junction is not None:
        copies = np.flatnonzero(network.node_junction == waypoint.junction).tolist()
        return _as_access([((0, 0), node, (place, place)) for node in copies])
    low, high = _ends(timing, waypoint)
    return _partial_edges(
        timing, waypoint, network.arc_tail, {FORWARD: (low, place), BACKWARD: (high, place)}
    )


def _ends(timing: Timing, waypoint: Waypoint) -> tuple[int, int]:
    low, after = timing.network.first_point[waypoint.stretch : waypoint.stretch + 2].tolist()
    return low, after - 1


def _partial_edges(
    timing: Timing, waypoint: Waypoint, arc_node: Ints, runs: dict[int, tuple[float, float]]
) -> Access:
    """Join through the edge's arcs, which carry its turn restrictions, even if its other part is closed."""
    first, arcs = timing.network.arcs_by_edge
    ways: list[_Way] = []
    for direction, run in runs.items():
        edge = 2 * waypoint.stretch + direction
        if (cost := timing.cost(waypoint.stretch, *run)) is not None:
            nodes = set(arc_node[arcs[first[edge] : first[edge + 1]]].tolist())
            ways += [(cost, node, run) for node in sorted(nodes)]
    return _as_access(ways)


def _as_access(ways: list[_Way]) -> Access:
    table = np.array([(*cost, node) for cost, node, _ in ways], np.int64).reshape(-1, 3)
    return Access(table, np.array([run for _, _, run in ways], np.float64).reshape(-1, 2))

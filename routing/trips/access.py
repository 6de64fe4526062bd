"""How a waypoint, which may lie in mid-road, joins the nodes that the search sees."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.dt.arcs import TIME
from routing.roads.network import BACKWARD, FORWARD
from routing.roads.runs import Run
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing


class Access(NamedTuple):
    """An access table, and the run of road that each of its rows stands for."""

    table: Ints
    runs: Floats
    start_cs: int = 0
    """The time for setting off, which each row includes."""


_Way = tuple[tuple[int, int], int, Run]
"""Distance and time, node, and run."""


def ways_out(timing: Timing, waypoint: Waypoint, *, is_via: bool = False) -> Access:
    """Return the ways from a source to the junctions at the ends of its stretch."""
    place, start_cs = waypoint.place, 0 if is_via else timing.start_cs(waypoint.segment)
    if waypoint.junction is not None:
        return _as_access([((0, 0), waypoint.junction, (place, place))], start_cs)
    low, high = _ends(timing, waypoint)
    ways: list[_Way] = []
    for arcs, cost, run in _partial_edges(timing, waypoint, (place, high), (place, low)):
        ways += [(cost, node, run) for node in sorted(set(timing.arcs.head[arcs].tolist()))]
    return _as_access(ways, start_cs)


def ways_in(timing: Timing, waypoint: Waypoint) -> Access:
    """Return the ways to a destination from the junctions at the ends of its stretch."""
    place = waypoint.place
    if waypoint.junction is not None:
        copies = np.flatnonzero(timing.arcs.node_junction == waypoint.junction).tolist()
        return _as_access([((0, 0), node, (place, place)) for node in copies])
    low, high = _ends(timing, waypoint)
    ways: list[_Way] = []
    for arcs, (distance, time), run in _partial_edges(timing, waypoint, (low, place), (high, place)):
        turns = zip(timing.arcs.tail[arcs].tolist(), timing.arc_delay_cs[arcs].tolist(), strict=True)
        ways += [((distance, time + delay), node, run) for node, delay in sorted(set(turns))]
    return _as_access(ways)


def _ends(timing: Timing, waypoint: Waypoint) -> tuple[int, int]:
    low, after = timing.network.first_point[waypoint.stretch : waypoint.stretch + 2].tolist()
    return low, after - 1


def _partial_edges(
    timing: Timing, waypoint: Waypoint, forward: Run, backward: Run
) -> Iterator[tuple[Ints, tuple[int, int], Run]]:
    """Join through the edge's arcs, which carry its turn restrictions, even if its other part is closed."""
    for direction, run in ((FORWARD, forward), (BACKWARD, backward)):
        if (cost := timing.cost(waypoint.stretch, *run)) is not None:
            yield timing.arcs.along(2 * waypoint.stretch + direction), cost, run


def _as_access(ways: list[_Way], start_cs: int = 0) -> Access:
    table = np.array([(*cost, node) for cost, node, _ in ways], np.int64).reshape(-1, 3)
    table[:, TIME] += start_cs
    return Access(table, np.array([run for _, _, run in ways], np.float64).reshape(-1, 2), start_cs)

"""What a driver sees at a junction: the angle of the way taken, and of the ways not taken."""

import math
from dataclasses import dataclass

import numpy as np

from routing.roads.coordinates import METRES_PER_DEGREE
from routing.roads.network import CLOSED, Network
from routing.roads.runs import Run, edge_run, junction_at
from routing.roads.turning import SIGHT_M

COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


@dataclass(frozen=True)
class Branch:
    """A way on from a junction. Its angle is from straight ahead, with right positive."""

    angle_deg: float
    way: int


@dataclass(frozen=True)
class Fork:
    """A junction as a route meets it. The way back is none of its branches."""

    way_in: int
    taken: Branch
    others: list[Branch]
    """The open roads that are not taken."""
    is_crossing: bool
    """Another road meets it, if only one that may not be entered."""
    turns_back: bool
    """Onto the very road that led here."""


def stretch_of(network: Network, run: Run) -> int:
    return int(network.first_point.searchsorted(int(min(run)), "right")) - 1


def first_way(network: Network, run: Run) -> int:
    return int(network.segment_way[_first_segment(network, run)])


def _first_segment(network: Network, run: Run) -> int:
    start, stop = run
    return (math.floor(start) if start < stop else math.ceil(start) - 1) - stretch_of(network, run)


def compass_point(network: Network, run: Run) -> str:
    return COMPASS[round(heading_deg(network, run) / 45) % len(COMPASS)]


def is_along_way(network: Network, run: Run) -> bool:
    """Whether a run sets off in the direction in which its way was drawn."""
    return bool(network.segment_is_against_way[_first_segment(network, run)]) == (run[0] > run[1])


def is_one_way(network: Network, run: Run) -> bool:
    return CLOSED in network.segment_time_cs[_first_segment(network, run)]


def turns_back(arriving: Run, leaving: Run) -> bool:
    return arriving[1] == leaving[0] and (arriving[0] < arriving[1]) != (leaving[0] < leaving[1])


def angle_deg(network: Network, arriving: Run, leaving: Run) -> float:
    """How far the heading changes from the end of one run to the start of another, with right positive."""
    return (heading_deg(network, leaving) - heading_deg(network, arriving[::-1])) % 360 - 180


def fork_between(network: Network, arriving: Run, leaving: Run) -> Fork:
    def branch(run: Run) -> Branch:
        return Branch(angle_deg(network, arriving, run), first_way(network, run))

    driven = {(run[0], run[0] < run[1]) for run in (leaving, arriving[::-1])}
    others = [
        run for run in _runs_from(network, arriving, leaving) if (run[0], run[0] < run[1]) not in driven
    ]
    return Fork(
        way_in=first_way(network, arriving[::-1]),
        taken=branch(leaving),
        others=[branch(run) for run in others if _is_open(network, run)],
        is_crossing=bool(others),
        turns_back=turns_back(arriving, leaving),
    )


def _runs_from(network: Network, arriving: Run, leaving: Run) -> set[Run]:
    """Return the roads that meet between two runs. Minor ones count only for a car that is on one."""
    first, edges = network.edges_by_junction
    runs: set[Run] = set()
    for place in (arriving[1], leaving[0]):
        stretch, junction = junction_at(network, place)
        if junction is None:
            runs.update((place, end) for end in edge_run(network, 2 * stretch))
        else:
            runs.update(
                edge_run(network, edge) for edge in edges[first[junction] : first[junction + 1]].tolist()
            )
    return runs


def minor_exits(network: Network, run: Run) -> int:
    """Count the minor roads that a car could take along a run, its end included and its start not."""
    if not (details := network.details):
        return 0
    first, edges = network.edges_by_junction
    passed = [p for p in range(math.ceil(min(run)), math.floor(max(run)) + 1) if p != run[0]]
    if (junction := junction_at(network, run[1])[1]) is not None:  # a gate names any one point of a junction
        passed += [
            int(edge_run(network, edge)[0]) for edge in edges[first[junction] : first[junction + 1]].tolist()
        ]
    gates = details.gate_junction[np.isin(details.gate_point, passed)].tolist()
    arms = [edge for gate in gates for edge in edges[first[gate] : first[gate + 1]].tolist()]
    return sum(_is_open(network, edge_run(network, edge)) for edge in arms)


def _is_open(network: Network, run: Run) -> bool:
    return bool(network.segment_time_cs[_first_segment(network, run), int(run[0] > run[1])] != CLOSED)


def heading_deg(network: Network, run: Run) -> float:
    """The direction in which a run sets off, clockwise from north."""
    start, stop = run
    if start < stop:
        points = range(math.floor(start), math.ceil(stop) + 1)
    else:
        points = range(math.ceil(start), math.floor(stop) - 1, -1)
    lat, lon = network.point_lat.item(points[0]), network.point_lon.item(points[0])
    squeeze = math.cos(math.radians(lat))
    for point in points[1:]:
        east, north = (network.point_lon.item(point) - lon) * squeeze, network.point_lat.item(point) - lat
        if math.hypot(east, north) * METRES_PER_DEGREE >= SIGHT_M:
            break
    return math.degrees(math.atan2(east, north))

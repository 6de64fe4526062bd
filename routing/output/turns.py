"""What a driver sees at a junction: the angle of the way taken, and of the ways not taken."""

import math
from dataclasses import dataclass

import numpy as np

from routing.roads.network import Network
from routing.roads.runs import edge_runs

Run = tuple[float, float]

SIGHT_M = 20
"""A road's direction is taken over this length, so that a kink at the kerb does not count."""
METRES_PER_DEGREE = 111_195
FORK_DEG = 35
TURN_BY_MOST_DEG = {25: "straight", 55: "slight_{}", 130: "{}", 165: "sharp_{}", 180: "u_turn"}
COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


@dataclass(frozen=True)
class Branch:
    """A way on from a junction. Its angle is from straight ahead, with right positive."""

    angle_deg: float
    way: int


def stretch_of(network: Network, run: Run) -> int:
    return int(network.first_point.searchsorted(int(min(run)), "right")) - 1


def first_way(network: Network, run: Run) -> int:
    start, stop = run
    point = math.floor(start) if start < stop else math.ceil(start) - 1
    return int(network.segment_way[point - stretch_of(network, run)])


def compass_point(network: Network, run: Run) -> str:
    return COMPASS[round(_bearing_deg(network, run) / 45) % len(COMPASS)]


def branches(network: Network, arriving: Run, leaving: Run) -> tuple[Branch, list[Branch]]:
    """Return the branch taken between two runs of a route, and the other open ones, bar the way back."""
    stretch = stretch_of(network, arriving)
    end = int(arriving[0] < arriving[1])
    ahead_deg = _bearing_deg(network, arriving[::-1]) + 180

    def branch(run: Run) -> Branch:
        return Branch((_bearing_deg(network, run) - ahead_deg + 180) % 360 - 180, first_way(network, run))

    edges = np.unique(network.arc_edge[network.arc_tail == network.stretch_ends[stretch, end]])
    runs = [(start, stop) for start, stop in edge_runs(network, edges).tolist()]
    return branch(leaving), [branch(run) for run in runs if run[0] not in (leaving[0], arriving[1])]


def name_turn(taken: Branch, others: list[Branch]) -> str:
    """Name the turn by its angle. Where two ways both lead ahead, the side says more."""
    size_deg = abs(taken.angle_deg)
    rivals = [other for other in others if abs(other.angle_deg) <= min(size_deg + 15, FORK_DEG)]
    if size_deg <= FORK_DEG and len(rivals) == 1:
        return "keep_left" if taken.angle_deg < rivals[0].angle_deg else "keep_right"
    turn = next(turn for most_deg, turn in TURN_BY_MOST_DEG.items() if size_deg <= most_deg)
    return turn.format("left" if taken.angle_deg < 0 else "right")


def _bearing_deg(network: Network, run: Run) -> float:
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

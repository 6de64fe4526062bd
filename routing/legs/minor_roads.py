"""The best ways over the minor roads round a waypoint. They are few, so a plain search does."""

import heapq
from collections import defaultdict
from itertools import count
from typing import NamedTuple

from routing.dt.arcs import NEVER
from routing.errors import BudgetError
from routing.roads.network import CLOSED
from routing.roads.runs import Run, edge_run
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing

MAX_MINOR_WAYS = 200_000
NO_EDGE = -1


class MinorRoadPath(NamedTuple):
    """A way between a waypoint and a junction of the minor roads."""

    distance_dm: int
    time_cs: int
    junction: int
    edge: int
    """The edge at the junction's end of it."""
    run: Run
    rest: "MinorRoadPath | None"
    """The part nearer to the waypoint."""

    @property
    def runs(self) -> list[Run]:
        """From the junction's end to the waypoint's."""
        runs, path = [self.run], self
        while path.rest:
            path = path.rest
            runs.append(path.run)
        return runs


def first_paths(timing: Timing, waypoint: Waypoint, *, is_arrival: bool) -> list[MinorRoadPath]:
    """Return the ways between a waypoint and the two ends of its own stretch."""
    network, minor_paths = timing.network, []
    for away in (2 * waypoint.stretch, 2 * waypoint.stretch + 1):
        run = (waypoint.place, edge_run(network, away)[1])[:: -1 if is_arrival else 1]
        if cost := timing.cost(waypoint.stretch, run[0], run[1]):
            edge = NO_EDGE if run[0] == run[1] else away ^ is_arrival
            minor_paths.append(
                MinorRoadPath(*cost, network.stretch_ends.item(away ^ 1), edge, (run[0], run[1]), None)
            )
    return minor_paths


def best_paths(timing: Timing, waypoint: Waypoint, *, is_arrival: bool) -> dict[int, list[MinorRoadPath]]:
    """Return, by junction, the ways from the waypoint that none beats. With `is_arrival`, the ways to it."""
    network, bans = timing.network, timing.arcs.minor_bans
    first, edges_out = network.edges_by_junction
    banning = {ban[is_arrival] for ban in bans}
    order = count()
    queue = [(*path[:2], next(order), path) for path in first_paths(timing, waypoint, is_arrival=is_arrival)]
    heapq.heapify(queue)
    least_cs: dict[tuple[int, int], int] = {}
    found = defaultdict(list)
    while queue:
        distance_dm, time_cs, number, path = heapq.heappop(queue)
        state = path.junction, path.edge if path.edge in banning else NO_EDGE
        if time_cs >= least_cs.get(state, NEVER):
            continue
        if number > MAX_MINOR_WAYS:
            raise BudgetError(
                f"There are over {MAX_MINOR_WAYS:,} ways over the minor roads at {waypoint.asked}."
            )
        least_cs[state] = time_cs
        found[path.junction].append(path)
        for away in edges_out[first[path.junction] : first[path.junction + 1]].tolist():
            edge = away ^ is_arrival
            edge_cs = timing.edge_time_cs.item(edge)
            if edge_cs != CLOSED and (path.edge, edge)[:: -1 if is_arrival else 1] not in bans:
                cost = distance_dm + network.stretch_length_dm.item(edge >> 1), time_cs + edge_cs
                onward = MinorRoadPath(
                    *cost, network.stretch_ends.item(away ^ 1), edge, edge_run(network, edge), path
                )
                heapq.heappush(queue, (*cost, next(order), onward))
    return found

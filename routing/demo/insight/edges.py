"""Which edges a DT graph keeps."""

import numpy as np

from routing.arrays import Bools, Ints
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, TIME
from routing.dt.dt_graph import DTGraph
from routing.roads.runs import edges_of_runs
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.trips.access import ways_out
from routing.trips.doors import start_at

UNSEEN, DROPPED, KEPT = 0, 1, 2
"""An edge is unseen if it is closed, or if no way leads to it."""


def edge_fates(timing: Timing, source: Waypoint, dt_graph: DTGraph) -> Ints:
    """Return the fate of each edge. It is kept if it leads from one dt node to another."""
    graph = dt_graph.graph
    fates = np.full(2 * timing.network.stretch_count, UNSEEN)
    is_reached = np.diff(dt_graph.first)[dt_graph.slot] > 0
    fates[timing.arc_edge[is_reached[graph.tail]]] = DROPPED
    tail, head = dt_graph.slot[graph.tail], dt_graph.slot[graph.head]
    is_kept = _joins_dt_nodes(dt_graph.first, dt_graph.pairs, tail, head, graph.distance, graph.time)
    fates[timing.arc_edge[is_kept]] = KEPT

    # A source in mid-road leaves by parts of edges, which are no arcs.
    _, table, runs = ways_out(timing, start_at(timing, source))
    for (distance, time, node), way in zip(table.tolist(), runs, strict=True):
        if [distance, time] in dt_graph.pairs_at(node).tolist():
            driven = np.reshape([run for run in way if run[0] != run[1]], (-1, 2))
            fates[edges_of_runs(timing.network, driven)] = KEPT
    return fates


@kernel
def _joins_dt_nodes(first: Ints, pairs: Ints, tail: Ints, head: Ints, distance: Ints, time: Ints) -> Bools:
    """Both ends list their dt nodes shortest first, so one pass over the two finds any match."""
    joins = np.zeros(len(tail), np.bool_)
    for arc in range(len(tail)):
        before, after = first[tail[arc]], first[head[arc]]
        while before < first[tail[arc] + 1] and after < first[head[arc] + 1] and not joins[arc]:
            arrival = pairs[before, DISTANCE] + distance[arc]
            if arrival > pairs[after, DISTANCE]:
                after += 1
            else:
                is_as_long = arrival == pairs[after, DISTANCE]
                joins[arc] = is_as_long and pairs[before, TIME] + time[arc] == pairs[after, TIME]
                before += 1
    return joins

"""Which edges a DT graph keeps."""

import numpy as np

from routing.arrays import Bools, Ints, group_by
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NODE, TIME
from routing.dt.dt_graph import DTGraph
from routing.dt.unfold import front_at
from routing.legs.access import ways_out
from routing.legs.entry_points import start_at
from routing.roads.network import CLOSED
from routing.roads.runs import edges_of_runs
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing

UNSEEN, DROPPED, KEPT = 0, 1, 2
"""An edge is unseen if it is closed, or if no way leads to it."""
_NO_ROW = -1


def edge_fates(timing: Timing, source: Waypoint, dt_graph: DTGraph) -> Ints:
    """Return the fate of each edge. It is kept if it lies on a way to some junction that no other way beats.

    Joining two dt nodes is not enough. Where turns take time, each edge ends in a copy of its junction,
    and so in dt nodes of its own.
    """
    dt_nodes = dt_graph.slot, dt_graph.first, dt_graph.pairs
    copies = group_by(timing.arcs.node_junction, timing.network.junction_count)
    (first_arc, rows), arcs = dt_graph.graph.incoming
    is_used, is_kept = _trace_back(*dt_nodes, *copies, first_arc, rows)
    fates = np.where(_is_seen(timing, dt_graph), DROPPED, UNSEEN)
    fates[timing.arc_edge[arcs[is_kept]]] = KEPT

    # A source in mid-road leaves by parts of edges, which are no arcs.
    _, table, runs = ways_out(timing, start_at(timing, source))
    for (distance, time, node), way in zip(table.tolist(), runs, strict=True):
        row = _row_of(*dt_nodes, node, distance, time)
        if row != _NO_ROW and is_used[row]:
            driven = np.reshape([run for run in way if run[0] != run[1]], (-1, 2))
            fates[edges_of_runs(timing.network, driven)] = KEPT
    return fates


def _is_seen(timing: Timing, dt_graph: DTGraph) -> Bools:
    """Whether each edge is open, and may be driven from a junction that was reached."""
    is_reached = np.zeros(timing.network.junction_count, bool)
    is_reached[timing.arcs.node_junction[np.diff(dt_graph.first)[dt_graph.slot] > 0]] = True
    legal = timing.arcs.legal
    is_seen = np.zeros(len(timing.edge_time_cs), bool)
    is_seen[legal.edge[is_reached[legal.node_junction[legal.tail]]]] = True
    is_seen[timing.edge_time_cs == CLOSED] = False
    return is_seen


@kernel
def _trace_back(
    slot: Ints, first: Ints, pairs: Ints, first_copy: Ints, copies: Ints, first_arc: Ints, arcs: Ints
) -> tuple[Bools, Bools]:
    """Walk from every junction's front back to the source. Return the dt nodes and the incoming arcs passed.

    Invariant: each dt node on the stack lies on a way to a junction's front. Its arcs are tried only once.
    """
    is_used, is_kept = np.zeros(len(pairs), np.bool_), np.zeros(len(arcs), np.bool_)
    access = np.zeros((len(copies), 3), np.int64)
    access[:, NODE] = copies
    for junction in range(len(first_copy) - 1):
        ways_in = access[first_copy[junction] : first_copy[junction + 1]]
        front = front_at(slot, first, pairs, ways_in)
        stack = [
            (node, _row_of(slot, first, pairs, node, front[best, DISTANCE], front[best, TIME]))
            for node in ways_in[:, NODE]
            for best in range(len(front))
        ]
        while stack:
            node, row = stack.pop()
            if row == _NO_ROW or is_used[row]:
                continue
            is_used[row] = True
            for arc in range(first_arc[node], first_arc[node + 1]):
                distance, time = (
                    pairs[row, DISTANCE] - arcs[arc, DISTANCE],
                    pairs[row, TIME] - arcs[arc, TIME],
                )
                before = _row_of(slot, first, pairs, arcs[arc, NODE], distance, time)
                if before != _NO_ROW:
                    is_kept[arc] = True
                    stack.append((arcs[arc, NODE], before))
    return is_used, is_kept


@kernel
def _row_of(slot: Ints, first: Ints, pairs: Ints, node: int, distance: int, time: int) -> int:
    """Return the row of `pairs` in which the node has this dt node, or _NO_ROW."""
    start, stop = first[slot[node]], first[slot[node] + 1]
    row = int(start + np.searchsorted(pairs[start:stop, DISTANCE], distance))
    return row if row < stop and pairs[row, DISTANCE] == distance and pairs[row, TIME] == time else _NO_ROW

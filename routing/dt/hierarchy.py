"""Preparation for stage 1: take the nodes with few arcs out of the graph, which leaves a small core.

A node that is taken out is replaced by shortcuts between its neighbours, so the dt nodes of those that
remain do not change. Dead ends go first, then chains, then small junctions. Every irreducible pair is then
the sum along a path that climbs to nodes taken out later, crosses the core, and descends. Only the climb
and the core need a search; the descent is one sweep.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Ints
from routing.compiler import inlined, kernel
from routing.dt.arcs import Adjacency, adjacency

ROUNDS = np.array([1, 1, 2, 4, 4, 6, 9, 9, 12, 16, 16, 20, 25, 25])
"""Each round takes out the nodes whose arcs in, times arcs out, are at most this many."""
HUB_DEGREE = 64
"""The neighbours of a node with more arcs stay, as every shortcut from it means reading all its arcs."""

# The columns of the growing arc table. Arcs are chained by tail and by head.
_TAIL, _HEAD, _DISTANCE, _TIME, _NEXT_OUT, _NEXT_IN, _STATE = range(7)
_LIVE, _RETIRED, _REDUCIBLE = range(3)
# The columns of the node table.
_FIRST_OUT, _FIRST_IN, _OUT_DEGREE, _IN_DEGREE = range(4)
_END = -1


class Hierarchy(NamedTuple):
    """A graph's nodes by rank: the core first, then the others, from the last taken out to the first."""

    rank: Ints
    core_size: int
    upward: Adjacency
    """By the rank of the tail: the arcs within the core, and those that climb towards it."""
    downward: Adjacency
    """By the rank of the head: the arcs that descend to it, all from lower ranks."""


def build_hierarchy(node_count: int, tail: Ints, head: Ints, distance: Ints, time: Ints) -> Hierarchy:
    given = np.column_stack((tail, head, distance, time)).astype(np.int64)
    arcs, taken_out, is_core = _take_out_nodes(node_count, given[tail != head], ROUNDS)
    rank = np.empty(node_count, np.int64)
    rank[np.concatenate((np.flatnonzero(is_core), taken_out[::-1]))] = np.arange(node_count)
    core_size = node_count - len(taken_out)

    is_kept = arcs[:, _STATE] != _REDUCIBLE
    tails, heads = rank[arcs[:, _TAIL]], rank[arcs[:, _HEAD]]
    descends = (heads > tails) & (heads >= core_size)

    def grouped(chosen: Bools, near: Ints, far: Ints) -> Adjacency:
        rows = np.flatnonzero(chosen & is_kept)
        return adjacency(node_count, near[rows], far[rows], arcs[rows, _DISTANCE], arcs[rows, _TIME])[0]

    return Hierarchy(rank, core_size, grouped(~descends, tails, heads), grouped(descends, heads, tails))


@kernel
def _take_out_nodes(node_count: int, given: Ints, rounds: Ints) -> tuple[Ints, Ints, Bools]:
    """Return every arc and shortcut, the nodes taken out in order, and which nodes are left.

    Invariant: between any two nodes that are left, the live arcs hold every irreducible pair of the
    paths whose inner nodes are all taken out.
    """
    arcs = np.empty((4 * len(given), 7), np.int64)
    nodes = np.zeros((node_count, 4), np.int64)
    nodes[:, _FIRST_OUT] = nodes[:, _FIRST_IN] = _END
    for arc in range(len(given)):
        _link(
            arcs, nodes, arc, given[arc, _TAIL], given[arc, _HEAD], given[arc, _DISTANCE], given[arc, _TIME]
        )
    arc_count = len(given)

    is_left = np.ones(node_count, np.bool_)
    taken_out = np.empty(node_count, np.int64)
    taken_count = 0
    for most_shortcuts in rounds:
        for node in range(node_count):
            shortcuts = nodes[node, _IN_DEGREE] * nodes[node, _OUT_DEGREE]
            is_cheap = is_left[node] and shortcuts <= min(most_shortcuts, len(arcs) - arc_count)
            if is_cheap and not _follows_hub(arcs, nodes, node):
                arc_count = _bypass(arcs, nodes, arc_count, node)
                is_left[node] = False
                taken_out[taken_count] = node
                taken_count += 1
    return arcs[:arc_count], taken_out[:taken_count], is_left


@inlined
def _link(arcs: Ints, nodes: Ints, arc: int, tail: int, head: int, distance: int, time: int) -> None:
    arcs[arc, _TAIL], arcs[arc, _HEAD], arcs[arc, _DISTANCE], arcs[arc, _TIME] = tail, head, distance, time
    arcs[arc, _STATE] = _LIVE
    arcs[arc, _NEXT_OUT], nodes[tail, _FIRST_OUT] = nodes[tail, _FIRST_OUT], arc
    arcs[arc, _NEXT_IN], nodes[head, _FIRST_IN] = nodes[head, _FIRST_IN], arc
    nodes[tail, _OUT_DEGREE] += 1
    nodes[head, _IN_DEGREE] += 1


@inlined
def _end_life(arcs: Ints, nodes: Ints, arc: int, state: int) -> None:
    arcs[arc, _STATE] = state
    nodes[arcs[arc, _TAIL], _OUT_DEGREE] -= 1
    nodes[arcs[arc, _HEAD], _IN_DEGREE] -= 1


@inlined
def _next_live(arcs: Ints, links: Ints, row: int, column: int, chain: int) -> int:
    """Follow the link at `links[row, column]` to a live arc, and unchain the others on the way."""
    arc: int = links[row, column]
    while arc != _END and arcs[arc, _STATE] != _LIVE:
        arc = arcs[arc, chain]
    links[row, column] = arc
    return arc


@kernel
def _follows_hub(arcs: Ints, nodes: Ints, node: int) -> bool:
    arc = _next_live(arcs, nodes, node, _FIRST_IN, _NEXT_IN)
    while arc != _END and nodes[arcs[arc, _TAIL], _OUT_DEGREE] <= HUB_DEGREE:
        arc = _next_live(arcs, arcs, arc, _NEXT_IN, _NEXT_IN)
    return arc != _END


@kernel
def _bypass(arcs: Ints, nodes: Ints, arc_count: int, node: int) -> int:
    """Replace the arcs at `node` with the irreducible shortcuts through it. Return the new arc count."""
    first_out = _next_live(arcs, nodes, node, _FIRST_OUT, _NEXT_OUT)
    into = _next_live(arcs, nodes, node, _FIRST_IN, _NEXT_IN)
    while into != _END:
        _end_life(arcs, nodes, into, _RETIRED)
        onward = first_out
        while onward != _END:
            tail, head = arcs[into, _TAIL], arcs[onward, _HEAD]
            distance = arcs[into, _DISTANCE] + arcs[onward, _DISTANCE]
            time = arcs[into, _TIME] + arcs[onward, _TIME]
            if tail != head and _reduce_parallels(arcs, nodes, tail, head, distance, time):
                _link(arcs, nodes, arc_count, tail, head, distance, time)
                arc_count += 1
            onward = _next_live(arcs, arcs, onward, _NEXT_OUT, _NEXT_OUT)
        into = _next_live(arcs, arcs, into, _NEXT_IN, _NEXT_IN)

    onward = first_out
    while onward != _END:
        _end_life(arcs, nodes, onward, _RETIRED)
        onward = _next_live(arcs, arcs, onward, _NEXT_OUT, _NEXT_OUT)
    return arc_count


@inlined
def _reduce_parallels(arcs: Ints, nodes: Ints, tail: int, head: int, distance: int, time: int) -> bool:
    """Drop the arcs from `tail` to `head` that this pair reduces. Return False if one reduces the pair."""
    arc = _next_live(arcs, nodes, tail, _FIRST_OUT, _NEXT_OUT)
    while arc != _END:
        if arcs[arc, _HEAD] == head:
            if arcs[arc, _DISTANCE] <= distance and arcs[arc, _TIME] <= time:
                break
            if distance <= arcs[arc, _DISTANCE] and time <= arcs[arc, _TIME]:
                _end_life(arcs, nodes, arc, _REDUCIBLE)
        arc = _next_live(arcs, arcs, arc, _NEXT_OUT, _NEXT_OUT)
    return arc == _END

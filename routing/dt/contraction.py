"""The kernels that take nodes out of a graph, and put shortcuts in their place."""

import numpy as np

from routing.arrays import Bools, Ints
from routing.compiler import inlined, kernel

THIN = 0
"""A round that, in place of making shortcuts, drops the arcs that a way round of two arcs reduces."""
HUB_DEGREE = 64
"""The neighbours of a node with more arcs stay, as every shortcut from it means reading all its arcs."""

# The columns of the growing arc table. A shortcut stands for its two halves. Arcs are chained by both ends.
TAIL, HEAD, DISTANCE, TIME, FIRST_HALF, SECOND_HALF, STATE, _NEXT_OUT, _NEXT_IN = range(9)
_LIVE, _RETIRED, REDUCIBLE = range(3)
# The columns of the node table.
_FIRST_OUT, _FIRST_IN, _OUT_DEGREE, _IN_DEGREE = range(4)
_END = -1


@kernel
def take_out_nodes(node_count: int, given: Ints, rounds: Ints) -> tuple[Ints, Ints, Bools]:
    """Return the given arcs followed by the shortcuts, the nodes taken out in order, and which are left.

    Invariant: between any two nodes that are left, the paths over live arcs have the same irreducible
    pairs as the paths of the given graph.
    """
    arcs = np.empty((4 * len(given), 9), np.int64)
    nodes = np.zeros((node_count, 4), np.int64)
    nodes[:, _FIRST_OUT] = nodes[:, _FIRST_IN] = _END
    for arc in range(len(given)):
        _link(arcs, nodes, arc, given[arc, TAIL], given[arc, HEAD], given[arc, DISTANCE], given[arc, TIME])
        if given[arc, TAIL] == given[arc, HEAD]:
            _end_life(arcs, nodes, arc, REDUCIBLE)
    arc_count = len(given)

    is_left = np.ones(node_count, np.bool_)
    taken_out = np.empty(node_count, np.int64)
    taken_count = 0
    for most_shortcuts in rounds:
        if most_shortcuts == THIN:
            _thin(arcs, nodes, arc_count)
            continue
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
    arcs[arc, TAIL], arcs[arc, HEAD], arcs[arc, DISTANCE], arcs[arc, TIME] = tail, head, distance, time
    arcs[arc, STATE] = _LIVE
    arcs[arc, _NEXT_OUT], nodes[tail, _FIRST_OUT] = nodes[tail, _FIRST_OUT], arc
    arcs[arc, _NEXT_IN], nodes[head, _FIRST_IN] = nodes[head, _FIRST_IN], arc
    nodes[tail, _OUT_DEGREE] += 1
    nodes[head, _IN_DEGREE] += 1


@inlined
def _end_life(arcs: Ints, nodes: Ints, arc: int, state: int) -> None:
    arcs[arc, STATE] = state
    nodes[arcs[arc, TAIL], _OUT_DEGREE] -= 1
    nodes[arcs[arc, HEAD], _IN_DEGREE] -= 1


@inlined
def _next_live(arcs: Ints, links: Ints, row: int, column: int, chain: int) -> int:
    """Follow the link at `links[row, column]` to a live arc, and unchain the others on the way."""
    arc: int = links[row, column]
    while arc != _END and arcs[arc, STATE] != _LIVE:
        arc = arcs[arc, chain]
    links[row, column] = arc
    return arc


@kernel
def _follows_hub(arcs: Ints, nodes: Ints, node: int) -> bool:
    arc = _next_live(arcs, nodes, node, _FIRST_IN, _NEXT_IN)
    while arc != _END and nodes[arcs[arc, TAIL], _OUT_DEGREE] <= HUB_DEGREE:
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
            tail, head = arcs[into, TAIL], arcs[onward, HEAD]
            distance = arcs[into, DISTANCE] + arcs[onward, DISTANCE]
            time = arcs[into, TIME] + arcs[onward, TIME]
            if tail != head and _reduce_parallels(arcs, nodes, tail, head, distance, time):
                _link(arcs, nodes, arc_count, tail, head, distance, time)
                arcs[arc_count, FIRST_HALF], arcs[arc_count, SECOND_HALF] = into, onward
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
        if arcs[arc, HEAD] == head:
            if arcs[arc, DISTANCE] <= distance and arcs[arc, TIME] <= time:
                break
            if distance <= arcs[arc, DISTANCE] and time <= arcs[arc, TIME]:
                _end_life(arcs, nodes, arc, REDUCIBLE)
        arc = _next_live(arcs, arcs, arc, _NEXT_OUT, _NEXT_OUT)
    return arc == _END


@kernel
def _thin(arcs: Ints, nodes: Ints, arc_count: int) -> None:
    """Drop each arc that two live arcs reduce. One at a time, so that equal ways cannot drop each other."""
    latest, parallel = np.full(len(nodes), _END), np.empty(arc_count, np.int64)  # one tail's arcs, by head
    for tail in range(len(nodes)):
        if nodes[tail, _OUT_DEGREE] > HUB_DEGREE:
            continue
        first_out = arc = _next_live(arcs, nodes, tail, _FIRST_OUT, _NEXT_OUT)
        while arc != _END:
            parallel[arc], latest[arcs[arc, HEAD]] = latest[arcs[arc, HEAD]], arc
            arc = _next_live(arcs, arcs, arc, _NEXT_OUT, _NEXT_OUT)
        arc = first_out
        while arc != _END:
            if arcs[arc, STATE] == _LIVE and nodes[arcs[arc, HEAD], _OUT_DEGREE] <= HUB_DEGREE:
                _reduce_through(arcs, nodes, arc, latest, parallel)
            arc = arcs[arc, _NEXT_OUT]
        arc = first_out
        while arc != _END:
            latest[arcs[arc, HEAD]], arc = _END, arcs[arc, _NEXT_OUT]


@inlined
def _reduce_through(arcs: Ints, nodes: Ints, arc: int, latest: Ints, parallel: Ints) -> None:
    onward = _next_live(arcs, nodes, arcs[arc, HEAD], _FIRST_OUT, _NEXT_OUT)
    while onward != _END:
        distance, time = arcs[arc, DISTANCE] + arcs[onward, DISTANCE], arcs[arc, TIME] + arcs[onward, TIME]
        direct = latest[arcs[onward, HEAD]]
        while direct != _END:
            if (
                arcs[direct, STATE] == _LIVE
                and distance <= arcs[direct, DISTANCE]
                and time <= arcs[direct, TIME]
            ):
                _end_life(arcs, nodes, direct, REDUCIBLE)
            direct = parallel[direct]
        onward = _next_live(arcs, arcs, onward, _NEXT_OUT, _NEXT_OUT)

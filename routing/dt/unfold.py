"""The kernels of stage 2: from a destination's dt nodes back to the source.

A route climbs to the core, crosses it and descends, so it is unfolded over shortcuts and then unpacked.
"""

import numpy as np

from routing.arrays import Bools, Ints
from routing.compiler import inlined, kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, precedes, put_row
from routing.dt.climbing import BELOW, NONE, ROW, first_row_at, first_row_within, row_of
from routing.dt.hierarchy import Hierarchy


@kernel
def front_at(slot: Ints, first: Ints, pairs: Ints, access: Ints) -> Ints:
    """Return the dt nodes of a destination, shortest first. NODE is the row of `access` they come by."""
    cursor = first[slot[access[:, NODE]]]
    stop = first[slot[access[:, NODE]] + 1]
    front = np.empty(((stop - cursor).sum(), 3), np.int64)
    count, least_time = 0, NEVER
    for _ in range(len(front)):
        distance, time, way_in = NEVER, NEVER, NONE
        for row in range(len(access)):
            if cursor[row] < stop[row]:
                row_distance = pairs[cursor[row], DISTANCE] + access[row, DISTANCE]
                row_time = pairs[cursor[row], TIME] + access[row, TIME]
                if precedes(row_distance, row_time, distance, time):
                    distance, time, way_in = row_distance, row_time, row
        cursor[way_in] += 1
        if time < least_time:
            put_row(front, count, distance, time, way_in)
            count, least_time = count + 1, time
    return front[:count]


@kernel
def unfold(
    hierarchy: Hierarchy, first: Ints, pairs: Ints, up: Ints, down: Ints, front: Ints, most_arcs: int
) -> tuple[Ints, Ints, Ints, Ints]:
    """Walk each pair of `front` back to the source, or stop once there are more than `most_arcs`.

    Invariant: (node, distance, time) is a dt node. So it is a row of the source's climb `up`, or it is
    another dt node plus an arc (formulas 8 and 9). The first such arc is taken, so ties fall the same way on
    every run, whether `first` and `pairs` hold a whole DT graph or only what leads to this destination.

    Returns:
        The rows of the two access tables by which each route leaves and arrives, and `first_arc` and `arcs`.
    """
    start, end = np.empty(len(front), np.int64), np.empty(len(front), np.int64)
    first_arc = np.zeros(len(front) + 1, np.int64)
    arcs: Ints = np.empty(1024, np.int64)
    is_entry = np.zeros(hierarchy.core_size, np.bool_)
    is_entry[up[: first_row_at(up, hierarchy.core_size), NODE]] = True
    for route in range(len(front)):
        distance, time = front[route, DISTANCE], front[route, TIME]
        below, above = _way_down(first, pairs, up, down, hierarchy.core_size, distance, time)
        node, distance, time = down[below, NODE], distance - down[below, DISTANCE], time - down[below, TIME]
        pending = [0][:0]  # the last arc first
        while down[below, BELOW] != NONE:
            pending.append(hierarchy.downward_arcs[down[below, ROW]])
            below = down[below, BELOW]
        pending.reverse()
        if above == NONE:
            above = _cross_back(hierarchy, first, pairs, up, is_entry, node, distance, time, pending)
        while up[above, BELOW] != NONE:
            pending.append(hierarchy.upward_arcs[up[above, ROW]])
            above = up[above, BELOW]
        start[route], end[route] = up[above, ROW], down[below, ROW]
        arcs, first_arc[route + 1] = _unpack(hierarchy, pending, arcs, first_arc[route])
        if first_arc[route + 1] > most_arcs:
            return start, end, first_arc, arcs[: first_arc[route + 1]]
    return start, end, first_arc, arcs[: first_arc[-1]]


@inlined
def _way_down(
    first: Ints, pairs: Ints, up: Ints, down: Ints, core_size: int, distance: int, time: int
) -> tuple[int, int]:
    """Return the first row of `down` that a route ends by, and below the core that of `up`."""
    below, above, row = NONE, NONE, 0
    while row < len(down):
        node, before = down[row, NODE], (distance - down[row, DISTANCE], time - down[row, TIME])
        above = NONE if node < core_size else row_of(up, node, before[0], before[1])
        if above != NONE or (node < core_size and _has_dt_node(first, pairs, node, before[0], before[1])):
            below = row
            break
        row = row + 1 if node < core_size else _next_to_meet(up, down, node, distance, before[0])
    return below, above


@inlined
def _next_to_meet(up: Ints, down: Ints, node: int, distance: int, tried: int) -> int:
    """Skip the rows of `down` that no row of `up` longer than `tried` completes. There may be very many."""
    longer = first_row_within(up, node, tried) - 1
    is_here = longer >= 0 and up[longer, NODE] == node
    return first_row_within(down, node, distance - up[longer, DISTANCE] if is_here else -1)


@kernel
def _cross_back(
    hierarchy: Hierarchy, first: Ints, pairs: Ints, up: Ints, is_entry: Bools,
    node: int, distance: int, time: int, pending: list[int],
) -> int:  # fmt: skip
    """Add the arcs of one route across the core to `pending`. Return its row of `up`."""
    arc_first, arcs = hierarchy.into_core
    while True:
        row = row_of(up, node, distance, time) if is_entry[node] else NONE
        if row != NONE:
            return row
        step = _step_back(first, pairs, arc_first, arcs, node, distance, time)
        if step == NONE:
            node = _leave_plateau(hierarchy, first, pairs, up, node, distance, time, pending)
            continue
        pending.append(hierarchy.into_core_arcs[step])
        node, distance, time = arcs[step, NODE], distance - arcs[step, DISTANCE], time - arcs[step, TIME]


@inlined
def _has_dt_node(first: Ints, pairs: Ints, node: int, distance: int, time: int) -> bool:
    return _row_of_dt_node(first, pairs, node, distance, time) != NONE


@inlined
def _row_of_dt_node(first: Ints, pairs: Ints, node: int, distance: int, time: int) -> int:
    row, size = first[node], first[node + 1] - first[node]
    while size > 1:
        half = size >> 1
        row += half if pairs[row + half, DISTANCE] <= distance else 0
        size -= half
    return int(row) if size > 0 and pairs[row, DISTANCE] == distance and pairs[row, TIME] == time else NONE


@inlined
def _step_back(
    first: Ints, pairs: Ints, arc_first: Ints, arcs: Ints, node: int, distance: int, time: int
) -> int:
    """Return the first arc, other than a weightless one, that leads from a dt node to this one."""
    found = NONE
    for arc in range(arc_first[node], arc_first[node + 1]):
        before = (distance - arcs[arc, DISTANCE], time - arcs[arc, TIME])
        if before != (distance, time) and _has_dt_node(first, pairs, arcs[arc, NODE], before[0], before[1]):
            found = arc
            break
    return found


@kernel
def _leave_plateau(
    hierarchy: Hierarchy,
    first: Ints,
    pairs: Ints,
    up: Ints,
    node: int,
    distance: int,
    time: int,
    pending: list[int],
) -> int:
    """Go back over weightless arcs, to a node where the pair comes from elsewhere, and return it.

    Such arcs join nodes that have the same pair, and may form cycles, so this is a breadth-first search.
    """
    arc_first, arcs = hierarchy.into_core
    onward = {node: (NONE, NONE)}  # for each node seen, the arc towards `node` and its head
    seen = [node]
    for here in seen:
        is_entry = row_of(up, here, distance, time) != NONE
        if is_entry or _step_back(first, pairs, arc_first, arcs, here, distance, time) != NONE:
            break
        for arc in range(arc_first[here], arc_first[here + 1]):
            tail = arcs[arc, NODE]
            is_weightless = arcs[arc, DISTANCE] == 0 and arcs[arc, TIME] == 0
            if is_weightless and tail not in onward and _has_dt_node(first, pairs, tail, distance, time):
                onward[tail] = (arc, here)
                seen.append(tail)

    position, at = len(pending), here
    while at != node:
        arc, at = onward[at]
        pending.insert(position, hierarchy.into_core_arcs[arc])
    return here


@kernel
def _unpack(hierarchy: Hierarchy, pending: list[int], arcs: Ints, count: int) -> tuple[Ints, int]:
    """Write the graph's own arcs for the shortcuts of `pending`, from its end, after the first `count`."""
    halves, own_count = hierarchy.halves, hierarchy.own_count
    while pending:
        arc = pending.pop()
        while arc >= own_count:
            pending.append(halves[arc - own_count, 1])
            arc = halves[arc - own_count, 0]
        if count == len(arcs):
            arcs = np.concatenate((arcs, np.empty_like(arcs)))
        arcs[count] = arc
        count += 1
    return arcs, count


@kernel
def has_tie(into: Adjacency, first: Ints, pairs: Ints, up: Ints, down: Ints, front: Ints) -> bool:
    """Tell whether two routes share a pair of `front`, in a graph that is all core.

    They do exactly if some dt node on the way back has two parents. A weightless cycle counts as well.
    """
    (arc_first, arcs), is_done = into, np.zeros(len(pairs), np.bool_)
    for route in range(len(front)):
        ways, node, row = _parents(
            first, pairs, down, 0, len(down), front[route, DISTANCE], front[route, TIME]
        )
        while ways == 1 and row != NONE and not is_done[row]:
            distance, time, is_done[row] = pairs[row, DISTANCE], pairs[row, TIME], True
            is_start = row_of(up, node, distance, time) != NONE
            ways, node, row = _parents(
                first, pairs, arcs, arc_first[node], arc_first[node + 1], distance, time
            )
            ways += is_start
        if ways > 1:
            return True
    return False


@inlined
def _parents(
    first: Ints, pairs: Ints, steps: Ints, begin: int, end: int, distance: int, time: int
) -> tuple[int, int, int]:
    """Count the steps that lead from a dt node to this pair. Also return the last one's node and dt node."""
    count, node, parent = 0, NONE, NONE
    for step in range(begin, end):
        before = (distance - steps[step, DISTANCE], time - steps[step, TIME])
        row = _row_of_dt_node(first, pairs, steps[step, NODE], before[0], before[1])
        if row != NONE:
            count, node, parent = count + 1, steps[step, NODE], row
    return count, node, parent


@kernel
def without_loops(tail: Ints, head: Ints, first_arc: Ints, arcs: Ints) -> tuple[Ints, Ints]:
    """Cut out the cycles of weightless arcs, which two shortcuts in a row may hide."""
    first, kept = np.zeros_like(first_arc), [0][:0]
    for route in range(len(first) - 1):
        reached = {np.int64(NONE): 0}  # for each node so far, how many arcs are kept on reaching it
        for arc in arcs[first_arc[route] : first_arc[route + 1]]:
            reached[np.int64(tail[arc])] = len(kept)
            kept.append(arc)
            before = reached.get(np.int64(head[arc]), len(kept))
            while len(kept) > before:
                del reached[np.int64(tail[kept.pop()])]
        first[route + 1] = len(kept)
    return first, np.array(kept, np.int64)

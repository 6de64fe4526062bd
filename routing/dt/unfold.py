"""The kernels of stage 2: from a destination's dt nodes back to the source."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import inlined, kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, precedes, put_row

_NONE = -1


@kernel
def front_at(slot: Ints, first: Ints, pairs: Ints, access: Ints) -> Ints:
    """Return the dt nodes of a destination, shortest first. NODE is the row of `access` they come by."""
    cursor = first[slot[access[:, NODE]]]
    stop = first[slot[access[:, NODE]] + 1]
    front = np.empty(((stop - cursor).sum(), 3), np.int64)
    count, least_time = 0, NEVER
    for _ in range(len(front)):
        distance, time, way_in = NEVER, NEVER, _NONE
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
    slot: Ints, first: Ints, pairs: Ints, incoming: Adjacency, source: Ints, destination: Ints,
    front: Ints, most_steps: int,
) -> tuple[Ints, Ints, Ints]:  # fmt: skip
    """Walk each dt node of `front` back to the source, or stop once there are more than `most_steps`.

    Invariant: (node, distance, time) is a dt node. So it is a row of `source`, or it is another dt node
    plus an arc (formulas 8 and 9). The first such arc is taken, so ties fall the same way on every run.

    Returns:
        The row of `source` by which each route leaves, and `first_step` and `steps`: route `r` takes the
        rows `steps[first_step[r]:first_step[r + 1]]` of `incoming`, in the order of travel.
    """
    start = np.empty(len(front), np.int64)
    first_step = np.zeros(len(front) + 1, np.int64)
    steps = np.empty(1024, np.int64)
    walk = np.empty(len(slot), np.int64)  # filled from the end; a route visits no node twice
    end = 0
    for route in range(len(front)):
        way_in = destination[front[route, NODE]]
        distance, time = front[route, DISTANCE] - way_in[DISTANCE], front[route, TIME] - way_in[TIME]
        start[route], begin = _walk_back(
            slot, first, pairs, incoming, source, way_in[NODE], distance, time, walk
        )
        first_step[route + 1] = end = first_step[route] + len(walk) - begin
        if end > len(steps):
            steps = np.concatenate((steps, np.empty(end, np.int64)))
        steps[first_step[route] : end] = walk[begin:]
        if end > most_steps:
            break
    return start, first_step, steps[:end]


@kernel
def _walk_back(
    slot: Ints, first: Ints, pairs: Ints, incoming: Adjacency, source: Ints,
    node: int, distance: int, time: int, walk: Ints,
) -> tuple[int, int]:  # fmt: skip
    """Write one route at the end of `walk`. Return its row of `source`, and where in `walk` it begins."""
    arc_first, arcs = incoming
    begin = len(walk)
    while True:
        start = _source_row(source, node, distance, time)
        if start != _NONE:
            return start, begin
        step = _step_back(slot, first, pairs, arc_first, arcs, node, distance, time)
        if step == _NONE:
            node, begin = _leave_plateau(
                slot, first, pairs, incoming, source, node, distance, time, walk, begin
            )
            continue
        begin -= 1
        walk[begin] = step
        node, distance, time = arcs[step, NODE], distance - arcs[step, DISTANCE], time - arcs[step, TIME]


@inlined
def _source_row(source: Ints, node: int, distance: int, time: int) -> int:
    found = _NONE
    for row in range(len(source) - 1, -1, -1):
        if source[row, NODE] == node and source[row, DISTANCE] == distance and source[row, TIME] == time:
            found = row
    return found


@inlined
def has_dt_node(slot: Ints, first: Ints, pairs: Ints, node: int, distance: int, time: int) -> bool:
    row, size = first[slot[node]], first[slot[node] + 1] - first[slot[node]]
    while size > 1:
        half = size >> 1
        row += half if pairs[row + half, DISTANCE] <= distance else 0
        size -= half
    return bool(size > 0 and pairs[row, DISTANCE] == distance and pairs[row, TIME] == time)


@inlined
def _step_back(
    slot: Ints, first: Ints, pairs: Ints, arc_first: Ints, arcs: Ints, node: int, distance: int, time: int
) -> int:
    """Return the first arc, other than a weightless one, that leads from a dt node to this one."""
    found = _NONE
    for arc in range(arc_first[node], arc_first[node + 1]):
        before = (distance - arcs[arc, DISTANCE], time - arcs[arc, TIME])
        if before != (distance, time) and has_dt_node(
            slot, first, pairs, arcs[arc, NODE], before[0], before[1]
        ):
            found = arc
            break
    return found


@kernel
def _leave_plateau(
    slot: Ints, first: Ints, pairs: Ints, incoming: Adjacency, source: Ints,
    node: int, distance: int, time: int, walk: Ints, begin: int,
) -> tuple[int, int]:  # fmt: skip
    """Go back over weightless arcs, to a node where the pair comes from elsewhere. Return it, and `begin`.

    Such arcs join nodes that have the same pair, and may form cycles, so this is a breadth-first search.
    """
    arc_first, arcs = incoming
    onward = {node: (_NONE, _NONE)}  # for each node seen, the arc towards `node` and its head
    seen = [node]
    for here in seen:
        is_source = _source_row(source, here, distance, time) != _NONE
        if is_source or _step_back(slot, first, pairs, arc_first, arcs, here, distance, time) != _NONE:
            break
        for arc in range(arc_first[here], arc_first[here + 1]):
            tail = arcs[arc, NODE]
            is_weightless = arcs[arc, DISTANCE] == 0 and arcs[arc, TIME] == 0
            if is_weightless and tail not in onward and has_dt_node(slot, first, pairs, tail, distance, time):
                onward[tail] = (arc, here)
                seen.append(tail)

    crossing, at = [], here
    while at != node:
        arc, at = onward[at]
        crossing.append(arc)
    walk[begin - len(crossing) : begin] = np.array(crossing)
    return here, begin - len(crossing)

"""The kernels that search the core towards one destination: bi-objective A*."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, put_row
from routing.dt.climbing import first_row_at
from routing.dt.queue import heap_drop_first, heap_push

MIXED = 2
"""The column of the bounds for a weighted sum of distance and time."""


@kernel
def search_core(
    upward: Adjacency, left: Ints, up: Ints, down: Ints, most_time: int, mix: Ints, is_one: bool, budget: int
) -> tuple[Ints, Ints]:
    """Return the dt nodes of the core that may lie on a route of the front, and that front.

    Routes are within `most_time`, and `mix[0] * distance + mix[1] * time <= mix[2]`. With `is_one`, only the
    shortest is wanted. It gives up, and returns no front at all, after `budget` dt nodes.

    Invariant: candidates leave the heap in order of their least possible distance, then time. One that could
    at best equal a route is kept all the same, so stage 2 has the same choice of equal routes as a DT graph.
    """
    first, rows = upward
    goal = len(left) - 1
    least_time, first_exit = np.full(goal + 1, NEVER), np.full(goal + 1, len(down))
    for row in range(first_row_at(down, goal) - 1, -1, -1):
        first_exit[down[row, NODE]] = row
    heap, size = _first_candidates(left, up, down)
    found, count = np.empty((1024, 3), np.int64), 0
    front, last_distance = [0][:0], NEVER
    while size and count <= budget:
        least_distance, time, node = heap[0, DISTANCE], heap[0, TIME], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if least_distance > last_distance:  # so equalling the last route is no longer enough
            most_time, last_distance, size = -1 if is_one else most_time - 1, NEVER, 0 if is_one else size
        if time > most_time or time >= least_time[node]:
            continue
        least_time[node] = time
        if node == goal:
            front.append(least_distance)
            front.append(time)
            most_time, last_distance = time, least_distance
            continue
        distance, time = least_distance - left[node, DISTANCE], time - left[node, TIME]
        if count == len(found):
            found = np.concatenate((found, np.empty_like(found)))
        put_row(found, count, distance, time, node)
        count += 1

        if size + first[node + 1] - first[node] + len(down) >= len(heap):
            heap = np.concatenate(
                (heap, np.empty((size + first[node + 1] - first[node] + len(down), 3), np.int64))
            )
        for arc in range(first[node], first[node + 1]):
            head = unsigned(rows[unsigned(arc), NODE])
            head_time = time + rows[unsigned(arc), TIME] + left[head, TIME]
            if head_time <= most_time and head_time < least_time[head]:
                head_distance = distance + rows[arc, DISTANCE]
                if mix[0] * head_distance + mix[1] * (time + rows[arc, TIME]) + left[head, MIXED] <= mix[2]:
                    heap_push(heap, size, head_distance + left[head, DISTANCE], head_time, rows[arc, NODE])
                    size += 1
        row = first_exit[node]
        while row < len(down) and down[row, NODE] == node:
            heap_push(heap, size, distance + down[row, DISTANCE], time + down[row, TIME], goal)
            size, row = size + 1, row + 1
    return found[:count], np.array(front, np.int64).reshape(-1, 2)


@kernel
def _first_candidates(left: Ints, up: Ints, down: Ints) -> tuple[Ints, int]:
    """Return a heap of the ways into the core, and of the routes on which the two climbs meet below it."""
    goal = len(left) - 1
    heap, size = np.empty((len(up) + 1024, 3), np.int64), 0
    for row in range(len(up)):
        distance, time, node = up[row, DISTANCE], up[row, TIME], up[row, NODE]
        if node < goal:
            if left[node, DISTANCE] != NEVER:
                heap_push(heap, size, distance + left[node, DISTANCE], time + left[node, TIME], node)
                size += 1
            continue
        for other in range(first_row_at(down, node), first_row_at(down, node + 1)):
            if size + 1 == len(heap):
                heap = np.concatenate((heap, np.empty_like(heap)))
            heap_push(heap, size, distance + down[other, DISTANCE], time + down[other, TIME], goal)
            size += 1
    return heap, size

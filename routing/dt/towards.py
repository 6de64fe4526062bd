"""The kernels that search the core towards one destination: bi-objective A*."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, put_row
from routing.dt.climbing import first_row_at
from routing.dt.queue import heap_drop_first, heap_push
from routing.dt.search import MAX_CANDIDATES

MIXED = 2
"""The column of the bounds for a weighted sum of distance and time."""


@kernel
def search_core(
    upward: Adjacency, left: Ints, up: Ints, down: Ints, most_time: int, mix: Ints, is_one: bool, budget: int
) -> tuple[Ints, Ints, int]:
    """Return the dt nodes of the core that may lie on a route of the front, that front, and the queue's size.

    Routes are within `most_time`, and `mix[0] * distance + mix[1] * time <= mix[2]`. With `is_one`, only the
    shortest is wanted. It gives up after `budget` dt nodes, or with over MAX_CANDIDATES waiting.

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
    while 0 < size <= MAX_CANDIDATES and count + len(front) // 2 <= budget:
        least_distance, time, node = heap[0, DISTANCE], heap[0, TIME], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if least_distance > last_distance:  # so equalling the last route is no longer enough
            most_time, last_distance, size = -1 if is_one else most_time - 1, NEVER, 0 if is_one else size
        if time > most_time or time >= least_time[min(node, goal)]:
            continue
        room = size + len(down) + (first[node + 1] - first[node] if node < goal else 0)
        if room >= len(heap):
            heap = np.concatenate((heap, np.empty((room, 3), np.int64)))
        if node > goal:
            row = node - goal - 1
            distance, time, node = up[row, DISTANCE], up[row, TIME], up[row, NODE]
            size = _descend(heap, size, distance, time, node, down, first_row_at(down, node), most_time, goal)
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

        for arc in range(first[node], first[node + 1]):
            head = unsigned(rows[unsigned(arc), NODE])
            head_time = time + rows[unsigned(arc), TIME] + left[head, TIME]
            if head_time <= most_time and head_time < least_time[head]:
                head_distance = distance + rows[arc, DISTANCE]
                if mix[0] * head_distance + mix[1] * (time + rows[arc, TIME]) + left[head, MIXED] <= mix[2]:
                    heap_push(heap, size, head_distance + left[head, DISTANCE], head_time, rows[arc, NODE])
                    size += 1
        size = _descend(heap, size, distance, time, node, down, first_exit[node], most_time, goal)
    return found[:count], np.array(front, np.int64).reshape(-1, 2), size


@inlined
def _descend(
    heap: Ints,
    size: int,
    distance: int,
    time: int,
    node: int,
    down: Ints,
    row: int,
    most_time: int,
    goal: int,
) -> int:
    """Queue the routes in time that go on by the node's rows of `down`, of which `row` is the quickest."""
    while row < len(down) and down[row, NODE] == node and time + down[row, TIME] <= most_time:
        heap_push(heap, size, distance + down[row, DISTANCE], time + down[row, TIME], goal)
        size, row = size + 1, row + 1
    return size


@kernel
def _first_candidates(left: Ints, up: Ints, down: Ints) -> tuple[Ints, int]:
    """Return a heap of the ways into the core, and of the rows of `up` that `down` meets below it.

    Those rows are numbered from past the goal. Each stands for all its routes, as the pairs of rows can be
    billions, of which few come before the end of the search.
    """
    goal = len(left) - 1
    heap, size = np.empty((len(up) + 1024, 3), np.int64), 0
    for row in range(len(up)):
        distance, time, node = up[row, DISTANCE], up[row, TIME], up[row, NODE]
        if node < goal:
            if left[node, DISTANCE] != NEVER:
                heap_push(heap, size, distance + left[node, DISTANCE], time + left[node, TIME], node)
                size += 1
            continue
        quickest, shortest = first_row_at(down, node), first_row_at(down, node + 1) - 1
        if quickest <= shortest:
            heap_push(
                heap, size, distance + down[shortest, DISTANCE], time + down[quickest, TIME], goal + 1 + row
            )
            size += 1
    return heap, size

"""The search that finds dt nodes, least pair first."""

from collections.abc import Callable

import numpy as np

from routing.arrays import Ints, enlarged
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, put_row
from routing.dt.queue import (
    END,
    NEXT,
    RING_SIZE,
    Queue,
    heap_drop_first,
    heap_push,
    new_queue,
    with_capacity,
)
from routing.errors import BudgetError

Watcher = Callable[[int], None]
"""Told now and then how many dt nodes there are so far. It stops the work by raising."""

SLICE = 1 << 16
"""The most dt nodes that the kernel finds before it reports back."""

MAX_CANDIDATES = 8_000_000
"""In the queue at once. Where nodes have many arcs, they far outnumber the dt nodes."""

# What a search remembers between slices.
_FOUND, _BUCKET, _HEAP_SIZE, _WAITING, _FIRST_FREE, _ROWS_USED = range(6)


def search(arcs: Adjacency, access: Ints, watch: Watcher, most_time: int = NEVER - 1) -> tuple[Ints, Ints]:
    """Find the dt nodes that `arcs` lead to from `access`, and that take at most `most_time`.

    Returns:
        `first` and `pairs`. The dt nodes of node `n` are `pairs[first[n]:first[n + 1]]`, shortest first.
    """
    node_count = len(arcs.first) - 1
    least_time = np.full(node_count, most_time + 1, np.int64)
    longest_step, widest = _extremes(arcs, access)
    queue = new_queue(longest_step, capacity=4096 + widest)
    state = np.array([0, -1, 0, 0, END, 0], np.int64)
    found: Ints = np.empty((4096, 3), np.int64)
    while True:
        _settle(arcs, access, widest, least_time, queue, state, found)
        count, queued = int(state[_FOUND]), int(state[_HEAP_SIZE] + state[_WAITING])
        watch(count)
        if not queued:
            return by_node(found[:count], node_count)
        require_few_candidates(queued)
        if count == len(found):
            found = enlarged(found, 4 * count)
        if queued + widest > len(queue.heap):
            queue = with_capacity(queue, 2 * len(queue.heap))


def require_few_candidates(count: int) -> None:
    if count > MAX_CANDIDATES:
        raise BudgetError(f"The search has over {MAX_CANDIDATES:,} candidates for dt nodes waiting.")


@kernel
def _extremes(arcs: Adjacency, access: Ints) -> tuple[int, int]:
    """Return the longest single step, and the most steps that start at one place."""
    longest, widest = 0, len(access)
    for row in range(len(arcs.rows)):
        longest = max(longest, arcs.rows[row, DISTANCE])
    for row in range(len(access)):
        longest = max(longest, access[row, DISTANCE])
    for node in range(len(arcs.first) - 1):
        widest = max(widest, arcs.first[node + 1] - arcs.first[node])
    return longest, widest


@kernel
def _settle(
    arcs: Adjacency,
    access: Ints,
    widest: int,
    least_time: Ints,
    queue: Queue,
    state: Ints,
    found: Ints,
) -> None:
    """Turn candidates into dt nodes, until none is left, an array is full or the slice is over.

    Invariant: candidates leave the queue in order of distance, then time. So one is irreducible
    exactly if it is quicker than every dt node that its node already has.
    """
    first, rows = arcs
    ring, waiting, heap, shift = queue
    count, bucket, heap_size, waiting_count, first_free, rows_used = state
    rows, heap = rows.reshape(len(rows), 3), heap.reshape(len(heap), 3)  # tells the compiler the widths
    useful = np.empty(widest + 1, np.int64)
    if bucket < 0:
        for row in range(len(access)):
            put_row(waiting, row, access[row, DISTANCE], access[row, TIME], access[row, NODE])
            slot = access[row, DISTANCE] >> shift
            waiting[row, NEXT], ring[slot] = ring[slot], row
        waiting_count = rows_used = len(access)

    stop = min(len(found), count + SLICE)
    while count < stop and 0 < heap_size + waiting_count <= len(heap) - widest:
        if heap_size == 0:
            bucket += 1
            while ring[bucket % RING_SIZE] == END:
                bucket += 1
            row, ring[bucket % RING_SIZE] = ring[bucket % RING_SIZE], END
            while row != END:
                if waiting[row, TIME] < least_time[waiting[row, NODE]]:
                    heap_push(heap, heap_size, waiting[row, DISTANCE], waiting[row, TIME], waiting[row, NODE])
                    heap_size += 1
                waiting_count -= 1
                waiting[row, NEXT], first_free, row = first_free, row, waiting[row, NEXT]
            continue

        distance, time, node = heap[0, DISTANCE], heap[0, TIME], heap[0, NODE]
        heap_size -= 1
        heap_drop_first(heap, heap_size)
        if time >= least_time[node]:
            continue
        least_time[node] = time
        put_row(found, count, distance, time, node)
        count += 1

        for index in range(_list_useful(rows, first[node], first[node + 1], time, least_time, useful)):
            arc = useful[index]
            head, head_time = rows[arc, NODE], time + rows[arc, TIME]
            head_distance = distance + rows[arc, DISTANCE]
            if head_distance >> shift == bucket:
                heap_push(heap, heap_size, head_distance, head_time, head)
                heap_size += 1
                continue
            if first_free == END:
                row, rows_used = rows_used, rows_used + 1
            else:
                row, first_free = first_free, waiting[first_free, NEXT]
            put_row(waiting, row, head_distance, head_time, head)
            slot = (head_distance >> shift) % RING_SIZE
            waiting[row, NEXT], ring[slot] = ring[slot], row
            waiting_count += 1
    state[:] = (count, bucket, heap_size, waiting_count, first_free, rows_used)


@inlined
def _list_useful(rows: Ints, begin: int, end: int, time: int, least_time: Ints, useful: Ints) -> int:
    """Write down the arcs that lead to a quicker pair, without a branch, and return their number."""
    count = 0
    for arc in range(begin, end):
        useful[unsigned(count)] = arc
        head, arc_time = rows[unsigned(arc), NODE], rows[unsigned(arc), TIME]
        count += time + arc_time < least_time[unsigned(head)]
    return count


@kernel
def by_node(found: Ints, node_count: int) -> tuple[Ints, Ints]:
    """Return `first` and `pairs` for a table of dt nodes, keeping their order within each node."""
    first = np.zeros(node_count + 2, np.int64)
    for row in range(len(found)):
        first[found[row, NODE] + 2] += 1
    for node in range(node_count):
        first[node + 2] += first[node + 1]
    pairs = np.empty((len(found), 2), np.int64)
    for row in range(len(found)):
        place = first[found[row, NODE] + 1]
        pairs[place, DISTANCE], pairs[place, TIME] = found[row, DISTANCE], found[row, TIME]
        first[found[row, NODE] + 1] += 1
    return first[:-1], pairs

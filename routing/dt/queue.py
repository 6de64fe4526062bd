"""The queue of a search: it hands out (distance, time, node) candidates, least pair first.

Candidates wait unsorted in a ring of buckets, each a narrow band of distance. Only the current bucket is
put in order, in a small binary heap, and most candidates have become reducible before they get there.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Ints, enlarged
from routing.compiler import inlined
from routing.dt.arcs import DISTANCE, NODE, TIME, precedes, put_row

RING_SIZE = 4096
NEXT = 3
"""The column of `waiting` that chains the candidates of a bucket, and the free rows."""
END = -1


class Queue(NamedTuple):
    """The arrays of a queue. Its counters live in the search's loop, where they can stay in registers."""

    ring: Ints
    """The first waiting candidate of each bucket."""
    waiting: Ints
    heap: Ints
    shift: int
    """A candidate belongs in bucket `distance >> shift`."""


def new_queue(longest_step: int, capacity: int) -> Queue:
    """Make a queue whose ring spans more than `longest_step`, so that no candidate laps another."""
    shift = (longest_step // (RING_SIZE - 2)).bit_length()
    ring = np.full(RING_SIZE, END, np.int64)
    return Queue(ring, np.empty((capacity, 4), np.int64), np.empty((capacity, 3), np.int64), shift)


def with_capacity(queue: Queue, capacity: int) -> Queue:
    return queue._replace(waiting=enlarged(queue.waiting, capacity), heap=enlarged(queue.heap, capacity))


@inlined
def heap_push(heap: Ints, size: int, distance: int, time: int, node: int) -> None:
    """Add a candidate to a heap that holds `size` of them."""
    row = size
    while row > 0:
        above = (row - 1) >> 1
        if not precedes(distance, time, heap[above, DISTANCE], heap[above, TIME]):
            break
        put_row(heap, row, heap[above, DISTANCE], heap[above, TIME], heap[above, NODE])
        row = above
    put_row(heap, row, distance, time, node)


@inlined
def heap_drop_first(heap: Ints, size: int) -> None:
    """Remove the least candidate of a heap, which leaves `size` of them."""
    distance, time, node = heap[size, DISTANCE], heap[size, TIME], heap[size, NODE]
    row, below = 0, 1
    while below < size:
        # Row `size` still holds the candidate being placed, so looking one past the end is harmless.
        below += precedes(
            heap[below + 1, DISTANCE], heap[below + 1, TIME], heap[below, DISTANCE], heap[below, TIME]
        )
        if not precedes(heap[below, DISTANCE], heap[below, TIME], distance, time):
            break
        put_row(heap, row, heap[below, DISTANCE], heap[below, TIME], heap[below, NODE])
        row, below = below, 2 * below + 1
    put_row(heap, row, distance, time, node)

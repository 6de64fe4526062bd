"""From an end of a route up to the core. It passes few nodes, so it keeps every pair with the way to it."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import inlined, kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency
from routing.dt.queue import heap_drop_first, heap_push

BELOW, ROW = 3, 4
"""Further columns of a climb's table: the row that this one extends, and the arc's row. At the start they
are NONE, and the row of the access table."""
NONE = -1
MAX_CLIMB = 2_000_000


@kernel
def climb(arcs: Adjacency, core_size: int, rank: Ints, access: Ints) -> Ints:
    """Return an access table of the ranks that `arcs` lead to, by rank, and longest first within one.

    Invariant: an arc leads to a lower rank, so a node has all its candidates when its first one is taken.
    The table is empty, and one column short, if there would be more than MAX_CLIMB.
    """
    first, rows = arcs
    made, heap = np.empty((len(access) + 256, 5), np.int64), np.empty((len(access) + 256, 3), np.int64)
    for row in range(len(access)):
        _put(made, row, access[row, DISTANCE], access[row, TIME], rank[access[row, NODE]], NONE, row)
        heap_push(heap, row, -made[row, NODE], made[row, DISTANCE], row)
    count = size = len(access)
    kept, node, least_time = [0][:0], NONE, NEVER
    while size:
        row = heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if made[row, NODE] == node and made[row, TIME] >= least_time:
            continue
        node, least_time = made[row, NODE], made[row, TIME]
        kept.append(row)
        if node < core_size:
            continue
        if count + first[node + 1] - first[node] >= len(made):
            if count > MAX_CLIMB:
                return np.empty((0, 4), np.int64)
            room = count + first[node + 1] - first[node]
            made = np.concatenate((made, np.empty((room, 5), np.int64)))
            heap = np.concatenate((heap, np.empty((room, 3), np.int64)))
        for arc in range(first[node], first[node + 1]):
            distance, time = made[row, DISTANCE] + rows[arc, DISTANCE], least_time + rows[arc, TIME]
            _put(made, count, distance, time, rows[arc, NODE], len(kept) - 1, arc)
            heap_push(heap, size, -rows[arc, NODE], distance, count)
            count, size = count + 1, size + 1

    table, last = np.empty((len(kept), 5), np.int64), len(kept) - 1
    for index in range(len(kept)):
        row = kept[index]
        below = NONE if made[row, BELOW] == NONE else last - made[row, BELOW]
        _put(
            table, last - index, made[row, DISTANCE], made[row, TIME], made[row, NODE], below, made[row, ROW]
        )
    return table


@inlined
def _put(table: Ints, at: int, distance: int, time: int, node: int, below: int, row: int) -> None:
    table[at, DISTANCE], table[at, TIME], table[at, NODE] = distance, time, node
    table[at, BELOW], table[at, ROW] = below, row


@kernel
def first_row_at(table: Ints, node: int) -> int:
    """Return the first row of a climb whose rank is `node` or more."""
    low, high = 0, len(table)
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if table[middle, NODE] < node else (low, middle)
    return low


@kernel
def first_row_within(table: Ints, node: int, distance: int) -> int:
    """Return the first row of a climb that has this rank and at most this distance, or else a higher rank."""
    low, high = 0, len(table)
    while low < high:
        middle = (low + high) >> 1
        is_before = table[middle, NODE] < node or (
            table[middle, NODE] == node and table[middle, DISTANCE] > distance
        )
        low, high = (middle + 1, high) if is_before else (low, middle)
    return low


@kernel
def row_of(table: Ints, node: int, distance: int, time: int) -> int:
    """Return the row of a climb that holds this pair at this rank, or NONE."""
    low = first_row_within(table, node, distance)
    if low == len(table) or table[low, NODE] != node:
        return NONE
    return low if table[low, DISTANCE] == distance and table[low, TIME] == time else NONE

"""Plain searches of the core from a destination, whose sums steer the search towards it."""

import numpy as np
from numpy.typing import NDArray

from routing.arrays import Ints
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency
from routing.dt.climbing import first_row_at

Nodes = NDArray[np.uint32]
_SAMPLED_ARCS = 32
_SPARSE_DEGREE = 4
"""With fewer arcs to a node, as in an unprepared graph, few nodes are taken twice even by long steps."""


@kernel
def find_bounds(
    into: Adjacency, up: Ints, down: Ints, per_distance: int, per_time: int, left: Ints, column: int
) -> tuple[int, int]:
    """Fill `left[:, column]` with a bound on the weighted sum from each core node to the destination.

    It is exact as far out as the source, and the same for all nodes beyond. Return the distance and time of
    a route over the core with the least such sum, which are NEVER if there is none.

    Each round takes all waiting nodes within a step of the nearest, in any order. A few are taken twice,
    which costs far less than a heap. Invariant: every sum below `radius`, the least that waits, is exact.
    """
    first, rows = into
    core_size = len(first) - 1
    least, entry = np.full(core_size, NEVER), _best_rows(up, core_size, per_distance, per_time)
    other = np.empty(core_size, np.int64)  # the sum of a weight that gives the rest of the pair
    waiting, taken = np.empty(core_size + 1, np.uint32), np.empty(core_size + 1, np.uint32)
    is_waiting, size = np.zeros(core_size, np.bool_), 0
    is_by_time = per_distance == 0
    kept = DISTANCE if is_by_time else TIME
    for row in range(first_row_at(down, core_size)):
        node, total = down[row, NODE], _sum(down, row, per_distance, per_time)
        if total < least[node]:
            least[node], other[node], waiting[size] = total, down[row, kept], node
            size, is_waiting[node] = size + (not is_waiting[node]), True

    typical, best, best_other = _typical_sum(rows, per_distance, per_time), NEVER, NEVER
    step = 3 * typical if len(rows) < _SPARSE_DEGREE * core_size else typical // 2
    while True:
        radius = NEVER
        for index in range(size):
            radius = min(radius, least[waiting[index]])
        if not size or radius - (radius >> 4) > best:
            break
        count, size = _take_within(radius + step, least, waiting, size, taken)
        for near in taken[:count]:
            so_far, other_so_far, is_waiting[near] = least[near], other[near], False
            if entry[near] >= 0 and so_far + _sum(up, entry[near], per_distance, per_time) < best:
                best = so_far + _sum(up, entry[near], per_distance, per_time)
                best_other = other_so_far + up[entry[near], kept]
            for arc in range(unsigned(first[near]), unsigned(first[near + 1])):
                tail, total = unsigned(rows[arc, NODE]), so_far + _sum(rows, arc, per_distance, per_time)
                if total < least[tail]:
                    least[tail], other[tail] = total, other_so_far + rows[arc, kept]
                    waiting[unsigned(size)] = tail
                    size, is_waiting[tail] = size + (not is_waiting[tail]), True
    for node in range(core_size):
        left[node, column] = min(least[node], radius)
    if best == NEVER:
        return NEVER, NEVER
    return (
        (best_other, best // per_time)
        if is_by_time
        else ((best - per_time * best_other) // per_distance, best_other)
    )


@inlined
def _take_within(most: int, least: Ints, waiting: Nodes, size: int, taken: Nodes) -> tuple[int, int]:
    """Move the nodes with at most this sum to `taken`, without branches. Return how many go and stay."""
    count = 0
    for index in range(size):
        node = waiting[index]
        taken[unsigned(count)] = waiting[unsigned(index - count)] = node
        count += least[node] <= most
    return count, size - count


@kernel
def _typical_sum(rows: Ints, per_distance: int, per_time: int) -> int:
    """Return the median of a few arcs."""
    count = min(len(rows), _SAMPLED_ARCS)
    sums = np.zeros(count + 1, np.int64)
    for sample in range(count):
        at, total = sample + 1, _sum(rows, sample * len(rows) // count, per_distance, per_time)
        while sums[at - 1] > total:
            sums[at], at = sums[at - 1], at - 1
        sums[at] = total
    return int(sums[(count + 1) // 2])


@inlined
def _best_rows(table: Ints, core_size: int, per_distance: int, per_time: int) -> Ints:
    """Return for each core node the row of a climb with the least weighted sum, or -1."""
    best = np.full(core_size, -1)
    for row in range(first_row_at(table, core_size)):
        other = row if best[table[row, NODE]] < 0 else best[table[row, NODE]]
        is_better = _sum(table, row, per_distance, per_time) <= _sum(table, other, per_distance, per_time)
        best[table[row, NODE]] = row if is_better else other
    return best


@inlined
def _sum(table: Ints, row: int, per_distance: int, per_time: int) -> int:
    return int(per_distance * table[row, DISTANCE] + per_time * table[row, TIME])

"""One route from a source to every node of a prepared graph: that with the least weighted sum."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, precedes
from routing.dt.hierarchy import Hierarchy
from routing.dt.queue import heap_drop_first, heap_push

SUM, REST = 0, 1
"""The columns of a result: the weighted sum, and the weight that settles ties and gives the rest of the pair.

That is the time, or the distance if it has no part in the sum.
"""


def least_distances(hierarchy: Hierarchy, source: Ints) -> Ints:
    """Return the least distance from an access table to every node, or NEVER."""
    by_rank = least_sums(hierarchy.upward, hierarchy.downward, hierarchy.rank, source, 1, 0)
    by_node: Ints = by_rank[hierarchy.rank, SUM]
    return by_node


@kernel
def least_sums(
    upward: Adjacency, downward: Adjacency, rank: Ints, source: Ints, per_distance: int, per_time: int
) -> Ints:
    """Return each rank's least sum, or NEVER. Dijkstra's search climbs and crosses the core, then a sweep."""
    (first, rows), (down_first, down_rows) = upward, downward
    least = np.full((len(rank), 2), NEVER)
    heap, size = np.empty((len(rows) + len(source) + 1, 3), np.int64), 0
    for row in range(len(source)):
        node = rank[source[row, NODE]]
        if _lower(least, node, 0, 0, source, row, per_distance, per_time):
            heap_push(heap, size, least[node, SUM], least[node, REST], node)
            size += 1
    while size:
        total, rest, node = heap[0, SUM], heap[0, REST], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if precedes(least[node, SUM], least[node, REST], total, rest):
            continue
        for row in range(unsigned(first[node]), unsigned(first[node + 1])):
            head = unsigned(rows[row, NODE])
            if _lower(least, head, total, rest, rows, row, per_distance, per_time):
                heap_push(heap, size, least[head, SUM], least[head, REST], rows[row, NODE])
                size += 1
    for node in range(len(rank)):
        for row in range(unsigned(down_first[node]), unsigned(down_first[node + 1])):
            above = unsigned(down_rows[row, NODE])
            _lower(least, node, least[above, SUM], least[above, REST], down_rows, row, per_distance, per_time)
    return least


@kernel
def least_pairs(
    least: Ints, rank: Ints, first_way: Ints, ways: Ints, per_distance: int, per_time: int
) -> Ints:
    """Return the distance and time to each of some access tables, or NEVER. `least` is from `least_sums`."""
    pairs = np.full((len(first_way) - 1, 2), NEVER)
    for place in range(len(pairs)):
        for row in range(first_way[place], first_way[place + 1]):
            node = rank[ways[row, NODE]]
            _lower(pairs, place, least[node, SUM], least[node, REST], ways, row, per_distance, per_time)
        total, rest = pairs[place, SUM], pairs[place, REST]
        if total < NEVER:
            pairs[place, DISTANCE] = (total - per_time * rest) // per_distance if per_distance else rest
            pairs[place, TIME] = rest if per_distance else total // per_time
    return pairs


@inlined
def _lower(
    least: Ints, at: int, total: int, rest: int, rows: Ints, row: int, per_distance: int, per_time: int
) -> bool:
    """Offer `least[at]` a sum plus one row. Tell whether it is lower."""
    total += per_distance * rows[row, DISTANCE] + per_time * rows[row, TIME]
    rest += rows[row, TIME if per_distance else DISTANCE]
    is_lower = precedes(total, rest, least[at, SUM], least[at, REST])
    if is_lower:
        least[at, SUM], least[at, REST] = total, rest
    return is_lower

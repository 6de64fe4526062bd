"""The least distance to every node, whatever the time. A DT graph with a limit does not hold it."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE
from routing.dt.hierarchy import Hierarchy
from routing.dt.queue import heap_drop_first, heap_push


@kernel
def least_distances(hierarchy: Hierarchy, access: Ints) -> Ints:
    """Climb and cross the core by Dijkstra's search, then sweep down. NEVER marks no way to a node."""
    first, rows = hierarchy.upward
    least = np.full(len(hierarchy.rank), NEVER)
    heap, size = np.empty((len(rows) + len(access) + 1, 3), np.int64), 0
    for row in range(len(access)):
        node = hierarchy.rank[access[row, NODE]]
        least[node] = min(least[node], access[row, DISTANCE])
        heap_push(heap, size, access[row, DISTANCE], 0, node)
        size += 1
    while size:
        so_far, node = heap[0, DISTANCE], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        for arc in range(first[node], first[node + 1] if so_far == least[node] else 0):
            if so_far + rows[arc, DISTANCE] < least[rows[arc, NODE]]:
                least[rows[arc, NODE]] = so_far + rows[arc, DISTANCE]
                heap_push(heap, size, so_far + rows[arc, DISTANCE], 0, rows[arc, NODE])
                size += 1
    first, rows = hierarchy.downward
    for node in range(len(least)):
        for arc in range(first[node], first[node + 1]):
            least[node] = min(least[node], least[rows[arc, NODE]] + rows[arc, DISTANCE])
    by_node: Ints = least[hierarchy.rank]
    return by_node

"""The quickest path alone, by Dijkstra's algorithm. It needs no preparation, so times may keep changing."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency
from routing.dt.graph import Graph
from routing.dt.queue import heap_drop_first, heap_push


def quickest_path(graph: Graph, source: Ints, destination: Ints) -> tuple[int, Ints, int] | None:
    """Return the row of `source` that it leaves by, its arcs, and its row of `destination`."""
    incoming, arc_of_row = graph.incoming
    start, step = _search_back(incoming, source, destination)
    if start < 0:
        return None
    arcs, node = [], source[start, NODE]
    while step[node] >= 0:
        arcs.append(arc_of_row[step[node]])
        node = graph.head[arcs[-1]]
    return start, np.array(arcs, np.int64), -1 - int(step[node])


@kernel
def _search_back(incoming: Adjacency, source: Ints, destination: Ints) -> tuple[int, Ints]:
    """Return the best row of `source`, and each node's next step: a row of `incoming`, or of `destination`.

    The latter count down from -1. The heap orders by its first column, which here holds the time.
    """
    first, rows = incoming
    least, step = np.full(len(first) - 1, NEVER), np.empty(len(first) - 1, np.int64)
    heap, size = np.empty((len(rows) + len(destination) + 1, 3), np.int64), 0
    for row in range(len(destination)):
        if destination[row, TIME] < least[destination[row, NODE]]:
            least[destination[row, NODE]], step[destination[row, NODE]] = destination[row, TIME], -1 - row
            heap_push(heap, size, destination[row, TIME], 0, destination[row, NODE])
            size += 1
    best, start = NEVER, -1
    while size and heap[0, DISTANCE] < best:
        time, node = heap[0, DISTANCE], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if time > least[node]:
            continue
        for row in range(len(source)):
            if source[row, NODE] == node and time + source[row, TIME] < best:
                best, start = time + source[row, TIME], row
        for row in range(first[node], first[node + 1]):
            if time + rows[row, TIME] < least[rows[row, NODE]]:
                least[rows[row, NODE]], step[rows[row, NODE]] = time + rows[row, TIME], row
                heap_push(heap, size, time + rows[row, TIME], 0, rows[row, NODE])
                size += 1
    return start, step

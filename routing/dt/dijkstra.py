"""Dijkstra's algorithm on one weight. It needs no preparation, so the weights may keep changing."""

import numpy as np

from routing.arrays import Ints
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME
from routing.dt.graph import Graph
from routing.dt.queue import heap_drop_first, heap_push

BARRED = -1
"""As a node's first sum, it keeps the search out of that node."""
NO_STEP = -1
NO_GOALS = np.empty((0, 3), np.int64)


@kernel
def dijkstra(first: Ints, rows: Ints, weight: int, least: Ints, most: int, goals: Ints) -> Ints:
    """Lower `least` to each node's least sum of the column `weight`, and return the row that gave each sum.

    The arcs of node `n` are `rows[first[n]:first[n + 1]]`, with their other end last. The search
    starts from each node whose `least` is not NEVER, and makes no sum above `most`. `goals` is an access
    table: if it has rows, the search stops once the best way to that place is known.
    """
    step = np.full(len(least), NO_STEP)
    heap, size = np.empty((len(rows) + len(least) + 1, 3), np.int64), 0  # it orders by its first column
    for node in range(len(least)):
        if BARRED < least[node] < NEVER:
            heap_push(heap, size, least[node], 0, node)
            size += 1
    while size and heap[0, DISTANCE] <= most:
        so_far, node = heap[0, DISTANCE], heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if so_far > least[node]:
            continue
        for row in range(len(goals)):
            if goals[row, NODE] == node:
                most = min(most, so_far + goals[row, weight])
        for row in range(first[node], first[node + 1]):
            total, other = so_far + rows[row, weight], rows[row, -1]
            if total < least[other] and total <= most:
                least[other], step[other] = total, row
                heap_push(heap, size, total, 0, other)
                size += 1
    return step


def first_sums(node_count: int, nodes: Ints, sums: Ints) -> Ints:
    """Return the `least` of a search that starts from these nodes with these sums."""
    least = np.full(node_count, NEVER)
    np.minimum.at(least, nodes, sums)
    return least


def quickest_path(graph: Graph, source: Ints, destination: Ints) -> tuple[int, Ints, int] | None:
    """Return the quickest path between two access tables: its row of each, with its arcs in between."""
    incoming, arc_of_row = graph.incoming
    least = first_sums(len(graph.nodes), destination[:, NODE], destination[:, TIME])
    step = dijkstra(*incoming, TIME, least, NEVER, source)
    totals = least[source[:, NODE]] + source[:, TIME]
    if totals.min(initial=NEVER) >= NEVER:
        return None
    start = int(totals.argmin())
    arcs, node = [], source[start, NODE]
    while step[node] != NO_STEP:
        arcs.append(arc_of_row[step[node]])
        node = graph.head[arcs[-1]]
    end = np.where(destination[:, NODE] == node, destination[:, TIME], NEVER).argmin()
    return start, np.array(arcs, np.int64), int(end)

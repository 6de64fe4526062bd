"""The search under any number of limits: A* over labels, with one backward bound for each weight.

A *label* is a dt node with more than two sums. Weight 0 is the cost, and weight 1 breaks its ties.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Ints, enlarged, group_by
from routing.compiler import inlined, kernel
from routing.dt.arcs import NEVER, NODE, TIME
from routing.dt.dijkstra import BARRED, NO_GOALS, dijkstra
from routing.dt.queue import heap_drop_first, heap_push
from routing.dt.search import Watcher

SLICE = 1 << 16
"""About the most labels that the kernel makes before it reports back."""

# The columns of a label, before its sums. A node's settled labels are chained by _NEXT.
_AT, _PARENT, _ARC, _NEXT, _SUMS = range(5)
_NONE = -1
_LABELS, _HEAP_SIZE = range(2)
EARLIEST, LATEST = range(2)
"""The columns of a table of time windows."""


class Multigraph(NamedTuple):
    """Arcs with several weights each, listed by both of their ends."""

    tail: Ints
    head: Ints
    weights: Ints
    """`[arc, weight]`."""
    first_out: Ints
    arcs_out: Ints
    first_in: Ints
    arcs_in: Ints

    @classmethod
    def of(cls, node_count: int, tail: Ints, head: Ints, weights: Ints) -> "Multigraph":
        tail, head, weights = (np.ascontiguousarray(each, np.int64) for each in (tail, head, weights))
        return cls(tail, head, weights, *group_by(tail, node_count), *group_by(head, node_count))


class Path(NamedTuple):
    """Its sum of each weight, and its arcs."""

    sums: list[int]
    arcs: Ints


class Query:
    """Paths between two nodes. Its searches share their bounds, which hold only within `most`."""

    def __init__(self, graph: Multigraph, source: int, goal: int, most: Ints) -> None:
        self._graph, self._source, self._goal, self._most = graph, source, goal, most
        self.left = _bounds(graph, goal, most)
        """`[node, weight]`: the least sum on the way to the goal."""
        self.windows: Ints = np.empty((0, 2), np.int64)
        """If set, each node's earliest and latest sum of weight 1. A label that comes early waits."""

    def best(self, watch: Watcher, cost: int = 0, most: Ints | None = None) -> Path | None:
        """Return the path with the least of weight `cost`. Weight 1, or else 0, breaks ties."""
        order = np.array([cost, *(each for each in range(len(self._most)) if each != cost)])
        return next(iter(self._search(order, self._most if most is None else most, watch, is_one=True)), None)

    def front(self, watch: Watcher) -> list[Path]:
        """Return the paths that none beats on weights 0 and 1 together, least of weight 0 first."""
        return self._search(np.arange(len(self._most)), self._most, watch, is_one=False)

    def _search(self, order: Ints, most: Ints, watch: Watcher, *, is_one: bool) -> list[Path]:
        graph, left, windows, most = self._graph, self.left, self.windows, most.copy()
        if (left[self._source] > most).any():
            return []
        widest = int(np.diff(graph.first_out).max())
        labels: Ints = np.zeros((1024 + widest, _SUMS + len(order)), np.int64)
        heap: Ints = np.zeros((len(labels), 3), np.int64)
        labels[0, :_SUMS] = self._source, _NONE, _NONE, _NONE
        settled, state, paths = np.full(len(left), _NONE), np.array([1, 1]), []
        while state[_HEAP_SIZE] and not (len(windows) and most[TIME] < windows[self._goal, EARLIEST]):
            if state[_LABELS] + widest >= len(labels):
                labels, heap = enlarged(labels, 2 * len(labels)), enlarged(heap, 2 * len(labels))
            found = _settle(
                graph, left, windows, order, most, self._goal, widest, labels, heap, settled, state
            )
            watch(int(state[_LABELS]))
            if found != _NONE:
                paths.append(Path(labels[found, _SUMS:].tolist(), _arcs_to(labels, found)))
                if is_one:
                    break
                most[1] = labels[found, _SUMS + 1] - 1
        return paths


def _bounds(graph: Multigraph, goal: int, most: Ints) -> Ints:
    """Return `[node, weight]`: the least sum on the way to the goal. NEVER marks what breaks a limit.

    Weights with a limit go first, as each rules out nodes for the searches that follow.
    """
    left = np.full((len(graph.first_in) - 1, len(most)), NEVER)
    is_left = np.ones(len(left), np.bool_)
    rows = np.column_stack((graph.weights, graph.tail))[graph.arcs_in]
    for weight in np.argsort(most).tolist():
        least = np.where(is_left, NEVER, BARRED)
        least[goal] = 0
        dijkstra(graph.first_in, rows, weight, least, most[weight], NO_GOALS)
        is_left &= least != NEVER
        left[is_left, weight] = least[is_left]
    return left


@kernel
def _settle(
    graph: Multigraph, left: Ints, windows: Ints, order: Ints, most: Ints, goal: int, widest: int,
    labels: Ints, heap: Ints, settled: Ints, state: Ints,
) -> int:  # fmt: skip
    """Settle labels until one is at the goal, and return it. Else stop when out of labels, room or time.

    Invariant: labels leave the heap in order of their least possible cost. So one is reducible exactly if
    a settled label of its node has no more of any other weight.
    """
    count, size = state
    cost, second, others = order[0], order[min(1, len(order) - 1)], order[1:]
    found, stop = _NONE, min(count + SLICE, len(labels) - widest)
    while size and count < stop and found == _NONE:
        label = heap[0, NODE]
        size -= 1
        heap_drop_first(heap, size)
        if not _is_useful(labels, label, left, most, others, settled):
            continue
        _chain(labels, label, others, settled)
        node = labels[label, _AT]
        if node == goal:
            found = label
            break
        for row in range(graph.first_out[node], graph.first_out[node + 1]):
            arc = graph.arcs_out[row]
            head = graph.head[arc]
            labels[count, _AT], labels[count, _PARENT], labels[count, _ARC] = head, label, arc
            for weight in range(len(most)):
                labels[count, _SUMS + weight] = labels[label, _SUMS + weight] + graph.weights[arc, weight]
            if len(windows):
                if labels[count, _SUMS + TIME] > windows[head, LATEST]:
                    continue
                labels[count, _SUMS + TIME] = max(labels[count, _SUMS + TIME], windows[head, EARLIEST])
            if _is_useful(labels, count, left, most, others, settled):
                least_cost = labels[count, _SUMS + cost] + left[head, cost]
                heap_push(heap, size, least_cost, labels[count, _SUMS + second] + left[head, second], count)
                count, size = count + 1, size + 1
    state[:] = (count, size)
    return found


@inlined
def _is_useful(labels: Ints, label: int, left: Ints, most: Ints, others: Ints, settled: Ints) -> bool:
    """Tell whether it can still keep every limit, and no settled label reduces it."""
    node, is_useful = labels[label, _AT], True
    for weight in range(len(most)):
        is_useful &= labels[label, _SUMS + weight] + left[node, weight] <= most[weight]
    other = settled[node]
    while is_useful and other != _NONE:
        is_useful, other = not _has_no_more(labels, other, label, others), labels[other, _NEXT]
    return is_useful


@inlined
def _has_no_more(labels: Ints, one: int, other: int, weights: Ints) -> bool:
    has_no_more = True
    for index in range(len(weights)):
        has_no_more &= labels[one, _SUMS + weights[index]] <= labels[other, _SUMS + weights[index]]
    return has_no_more


@inlined
def _chain(labels: Ints, label: int, others: Ints, settled: Ints) -> None:
    """Put the label first at its node, and unchain those that can reduce nothing which it does not."""
    last, other = label, settled[labels[label, _AT]]
    settled[labels[label, _AT]] = label
    while other != _NONE:
        if not _has_no_more(labels, label, other, others):
            labels[last, _NEXT], last = other, other
        other = labels[other, _NEXT]
    labels[last, _NEXT] = _NONE


@kernel
def _arcs_to(labels: Ints, label: int) -> Ints:
    arcs = []
    while labels[label, _PARENT] != _NONE:
        arcs.append(labels[label, _ARC])
        label = labels[label, _PARENT]
    return np.array(arcs[::-1], np.int64)

"""Preparation for stage 1: take the nodes with few arcs out of the graph, which leaves a small core.

A node that is taken out is replaced by shortcuts between its neighbours, so the dt nodes of those that
remain do not change. Dead ends go first, then chains, then small junctions. Every irreducible pair is then
the sum along a path that climbs to nodes taken out later, crosses the core, and descends. Only the climb
and the core need a search; the descent is one sweep.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from routing.arrays import Ints, offsets_of
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, adjacency
from routing.dt.contraction import NumberedArcs, bypass, choose_nodes, copy_arcs_leaving, thin

THIN = -1
"""A round that takes no node out, but drops the arcs that a way round of two arcs reduces."""
ROUNDS = (
    *(0, 1, 1, 1, 2, 2, 4, 4, 4, 6, 6, 9, 9, 12, 16, 16, THIN),
    *(20, 25, 25, 36, 49, THIN),
    *(49, 64, 64, 64, THIN),
)
"""Each round takes out nodes whose arcs in, times arcs out, are at most this many."""
_LEAST_SHARE = 0.02
"""A round that would take no more of the nodes is skipped, as it rewrites all the others."""
_SHORTCUTS_PER_ARC = 3
"""Contraction stops at this many, however the graph is built."""
_HEAVIEST_NARROW_ARC = 2**27
"""With a heavier arc, rows have 64 bits."""


class Hierarchy(NamedTuple):
    """A graph's nodes by rank: the core first, then the others, from the last taken out to the first."""

    rank: Ints
    core_size: int
    upward: Adjacency
    """By the rank of the tail: the arcs within the core, and those that climb towards it."""
    downward: Adjacency
    """By the rank of the head: the arcs that descend to it, all from lower ranks."""
    into_core: Adjacency
    """The arcs within the core again, by the rank of the head."""
    upward_arcs: Ints
    downward_arcs: Ints
    into_core_arcs: Ints
    """Which arc each row is. The graph's own arcs keep their numbers, and the shortcuts follow them."""
    own_count: int
    halves: Ints
    """`[shortcut]`: the two arcs that it stands for."""

    @property
    def nbytes(self) -> int:
        arrays = [
            *self.upward,
            *self.downward,
            *self.into_core,
            *(a for a in self if isinstance(a, np.ndarray)),
        ]
        return sum(array.nbytes for array in arrays)


def flat_hierarchy(node_count: int, tail: Ints, head: Ints, distance: Ints, time: Ints) -> Hierarchy:
    """Return a hierarchy whose core is the whole graph. It is soon made, but slow to search."""
    dtype = _dtype_for(distance, time)
    upward, upward_arcs = adjacency(node_count, tail, head, distance, time, dtype)
    into_core, into_core_arcs = adjacency(node_count, head, tail, distance, time, dtype)
    first, rows, no_arcs = _with_room(np.zeros(node_count + 1, np.int64), dtype)
    return Hierarchy(
        np.arange(node_count), node_count, upward, Adjacency(first, rows), into_core, upward_arcs, no_arcs,
        into_core_arcs, len(tail), no_arcs.reshape(0, 2),
    )  # fmt: skip


def build_hierarchy(node_count: int, tail: Ints, head: Ints, distance: Ints, time: Ints) -> Hierarchy:
    """Contract a graph by ROUNDS."""
    contraction = _Contraction(node_count, tail, head, distance, time)
    for most_shortcuts in ROUNDS:
        if most_shortcuts == THIN:
            contraction.thin()
        else:
            contraction.take_out(most_shortcuts)
    return contraction.finish()


def _dtype_for(distance: Ints, time: Ints) -> type[np.integer]:
    """Return the type of the rows: 32 bits where that leaves room for long shortcuts, else 64."""
    return np.int32 if max(distance.max(initial=0), time.max(initial=0)) < _HEAVIEST_NARROW_ARC else np.int64


class _Contraction:
    """A graph that shrinks, and the arcs of the nodes that have left it."""

    def __init__(self, node_count: int, tail: Ints, head: Ints, distance: Ints, time: Ints) -> None:
        self._dtype, self._own_count = _dtype_for(distance, time), len(tail)
        self._never = min(int(np.iinfo(self._dtype).max), NEVER)
        # No best path takes a loop, so loops go to an extra node, which is then cut off.
        near = np.where(tail == head, node_count, tail)
        (first, rows), arcs = adjacency(node_count + 1, near, head, distance, time, self._dtype)
        self._graph = NumberedArcs(first[:-1], rows, arcs)
        self._names = np.arange(node_count)
        """What each node of the graph was called at the start."""
        self._spare = _with_room(first, self._dtype, 0)
        """Rounds write to two tables by turns, as fresh memory is slow."""
        self._halves = np.empty((_SHORTCUTS_PER_ARC * len(tail), 2), np.int32)
        self._shortcut_count = 0
        self._taken: list[Ints] = []
        self._leaving: list[NumberedArcs] = []
        self._entering: list[NumberedArcs] = []
        """For each round, its nodes and their arcs. Nodes have their names from the start."""

    def thin(self) -> None:
        thin(self._graph, self._never)

    def take_out(self, most_shortcuts: int) -> None:
        """Run one round."""
        graph, names, halves = self._graph, self._names, self._halves[self._shortcut_count :]
        is_chosen, arcs_in, shortcuts = choose_nodes(graph, most_shortcuts, len(halves), self._never)
        chosen, staying = np.flatnonzero(is_chosen), np.flatnonzero(~is_chosen)
        if len(chosen) <= _LEAST_SHARE * len(names):
            return
        entering = _with_room(offsets_of(arcs_in[chosen]), self._dtype)
        self._retire(chosen, entering)
        place = np.empty(len(names), np.int32)
        place[staying], place[chosen] = np.arange(len(staying)), ~entering.first[:-1]

        if len(self._spare.arcs) <= (room := graph.first[-1] + shortcuts):
            self._spare = _with_room(graph.first, self._dtype, room + room // 2 + 1)
        smaller = self._spare._replace(first=np.zeros(len(staying) + 1, np.int64))
        next_arc = self._own_count + self._shortcut_count
        self._shortcut_count += bypass(graph, place, names, smaller, entering, halves, next_arc)
        self._graph, self._spare, self._names = smaller, graph, names[staying]

    def finish(self) -> Hierarchy:
        """Rank the nodes. Those that are left are the core."""
        size, (first, rows, arcs) = len(self._names), self._graph
        tails, rows = np.repeat(np.arange(size), np.diff(first)), rows[: first[-1]]
        into_core, order = adjacency(
            size, rows[:, NODE], tails, rows[:, DISTANCE], rows[:, TIME], self._dtype
        )
        into_core_arcs, halves = arcs[order], self._halves[: self._shortcut_count].copy()
        self._retire(np.arange(size), _with_room(np.zeros(size + 1, np.int64), self._dtype))
        del rows, arcs, self._graph, self._spare, self._halves

        by_rank = np.concatenate(self._taken[::-1])
        rank = np.empty(len(by_rank), np.int64)
        rank[by_rank] = np.arange(len(by_rank))
        upward, upward_arcs = _by_rank(self._leaving, rank)
        downward, downward_arcs = _by_rank(self._entering, rank)
        return Hierarchy(
            rank, size, upward, downward, into_core, upward_arcs, downward_arcs, into_core_arcs,
            self._own_count, halves,
        )  # fmt: skip

    def _retire(self, nodes: Ints, entering: NumberedArcs) -> None:
        first = self._graph.first
        leaving = _with_room(offsets_of(first[nodes + 1] - first[nodes]), self._dtype)
        copy_arcs_leaving(self._graph, nodes, self._names, leaving)
        self._taken.append(self._names[nodes])
        self._leaving.append(leaving)
        self._entering.append(entering)


def _with_room(first: Ints, dtype: DTypeLike, row_count: int | None = None) -> NumberedArcs:
    """Return a table to be filled, by default with just the rows that `first` counts."""
    size = first[-1] if row_count is None else row_count
    return NumberedArcs(first, np.empty((size, 3), dtype), np.empty(size, np.int32))


def _by_rank(rounds: list[NumberedArcs], rank: Ints) -> tuple[Adjacency, Ints]:
    """Join the arcs of all rounds, the last first, and empty the list."""
    first = offsets_of(np.concatenate([np.diff(each.first) for each in rounds[::-1]]))
    _, rows, arcs = whole = _with_room(first, rounds[0].rows.dtype)
    done = 0
    while rounds:
        part = rounds.pop()
        copy_arcs_leaving(
            part, np.arange(len(part.first) - 1), rank, whole._replace(rows=rows[done:], arcs=arcs[done:])
        )
        done += len(part.arcs)
    return Adjacency(first, rows), arcs

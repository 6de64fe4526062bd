"""Preparation for stage 1: take the nodes with few arcs out of the graph, which leaves a small core.

A node that is taken out is replaced by shortcuts between its neighbours, so the dt nodes of those that
remain do not change. Dead ends go first, then chains, then small junctions. Every irreducible pair is then
the sum along a path that climbs to nodes taken out later, crosses the core, and descends. Only the climb
and the core need a search; the descent is one sweep.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Ints
from routing.dt.arcs import Adjacency, adjacency
from routing.dt.contraction import (
    DISTANCE,
    FIRST_HALF,
    HEAD,
    REDUCIBLE,
    SECOND_HALF,
    STATE,
    TAIL,
    THIN,
    TIME,
    take_out_nodes,
)

ROUNDS = np.array([1, 2, 4, 4, 6, 9, THIN, 12, 16, THIN, 20, 25, THIN, 36, 49, THIN, 64, THIN])
"""Each round takes out the nodes whose arcs in, times arcs out, are at most this many."""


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


def build_hierarchy(node_count: int, tail: Ints, head: Ints, distance: Ints, time: Ints) -> Hierarchy:
    given = np.column_stack((tail, head, distance, time)).astype(np.int64)
    arcs, taken_out, is_core = take_out_nodes(node_count, given, ROUNDS)
    rank = np.empty(node_count, np.int64)
    rank[np.concatenate((np.flatnonzero(is_core), taken_out[::-1]))] = np.arange(node_count)
    core_size = node_count - len(taken_out)

    kept = np.flatnonzero(arcs[:, STATE] != REDUCIBLE)
    tails, heads = rank[arcs[kept, TAIL]], rank[arcs[kept, HEAD]]
    descends = (heads > tails) & (heads >= core_size)

    def grouped(is_chosen: Bools, near: Ints, far: Ints, size: int = node_count) -> tuple[Adjacency, Ints]:
        chosen = kept[is_chosen]
        weights = arcs[chosen, DISTANCE], arcs[chosen, TIME]
        rows, order = adjacency(size, near[is_chosen], far[is_chosen], *weights)
        return rows, chosen[order].astype(np.int32)

    upward, upward_arcs = grouped(~descends, tails, heads)
    downward, downward_arcs = grouped(descends, heads, tails)
    into_core, into_core_arcs = grouped((tails < core_size) & ~descends, heads, tails, core_size)
    halves = arcs[len(given) :, FIRST_HALF : SECOND_HALF + 1].astype(np.int32)
    return Hierarchy(
        rank,
        core_size,
        upward,
        downward,
        into_core,
        upward_arcs,
        downward_arcs,
        into_core_arcs,
        len(given),
        halves,
    )

"""The tables of integers that the kernels read."""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from routing.arrays import Ints
from routing.compiler import inlined, kernel, unsigned

DISTANCE, TIME, NODE = 0, 1, 2
"""The columns of every table here: a pair of weights, and the node that the pair leads to or belongs to."""

NEVER = 2**62
"""Greater than any sum that a search meets."""


class Adjacency(NamedTuple):
    """Arcs by node: those of node `n` are `rows[first[n]:first[n + 1]]`, with their other end as NODE."""

    first: Ints
    rows: Ints


def adjacency(
    node_count: int, near: Ints, far: Ints, distance: Ints, time: Ints, dtype: DTypeLike = np.int64
) -> tuple[Adjacency, Ints]:
    """Group arcs by their `near` end, in rows of this `dtype`. Also return which arc each row is."""
    near, far = (np.ascontiguousarray(each, np.int32) for each in (near, far))
    distance, time = (np.ascontiguousarray(each, np.int64) for each in (distance, time))
    first, rows = np.zeros(node_count + 2, np.int64), np.empty((len(near), 3), dtype)
    arcs = _group(near, far, distance, time, first, rows)
    return Adjacency(first[:-1], rows), arcs


@kernel
def _group(near: Ints, far: Ints, distance: Ints, time: Ints, first: Ints, rows: Ints) -> Ints:
    for node in near:
        first[unsigned(node + 2)] += 1
    for node in range(2, len(first)):
        first[node] += first[node - 1]
    rows, arcs = rows.reshape(len(rows), 3), np.empty(len(near), np.int32)
    for arc, node in enumerate(near):
        row = unsigned(first[unsigned(node + 1)])
        put_row(rows, row, distance[arc], time[arc], far[arc])
        arcs[row] = arc
        first[unsigned(node + 1)] += 1
    return arcs


def access_at(node: int) -> Ints:
    """Return the access table of a place that is a node itself.

    An access table describes a source or a destination. Each row is a way between the place and a node,
    so a place halfway along a two-way road has two rows.
    """
    return np.array([[0, 0, node]], np.int64)


@inlined
def put_row(table: Ints, row: int, distance: int, time: int, node: int) -> None:
    table[row, DISTANCE], table[row, TIME], table[row, NODE] = distance, time, node


@inlined
def precedes(distance: int, time: int, other_distance: int, other_time: int) -> bool:
    """Order pairs by distance, then time. Written without branches, which could not be predicted."""
    return (distance < other_distance) | ((distance == other_distance) & (time < other_time))

"""The descent from the core: each node's dt nodes come from those of the nodes above it."""

import numpy as np

from routing.arrays import Bools, Ints, enlarged, offsets_of
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency
from routing.dt.search import Watcher

SLICE = 1 << 20
"""About the most dt nodes that the kernel writes before it reports back."""

_List = tuple[int, int, int, int]
"""Sorted pairs, not yet written out: the rows `begin:end`, each with a distance and a time added."""


def sweep(
    downward: Adjacency,
    found: tuple[Ints, Ints],
    expected: int,
    dtype: type[np.integer],
    watch: Watcher,
    most_time: int,
) -> tuple[Ints, Ints]:
    """Complete the dt nodes that the search `found`, and return them in the same form.

    `expected` is a guess at their number, and `dtype` must hold the sum of any two paths.
    """
    node_count = len(downward.first) - 1
    first = np.zeros(node_count + 1, np.int64)
    pairs: Ints = np.empty((expected, 2), dtype)
    done = 0
    while done < node_count:
        done, room_needed = _descend(downward, *found, first, pairs, done, most_time)
        watch(int(first[done]))
        if room_needed > len(pairs):
            pairs = enlarged(pairs[: first[done]], 2 * room_needed)
    pairs.resize((first[-1], 2), refcheck=False)  # gives the spare room back without a copy
    return first, pairs


def descents_to(downward: Adjacency, ranks: Ints) -> Adjacency:
    """Return only the arcs that a sweep needs to complete the nodes of these ranks."""
    is_needed = np.zeros(len(downward.first) - 1, np.bool_)
    is_needed[ranks] = True
    _mark_above(downward, is_needed)
    sizes = np.diff(downward.first)
    return Adjacency(offsets_of(sizes * is_needed), downward.rows[np.repeat(is_needed, sizes)])


@kernel
def _mark_above(downward: Adjacency, is_marked: Bools) -> None:
    first, rows = downward
    for node in range(len(is_marked) - 1, -1, -1):
        for row in range(first[node], first[node + 1] if is_marked[node] else 0):
            is_marked[rows[row, NODE]] = True


@kernel
def _descend(
    downward: Adjacency, found_first: Ints, found: Ints, first: Ints, pairs: Ints, start: int, most_time: int
) -> tuple[int, int]:
    """Fill `pairs` from rank `start` on. Return the first rank not done, and the rows that it needs.

    Invariant: the nodes of lower rank are complete, and every arc down to this node comes from one of them.
    """
    arc_first, arcs = downward
    pairs = pairs.reshape(len(pairs), 2)  # tells the compiler the width
    for node in range(start, len(first) - 1):
        here, next_arc, last_arc = first[node], arc_first[node], arc_first[node + 1]
        size = most = found_first[node + 1] - found_first[node]
        for arc in range(next_arc, last_arc):
            most += first[arcs[arc, NODE] + 1] - first[arcs[arc, NODE]]
        if here + 2 * most + 2 > len(pairs) or here > first[start] + SLICE:
            return node, here + 2 * most + 2

        # Merges write to the node's own place and a spare one by turns. Start so as to end in its own.
        starts_above = size == 0 and last_arc - next_arc > 1
        next_arc += starts_above
        at, other = (here + most + 1, here) if (last_arc - next_arc) % 2 else (here, here + most + 1)
        _write(found, (found_first[node], found_first[node + 1], 0, 0), pairs, at)
        merged = _list_down(first, arcs, next_arc - 1) if starts_above else (at, at + size, 0, 0)
        for arc in range(next_arc, last_arc):
            at, other = other, at
            merged = (at, _merge(pairs, merged, _list_down(first, arcs, arc), at, most_time), 0, 0)
        first[node + 1] = merged[1]
    return len(first) - 1, 0


@inlined
def _list_down(first: Ints, arcs: Ints, arc: int) -> _List:
    above = arcs[arc, NODE]
    return first[above], first[above + 1], arcs[arc, DISTANCE], arcs[arc, TIME]


@inlined
def _pair(pairs: Ints, row: int, of: _List) -> tuple[int, int]:
    return pairs[unsigned(row), DISTANCE] + of[2], pairs[unsigned(row), TIME] + of[3]


@inlined
def _merge(pairs: Ints, left: _List, right: _List, out: int, most_time: int) -> int:
    """Write the irreducible pairs of two lists at `out`, and return where they end.

    The lesser pair is always written, but only an irreducible one moves `out` on, and each list moves past
    whatever is now reducible. That needs no branch, which would be guessed wrongly half the time.
    """
    on_left, on_right, least_time = left[0], right[0], most_time + 1
    while on_left < left[1] and on_right < right[1]:
        left_distance, left_time = _pair(pairs, on_left, left)
        right_distance, right_time = _pair(pairs, on_right, right)
        time = min(
            left_time if left_distance <= right_distance else NEVER,
            right_time if right_distance <= left_distance else NEVER,
        )
        pairs[unsigned(out), DISTANCE], pairs[unsigned(out), TIME] = min(left_distance, right_distance), time
        out += time < least_time
        least_time = min(least_time, time)
        on_left += left_time >= least_time
        on_right += right_time >= least_time
    row, rest = (on_left, left) if on_left < left[1] else (on_right, right)
    while row < rest[1] and _pair(pairs, row, rest)[TIME] >= least_time:
        row += 1
    return _write(pairs, (row, rest[1], rest[2], rest[3]), pairs, out)


@inlined
def _write(rows: Ints, of: _List, pairs: Ints, out: int) -> int:
    for row in range(of[0], of[1]):
        pairs[unsigned(out), DISTANCE], pairs[unsigned(out), TIME] = _pair(rows, row, of)
        out += 1
    return out

"""The descent from the core: each node's dt nodes come from those of the nodes above it."""

import numpy as np

from routing.arrays import Ints, enlarged
from routing.compiler import inlined, kernel, signed
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, precedes
from routing.dt.search import Watcher

SLICE = 1 << 20
"""About the most dt nodes that the kernel writes before it reports back."""


def sweep(
    downward: Adjacency, found: tuple[Ints, Ints], expected: int, dtype: type[np.integer], watch: Watcher
) -> tuple[Ints, Ints]:
    """Complete the dt nodes that the search `found`, and return them in the same form.

    `expected` is a guess at their number, and `dtype` must hold the sum of any two paths.
    """
    node_count = len(downward.first) - 1
    first = np.zeros(node_count + 1, np.int64)
    pairs: Ints = np.empty((expected, 2), dtype)
    done = 0
    while done < node_count:
        done, room_needed = _descend(downward, *found, first, pairs, done)
        watch(int(first[done]))
        if room_needed > len(pairs):
            pairs = enlarged(pairs[: first[done]], 2 * room_needed)
    pairs.resize((first[-1], 2), refcheck=False)  # gives the spare room back without a copy
    return first, pairs


@kernel
def _descend(
    downward: Adjacency, found_first: Ints, found: Ints, first: Ints, pairs: Ints, start: int
) -> tuple[int, int]:
    """Fill `pairs` from rank `start` on. Return the first rank not done, and the rows that it needs.

    Invariant: the nodes of lower rank are complete, and every arc down to this node comes from one of them.
    """
    arc_first, arcs = downward
    for node in range(start, len(first) - 1):
        here = first[node]
        size = most = found_first[node + 1] - found_first[node]
        for arc in range(arc_first[node], arc_first[node + 1]):
            most += first[arcs[arc, NODE] + 1] - first[arcs[arc, NODE]]
        if here + 2 * most + 2 > len(pairs) or here > first[start] + SLICE:
            return node, here + 2 * most + 2

        # Each merge moves the list between its own place and a spare one. Start so as to end in its own.
        spare = here + most + 1
        at, other = (spare, here) if (arc_first[node + 1] - arc_first[node]) % 2 else (here, spare)
        for row in range(size):
            pairs[at + row, DISTANCE] = found[found_first[node] + row, DISTANCE]
            pairs[at + row, TIME] = found[found_first[node] + row, TIME]
        for arc in range(arc_first[node], arc_first[node + 1]):
            above, distance, time = arcs[arc, NODE], arcs[arc, DISTANCE], arcs[arc, TIME]
            size = _merge(pairs, at, at + size, first[above], first[above + 1], distance, time, other) - other
            at, other = other, at
        first[node + 1] = here + size
    return len(first) - 1, 0


@inlined
def _merge(
    pairs: Ints, old: int, old_end: int, new: int, new_end: int, distance: int, time: int, out: int
) -> int:
    """Write at `out` the irreducible pairs of two sorted lists, the new one with an arc's weights added.

    Return where the result ends. Every pair is written, and only an irreducible one moves `out` on,
    as a branch here would be guessed wrongly half the time.
    """
    least_time = NEVER
    while old < old_end and new < new_end:
        old_distance, old_time = signed(pairs[old, DISTANCE]), signed(pairs[old, TIME])
        new_distance, new_time = pairs[new, DISTANCE] + distance, pairs[new, TIME] + time
        is_new = precedes(new_distance, new_time, old_distance, old_time)
        next_time = new_time if is_new else old_time
        pairs[out, DISTANCE], pairs[out, TIME] = min(new_distance, old_distance), next_time
        out += next_time < least_time
        least_time = min(least_time, next_time)
        new, old = new + is_new, old + (not is_new)
    if old < old_end:
        new, new_end, distance, time = old, old_end, 0, 0
    while new < new_end and pairs[new, TIME] + time >= least_time:
        new += 1
    for row in range(new_end - new):
        pairs[out + row, DISTANCE] = pairs[new + row, DISTANCE] + distance
        pairs[out + row, TIME] = pairs[new + row, TIME] + time
    return out + new_end - new

"""Chain segments into stretches from junction to junction."""

from dataclasses import dataclass

import numpy as np

from routing.arrays import Bools, Floats, Ints, group_by, offsets_of
from routing.importing.building.segments import Segments
from routing.roads.network import CLOSED

_CURVE_BITS = 16


@dataclass(frozen=True)
class Stretches:
    """Stretch `s` is driven forward by the steps `steps[first_segment[s]:first_segment[s + 1]]`."""

    steps: Ints
    first_segment: Ints
    ends: Ints
    """`[stretch, 0 or 1]`: its junctions."""
    through_count: int
    """Through roads come first, and so do their junctions. A minor road has junctions of its own."""

    @property
    def first_steps(self) -> Ints:
        """The step with which each edge begins."""
        first = self.first_segment
        return np.column_stack((self.steps[first[:-1]], self.steps[first[1:] - 1] ^ 1)).ravel()

    @property
    def point_steps(self) -> Ints:
        """A step that leaves each point of each stretch, its last point included."""
        return np.insert(self.steps, self.first_segment[1:], self.first_steps[1::2])

    def edge_of_each_step(self) -> Ints:
        forward_edge = 2 * np.repeat(np.arange(len(self.ends)), np.diff(self.first_segment))
        edge = np.empty(2 * len(self.steps), np.int64)
        edge[self.steps], edge[self.steps ^ 1] = forward_edge, forward_edge + 1
        return edge


def chain_into_stretches(segments: Segments, segment_kind: Ints, forced_junctions: Ints) -> Stretches:
    """Merge segments wherever just two meet, of one kind, and who may drive them stays the same.

    A minor road does not split the through road that it joins, so it costs the search nothing.
    """
    step_access = ((segments.time_cs != CLOSED) + 2 * segments.is_local + 4 * segment_kind[:, None]).ravel()
    vertex_count = len(segments.vertices)
    tail = (segments.ends + vertex_count * segments.is_minor[:, None]).ravel()
    first_step, steps_out = group_by(tail, 2 * vertex_count)
    degree = np.diff(first_step).reshape(2, vertex_count)
    is_inner = degree == 2
    is_inner[1] &= degree[0] == 0
    is_inner[:, forced_junctions] = False
    is_inner = is_inner.ravel()
    one, other = steps_out[first_step[:-1][is_inner]], steps_out[first_step[:-1][is_inner] + 1]
    goes_on = (step_access[one ^ 1] == step_access[other]) & (step_access[other ^ 1] == step_access[one])
    one, other = one[goes_on], other[goes_on]

    previous = np.arange(len(tail))
    previous[other], previous[one] = one ^ 1, other ^ 1
    first, rank, is_in_ring = _trace_back(previous)
    if is_in_ring.any():  # a ring that meets nothing has no junction yet
        cut = np.flatnonzero(np.isin(tail, tail[_one_step_of_each_ring(previous, is_in_ring)]))
        previous[cut] = cut
        first, rank, _ = _trace_back(previous)

    junction_vertices = np.unique(tail[rank == 0])
    places = segments.vertices.take(junction_vertices % vertex_count)
    junction_vertices = junction_vertices[_hilbert_order(places.lon, places.lat)]
    junction = np.empty(2 * vertex_count, np.int64)
    junction[junction_vertices[np.argsort(junction_vertices >= vertex_count, kind="stable")]] = np.arange(
        len(places)
    )

    # Each chain was found from both ends. Keep one of the two, in the order of the junctions.
    steps = np.flatnonzero(first < first[np.arange(len(tail)) ^ 1])
    starts = steps[rank[steps] == 0]
    starts = starts[np.argsort(junction[tail[starts]], kind="stable")]
    stretch = np.empty(len(tail), np.int64)
    stretch[starts] = np.arange(len(starts))
    first_segment = offsets_of(np.bincount(stretch[first[steps]]))
    ordered = np.empty_like(steps)
    ordered[first_segment[stretch[first[steps]]] + rank[steps]] = steps
    ends = junction[tail[np.column_stack((starts, first[starts ^ 1]))]]
    return Stretches(ordered, first_segment, ends, int(np.count_nonzero(tail[starts] < vertex_count)))


def _trace_back(previous: Ints) -> tuple[Ints, Ints, Bools]:
    """Return the first step of each step's chain, how many steps lie before it, and whether it has no first.

    A first step is its own `previous`. Each round doubles how far back the others look.
    """
    is_first = previous == np.arange(len(previous))
    first, rank = previous.copy(), (~is_first).astype(np.int64)
    pending = np.flatnonzero(~is_first[first])
    for _ in range(len(previous).bit_length()):
        further = first[pending]
        rank[pending] += rank[further]
        first[pending] = first[further]
        pending = pending[~is_first[first[pending]]]
    return first, rank, ~is_first[first]


def _one_step_of_each_ring(previous: Ints, is_in_ring: Bools) -> list[int]:
    chosen, seen_segments = [], set()
    for step in np.flatnonzero(is_in_ring).tolist():
        if step // 2 not in seen_segments:
            chosen.append(step)
        while step // 2 not in seen_segments:
            seen_segments.add(step // 2)
            step = int(previous[step])
    return chosen


def _hilbert_order(across: Floats, up: Floats) -> Ints:
    """Order places along a Hilbert curve, so that neighbours on the map are neighbours in memory."""
    last_cell = 2**_CURVE_BITS - 1
    cells_per_unit = last_cell / max(np.ptp(across), np.ptp(up), 1e-9)
    x, y = (((values - values.min()) * cells_per_unit).astype(np.int64) for values in (across, up))
    position = np.zeros(len(x), np.int64)
    for bit in reversed(range(_CURVE_BITS)):
        right, top = x >> bit & 1, y >> bit & 1
        position = position << 2 | (3 * right ^ top)
        mirror = right * last_cell
        x, y = np.where(top, x, y ^ mirror), np.where(top, y, x ^ mirror)
    return np.argsort(position, kind="stable")

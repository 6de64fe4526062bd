"""Tell through roads from minor ones, which serve only the ends of a trip."""

from typing import TYPE_CHECKING

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.importing.building.parts import is_large, node_parts
from routing.importing.building.segments import Segments
from routing.roads.network import CLOSED

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def sort_into_tiers(segments: Segments, is_ferry: Bools) -> tuple[Bools, Bools]:
    """Return which segments are minor, and which of those no trip can both reach and leave.

    The tags are overruled three times. The way from the road to a ferry is a through road, and so is the link
    between large groups of public roads that nothing else joins. A small group behind minor roads is minor.
    """
    is_minor = segments.is_minor & ~_ferry_approaches(segments, is_ferry)
    if is_minor.all() or not is_minor.any():
        return np.zeros_like(is_minor), np.zeros_like(is_minor)
    public, whole = _parts(segments, ~is_minor), _parts(segments, np.ones_like(is_minor))
    is_main = is_large(public, segments.length_dm) if (public >= 0).any() else ~is_minor
    is_served = np.isin(whole, whole[is_main & (whole >= 0)])
    is_link = _links(segments, is_minor, np.where(is_main, public, -1), whole)
    return (is_minor | (is_served & ~is_main)) & ~is_link, is_minor & ~is_served


def _links(segments: Segments, is_minor: Bools, part: Ints, whole: Ints) -> Bools:
    """Mark the ways over the least minor road between each part and the largest of its whole."""
    labels, examples = np.unique(part, return_index=True)
    by_size = np.argsort(-np.bincount(part + 1, segments.length_dm)[labels + 1], kind="stable")
    examples = examples[by_size][labels[by_size] >= 0]
    is_largest = np.isin(np.arange(len(examples)), np.unique(whole[examples], return_index=True)[1])
    is_link = np.zeros_like(is_minor)
    weight = (segments.length_dm + 1.0) * np.where(is_minor, 1, 1e-6)
    for label in np.unique(whole[examples[~is_largest]]).tolist():
        is_here, vertices = whole[examples] == label, segments.ends[examples, 0]
        graph = _graph(segments, whole == label, weight)
        is_link |= _between(segments, graph, vertices[is_here & is_largest], vertices[is_here & ~is_largest])
    return is_link


def _open_steps(segments: Segments, is_used: Bools) -> Ints:
    return np.flatnonzero((segments.time_cs != CLOSED) & is_used[:, None])


def _parts(segments: Segments, is_used: Bools) -> Ints:
    """Label the strongly connected parts of the used segments. One that is on no round trip gets -1."""
    steps = _open_steps(segments, is_used)
    part = node_parts(segments.ends.take(steps), segments.ends.take(steps ^ 1), len(segments.vertices))
    at_start, at_end = part[segments.ends].T
    return np.where(is_used & (at_start == at_end), at_start, -1)


def _ferry_approaches(segments: Segments, is_ferry: Bools) -> Bools:
    """Mark the shortest ways between each landing and the largest group of public roads on its shore."""
    is_approach = np.zeros(len(is_ferry), np.bool_)
    if not (is_ferry.any() and segments.is_minor.any()):
        return is_approach
    from scipy.sparse.csgraph import connected_components

    ends, size = segments.ends, len(segments.vertices)
    land = _graph(segments, ~is_ferry, segments.length_dm.astype(np.float64) + 1)
    shore = connected_components(land, connection="weak")[1][ends[:, 0]]
    part = _parts(segments, ~is_ferry & ~segments.is_minor)
    part_dm = np.bincount(part + 1, segments.length_dm)[part + 1] * (part >= 0)
    most_dm = np.ones(size)
    np.maximum.at(most_dm, shore, part_dm)
    roads = np.unique(ends[part_dm == most_dm[shore]])
    landings = np.intersect1d(ends[is_ferry & ~segments.is_minor], ends[~is_ferry])
    return _between(segments, land, roads, landings) if len(roads) else is_approach


def _graph(segments: Segments, is_used: Bools, weight: Floats) -> "csr_array[np.float64]":
    from scipy.sparse import csr_array

    ends, size, steps = segments.ends, len(segments.vertices), _open_steps(segments, is_used)
    return csr_array((weight[steps >> 1], (ends.take(steps), ends.take(steps ^ 1))), (size, size))


def _between(segments: Segments, graph: "csr_array[np.float64]", sources: Ints, targets: Ints) -> Bools:
    """Mark the segments on the shortest ways from any source to each target, and back."""
    size = len(segments.vertices)
    pairs = [sorted(pair) for each in (graph, graph.T.tocsr()) for pair in _paths_to(targets, each, sources)]
    return np.isin(np.sort(segments.ends) @ (size, 1), [low * size + high for low, high in pairs])


def _paths_to(targets: Ints, graph: "csr_array[np.float64]", sources: Ints) -> list[tuple[int, int]]:
    """Return the neighbouring vertices along the shortest path from any source to each target."""
    from scipy.sparse.csgraph import dijkstra

    before = dijkstra(graph, indices=sources, return_predecessors=True, min_only=True)[1]
    pairs = []
    for vertex in targets.tolist():
        while before[vertex] >= 0:
            pairs.append((vertex, vertex := int(before[vertex])))
    return pairs

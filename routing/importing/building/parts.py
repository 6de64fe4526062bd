"""Tell the large parts of a network from its fragments."""

import numpy as np

from routing.arrays import Bools, Ints
from routing.roads.arcs import Arcs

LARGE_PART_DM = 100_000
LARGE_PART_SHARE = 0.2
"""A part is large if it has 10 km of road, or this share of what the largest part has."""


def find_large_parts(arcs: Arcs, stretch_length_dm: Ints) -> tuple[Bools, int]:
    """Return which stretches lie in a large strongly connected part, and the number of such parts.

    Where no round trip is possible at all, as on a lone one-way road, everything counts as one part.
    """
    stretch_count = len(stretch_length_dm)
    arc_part = part_of_each_arc(arcs, np.ones(len(arcs.edge), bool))
    inside = arc_part >= 0
    if not inside.any():
        return np.ones(stretch_count, bool), 1
    memberships = arc_part[inside] * stretch_count + arcs.edge[inside] // 2
    part, stretch = np.divmod(np.unique(memberships), stretch_count)
    large = is_large(part, stretch_length_dm[stretch])
    in_large_part = np.zeros(stretch_count, bool)
    in_large_part[stretch[large]] = True
    return in_large_part, len(np.unique(part[large]))


def is_large(part: Ints, length_dm: Ints) -> Bools:
    """Tell for each piece of road whether its part is large. Part -1 is none."""
    part_dm = np.bincount(part + 1, length_dm * (part >= 0))
    large: Bools = (part >= 0) & (part_dm[part + 1] >= min(LARGE_PART_DM, LARGE_PART_SHARE * part_dm.max()))
    return large


def part_of_each_arc(arcs: Arcs, is_used: Bools) -> Ints:
    """Label the strongly connected parts of the used arcs. An arc that is on no round trip gets -1."""
    node_part = node_parts(arcs.tail[is_used], arcs.head[is_used], len(arcs.node_junction))
    return np.where(is_used & (node_part[arcs.tail] == node_part[arcs.head]), node_part[arcs.tail], -1)


def node_parts(tail: Ints, head: Ints, node_count: int) -> Ints:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    matrix = coo_array((np.ones(len(tail)), (tail, head)), shape=(node_count, node_count))
    return connected_components(matrix.tocsr(), connection="strong")[1].astype(np.int64)

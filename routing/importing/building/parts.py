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
    part_dm = np.bincount(part, stretch_length_dm[stretch])
    is_large = part_dm[part] >= min(LARGE_PART_DM, LARGE_PART_SHARE * part_dm.max())
    in_large_part = np.zeros(stretch_count, bool)
    in_large_part[stretch[is_large]] = True
    return in_large_part, len(np.unique(part[is_large]))


def part_of_each_arc(arcs: Arcs, is_used: Bools) -> Ints:
    """Label the strongly connected parts of the used arcs. An arc that is on no round trip gets -1."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    tail, head, node_count = arcs.tail[is_used], arcs.head[is_used], len(arcs.node_junction)
    matrix = coo_array((np.ones(len(tail)), (tail, head)), shape=(node_count, node_count))
    node_part = connected_components(matrix.tocsr(), connection="strong")[1].astype(np.int64)
    return np.where(is_used & (node_part[arcs.tail] == node_part[arcs.head]), node_part[arcs.tail], -1)

"""The dt nodes of junctions. The copies that turns make of one count as that one junction."""

from typing import NamedTuple

import numpy as np

from routing.arrays import Ints, group_by
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME
from routing.dt.dt_graph import DTGraph
from routing.dt.least import least_distances
from routing.dt.unfold import front_at
from routing.dt.units import MAX_SUM
from routing.errors import NotFoundError
from routing.legs.leg import irreducible
from routing.roads.timing import Timing
from routing.trips.chain import require_few_routes

DETOURS_PERCENT = (0, 2, 10)
"""Where the bands of Reach end. One more band holds every greater detour."""
NO_TIME = 2**32 - 1
"""The time to a junction that no way leads to."""


class Survey(NamedTuple):
    """Every junction's front, cut down to the same few numbers."""

    dt_nodes: Ints
    band_time_cs: Ints
    """`[junction, band]`: the least limit whose route is within the band's detour of the shortest one.

    The times fall from band to band, so a limit puts a junction in the first band whose time it meets.
    """


def survey(timing: Timing, dt_graph: DTGraph) -> Survey:
    first_copy, copies = group_by(timing.arcs.node_junction, timing.network.junction_count)
    access = np.zeros((len(copies), 3), np.int64)
    access[:, NODE] = copies
    dt_nodes = dt_graph.slot, dt_graph.first, dt_graph.pairs
    least = np.full(len(copies), NEVER)
    if dt_graph.most_time < MAX_SUM:
        least = least_distances(dt_graph.graph.hierarchy, dt_graph.access)[copies]
    return Survey(*_survey(*dt_nodes, first_copy, access, least, np.array(DETOURS_PERCENT, np.int64)))


@kernel
def _survey(
    slot: Ints, first: Ints, pairs: Ints, first_copy: Ints, access: Ints, least: Ints, detours_percent: Ints
) -> tuple[Ints, Ints]:
    """`least` is each copy's distance, where its shortest way may have been too slow for the DT graph."""
    counts = np.zeros(len(first_copy) - 1, np.int64)
    times = np.full((len(counts), len(detours_percent) + 1), NO_TIME, np.int64)
    for junction in range(len(counts)):
        copies = slice(first_copy[junction], first_copy[junction + 1])
        front = front_at(slot, first, pairs, access[copies])
        shortest = min(front[0, DISTANCE], least[copies].min()) if len(front) else 0
        counts[junction] = len(front)
        for row in range(len(front)):  # each is longer and quicker than the one before
            detour, time = front[row, DISTANCE] - shortest, min(front[row, TIME], NO_TIME)
            for band in range(len(detours_percent)):
                if 100 * detour <= detours_percent[band] * shortest:
                    times[junction, band] = time
            times[junction, -1] = time
    return counts, times


def arrivals_at(timing: Timing, dt_graph: DTGraph, junction: int) -> tuple[Ints, Ints]:
    """Return a junction's dt nodes, and the reducible pairs that its neighbours' dt nodes lead to.

    Raises:
        NotFoundError: The network has no such junction.
        BudgetError: It has more dt nodes than a trip may have routes.
    """
    network, node_junction = timing.network, timing.arcs.node_junction
    if not 0 <= junction < network.junction_count:
        raise NotFoundError(f"{network.name} has no junction {junction}.")
    (first, arcs), _ = dt_graph.graph.incoming
    found = [dt_graph.access[node_junction[dt_graph.access[:, NODE]] == junction, :NODE]]
    for copy in np.flatnonzero(node_junction == junction).tolist():
        require_few_routes(len(dt_graph.pairs_at(copy)))
        found += [dt_graph.pairs_at(arc[NODE]) + arc[:NODE] for arc in arcs[first[copy] : first[copy + 1]]]
    pairs = np.unique(np.concatenate(found), axis=0)
    kept = irreducible(pairs)
    return pairs[kept], np.delete(pairs, kept, axis=0)

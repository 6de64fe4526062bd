"""The roads cut in the middle, so that each half can take the colour of the junction at its end."""

import numpy as np

from routing.arrays import Ints, offsets_of
from routing.places.tiles import mercator
from routing.roads.network import Network
from routing.roads.runs import edge_runs, positions, trace

WORLD = 2**32
"""The width of the world in the units of `half_lines`, which makes them a centimetre or less."""


def half_lines(network: Network) -> tuple[Ints, Ints]:
    """Return `first` and `points`: the first half of edge `e` is `points[first[e]:first[e + 1]]`.

    It starts at the junction `stretch_ends.flat[e]`. Points are x and y on the web map.
    """
    # A segment of no length would leave the middle of its stretch undecided.
    along_dm = offsets_of(np.maximum(network.segment_length_dm, 1))
    ends_dm = along_dm[network.first_segment]
    segments = np.interp((ends_dm[:-1] + ends_dm[1:]) / 2, along_dm, np.arange(len(along_dm)))
    runs = edge_runs(network, np.arange(2 * network.stretch_count))
    runs[:, 1] = np.repeat(segments + np.arange(network.stretch_count), 2)
    first, places = trace(runs)
    points = np.column_stack(mercator(*positions(network, places).T))
    return first, np.clip(points * WORLD, 0, WORLD - 1).astype(np.int64)

"""The roads cut in the middle, so that each half can take the colour of the junction at its end."""

import numpy as np

from routing.arrays import Ints
from routing.places.shapes import mercator
from routing.roads.network import Network
from routing.roads.runs import edge_runs, places_along, positions, trace

WORLD = 2**32
"""The width of the world in the units of `half_lines`, which makes them a centimetre or less."""


def half_lines(network: Network, stretches: Ints) -> tuple[Ints, Ints]:
    """Return `first` and `points`: half `h` is `points[first[h]:first[h + 1]]`.

    It starts at the junction `stretch_ends[stretches].flat[h]`. Points are x and y on the web map.
    """
    edges = (2 * stretches[:, None] + (0, 1)).ravel()
    runs = edge_runs(network, edges)
    runs[:, 1] = places_along(network, edges >> 1, np.full(len(edges), 0.5))
    first, places = trace(runs)
    points = np.column_stack(mercator(*positions(network, places).T))
    return first, np.clip(points * WORLD, 0, WORLD - 1).astype(np.int64)

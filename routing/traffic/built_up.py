"""How built-up the surroundings of each stretch are, judged by how closely the main roads lie.

Side streets say little: scattered villages have as many as a city does.
"""

from itertools import product

import numpy as np

from routing.arrays import Floats, Ints
from routing.roads.coordinates import METRES_PER_DEGREE
from routing.roads.network import DM_PER_M, Network
from routing.roads.runs import positions

CELL_M, BLUR_M = 400, 800
RURAL_KM_PER_KM2, CITY_KM_PER_KM2 = 1.5, 7.5
WEIGHT_BY_RANK = (0, 1, 1, 0.1)
"""What a kilometre of motorway, main road, tertiary road and side street counts."""


def built_up(network: Network, stretch_rank: Ints) -> Floats:
    """Return 0 for open country and 1 for a city's centre."""
    is_street = (
        network.stretch_is_through & ~network.way_is_ferry[network.segment_way[network.first_segment[:-1]]]
    )
    # A long road counts only for as much as lies near its middle.
    km = np.minimum(network.stretch_length_dm / DM_PER_M, BLUR_M) / 1000
    lon, lat = positions(network, (network.first_point[:-1] + network.first_point[1:] - 1) / 2).T
    east = lon * np.cos(np.radians(np.median(lat)))
    row, column = (np.floor(axis * METRES_PER_DEGREE / CELL_M).astype(np.int64) for axis in (lat, east))
    cells, cell = np.unique((row << 32) + column, return_inverse=True)
    own_km = np.bincount(cell, km * np.take(WEIGHT_BY_RANK, stretch_rank) * is_street)

    near_km, area_km2 = np.zeros(len(cells)), 0.0
    for up, across in product(range(-2 * BLUR_M // CELL_M, 2 * BLUR_M // CELL_M + 1), repeat=2):
        weight = np.exp(-(up**2 + across**2) * (CELL_M / BLUR_M) ** 2 / 2)
        wanted = cells + (up << 32) + across
        found = np.minimum(np.searchsorted(cells, wanted), len(cells) - 1)
        near_km += weight * own_km[found] * (cells[found] == wanted)
        area_km2 += weight * (CELL_M / 1000) ** 2
    share: Floats = np.interp(near_km / area_km2, (RURAL_KM_PER_KM2, CITY_KM_PER_KM2), (0, 1))
    return share[cell]

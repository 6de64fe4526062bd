"""What the benchmarks share: clocks, and seeded places to measure from."""

import random
import time
from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from routing import Graph
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.runs import positions

Figures = dict[str, float]
"""Each name ends in its unit."""

SAMPLES = 20
SEED = 2022


def best_ms(work: Callable[[], object], repeats: int = 3) -> float:
    """Return the quickest of a few runs, which is the one that the rest of the machine disturbed least."""
    times_ms = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times_ms.append((time.perf_counter() - began) * 1000)
    return min(times_ms)


def seeded_junctions(network: Network, count: int, seed: int = SEED) -> list[int]:
    """Draw junctions of the main network, the same on every run."""
    junctions = np.unique(network.stretch_ends[network.stretch_is_snappable]).tolist()
    return random.Random(seed).choices(junctions, k=count)


def seeded_positions(network: Network, count: int, seed: int = SEED) -> list[LatLon]:
    """Draw places in mid-road on the main network, the same on every run."""
    stretches = random.Random(seed).choices(np.flatnonzero(network.stretch_is_snappable).tolist(), k=count)
    found = positions(network, network.first_point[stretches].astype(np.float64) + 0.5).round(6).tolist()
    return [LatLon(lat=lat, lon=lon) for lon, lat in found]


def shortest_arcs(graph: Graph) -> "csr_array[np.float64]":
    """A sparse matrix would add parallel arcs up, so keep the shortest of each."""
    order = np.argsort(graph.distance)
    size = len(graph.nodes)
    arcs = order[np.unique((graph.tail.astype(np.int64) * size + graph.head)[order], return_index=True)[1]]
    return csr_array((graph.distance[arcs].astype(float), (graph.tail[arcs], graph.head[arcs])), (size, size))

"""A large synthetic network: copies of one OSM file's roads in a grid, joined at their edges."""

from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.osm_files import read_roads, write_roads
from routing.arrays import Floats, Ints
from routing.roads.network import Network

JOINS = 12
"""How many straight primary roads join each two neighbouring copies."""
ID_STEP = 10**11


def write_copies(path: Path, network: Network, target: Path, columns: int = 5, rows: int = 2) -> Path:
    """Write the copies as an OSM file, without turn restrictions. `network` is what `path` builds."""
    nodes, roads = read_roads(path)
    west, south, east, north = network.bounds
    cells = list(product(range(columns), range(rows)))
    all_nodes = {
        copy * ID_STEP + node: (lon + column * (east - west), lat + row * (north - south))
        for copy, (column, row) in enumerate(cells)
        for node, (lon, lat) in nodes.items()
    }
    copies = [
        ([copy * ID_STEP + node for node in ids], tags) for copy in range(len(cells)) for ids, tags in roads
    ]
    joins = [(list(ends), {"highway": "primary"}) for ends in _joins(network, set(nodes), cells)]
    return write_roads(target, all_nodes, copies + joins)


def _joins(network: Network, written: set[int], cells: list[tuple[int, int]]) -> list[tuple[int, int]]:
    points = network.first_point[:-1][network.stretch_is_snappable]
    points = points[np.isin(network.point_id[points], list(written))]
    ids, lon, lat = network.point_id[points], network.point_lon[points], network.point_lat[points]
    facing = {(1, 0): _facing(ids, lon, lat), (0, 1): _facing(ids, lat, lon)}
    return [
        (copy * ID_STEP + far, cells.index((column + step[0], row + step[1])) * ID_STEP + near)
        for copy, (column, row) in enumerate(cells)
        for step, ends in facing.items()
        if (column + step[0], row + step[1]) in cells
        for far, near in ends
    ]


def _facing(ids: Ints, along: Floats, across: Floats) -> list[tuple[int, int]]:
    """Cut the junctions into strips, and return the last and the first of each."""
    strips = np.array_split(np.argsort(across), JOINS)
    return [
        (int(ids[strip[along[strip].argmax()]]), int(ids[strip[along[strip].argmin()]])) for strip in strips
    ]

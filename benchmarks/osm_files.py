"""The roads of a file in OpenStreetMap's form, for benchmarks that need node ids or feed osmnx."""

import math
from collections.abc import Iterable
from pathlib import Path

import osmium
from osmium.osm.mutable import Node, Way

from routing.importing.sources import geojson, osm
from routing.importing.sources.options import NO_OPTIONS

Nodes = dict[int, tuple[float, float]]
"""Longitude and latitude, by id."""
Road = tuple[list[int], dict[str, str]]
"""Node ids and tags."""


def read_roads(path: Path) -> tuple[Nodes, list[Road]]:
    """Read an OSM or GeoJSON file, without the ways that have gaps. Points with no id are numbered."""
    nodes: Nodes = {}
    numbers: dict[tuple[float, float], int] = {}
    roads = []
    for way in (geojson if "json" in path.name else osm).read(path, NO_OPTIONS).ways:
        if not any(map(math.isnan, way.lat)):
            places = list(zip(map(float, way.lon), map(float, way.lat), strict=True))
            ids = list(way.point_ids or (numbers.setdefault(place, len(numbers) + 1) for place in places))
            nodes.update(zip(ids, places, strict=True))
            roads.append((ids, dict(way.tags)))
    return nodes, roads


def write_roads(target: Path, nodes: Nodes, roads: Iterable[Road]) -> Path:
    """Write XML or PBF, as the name says."""
    with osmium.SimpleWriter(target) as writer:
        for node in sorted(nodes):
            writer.add_node(Node(id=node, location=nodes[node]))
        for number, (ids, tags) in enumerate(roads, 1):
            writer.add_way(Way(id=number, nodes=ids, tags=tags))
    return target

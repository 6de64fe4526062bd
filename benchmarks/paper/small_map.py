"""A map of the size of the paper's, derived from the main roads of a network."""

import random
from typing import Any

import networkx as nx
import numpy as np

from benchmarks.measuring import SEED
from routing.errors import InputError
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network
from routing.roads.timing import Timing

NODES = 78
ROADS = 132
"""Each can be driven both ways, which makes the paper's 264 edges."""
LEAST_NODES = 6
DRAWN_SPEEDS_KMH = (30, 90)
MAIN_CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary")


def derive_map(network: Network, node_count: int = NODES, road_count: int = ROADS) -> "nx.Graph[int]":
    """Spread nodes over the main crossings, and join neighbours by the quickest road between them.

    Edges have a `length` in decimetres and a `travel_time` in centiseconds, and nodes a `lon` and a `lat`.
    A small network gives a smaller map. One without main roads gives a map of its other roads.
    """
    roads = _largest_part(_main_roads(network))
    if len(roads) < LEAST_NODES:
        raise InputError(f"The main roads of {network.name} have too few loops for the paper's experiment.")
    links = _links_between(roads, _spread_crossings(roads, node_count))
    small: nx.Graph[int] = nx.minimum_spanning_tree(links, weight="travel_time")
    spare = [link for link in links.edges(data=True) if not small.has_edge(*link[:2])]
    spare.sort(key=lambda link: link[2]["travel_time"])
    small.add_edges_from(spare[: max(road_count - small.number_of_edges(), 0)])

    end_points = np.column_stack((network.first_point[:-1], network.first_point[1:] - 1))
    point_of = dict(zip(network.stretch_ends.ravel().tolist(), end_points.flat, strict=True))
    for node, data in small.nodes(data=True):
        data.update(lon=network.point_lon[point_of[node]], lat=network.point_lat[point_of[node]])
    return small


def with_drawn_speeds(small: "nx.Graph[int]") -> "nx.Graph[int]":
    """Give each road a speed of its own, as the paper's authors gave each road a time of its own."""
    drawn, rng = small.copy(), random.Random(SEED)
    for _, _, road in drawn.edges(data=True):
        speed_m_per_s = rng.uniform(*DRAWN_SPEEDS_KMH) / 3.6
        road["travel_time"] = max(round(road["length"] / DM_PER_M / speed_m_per_s * CS_PER_S), 1)
    return drawn


def _main_roads(network: Network) -> "nx.Graph[int]":
    """The paper's map is undirected, so a stretch has the time of its quicker direction in both."""
    way_is_main = np.array([name.removesuffix("_link") in MAIN_CLASSES for name in network.way_highway])
    is_main = np.logical_or.reduceat(way_is_main[network.segment_way], network.first_segment[:-1])
    both_times_cs = Timing(network, network.segment_time_cs).edge_time_cs.reshape(-1, 2)
    time_cs = np.where(both_times_cs == CLOSED, np.inf, both_times_cs).min(axis=1)
    stretches = np.flatnonzero((is_main | ~is_main.any()) & np.isfinite(time_cs))

    roads: nx.Graph[int] = nx.Graph()
    for stretch in sorted(stretches, key=lambda s: -time_cs[s]):  # of parallel stretches, the last one stays
        start, end = network.stretch_ends[stretch].tolist()
        if start != end:
            length = int(network.stretch_length_dm[stretch])
            roads.add_edge(start, end, length=max(length, 1), travel_time=max(int(time_cs[stretch]), 1))
    return roads


def _largest_part(roads: "nx.Graph[int]") -> "nx.Graph[int]":
    """Keep what no single closed junction would cut off, since only there is there a choice of routes."""
    parts: list[Any] = list(nx.biconnected_components(roads))  # its stub has the wrong type
    return roads.subgraph(max(parts, key=len, default=[])).copy()


def _spread_crossings(roads: "nx.Graph[int]", count: int) -> list[int]:
    """Take, again and again, the crossing that is farthest by road from those already taken."""
    crossings = sorted(node for node in roads if len(roads[node]) > 2)
    gaps = dict.fromkeys(crossings if len(crossings) >= count else sorted(roads), np.inf)
    taken: list[int] = []
    while gaps and len(taken) < count:
        taken.append(max(gaps, key=gaps.__getitem__))
        nearby = nx.single_source_dijkstra_path_length(roads, taken[-1], gaps.pop(taken[-1]), "length")
        gaps.update({node: min(gaps[node], gap) for node, gap in nearby.items() if node in gaps})
    return taken


def _links_between(roads: "nx.Graph[int]", nodes: list[int]) -> "nx.Graph[int]":
    """Each junction belongs to the node that reaches it first. Nodes whose areas touch are neighbours."""
    paths = nx.multi_source_dijkstra_path(roads, nodes, weight="travel_time")
    links: nx.Graph[int] = nx.Graph()
    links.add_nodes_from(sorted(nodes))
    for one, other in roads.edges:
        path = paths[one] + paths[other][::-1]
        if path[0] != path[-1]:
            sums = {name: nx.path_weight(roads, path, name) for name in ("length", "travel_time")}
            known = links.get_edge_data(path[0], path[-1])
            if not known or sums["travel_time"] < known["travel_time"]:
                links.add_edge(path[0], path[-1], **sums)
    return links

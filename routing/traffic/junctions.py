"""What a driver meets at the end of each edge: signals, or a greater, an equal or a lesser road."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints, offsets_of
from routing.roads.network import CLOSED, DM_PER_M, Network

MOTORWAY, MAIN, TERTIARY, STREET = 0, 1, 2, 3
_RANK_BY_CLASS = {
    "motorway": MOTORWAY,
    "trunk": MAIN,
    "primary": MAIN,
    "secondary": MAIN,
    "tertiary": TERTIARY,
}

CLUSTER_M = 30
"""Junctions this close along a road are one, as where two divided roads cross."""
CLUSTER_LINKS = 3
SET_BACK_M = 40
"""A signal or a sign this close to a junction belongs to it."""
LIKELY_SIGNALS = {(MAIN, MAIN): 0.9, (MAIN, TERTIARY): 0.7, (TERTIARY, TERTIARY): 0.4, (MAIN, STREET): 0.15}
"""The share of a city's junctions that have signals, by the ranks of the two greatest roads that meet."""


class Approaches(NamedTuple):
    """For each edge, the chance of each kind of wait at its end. They add up to 1 or less."""

    signal: Floats
    give_way: Floats
    equal: Floats
    priority: Floats
    mid_road_signals: Ints
    """Points where the signals belong to no junction, as at a pedestrian crossing."""


def way_ranks(network: Network) -> Ints:
    return np.array([_RANK_BY_CLASS.get(name.removesuffix("_link"), STREET) for name in network.way_highway])


def approaches(network: Network, stretch_built_up: Floats, is_fork: Bools) -> Approaches:
    """`is_fork` marks the junctions where three or more roads meet."""
    tail, head = network.stretch_ends.ravel(), network.stretch_ends[:, ::-1].ravel()
    cluster = _clusters(network, is_fork)
    first = network.first_segment
    last_way = network.segment_way[np.column_stack((first[1:] - 1, first[:-1])).ravel()]
    rank, is_ring = way_ranks(network)[last_way], network.way_is_roundabout[last_way]
    is_short = np.repeat(network.stretch_length_dm <= 2 * CLUSTER_M * DM_PER_M, 2)
    is_arm = ~((cluster[tail] == cluster[head]) & is_short) & np.repeat(network.stretch_is_through, 2)
    at = cluster[head]

    greatest, crossing = _two_greatest_roads(network, at[is_arm], rank[is_arm], is_arm)
    has_ring = np.bincount(at, is_ring, len(cluster)) > 0
    is_junction = np.bincount(cluster, is_fork, len(cluster)) > 0

    signal_edges, mid_road = _edges_ending_at(network, network.points_with(_is_signal), is_junction[at])
    is_tagged = np.bincount(at[signal_edges], minlength=len(cluster)) > 0
    likely = np.zeros((STREET + 2, STREET + 2))
    likely[tuple(zip(*LIKELY_SIGNALS, strict=True))] = list(LIKELY_SIGNALS.values())
    town = np.zeros(len(cluster))
    np.maximum.at(town, at, stretch_built_up.repeat(2))
    guessed = likely[np.maximum(greatest, MAIN), crossing] * town * (is_junction & ~has_ring)
    # The better the map has tagged the likely places, the less is guessed at the others.
    unmapped = max(1 - np.count_nonzero(is_tagged) / max(guessed.sum(), 1), 0)
    signal = np.where(is_tagged, 1, guessed * unmapped)[at]

    has_sign = np.zeros(len(at), np.bool_)
    has_sign[_edges_ending_at(network, network.points_with(_is_sign), is_junction[at])[0]] = True
    is_greatest, is_shared = rank == greatest[at], (crossing == greatest)[at]
    # A sign on the junction's own node does not say whom it binds: not a road that is greater than the rest.
    gives_way = has_ring[at] | ~is_greatest | (has_sign & is_shared)
    waits = is_arm & is_junction[at] & ~is_ring & ((rank != MOTORWAY) | (crossing[at] != MOTORWAY))
    is_motorway = np.array([name == "motorway" for name in network.way_highway])[last_way]
    unsignalled = (waits & ~is_motorway) * (1 - signal)
    return Approaches(
        signal=(waits & (~is_motorway | is_tagged[at])) * signal,
        give_way=unsignalled * gives_way,
        equal=unsignalled * (~gives_way & is_shared),
        priority=unsignalled * (~gives_way & ~is_shared),
        mid_road_signals=mid_road,
    )


def _is_signal(tags: Mapping[str, str]) -> bool:
    return "traffic_signals" in (tags.get("highway"), tags.get("crossing"))


def _is_sign(tags: Mapping[str, str]) -> bool:
    return tags.get("highway") in ("stop", "give_way", "mini_roundabout")


def _clusters(network: Network, is_fork: Bools) -> Ints:
    """Name each junction's cluster by one of its members."""
    is_link = (network.stretch_length_dm <= CLUSTER_M * DM_PER_M) & is_fork[network.stretch_ends].all(axis=1)
    links = network.stretch_ends[is_link & network.stretch_is_through]
    cluster = np.arange(len(is_fork))
    for _ in range(CLUSTER_LINKS):
        np.minimum.at(cluster, links.ravel(), cluster[links[:, ::-1].ravel()])
    return cluster


def _two_greatest_roads(network: Network, at: Ints, rank: Ints, is_arm: Bools) -> tuple[Ints, Ints]:
    """Return the rank of each cluster's greatest road, and of the greatest that meets it.

    A road that runs through has up to four ways in and out, divided or not. A fifth belongs to another road.
    """
    open_ways = np.repeat((network.segment_time_cs[network.first_segment[:-1]] != CLOSED).sum(axis=1), 2)
    ways = np.zeros((network.stretch_ends.max() + 1, STREET + 2), np.int64)
    np.add.at(ways, (at, rank), open_ways[is_arm])
    ways[:, -1] = 5
    greatest = (ways > 0).argmax(axis=1)
    ways[np.arange(len(ways)), greatest] -= np.minimum(ways[np.arange(len(ways)), greatest], 4)
    return greatest, (ways > 0).argmax(axis=1)


def _edges_ending_at(network: Network, points: Ints, ends_in_junction: Bools) -> tuple[Ints, Ints]:
    """Return the edges whose end each point stands near, and the points that stand near none."""
    stretch = np.searchsorted(network.first_point, points, "right") - 1
    along_dm = offsets_of(network.segment_length_dm)
    behind_dm = along_dm[points - stretch] - along_dm[network.first_segment[stretch]]
    ahead_dm = network.stretch_length_dm[stretch] - behind_dm
    edge = 2 * stretch + (behind_dm < ahead_dm)
    is_near = (np.minimum(behind_dm, ahead_dm) <= SET_BACK_M * DM_PER_M) & ends_in_junction[edge]
    # A point where two stretches merely meet is listed for both, and counts once.
    others = points[~is_near]
    _, once = np.unique(network.point_lat[others] + 1j * network.point_lon[others], return_index=True)
    return edge[is_near], others[once]

"""A network as the map introduces it."""

from typing import Any

import numpy as np

from routing.places.tiles import TILE_FORMAT
from routing.roads.network import DM_PER_M, Network


def describe_network(network: Network) -> dict[str, Any]:
    return {
        "name": network.name,
        "version": network.version,
        "attribution": network.attribution,
        "bounds": dict(zip(("west", "south", "east", "north"), network.bounds, strict=True)),
        "junctions": network.junction_count,
        "road_km": round(int(network.stretch_length_dm.sum()) / DM_PER_M / 1000, 1),
        "ferry_hops": _ferry_hops(network),
        "tile_format": TILE_FORMAT,
    }


def _ferry_hops(network: Network) -> list[list[int]]:
    """Both ends of each segment of a ferry, rounded as a route's shapes are, so the page finds it in them."""
    segments = np.flatnonzero(network.way_is_ferry[network.segment_way])
    starts = segments + network.segment_stretch[segments]
    ends = [
        axis[points] for points in (starts, starts + 1) for axis in (network.point_lat, network.point_lon)
    ]
    hops: list[list[int]] = np.rint(np.column_stack(ends) * 1e6).astype(np.int64).tolist()
    return hops

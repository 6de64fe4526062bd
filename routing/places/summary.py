"""A network as the map introduces it."""

from dataclasses import asdict
from typing import Any

from routing.places.backdrop import backdrop_of
from routing.roads.network import DM_PER_M, Network


def describe_network(network: Network) -> dict[str, Any]:
    backdrop = backdrop_of(network)
    return {
        "name": network.name,
        "version": network.version,
        "attribution": network.attribution,
        "bounds": dict(zip(("west", "south", "east", "north"), network.bounds, strict=True)),
        "junctions": network.junction_count,
        "road_km": round(int(network.stretch_length_dm.sum()) / DM_PER_M / 1000, 1),
        "land": backdrop.land,
        "towns": [{"name": t.name, "name_zh": t.name_zh, **asdict(t.position)} for t in backdrop.towns],
    }

"""A source's DT graph as the JSON that Reach and How it works draw."""

import base64
from collections.abc import Callable
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.demo.insight.edges import edge_fates
from routing.demo.insight.halves import half_lines
from routing.demo.insight.junctions import DETOURS_PERCENT, arrivals_at, survey
from routing.dt.dt_graph import DTGraph
from routing.places.tiles import RoadTiles
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network
from routing.roads.snapping import Waypoint, snap
from routing.trips.planner import Planner


def halves_answer(network: Network, tiles: RoadTiles) -> dict[str, Any]:
    """The lines that the other answers colour."""
    first, points = half_lines(network)
    return {
        "first": _packed(first),
        "points": _packed(points),
        "junctions": _packed(network.stretch_ends[: network.through_count]),
        "ranks": _packed(tiles.rank[: network.through_count], "u1"),
    }


def reach_answer(planner: Planner, position: LatLon) -> dict[str, Any]:
    def describe(_: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        is_closed = (planner.timing.edge_time_cs.reshape(-1, 2) == CLOSED).all(axis=1)
        return {
            "detours_percent": DETOURS_PERCENT,
            "band_time_cs": _packed(survey(planner.timing, dt_graph).band_time_cs),
            "closed_stretches": np.flatnonzero(is_closed[: planner.network.through_count]).tolist(),
        }

    return _from_dt_graph(planner, position, describe)


def graph_answer(planner: Planner, position: LatLon) -> dict[str, Any]:
    def describe(source: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        return {
            "total": len(dt_graph),
            "dt_nodes": _packed(survey(planner.timing, dt_graph).dt_nodes),
            "edge_fates": _packed(
                edge_fates(planner.timing, source, dt_graph)[: 2 * planner.network.through_count], "u1"
            ),
        }

    return _from_dt_graph(planner, position, describe)


def junction_answer(planner: Planner, position: LatLon, junction: int) -> dict[str, Any]:
    def describe(_: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        kept, reducible = arrivals_at(planner.timing, dt_graph, junction)
        return {"kept": _costs(kept), "reducible": _costs(reducible)}

    return _from_dt_graph(planner, position, describe)


def _from_dt_graph(
    planner: Planner, position: LatLon, describe: Callable[[Waypoint, DTGraph], dict[str, Any]]
) -> dict[str, Any]:
    """Never wait for a large DT graph: say how it stands. Asking again keeps it building."""
    source = snap(planner.network, position)
    state = planner.prepare(source).dt_graph_state
    found = describe(source, planner.dt_graph_of(source)[1]) if state == "ready" else {}
    return {"state": state, **found}


def _packed(numbers: Ints, dtype: str = "<u4") -> str:
    """The bytes of a JavaScript typed array, in base64."""
    return base64.b64encode(numbers.astype(dtype).tobytes()).decode("ascii")


def _costs(pairs: Ints) -> list[dict[str, float]]:
    return [
        {"distance_m": distance / DM_PER_M, "time_s": time / CS_PER_S} for distance, time in pairs.tolist()
    ]

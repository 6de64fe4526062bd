"""A source's DT graph as the JSON that Reach and How it works draw."""

import base64
from collections.abc import Callable
from typing import Any

import numpy as np

from routing.arrays import Bools, Ints
from routing.demo.insight.edges import edge_fates
from routing.demo.insight.halves import half_lines
from routing.demo.insight.junctions import DETOURS_PERCENT, NO_TIME, arrivals_at, survey
from routing.dt.dt_graph import DTGraph, build_from_access, within_budget
from routing.errors import BudgetError
from routing.legs.access import ways_out
from routing.legs.entry_points import start_at
from routing.legs.finder import LegFinder
from routing.places.tiles import RoadTiles
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network
from routing.roads.snapping import Waypoint

NEARBY_S = 30 * 60
"""How far Reach goes where the whole DT graph is too large."""
MAX_NEARBY_DT_NODES = 40_000_000


def halves_answer(network: Network, tiles: RoadTiles) -> dict[str, Any]:
    """The lines that the other answers colour. Minor roads are left out."""
    stretches = np.arange(network.through_count)
    return _halves(network, tiles, stretches, network.stretch_ends[stretches])


def _halves(network: Network, tiles: RoadTiles, stretches: Ints, junctions: Ints) -> dict[str, Any]:
    first, points = half_lines(network, stretches)
    return {
        "first": _packed(first),
        "points": _packed(points),
        "junctions": _packed(junctions),
        "ranks": _packed(tiles.rank[stretches], "u1"),
    }


def reach_answer(finder: LegFinder, position: LatLon, tiles: RoadTiles | None = None) -> dict[str, Any]:
    """With `tiles`, a source whose DT graph is too large gets its surroundings, with their own halves."""
    network, timing = finder.network, finder.timing
    is_closed = (timing.edge_time_cs.reshape(-1, 2)[: network.through_count] == CLOSED).all(axis=1)

    def describe(band_time_cs: Ints, is_closed: Bools) -> dict[str, Any]:
        return {
            "detours_percent": DETOURS_PERCENT,
            "band_time_cs": _packed(band_time_cs),
            "closed_stretches": np.flatnonzero(is_closed).tolist(),
        }

    answer = _from_dt_graph(
        finder, position, lambda _, dt_graph: describe(survey(timing, dt_graph).band_time_cs, is_closed)
    )
    if answer["state"] != "too_large" or not tiles:
        return answer
    way_out = ways_out(timing, start_at(timing, finder.snap(position)))
    watch = within_budget(MAX_NEARBY_DT_NODES)
    try:
        nearby = build_from_access(timing.graph, way_out.table, watch, most_time=NEARBY_S * CS_PER_S)
    except BudgetError:
        return answer
    band_time_cs, ends = survey(timing, nearby).band_time_cs, network.stretch_ends[: network.through_count]
    stretches = np.flatnonzero((band_time_cs[:, -1] != NO_TIME)[ends].any(axis=1))
    junctions, numbers = np.unique(ends[stretches], return_inverse=True)
    return describe(band_time_cs[junctions], is_closed[stretches]) | {
        "state": "ready",
        "most_s": NEARBY_S,
        "junction_count": network.junction_count,
        "halves": _halves(network, tiles, stretches, numbers),
    }


def graph_answer(finder: LegFinder, position: LatLon) -> dict[str, Any]:
    def describe(source: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        dt_nodes = survey(finder.timing, dt_graph).dt_nodes
        return {
            "total": int(dt_nodes.sum()),
            "total_with_turns": len(dt_graph),
            "dt_nodes": _packed(dt_nodes),
            "edge_fates": _packed(
                edge_fates(finder.timing, source, dt_graph)[: 2 * finder.network.through_count], "u1"
            ),
        }

    return _from_dt_graph(finder, position, describe)


def junction_answer(finder: LegFinder, position: LatLon, junction: int) -> dict[str, Any]:
    def describe(_: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        kept, reducible = arrivals_at(finder.timing, dt_graph, junction)
        return {"kept": _costs(kept), "reducible": _costs(reducible)}

    return _from_dt_graph(finder, position, describe)


def _from_dt_graph(
    finder: LegFinder, position: LatLon, describe: Callable[[Waypoint, DTGraph], dict[str, Any]]
) -> dict[str, Any]:
    """Never wait for a large DT graph: say how it stands. Asking again keeps it building."""
    source = finder.snap(position)
    state = finder.prepare(source).dt_graph_state
    found = describe(source, finder.dt_graph_of(source)[1]) if state == "ready" else {}
    return {"state": state, **found}


def _packed(numbers: Ints, dtype: str = "<u4") -> str:
    """The bytes of a JavaScript typed array, in base64."""
    return base64.b64encode(numbers.astype(dtype).tobytes()).decode("ascii")


def _costs(pairs: Ints) -> list[dict[str, float]]:
    return [
        {"distance_m": distance / DM_PER_M, "time_s": time / CS_PER_S} for distance, time in pairs.tolist()
    ]

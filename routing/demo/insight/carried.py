"""Reach as a hand-out carries it. It colours the file's own roads, so it brings no lines."""

import base64
import zlib
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.demo.insight.junctions import DETOURS_PERCENT, survey
from routing.errors import BudgetError
from routing.legs.finder import LegFinder
from routing.roads.network import CLOSED
from routing.trips.trip import Trip


def carried_reach(trip: Trip, stretches: Ints) -> dict[str, Any]:
    """Reach from the trip's source, for a map of these stretches. Minor roads have the junction -1."""
    timing, network = trip.timing, trip.timing.network
    try:
        dt_graph = LegFinder(network, timing=timing).dt_graph_of(trip.waypoints[0])[1]
    except BudgetError:
        return {"state": "too_large"}
    ends = np.where(network.stretch_is_through[stretches, None], network.stretch_ends[stretches], -1)
    is_closed = (timing.edge_time_cs.reshape(-1, 2)[stretches] == CLOSED).all(axis=1)
    return {
        "state": "ready",
        "detours_percent": DETOURS_PERCENT,
        "band_time_cs": _squeezed(survey(timing, dt_graph).band_time_cs),
        "junctions": _squeezed(ends),
        "closed": np.flatnonzero(is_closed).tolist(),
    }


def _squeezed(numbers: Ints) -> str:
    """Deflated, in base64. Differences between neighbours are small, so their bytes go plane by plane."""
    differences = np.diff(numbers.ravel().astype(np.int64), prepend=0).astype("<u4")
    return base64.b64encode(zlib.compress(differences.view(np.uint8).reshape(-1, 4).T.tobytes())).decode()

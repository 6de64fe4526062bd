"""The fastest routes of seeded trips, against OSRM's. docs/roads.md has the method."""

import tempfile
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import orjson

from benchmarks import osrm
from benchmarks.measuring import SEED, Figures, seeded_positions
from routing.arrays import Floats
from routing.legs.leg import quickest_runs
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, Network
from routing.roads.runs import edges_of_runs, steps_of_runs, trace
from routing.roads.snapping import nearest_places
from routing.traffic import Times
from routing.trips import ScenarioRouter

TRIPS = 500
DEPARTURE = "2026-12-21T11:00"


class Comparison(NamedTuple):
    """One trip, with None from a router that finds no route."""

    source: LatLon
    destination: LatLon
    ours: osrm.Answer | None
    theirs: osrm.Answer | None

    @property
    def difference(self) -> float:
        """As a share of the longer time. A trip that only one can make differs by 1."""
        if not (self.ours and self.theirs):
            return float(self.ours != self.theirs)
        return abs(self.ours.time_s - self.theirs.time_s) / max(self.ours.time_s, self.theirs.time_s, 1)


def run(network: Network, roads: Path, package: Path, results: Path) -> Figures:
    """Also write every trip that differs by over 1% to disagreements.json, the largest first."""
    router = ScenarioRouter.of(network)
    timed = router.finder_at(router.schedule(Times(depart=DEPARTURE))).timing
    ends = [
        nearest_places(network, seeded_positions(network, TRIPS, seed), on_any_road=True)
        for seed in (SEED, SEED + 1)
    ]
    trips, turning, timed_turning = [], 0, 0
    with tempfile.TemporaryDirectory() as scratch, osrm.serving(package, roads, Path(scratch)) as ask:
        for source, destination in zip(*ends, strict=True):
            runs = quickest_runs(router.finder.timing, source, destination)
            asked = source.asked, destination.asked
            trips.append(Comparison(*asked, _answer(network, runs), ask(*asked)))
            turning += turns_on_the_spot(network, runs)
            timed_turning += turns_on_the_spot(network, quickest_runs(timed, source, destination))
    trips.sort(key=lambda trip: -trip.difference)
    listed = [_described(trip) for trip in trips if trip.difference > 0.01]
    (results / "disagreements.json").write_bytes(orjson.dumps(listed, option=orjson.OPT_INDENT_2))
    return {
        "trips": len(trips),
        "routed_by_neither": sum(not (trip.ours or trip.theirs) for trip in trips),
        "routed_by_us_alone": sum(bool(trip.ours and not trip.theirs) for trip in trips),
        "routed_by_osrm_alone": sum(bool(trip.theirs and not trip.ours) for trip in trips),
        "within_1_percent": sum(trip.difference <= 0.01 for trip in trips),
        "within_5_percent": sum(trip.difference <= 0.05 for trip in trips),
        "difference_median_percent": 100 * median(trip.difference for trip in trips),
        "turning_on_the_spot": turning,
        "turning_on_the_spot_with_departure": timed_turning,
    }


def turns_on_the_spot(network: Network, runs: Floats) -> bool:
    edges = edges_of_runs(network, runs[runs[:, 0] != runs[:, 1]])
    return bool((edges[1:] == edges[:-1] ^ 1).any())


def _answer(network: Network, runs: Floats) -> osrm.Answer | None:
    if not len(runs):
        return None
    steps, shares = steps_of_runs(network, runs)
    places = trace(runs)[1]
    ids = network.point_id[places[places % 1 == 0].astype(np.int64)]
    time_s = float(network.segment_time_cs.take(steps) @ shares) / CS_PER_S
    return osrm.Answer(time_s, ids[np.diff(ids, prepend=0) != 0].tolist())


def _described(trip: Comparison) -> dict[str, Any]:
    ours, theirs = (answer.node_ids if answer else [] for answer in (trip.ours, trip.theirs))
    return {
        "from": str(trip.source),
        "to": str(trip.destination),
        "difference": trip.difference,
        "our_time_s": trip.ours and trip.ours.time_s,
        "osrm_time_s": trip.theirs and trip.theirs.time_s,
        "our_own_turns": _apart(ours, theirs),
        "osrm_own_turns": _apart(theirs, ours),
    }


def _apart(route: list[int], other: list[int]) -> list[tuple[int, int, int]]:
    """Return each three nodes in a row that only `route` has."""
    own, shared = (list(zip(ids, ids[1:], ids[2:], strict=False)) for ids in (route, other))
    return sorted(set(own) - set(shared), key=own.index)

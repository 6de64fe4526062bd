"""Coordinates in, trips out."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from routing.arrays import Ints
from routing.dt.dt_graph import DEFAULT_BUDGET, DTGraph, build_from_access, within_budget
from routing.errors import InputError
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing
from routing.trips.access import Access, ways_out
from routing.trips.cache import Cache
from routing.trips.fronts import combine
from routing.trips.leg import build_leg
from routing.trips.trip import Stages, Trip

MAX_VIA_POINTS = 10
CACHE_BYTES = 96 * 2**20


@dataclass(frozen=True)
class Built:
    """A DT graph as the cache holds it."""

    dt_graph: DTGraph
    build_ms: float
    nbytes: int


def new_dt_graph_cache(capacity_bytes: int = CACHE_BYTES) -> Cache[Built]:
    """Make a cache that planners of any networks and scenarios can share."""
    return Cache(capacity_bytes, lambda built: built.nbytes)


class Planner:
    """Plans trips on one network under one set of travel times. Threads may share it."""

    def __init__(
        self,
        network: Network,
        *,
        segment_time_cs: Ints | None = None,
        cache: Cache[Built] | None = None,
        budget: int = DEFAULT_BUDGET,
    ) -> None:
        self.network = network
        self.timing = Timing(network, network.segment_time_cs if segment_time_cs is None else segment_time_cs)
        self._cache = cache or new_dt_graph_cache()
        self._budget = budget

    def with_times(self, segment_time_cs: Ints) -> "Planner":
        """Return a planner for the same roads with other travel times."""
        return Planner(self.network, segment_time_cs=segment_time_cs, cache=self._cache, budget=self._budget)

    def plan(self, source: LatLon, destination: LatLon, via: Sequence[LatLon] = ()) -> Trip:
        """Find every best route from `source` to `destination` that passes the `via` points in order.

        Raises:
            InputError: A point is far from every road, or there are too many.
            BudgetError: The search needs too many dt nodes.
        """
        if len(via) > MAX_VIA_POINTS:
            raise InputError(f"A trip may have {MAX_VIA_POINTS} via points, not {len(via)}.")
        waypoints = [snap(self.network, position) for position in (source, *via, destination)]
        legs, stages, tree_s = [], [], 0.0
        for start, end in pairwise(waypoints):
            way_out, dt_graph, stage = self.dt_graph_of(start)
            began = time.perf_counter()
            legs.append(build_leg(self.timing, dt_graph, way_out, start, end))
            tree_s += time.perf_counter() - began
            stages.append(stage)
        total = Stages(
            dt_nodes=sum(stage.dt_nodes for stage in stages),
            dt_graph_ms=round(sum(stage.dt_graph_ms for stage in stages), 3),
            dt_graph_cached=all(stage.dt_graph_cached for stage in stages),
            tree_ms=round(tree_s * 1000, 3),
        )
        return Trip(self.timing, waypoints, legs, *combine([leg.pairs for leg in legs]), total)

    def dt_graph_of(self, source: Waypoint) -> tuple[Access, DTGraph, Stages]:
        """Return the ways out of a source and its DT graph, which is built unless it is cached."""
        way_out = ways_out(self.timing, source)
        key = (self.timing.key, way_out.table.tobytes())
        was_cached = self._cache.peek(key) is not None
        built = self._cache.get(key, lambda: self._build(way_out))
        return way_out, built.dt_graph, Stages(len(built.dt_graph), built.build_ms, was_cached)

    def _build(self, way_out: Access) -> Built:
        graph = self.timing.graph
        graph.prepare()
        began = time.perf_counter()
        dt_graph = build_from_access(graph, way_out.table, within_budget(self._budget))
        build_ms = round((time.perf_counter() - began) * 1000, 3)
        # A scenario's graph may outlive its planner through this entry alone, so it counts too.
        is_edited = self.timing.segment_time_cs is not self.network.segment_time_cs
        return Built(dt_graph, build_ms, dt_graph.nbytes + is_edited * graph.nbytes)

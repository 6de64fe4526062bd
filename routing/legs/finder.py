"""Finding the legs of one timing, and the cache of recent timings."""

import time
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Ints
from routing.cache import Cache
from routing.cancelling import stop_if_abandoned
from routing.dt.dt_graph import DEFAULT_BUDGET, DTGraph
from routing.legs.access import Access, ways_out
from routing.legs.dt_graphs import DTGraphs
from routing.legs.entry_points import LegEnd, start_at
from routing.legs.leg import Leg, PartialSearch, build_leg, search_leg, side_by_side
from routing.legs.stages import Stages
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing

TIMINGS_BYTES = 1024 * 2**20
FEWEST_TIMINGS, MOST_TIMINGS = 2, 32
"""How many timings are kept, each with its prepared graph. A day has eleven levels of traffic."""
_PREPARED_BYTES_PER_ARC, _KEPT_SOURCES = 105, 16
KEPT_LEGS_BYTES, MOST_KEPT_LEGS = 8 * 2**20, 256
"""For each timing. Moving one stop of a day then searches two legs again, and not all."""


class FoundLeg(NamedTuple):
    """A leg whose ends may each be passed in several ways, which turn restrictions at a via point cause."""

    leg: Leg
    start: Ints
    end: Ints
    """For each route, the number of the way in which it passes that end."""
    stages: Stages


class LegCache:
    """The DT graphs and timings that are kept. Any networks, scenarios and threads can share one."""

    def __init__(self, dt_graphs: DTGraphs | None = None) -> None:
        self.dt_graphs = dt_graphs or DTGraphs()
        self.finders: Cache[LegFinder] = Cache(TIMINGS_BYTES, _share_of_cache)


class LegFinder:
    """Finds the routes between two points under one timing, by default the speed limits.

    `budget` is the most dt nodes that one search may make. Threads may share it.
    `closed` marks the segments that its vehicle may never drive.
    """

    def __init__(
        self,
        network: Network,
        *,
        timing: Timing | None = None,
        cache: LegCache | None = None,
        budget: int = DEFAULT_BUDGET,
        closed: Bools | None = None,
    ) -> None:
        self.network, self.budget, self._closed = network, budget, closed
        self.timing = timing or Timing(network, network.segment_time_cs)
        self._cache = cache or LegCache()
        self._legs: Cache[FoundLeg] = Cache(KEPT_LEGS_BYTES, _leg_bytes)
        self.ways_out_of = lru_cache(_KEPT_SOURCES)(partial(_ways_out_of, self.timing))
        """Return the ways out of a trip's source. They are kept for recent sources."""

    def with_timing(self, timing: Timing, closed: Bools | None = None) -> "LegFinder":
        """Return a finder for the same roads with other travel times."""
        return LegFinder(self.network, timing=timing, cache=self._cache, budget=self.budget, closed=closed)

    def cached(
        self, key: Hashable, make_timing: Callable[[], Timing], closed: Bools | None = None
    ) -> "LegFinder":
        """Return the finder for the timing that `key` names, which is made only if it is not in the cache."""
        key = self.network.version, self.budget, key
        return self._cache.finders.get(key, lambda: self.with_timing(make_timing(), closed))

    def snap(self, position: LatLon) -> Waypoint:
        """Put a position on the roads, as a trip of this vehicle does."""
        return snap(self.network, position, closed=self._closed)

    def find(
        self, starts: list[LegEnd], ends: list[LegEnd], partial: PartialSearch | None = None
    ) -> FoundLeg:
        """Find the best routes from each of the starts to each of the ends, which lie at the same two points.

        Raises:
            BudgetError: Even a search for this leg alone needs too many dt nodes.
        """
        if len(starts) == len(ends) == 1:
            leg, took = self._leg(starts[0], ends[0], partial)
            only_way = np.zeros(len(leg.pairs), np.int64)
            return FoundLeg(leg, only_way, only_way, took)
        legs, stages = zip(*(self._leg(*both, partial) for both in product(starts, ends)), strict=True)
        leg, variant = side_by_side(legs)
        return FoundLeg(leg, *np.divmod(variant, len(ends)), Stages.total(stages))

    def find_and_keep(self, starts: list[LegEnd], ends: list[LegEnd]) -> FoundLeg:
        """Do as `find`, unless the same leg was found lately."""
        key = tuple((each.waypoint.place, each.start_cs, each.passage) for each in (*starts, *ends))
        return self._legs.get((len(starts), key), partial(self.find, starts, ends))

    def prepare(self, source: Waypoint) -> Stages:
        """Start building the DT graph of a source, without waiting long for it, and say how it stands."""
        way_out = self.ways_out_of(source)
        return self._cache.dt_graphs.get_if_quick(self.timing, way_out.table, self.budget)[1]

    def dt_graph_of(self, source: Waypoint) -> tuple[Access, DTGraph, Stages]:
        """Return the ways out of a source and its DT graph, which is built unless it is cached."""
        way_out = self.ways_out_of(source)
        return way_out, *self._cache.dt_graphs.get(self.timing, way_out.table, self.budget)

    def _leg(self, start: LegEnd, end: LegEnd, partial: PartialSearch | None) -> tuple[Leg, Stages]:
        stop_if_abandoned()
        way_out = ways_out(self.timing, start) if start.is_via else self.ways_out_of(start.waypoint)
        dt_graph, stages = self._cache.dt_graphs.get_if_it_pays(self.timing, way_out.table, self.budget)
        if start.is_via:  # a day meets many timings, and dragging a stop should wait for none
            self._cache.dt_graphs.prepare_in_background(self.timing)
        began = time.perf_counter()
        if dt_graph is None:
            leg = search_leg(self.timing, self.budget, way_out, end, partial)
        else:
            leg = build_leg(self.timing, dt_graph, way_out, end, partial)
        return leg, replace(stages, tree_ms=round((time.perf_counter() - began) * 1000, 3))


def _ways_out_of(timing: Timing, source: Waypoint) -> Access:
    return ways_out(timing, start_at(timing, source))


def _share_of_cache(finder: LegFinder) -> int:
    estimate_bytes = len(finder.timing.arcs.edge) * _PREPARED_BYTES_PER_ARC + KEPT_LEGS_BYTES
    return min(max(estimate_bytes, TIMINGS_BYTES // MOST_TIMINGS), TIMINGS_BYTES // FEWEST_TIMINGS)


def _leg_bytes(found: FoundLeg) -> int:
    """Count each arc of its routes, and the run of two numbers that drawing adds for it."""
    return max(3 * found.leg.tree.arcs.nbytes, KEPT_LEGS_BYTES // MOST_KEPT_LEGS)

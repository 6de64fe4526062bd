"""Coordinates in, trips out."""

import time
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from routing.arrays import Ints
from routing.dt.dt_graph import DEFAULT_BUDGET, DTGraph
from routing.dt.variant_tree import require_few_arcs
from routing.errors import InputError
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, Network
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing
from routing.traffic.streets import Streets
from routing.trips.access import Access, ways_out
from routing.trips.doors import End, end_at, passages, start_at
from routing.trips.dt_graphs import DTGraphs
from routing.trips.fronts import LegFront, combine
from routing.trips.leg import Leg, build_leg, search_leg, side_by_side
from routing.trips.trip import Stages, Trip

MAX_VIA_POINTS = 10


class Planner:
    """Plans trips on one network under one set of travel times. Threads may share it."""

    def __init__(
        self,
        network: Network,
        *,
        segment_time_cs: Ints | None = None,
        timing: Timing | None = None,
        cache: DTGraphs | None = None,
        budget: int = DEFAULT_BUDGET,
    ) -> None:
        self.network = network
        own_cs = network.segment_time_cs
        self.timing = timing or Timing(network, own_cs if segment_time_cs is None else segment_time_cs)
        self._dt_graphs = cache or DTGraphs()
        self._budget = budget

    def with_times(self, segment_time_cs: Ints) -> "Planner":
        """Return a planner for the same roads with other travel times."""
        return Planner(
            self.network, segment_time_cs=segment_time_cs, cache=self._dt_graphs, budget=self._budget
        )

    @cached_property
    def streets(self) -> Streets:
        return Streets(self.network)

    def kept(self, key: Hashable, make_timing: Callable[[], Timing]) -> "Planner":
        """Return a planner for the same roads, with the times that `key` names. Recent times are kept."""
        timing = self._dt_graphs.timings.get((self.network.version, key), make_timing)
        return Planner(self.network, timing=timing, cache=self._dt_graphs, budget=self._budget)

    def plan(
        self, source: LatLon, destination: LatLon, via: Sequence[LatLon] = (), stops_s: Sequence[float] = ()
    ) -> Trip:
        """Find every best route from `source` to `destination` that passes the `via` points in order.

        `stops_s` is how long the car stands at each of those, or empty.

        Raises:
            InputError: A point is far from every road, or there are too many.
            BudgetError: Even a search for this trip alone needs too many dt nodes, or it has too many routes.
        """
        if len(via) > MAX_VIA_POINTS:
            raise InputError(f"A trip may have {MAX_VIA_POINTS} via points, not {len(via)}.")
        waypoints = [snap(self.network, position) for position in (source, *via, destination)]
        passes = [passages(self.timing, waypoint) for waypoint in waypoints[1:-1]]
        starts = [[start_at(self.timing, waypoints[0])], *([start for _, start in each] for each in passes)]
        ends = [*([end for end, _ in each] for each in passes), [end_at(self.timing, waypoints[-1])]]
        legs, fronts, stages = [], [], list[Stages]()
        for leg_starts, leg_ends in zip(starts, ends, strict=True):
            found, leg_stages = zip(
                *(self._leg(*both) for both in product(leg_starts, leg_ends)), strict=True
            )
            leg, variant = side_by_side(found)
            legs.append(leg)
            fronts.append(LegFront(leg.pairs, *np.divmod(variant, len(leg_ends))))
            stages += leg_stages
            require_few_arcs(sum(len(each.tree.arcs) for each in legs))
        pairs, choices = combine(fronts)
        pairs = pairs + np.array((0, round(sum(stops_s) * CS_PER_S)))
        return Trip(self.timing, waypoints, legs, pairs, choices, Stages.total(stages), tuple(stops_s))

    def prepare(self, source: Waypoint) -> Stages:
        """See to the DT graph of a source without waiting long for it, and say how it stands."""
        way_out = ways_out(self.timing, start_at(self.timing, source))
        return self._dt_graphs.get_if_quick(self.timing, way_out.table, self._budget)[1]

    def dt_graph_of(self, source: Waypoint) -> tuple[Access, DTGraph, Stages]:
        """Return the ways out of a source and its DT graph, which is built unless it is cached."""
        way_out = ways_out(self.timing, start_at(self.timing, source))
        return way_out, *self._dt_graphs.get(self.timing, way_out.table, self._budget)

    def _leg(self, start: End, end: End) -> tuple[Leg, Stages]:
        way_out = ways_out(self.timing, start)
        dt_graph, stages = self._dt_graphs.get_if_quick(self.timing, way_out.table, self._budget)
        began = time.perf_counter()
        if dt_graph is None:
            leg = search_leg(self.timing, self._budget, way_out, end)
        else:
            leg = build_leg(self.timing, dt_graph, way_out, end)
        return leg, replace(stages, tree_ms=(time.perf_counter() - began) * 1000)

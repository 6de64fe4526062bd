"""Coordinates in, trips out."""

import time
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from routing.arrays import Ints
from routing.cancelling import stop_if_abandoned
from routing.dt.arcs import TIME
from routing.dt.constrained import MAX_LABELS
from routing.dt.dt_graph import DEFAULT_BUDGET, DTGraph
from routing.dt.variant_tree import require_few_arcs
from routing.errors import BudgetError, InputError
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, Network
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.roads.timing import Timing
from routing.traffic.streets import Streets
from routing.trips.access import Access, ways_out
from routing.trips.budgeted import BudgetedTrip, label_watcher
from routing.trips.budgets import Budgets, Meter
from routing.trips.doors import End, end_at, passages, start_at
from routing.trips.dt_graphs import DTGraphs
from routing.trips.fronts import LegFront, combine, require_few_routes
from routing.trips.hurry import Hurry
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
        self.budget = budget

    def with_times(self, segment_time_cs: Ints) -> "Planner":
        """Return a planner for the same roads with other travel times."""
        return Planner(
            self.network, segment_time_cs=segment_time_cs, cache=self._dt_graphs, budget=self.budget
        )

    @cached_property
    def streets(self) -> Streets:
        return Streets(self.network)

    def kept(self, key: Hashable, make_timing: Callable[[], Timing]) -> "Planner":
        """Return a planner for the same roads, with the times that `key` names. Recent times are kept."""
        timing = self._dt_graphs.timings.get((self.network.version, key), make_timing)
        return Planner(self.network, timing=timing, cache=self._dt_graphs, budget=self.budget)

    def plan(
        self,
        source: LatLon,
        destination: LatLon,
        via: Sequence[LatLon] = (),
        stops_s: Sequence[float] = (),
        hurry: Hurry | None = None,
    ) -> Trip:
        """Find every best route from `source` to `destination` that passes the `via` points in order.

        `stops_s` is how long the car stands at each of those, or empty.

        Raises:
            InputError: A point is far from every road, or there are too many.
            BudgetError: Even a search for this trip alone needs too many dt nodes, or it has too many routes.
        """
        waypoints, starts, ends = self._ends((source, *via, destination))
        legs, fronts, stages = [], [], list[Stages]()
        for leg_starts, leg_ends in zip(starts, ends, strict=True):
            found, leg_stages = zip(
                *(self._leg(*both, None if via else hurry) for both in product(leg_starts, leg_ends)),
                strict=True,
            )
            leg, variant = side_by_side(found)
            legs.append(leg)
            fronts.append(LegFront(leg.pairs, *np.divmod(variant, len(leg_ends))))
            stages += leg_stages
            require_few_arcs(sum(len(each.tree.arcs) for each in legs))
        return self._trip(waypoints, legs, *combine(fronts), Stages.total(stages), stops_s, legs[0].is_whole)

    def plan_within(
        self,
        points: Sequence[LatLon],
        stops_s: Sequence[float],
        meter: Meter,
        budgets: Budgets,
        hurry: Hurry | None,
    ) -> tuple[Trip, BudgetedTrip]:
        """Find every best route among those that keep the budgets. Also return the search, to ask it more."""
        began = time.perf_counter()
        waypoints, starts, ends = self._ends(points)
        search = BudgetedTrip(self.timing, meter, budgets, starts, ends)
        try:
            paths, is_whole = (
                search.front(label_watcher(min(hurry.dt_nodes if hurry else MAX_LABELS, MAX_LABELS))),
                True,
            )
        except BudgetError:
            if not hurry:
                raise
            quickest = search.quickest(label_watcher())
            chosen = quickest and search.within(hurry.most_time(quickest.sums[TIME]), label_watcher())
            paths, is_whole = (
                list({tuple(p.sums[:2]): p for p in (chosen, quickest) if p}.values()),
                not quickest,
            )
        require_few_routes(len(paths))
        pairs = np.array([path.sums[:2] for path in paths], np.int64).reshape(-1, 2)
        choices = np.arange(len(paths)).repeat(len(starts)).reshape(-1, len(starts))
        stages = Stages(0, 0, False, round((time.perf_counter() - began) * 1000, 3), "skipped")
        return self._trip(waypoints, search.legs(paths), pairs, choices, stages, stops_s, is_whole), search

    def _ends(self, points: Sequence[LatLon]) -> tuple[list[Waypoint], list[list[End]], list[list[End]]]:
        """Return the waypoints, and for each leg the ways in which it may start and end."""
        if len(points) - 2 > MAX_VIA_POINTS:
            raise InputError(f"A trip may have {MAX_VIA_POINTS} via points, not {len(points) - 2}.")
        waypoints = [near_enough(self.network, each) for each in nearest_places(self.network, points)]
        passes = [passages(self.timing, waypoint) for waypoint in waypoints[1:-1]]
        starts = [[start_at(self.timing, waypoints[0])], *([start for _, start in each] for each in passes)]
        ends = [*([end for end, _ in each] for each in passes), [end_at(self.timing, waypoints[-1])]]
        return waypoints, starts, ends

    def _trip(
        self, waypoints: list[Waypoint], legs: list[Leg], pairs: Ints, choices: Ints, stages: Stages,
        stops_s: Sequence[float], is_whole: bool,
    ) -> Trip:  # fmt: skip
        pairs = pairs + np.array((0, round(sum(stops_s) * CS_PER_S)))
        return Trip(self.timing, waypoints, legs, pairs, choices, stages, tuple(stops_s), is_whole=is_whole)

    def prepare(self, source: Waypoint) -> Stages:
        """See to the DT graph of a source without waiting long for it, and say how it stands."""
        way_out = ways_out(self.timing, start_at(self.timing, source))
        return self._dt_graphs.get_if_quick(self.timing, way_out.table, self.budget)[1]

    def dt_graph_of(self, source: Waypoint) -> tuple[Access, DTGraph, Stages]:
        """Return the ways out of a source and its DT graph, which is built unless it is cached."""
        way_out = ways_out(self.timing, start_at(self.timing, source))
        return way_out, *self._dt_graphs.get(self.timing, way_out.table, self.budget)

    def _leg(self, start: End, end: End, hurry: Hurry | None) -> tuple[Leg, Stages]:
        stop_if_abandoned()
        way_out = ways_out(self.timing, start)
        dt_graph, stages = self._dt_graphs.get_if_it_pays(self.timing, way_out.table, self.budget)
        began = time.perf_counter()
        if dt_graph is None:
            leg = search_leg(self.timing, self.budget, way_out, end, hurry)
        else:
            leg = build_leg(self.timing, dt_graph, way_out, end)
        return leg, replace(stages, tree_ms=(time.perf_counter() - began) * 1000)

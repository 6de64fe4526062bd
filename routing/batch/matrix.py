"""Every pair of two lists of places, under one limit. One DT graph answers a whole row, or a whole column."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.cancelling import WorkPool, stop_if_abandoned
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NODE, TIME
from routing.dt.dt_graph import DTGraph, build_from_access, within_budget
from routing.dt.graph import Graph
from routing.dt.sweep import descents_to
from routing.dt.unfold import front_at
from routing.dt.units import MAX_SUM
from routing.errors import BudgetError, InputError, Notice
from routing.legs.access import direct_routes, ways_out
from routing.legs.blends import NO_ROUTE, QUICKEST, SHORTEST, BlendSearch
from routing.legs.destinations import Destinations
from routing.legs.dt_graphs import PAYS_AFTER_TRIPS
from routing.legs.entry_points import start_at
from routing.legs.finder import LegFinder
from routing.legs.leg import PartialSearch
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.misses import datum_hints
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint
from routing.traffic.chance import most_driving_cs
from routing.traffic.schedule import Schedule, Times
from routing.trips.constraints import Constraints
from routing.trips.itinerary import schedule_and_limit
from routing.trips.limit import seconds_of
from routing.trips.notices import has_notices, moved_far
from routing.trips.planner import waypoints_of
from routing.trips.scenario_router import ScenarioRouter

_CHOSEN, _FASTEST = 0, 1
_BACKWARDS_FROM_PAIRS = 1000
"""Searching backwards needs the reversed graph to be prepared, which fewer pairs do not pay for."""
_REVERSED: WeakKeyDictionary[Graph, Graph] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Matrix:
    """Each array has a row for each source and a column for each destination. NaN marks no such route."""

    distance_m: Floats
    time_s: Floats
    """Of the shortest route within the limit, which may be far slower than the quickest."""
    allow_s: Floats | None
    """Its time at the confidence, if there is a departure."""
    fastest_distance_m: Floats
    fastest_time_s: Floats
    fastest_allow_s: Floats | None
    from_gap_m: Floats
    to_gap_m: Floats
    """From each source, and from each destination, to the road."""
    fronts: list[list[Floats]] | None
    """If they were asked for, each pair's best routes as rows of metres and seconds, the shortest first."""
    warnings: tuple[Notice, ...]

    def __repr__(self) -> str:
        return "<Matrix of {:,} sources and {:,} destinations>".format(*self.time_s.shape)


def plan_matrix(
    router: ScenarioRouter,
    sources: Sequence[LatLon],
    destinations: Sequence[LatLon],
    times: Times,
    constraints: Constraints,
    *,
    reader: PositionReader,
    advance: Callable[[int], None] = lambda _: None,
    with_fronts: bool = False,
) -> Matrix:
    """Answer every pair. `reader` is what read the positions, and `advance` is told of each source done."""
    schedule, limit = schedule_and_limit(router.network, times, constraints)
    if constraints.at_most or (schedule and schedule.is_worked_back):
        raise InputError("Budgets, and an arrival alone, need a search for each trip: plan them as a batch.")
    network, finder = router.network, router.finder_at(schedule, constraints.driving)
    starts, ends = (waypoints_of(network, each, constraints.driving) for each in (sources, destinations))
    limit_s = seconds_of(limit, schedule)
    most_cs = (
        MAX_SUM if limit_s is None else most_driving_cs(limit_s, schedule.margin() if schedule else None)
    )
    search = _PairSearch(finder, starts, ends, most_cs, with_fronts)
    pairs, fronts = (
        np.empty((len(starts), len(ends), 2, 2)),
        np.empty((len(starts), len(ends) * with_fronts), object),
    )
    lines, front_lines = (each.swapaxes(0, 1) if search.is_backwards else each for each in (pairs, fronts))
    pool = WorkPool(os.cpu_count())
    try:
        for number, line in enumerate(pool.map(search.line, range(len(lines)))):
            lines[number] = np.where(line.cells == NO_ROUTE, np.nan, line.cells / (DM_PER_M, CS_PER_S))
            for other, front in line.fronts.items():
                front_lines[number, other] = front[:, :NODE] / (DM_PER_M, CS_PER_S)
            advance((number + 1) * len(starts) // len(lines) - number * len(starts) // len(lines))
    finally:
        pool.shutdown(cancel_futures=True)
    warnings = [
        *times.unused,
        *router.warnings(is_timed=times.is_timed, constraints=constraints),
        *reader.named,
        *moved_far([*starts, *ends]),
        *datum_hints(network, reader.assumed),
    ]
    if has_notices(network, constraints.driving):
        told = (
            "A matrix does not say which routes take a ferry or meet a timed or unclear rule. A batch does."
        )
        warnings.append(Notice("no_route_warnings", told))
    return Matrix(
        distance_m=pairs[:, :, _CHOSEN, DISTANCE],
        time_s=pairs[:, :, _CHOSEN, TIME],
        allow_s=_allow_s(schedule, pairs[:, :, _CHOSEN, TIME]) if schedule else None,
        fastest_distance_m=pairs[:, :, _FASTEST, DISTANCE],
        fastest_time_s=pairs[:, :, _FASTEST, TIME],
        fastest_allow_s=_allow_s(schedule, pairs[:, :, _FASTEST, TIME]) if schedule else None,
        from_gap_m=np.array([round(each.gap_m, 1) for each in starts]),
        to_gap_m=np.array([round(each.gap_m, 1) for each in ends]),
        fronts=fronts.tolist() if with_fronts else None,
        warnings=tuple(dict.fromkeys(warnings)),
    )


class _Line(NamedTuple):
    """A row of a matrix, or a column."""

    cells: Ints
    """`[pair, _CHOSEN or _FASTEST]`: decimetres and centiseconds."""
    fronts: dict[int, Ints]


class _PairSearch:
    """Answers the pairs line by line: from each source, or backwards from each of fewer destinations."""

    def __init__(
        self,
        finder: LegFinder,
        sources: list[Waypoint],
        places: list[Waypoint],
        most_cs: int,
        with_fronts: bool,
    ) -> None:
        self._finder, self._most_cs, self._with_fronts, timing = finder, most_cs, with_fronts, finder.timing
        self._starts = [start_at(timing, source) for source in sources]
        self._destinations = destinations = Destinations(timing, places)
        self.is_backwards = (
            len(sources) > max(len(places), PAYS_AFTER_TRIPS)
            and len(sources) * len(places) >= _BACKWARDS_FROM_PAIRS
        )
        self._beside = list(map(destinations.beside, self._starts))
        self._first_way, self._ways = destinations.first_way, destinations.ways
        """The access tables of the far ends of a line."""
        self._graph = _reversed(timing.graph) if self.is_backwards else timing.graph
        if self.is_backwards:
            tables = [ways_out(timing, start).table for start in self._starts]
            self._first_way, self._ways = offsets_of(np.array(list(map(len, tables)))), np.concatenate(tables)
        self._has_many = len(places) > PAYS_AFTER_TRIPS
        is_by_extremes = self._has_many and not (self.is_backwards or with_fronts)
        self._extremes = [BlendSearch(destinations, each) for each in (SHORTEST, QUICKEST) if is_by_extremes]
        hierarchy = self._graph.hierarchy
        self._descents = descents_to(hierarchy.downward, hierarchy.rank[self._ways[:, NODE]])

    def line(self, number: int) -> _Line:
        """Answer a line. A row gets its shortest and quickest routes first, and a DT graph only if needed."""
        if not self._extremes:
            return self._searched(number, MAX_SUM)
        cells = np.stack([each.pairs_from(self._starts[number]) for each in self._extremes], axis=1)
        is_late = cells[:, :, TIME] > self._most_cs
        cells[is_late[:, _FASTEST], _CHOSEN] = NO_ROUTE
        if (is_between := is_late[:, _CHOSEN] & ~is_late[:, _FASTEST]).any():
            cells[is_between, _CHOSEN] = self._searched(number, self._most_cs).cells[is_between, _CHOSEN]
        return _Line(cells, {})

    def _searched(self, number: int, most_cs: int) -> _Line:
        """Answer a line from the routes that take at most this long."""
        cells, fronts = np.empty((len(self._first_way) - 1, 2, 2), np.int64), {}
        if (found := self._dt_graph_of(number, most_cs)) is not None:
            _read_off(found.slot, found.first, found.pairs, self._first_way, self._ways, self._most_cs, cells)
        for other in range(len(cells)) if found is None or self._with_fronts else self._near(number):
            source, destination = (other, number) if self.is_backwards else (number, other)
            start, end = self._starts[source], self._destinations.ends[destination]
            if found is None:
                partial = None if self._with_fronts else PartialSearch(0, lambda _: self._most_cs)
                front = self._finder.find([start], [end], partial).leg.pairs
            else:
                ways = self._ways[self._first_way[other] : self._first_way[other + 1]]
                front = front_at(found.slot, found.first, found.pairs, ways)
                if destination in self._beside[source]:
                    front = _merged(
                        front, [route[:2] for route in direct_routes(self._finder.timing, start, end)]
                    )
            _pick(front, self._most_cs, cells[other])
            fronts[other] = front
        return _Line(cells, fronts if self._with_fronts else {})

    def _near(self, number: int) -> list[int]:
        """Return a line's pairs that may have a route which takes no arc, and is thus in no DT graph."""
        if self.is_backwards:
            return [source for source, beside in enumerate(self._beside) if number in beside]
        return list(self._beside[number])

    def _dt_graph_of(self, number: int, most_cs: int) -> DTGraph | None:
        """Return the line's DT graph as far as its far ends need it, if that pays and is not too large."""
        if self.is_backwards:
            first = self._destinations.first_way
            ways = self._destinations.ways[first[number] : first[number + 1]]
        elif self._has_many:
            ways = ways_out(self._finder.timing, self._starts[number]).table
        else:
            return None
        check = within_budget(self._finder.budget)

        def watch(count: int) -> None:
            stop_if_abandoned()
            check(count)

        with suppress(BudgetError):
            return build_from_access(self._graph, ways, watch, check, most_cs, self._descents)
        return None


def _reversed(graph: Graph) -> Graph:
    if graph not in _REVERSED:
        _REVERSED[graph] = replace(graph, tail=graph.head, head=graph.tail)
    return _REVERSED[graph]


def _merged(front: Ints, others: list[tuple[int, int]]) -> Ints:
    """Return the front of these routes and of some more."""
    pairs = np.unique(np.array([*front[:, :NODE].tolist(), *others], np.int64).reshape(-1, 2), axis=0)
    return pairs[np.diff(np.minimum.accumulate(pairs[:, TIME]), prepend=MAX_SUM) < 0]


@kernel
def _read_off(
    slot: Ints, first: Ints, pairs: Ints, first_way: Ints, ways: Ints, most_time: int, row: Ints
) -> None:
    for column in range(len(row)):
        front = front_at(slot, first, pairs, ways[first_way[column] : first_way[column + 1]])
        _pick(front, most_time, row[column])


@kernel
def _pick(front: Ints, most_time: int, cell: Ints) -> None:
    chosen = (front[:, TIME] > most_time).sum()
    for weight in range(NODE):
        cell[_CHOSEN, weight] = front[chosen, weight] if chosen < len(front) else NO_ROUTE
        cell[_FASTEST, weight] = front[-1, weight] if len(front) else NO_ROUTE


def _allow_s(schedule: Schedule, time_s: Floats) -> Floats:
    is_known, allow_s = ~np.isnan(time_s), time_s.copy()
    distinct_s, where = np.unique(time_s[is_known], return_inverse=True)
    allow_s[is_known] = np.fromiter(map(schedule.margin().allow_s, distinct_s.tolist()), float)[where]
    return allow_s

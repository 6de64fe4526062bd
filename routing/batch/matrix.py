"""Every pair of two lists of places, under one limit. One DT graph answers a whole row."""

import os
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.cancelling import WorkPool
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NODE, TIME
from routing.dt.dt_graph import DTGraph
from routing.dt.unfold import front_at
from routing.dt.units import MAX_SUM
from routing.errors import BudgetError, InputError, Notice
from routing.legs.access import ways_in
from routing.legs.dt_graphs import PAYS_AFTER_TRIPS
from routing.legs.entry_points import EntryPoint, LegEnd, end_at, start_at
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
_NO_ROUTE = -1


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Matrix:
    """Each array has a row for each source and a column for each destination. NaN marks no such route."""

    distance_m: Floats
    time_s: Floats
    """Of the shortest route within the limit."""
    allow_s: Floats | None
    """Its time at the confidence, if there is a departure."""
    fastest_distance_m: Floats
    fastest_time_s: Floats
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
) -> Matrix:
    """Answer every pair. `reader` is what read the positions, and `advance` is told of each source done."""
    schedule, limit = schedule_and_limit(router.network, times, constraints)
    if constraints.at_most or (schedule and schedule.is_worked_back):
        raise InputError("Budgets, and an arrival alone, need a search for each trip: plan them as a batch.")
    network, finder = router.network, router.finder_at(schedule, constraints.driving)
    starts, ends = (waypoints_of(network, each, constraints.driving) for each in (sources, destinations))
    finder.timing.graph.prepare()
    limit_s = seconds_of(limit, schedule)
    most_cs = (
        MAX_SUM if limit_s is None else most_driving_cs(limit_s, schedule.margin() if schedule else None)
    )
    row_from = _Destinations(finder, ends, most_cs).row_from
    pairs = np.empty((len(starts), len(ends), 2, 2))
    pool = WorkPool(os.cpu_count())
    try:
        for number, row in enumerate(pool.map(row_from, starts)):
            pairs[number] = np.where(row == _NO_ROUTE, np.nan, row / (DM_PER_M, CS_PER_S))
            advance(1)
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
        warnings=tuple(dict.fromkeys(warnings)),
    )


class _Destinations:
    """The destinations of a matrix. Their ways in are found once, and serve every source."""

    def __init__(self, finder: LegFinder, places: list[Waypoint], most_cs: int) -> None:
        self._finder, self._most_cs = finder, most_cs
        self._ends = [end_at(finder.timing, place) for place in places]
        tables = [ways_in(finder.timing, end).table for end in self._ends]
        self._first_way = offsets_of(np.array([len(table) for table in tables], np.int64))
        self._ways = np.concatenate([np.empty((0, 3), np.int64), *tables])
        self._columns_at: dict[int, list[int]] = defaultdict(list)
        for column, end in enumerate(self._ends):
            for spot in _spots(end):
                self._columns_at[spot].append(column)

    def row_from(self, place: Waypoint) -> Ints:
        """Return `[destination, _CHOSEN or _FASTEST]`: decimetres and centiseconds."""
        row, start = np.empty((len(self._ends), 2, 2), np.int64), start_at(self._finder.timing, place)
        singly = set(range(len(row)))
        if (found := self._dt_graph_of(place)) is not None:
            _read_off(found.slot, found.first, found.pairs, self._first_way, self._ways, self._most_cs, row)
            singly = {column for spot in _spots(start) for column in self._columns_at.get(spot, ())}
        for column in singly:
            front = self._finder.find(
                [start], [self._ends[column]], PartialSearch(0, lambda _: self._most_cs)
            ).leg.pairs
            _pick(front, self._most_cs, row[column])
        return row

    def _dt_graph_of(self, place: Waypoint) -> DTGraph | None:
        """Return the source's DT graph, if it pays for this many destinations and is not too large."""
        if len(self._ends) > PAYS_AFTER_TRIPS:
            with suppress(BudgetError):
                return self._finder.dt_graph_of(place)[1]
        return None


def _spots(end: LegEnd) -> set[int]:
    """Return an end's stretches, and its junctions below zero. A route with no arc needs one in common."""
    places: list[Waypoint | EntryPoint] = [end.waypoint, *end.entries]
    junctions = {place.junction for place in places if place.junction is not None} | end.minor_paths.keys()
    return {place.stretch for place in places} | {~junction for junction in junctions}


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
        cell[_CHOSEN, weight] = front[chosen, weight] if chosen < len(front) else _NO_ROUTE
        cell[_FASTEST, weight] = front[-1, weight] if len(front) else _NO_ROUTE


def _allow_s(schedule: Schedule, time_s: Floats) -> Floats:
    is_known, allow_s = ~np.isnan(time_s), time_s.copy()
    distinct_s, where = np.unique(time_s[is_known], return_inverse=True)
    allow_s[is_known] = np.fromiter(map(schedule.margin().allow_s, distinct_s.tolist()), float)[where]
    return allow_s

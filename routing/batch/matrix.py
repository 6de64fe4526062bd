"""Every pair of two lists of places, under one limit. One DT graph answers a whole row."""

import os
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.batch.outcomes import chosen_in
from routing.batch.source import Source
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NODE, TIME
from routing.dt.unfold import front_at
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.misses import datum_hints
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.traffic.schedule import Schedule, Times
from routing.trips.access import ways_in
from routing.trips.doors import Door, End, end_at
from routing.trips.hurry import TimeLimit
from routing.trips.more_limits import MoreLimits
from routing.trips.notices import has_notices, moved_far
from routing.trips.planner import Planner
from routing.trips.scope import Scope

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
    scope: Scope,
    sources: Sequence[LatLon],
    destinations: Sequence[LatLon],
    times: Times,
    more: MoreLimits,
    *,
    reader: PositionReader,
    advance: Callable[[int], None] = lambda _: None,
) -> Matrix:
    """`reader` is what read the positions. `advance` is told of each source that is done."""
    schedule = scope.schedule(times, more.driving)
    if more.at_most or (schedule and schedule.is_worked_back):
        raise InputError("Budgets, and an arrival alone, need a search for each trip: plan them as a batch.")
    network, planner = scope.network, scope.planner_at(schedule, more.driving)
    starts, ends = (
        [near_enough(network, each) for each in nearest_places(network, places)]
        for places in (sources, destinations)
    )
    planner.timing.graph.prepare()
    limit_s = schedule.limit_s if schedule else times.limit_s
    row_from = _Destinations(planner, ends, limit_s, schedule).row_from
    pairs = np.empty((len(starts), len(ends), 2, 2))
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        for number, row in enumerate(pool.map(row_from, starts)):
            pairs[number] = np.where(row == _NO_ROUTE, np.nan, row / (DM_PER_M, CS_PER_S))
            advance(1)
    finally:
        pool.shutdown(cancel_futures=True)
    warnings = [
        *scope.warnings(times, more),
        *reader.named,
        *moved_far([*starts, *ends]),
        *datum_hints(network, reader.assumed),
    ]
    if has_notices(network, more.driving):
        told = "A matrix does not say which routes take a ferry or meet a timed rule. A batch does."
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
    """Their ways in are found once, and serve every source."""

    def __init__(
        self, planner: Planner, places: list[Waypoint], limit_s: float | None, schedule: Schedule | None
    ) -> None:
        self._planner, self._limit = planner, (limit_s, schedule)
        self._most_time = TimeLimit(limit_s, None, schedule.margin() if schedule else None, 0).most_time(0)
        self._ends = [end_at(planner.timing, place) for place in places]
        tables = [ways_in(planner.timing, end).table for end in self._ends]
        self._first_way = offsets_of(np.array([len(table) for table in tables], np.int64))
        self._ways = np.concatenate([np.empty((0, 3), np.int64), *tables])
        self._columns_at: dict[int, list[int]] = defaultdict(list)
        for column, end in enumerate(self._ends):
            for spot in _spots(end):
                self._columns_at[spot].append(column)

    def row_from(self, place: Waypoint) -> Ints:
        """Return `[destination, _CHOSEN or _FASTEST]`: decimetres and centiseconds."""
        count = len(self._ends)
        source, row = Source(self._planner, place, count), np.empty((count, 2, 2), np.int64)
        singly = set(range(count))
        if (found := source.dt_graph) is not None:
            _read_off(found.slot, found.first, found.pairs, self._first_way, self._ways, self._most_time, row)
            singly = {
                column for spot in _spots(source.way_out.end) for column in self._columns_at.get(spot, ())
            }
        for column in singly:
            front = source.pairs(self._ends[column], *self._limit)
            chosen = chosen_in(front, *self._limit)
            row[column, _CHOSEN] = _NO_ROUTE if chosen is None else front[chosen]
            row[column, _FASTEST] = front[-1] if len(front) else _NO_ROUTE
        return row


def _spots(end: End) -> set[int]:
    """Its stretches, and its junctions below zero. A route that takes no arc needs one in common."""
    places: list[Waypoint | Door] = [end.waypoint, *end.doors]
    junctions = {place.junction for place in places if place.junction is not None} | end.drives.keys()
    return {place.stretch for place in places} | {~junction for junction in junctions}


@kernel
def _read_off(
    slot: Ints, first: Ints, pairs: Ints, first_way: Ints, ways: Ints, most_time: int, row: Ints
) -> None:
    for column in range(len(row)):
        front = front_at(slot, first, pairs, ways[first_way[column] : first_way[column + 1]])
        chosen = (front[:, TIME] > most_time).sum()
        for weight in range(NODE):
            row[column, _CHOSEN, weight] = front[chosen, weight] if chosen < len(front) else _NO_ROUTE
            row[column, _FASTEST, weight] = front[-1, weight] if len(front) else _NO_ROUTE


def _allow_s(schedule: Schedule, time_s: Floats) -> Floats:
    is_known, allow_s = ~np.isnan(time_s), time_s.copy()
    distinct_s, where = np.unique(time_s[is_known], return_inverse=True)
    allow_s[is_known] = np.fromiter(map(schedule.margin().allow_s, distinct_s.tolist()), float)[where]
    return allow_s

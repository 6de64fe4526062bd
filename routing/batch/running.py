"""Planning many itineraries: one situation of traffic at a time, and within it source by source.

A thread for each core takes a share of the sources. The searches are kernels, which release the GIL.
"""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from routing.batch.answers import RowAnswer
from routing.cancelling import WorkPool
from routing.errors import BudgetError, RoutingError
from routing.legs.dt_graphs import PAYS_AFTER_TRIPS
from routing.roads.coordinates import LatLon
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.traffic.driving import Driving
from routing.traffic.rules import closed_segments
from routing.trips.itinerary import Itinerary
from routing.trips.scenario_router import ScenarioRouter

_POSITIONS_PER_TASK = 1000
_TRIPS_PER_TASK = 20


class _Row(NamedTuple):
    number: int
    itinerary: Itinerary
    waypoints: list[Waypoint]


def plan_all(
    router: ScenarioRouter,
    itineraries: Sequence[Itinerary | RoutingError],
    *,
    with_routes: bool = False,
    advance: Callable[[int], None] = lambda _: None,
    threads: int | None = None,
) -> list[RowAnswer]:
    """Return an answer for each itinerary, and tell `advance` how many more are done as they finish."""
    answers = {
        number: RowAnswer("error", error=str(each))
        for number, each in enumerate(itineraries)
        if isinstance(each, RoutingError)
    }
    readable = {number: each for number, each in enumerate(itineraries) if isinstance(each, Itinerary)}
    advance(len(answers))
    pool = WorkPool(threads or os.cpu_count())
    try:
        positions: dict[Driving, set[LatLon]] = defaultdict(set)
        for each in readable.values():
            positions[each.constraints.driving].update(stop.position for stop in each.stops)
        waypoints = {
            driving: _snap_all(router.network, own, driving, pool) for driving, own in positions.items()
        }
        by_traffic: dict[Hashable, list[_Row]] = defaultdict(list)
        for number, each in readable.items():
            row = _Row(
                number, each, [waypoints[each.constraints.driving][stop.position] for stop in each.stops]
            )
            by_traffic[each.schedule and each.schedule.situation, each.constraints.driving].append(row)
        for rows in by_traffic.values():
            if not (first := rows[0].itinerary).constraints.at_most:  # or each thread would
                router.finder_at(first.schedule, first.constraints.driving).timing.graph.prepare()
            for share in pool.map(partial(_plan_share, router, with_routes), _shares(rows)):
                answers |= share
                advance(len(share))
    finally:
        pool.shutdown(cancel_futures=True)  # so that Ctrl-C does not wait for the queue
    # The table's datum is judged as a whole, which is far surer than a row by itself.
    hints = datum_hints(router.network, [position for each in readable.values() for position in each.assumed])
    for number, each in readable.items():
        named = [notice for notice in each.notices if notice.code != "unused"]
        notices = (*named, *answers[number].notices, *(hints if each.assumed else ()))
        answers[number] = answers[number]._replace(notices=notices)
    return [answers[number] for number in range(len(itineraries))]


def _snap_all(
    network: Network, positions: set[LatLon], driving: Driving, pool: WorkPool
) -> dict[LatLon, Waypoint]:
    asked = list(positions)
    shares = (asked[i : i + _POSITIONS_PER_TASK] for i in range(0, len(asked), _POSITIONS_PER_TASK))
    snapped = pool.map(partial(nearest_places, network, closed=closed_segments(network, driving)), shares)
    return {waypoint.asked: waypoint for share in snapped for waypoint in share}


def _shares(rows: list[_Row]) -> Iterator[list[list[_Row]]]:
    """Group the rows by source, and the sources into tasks."""
    by_source: dict[float, list[_Row]] = defaultdict(list)
    for row in rows:
        by_source[row.waypoints[0].place].append(row)
    share: list[list[_Row]] = []
    for trips in by_source.values():
        share.append(trips)
        if sum(map(len, share)) >= _TRIPS_PER_TASK:
            yield share
            share = []
    yield share


def _plan_share(router: ScenarioRouter, with_routes: bool, share: list[list[_Row]]) -> dict[int, RowAnswer]:
    answers, line_timing = {}, router.finder.timing if with_routes else None
    for rows in share:
        _, first, (source, *_) = rows[0]
        if len(rows) > PAYS_AFTER_TRIPS and not first.constraints.at_most:
            with suppress(BudgetError):  # the planner then finds it in the cache
                router.finder_at(first.schedule, first.constraints.driving).dt_graph_of(source)
        for number, itinerary, waypoints in rows:
            try:
                waypoints = [near_enough(router.network, each) for each in waypoints]
                trip = router.plan_through(waypoints, replace(itinerary, whole_front_dt_nodes=0))
                answers[number] = RowAnswer.of(trip, line_timing)
            except RoutingError as error:
                answers[number] = RowAnswer("error", error=str(error), is_timed=bool(itinerary.schedule))
    return answers

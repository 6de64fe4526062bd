"""Planning many trips, with one DT graph for each source.

A thread for each core snaps and searches, in kernels that release the GIL. The caller's thread answers the
trips: that is mostly Python, which more threads would only slow down.
"""

import os
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from routing.arrays import Ints
from routing.batch.orders import Order
from routing.dt.arcs import TIME
from routing.dt.dt_graph import DTGraph
from routing.dt.selection import select_leaf
from routing.errors import BudgetError, RoutingError
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.trips.access import Access
from routing.trips.leg import Leg, build_leg, leg_pairs
from routing.trips.planner import Planner
from routing.trips.trip import RoadRoute, Stages

_POSITIONS_PER_TASK = 1000

_Search = Future[tuple[Access, DTGraph, Stages]]


class Outcome(NamedTuple):
    """The answer to one trip. `status` is `ok`, `too_tight`, `unreachable` or `error`."""

    status: str
    distance_m: float | None = None
    time_s: float | None = None
    fastest_distance_m: float | None = None
    fastest_time_s: float | None = None
    error: str | None = None
    route: RoadRoute | None = None
    from_gap_m: float | None = None
    to_gap_m: float | None = None
    """From the points that were asked for to the road."""


class _Snapped(NamedTuple):
    row: int
    source: Waypoint
    destination: Waypoint
    limit_s: float | None


def plan_all(
    planner: Planner,
    orders: Sequence[Order | RoutingError],
    *,
    with_routes: bool = False,
    advance: Callable[[int], None] = lambda _: None,
    threads: int | None = None,
) -> list[Outcome]:
    """Return an outcome for each order, and tell `advance` how many more are done as they finish."""
    planner.timing.graph.prepare()
    outcomes: dict[int, Outcome] = {}
    threads = threads or os.cpu_count() or 1
    pool = ThreadPoolExecutor(threads)
    try:
        waypoints = _snap_all(planner, orders, pool)
        by_source: dict[float, list[_Snapped]] = defaultdict(list)
        for row, order in enumerate(orders):
            try:
                if isinstance(order, RoutingError):
                    raise order
                source = near_enough(planner.network, waypoints[order.source])
                destination = near_enough(planner.network, waypoints[order.destination])
                by_source[source.place].append(_Snapped(row, source, destination, order.limit_s))
            except RoutingError as error:
                outcomes[row] = Outcome("error", error=str(error))
        advance(len(outcomes))
        for trips, search in _searched_ahead(planner, by_source.values(), pool, 2 * threads):
            outcomes.update(_plan_from_one_source(planner, search, trips, with_routes))
            advance(len(trips))
    finally:
        pool.shutdown(cancel_futures=True)  # so that Ctrl-C does not wait for the queue
    return [outcomes[row] for row in range(len(orders))]


def _snap_all(
    planner: Planner, orders: Sequence[Order | RoutingError], pool: ThreadPoolExecutor
) -> dict[LatLon, Waypoint]:
    asked = list({end for order in orders if isinstance(order, Order) for end in order[:2]})
    shares = (asked[i : i + _POSITIONS_PER_TASK] for i in range(0, len(asked), _POSITIONS_PER_TASK))
    snapped = pool.map(partial(nearest_places, planner.network), shares)
    return {waypoint.asked: waypoint for share in snapped for waypoint in share}


def _searched_ahead(
    planner: Planner, groups: Iterable[list[_Snapped]], pool: ThreadPoolExecutor, ahead: int
) -> Iterator[tuple[list[_Snapped], _Search]]:
    """Yield each source's trips with its search, while only the next few DT graphs take up memory."""
    waiting: deque[tuple[list[_Snapped], _Search]] = deque()
    for trips in groups:
        waiting.append((trips, pool.submit(planner.dt_graph_of, trips[0].source)))
        if len(waiting) > ahead:
            yield waiting.popleft()
    yield from waiting


def _plan_from_one_source(
    planner: Planner, search: _Search, trips: list[_Snapped], with_routes: bool
) -> Iterator[tuple[int, Outcome]]:
    timing, dt_graph = planner.timing, None
    with suppress(BudgetError):
        way_out, dt_graph, _ = search.result()
    for row, source, destination, limit_s in trips:
        try:
            if dt_graph is None:  # it is too large, but a search towards one destination may not be
                (leg,) = planner.plan(source.asked, destination.asked).legs
                outcome = _outcome(leg.pairs, limit_s, leg if with_routes else None)
            elif with_routes:
                leg = build_leg(timing, dt_graph, way_out, source, destination, partial(_reported, limit_s))
                outcome = _outcome(leg.pairs, limit_s, leg)
            else:
                outcome = _outcome(leg_pairs(timing, dt_graph, way_out, source, destination), limit_s)
        except BudgetError as error:
            outcome = Outcome("error", error=str(error))
        yield row, outcome._replace(from_gap_m=round(source.gap_m, 1), to_gap_m=round(destination.gap_m, 1))


def _reported(limit_s: float | None, front: Ints) -> Ints:
    """Return the rows that an outcome tells of: the route that the limit picks, and the fastest."""
    chosen = _chosen(front, limit_s)
    return front[-1:] if chosen is None or chosen == len(front) - 1 else front.take([chosen, -1], axis=0)


def _chosen(pairs: Ints, limit_s: float | None) -> int | None:
    return select_leaf((pairs[:, TIME] / CS_PER_S).tolist(), limit_s)


def _outcome(pairs: Ints, limit_s: float | None, leg: Leg | None = None) -> Outcome:
    if not len(pairs):
        return Outcome("unreachable")
    fastest = _in_units(pairs[-1])
    chosen = _chosen(pairs, limit_s)
    if chosen is None:
        return Outcome("too_tight", None, None, *fastest)
    cost = _in_units(pairs[chosen])
    route = RoadRoute(*cost, leg.timing, [leg.runs_of(chosen)]) if leg else None
    return Outcome("ok", *cost, *fastest, route=route)


def _in_units(pair: Ints) -> tuple[float, float]:
    distance_dm, time_cs = pair.tolist()
    return distance_dm / DM_PER_M, time_cs / CS_PER_S

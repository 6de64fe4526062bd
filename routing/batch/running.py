"""Planning many trips, one level of traffic at a time, and within it source by source.

A thread for each core takes a share of the sources. The searches are kernels, which release the GIL.
"""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial

from routing.batch.orders import Order
from routing.batch.outcomes import Outcome, chosen_in, outcome_of
from routing.batch.source import Source
from routing.errors import BudgetError, Notice, RoutingError
from routing.roads.coordinates import LatLon
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.roads.timing import Timing
from routing.traffic.driving import Driving
from routing.traffic.rules import for_vehicle
from routing.traffic.schedule import Schedule
from routing.trips.doors import end_at
from routing.trips.more_limits import MoreLimits
from routing.trips.notices import has_notices, moved_far, route_notices
from routing.trips.planner import Planner
from routing.trips.remedies import possible_with
from routing.trips.scope import Scope
from routing.trips.trip import RoadRoute

_POSITIONS_PER_TASK = 1000
_TRIPS_PER_TASK = 20


@dataclass
class _Row:
    number: int
    order: Order
    source: Waypoint
    destination: Waypoint
    schedule: Schedule | None
    """The departure to plan next. It changes while one is worked back."""
    by_traffic: dict[Hashable, Outcome] = field(default_factory=dict)

    @property
    def traffic(self) -> Hashable:
        return self.schedule and self.schedule.situation

    def settle(self, outcome: Outcome) -> Outcome | None:
        """Take the outcome for `schedule`. Return the row's answer, or None if it needs other traffic too."""
        asked = self.order.schedule
        if asked and self.schedule and asked.is_worked_back and outcome.status == "ok":
            self.by_traffic[self.traffic] = outcome
            found = asked.worked_back(self._allow_s)
            if self.traffic not in self.by_traffic:
                return None
            self.schedule, outcome = found, self.by_traffic[found.situation]
        from_gap_m, to_gap_m = round(self.source.gap_m, 1), round(self.destination.gap_m, 1)
        notices = (*moved_far([self.source, self.destination]), *outcome.notices)
        return outcome._replace(
            schedule=self.schedule, from_gap_m=from_gap_m, to_gap_m=to_gap_m, notices=notices
        )

    def _allow_s(self, guess: Schedule) -> float | None:
        """A guess whose traffic has not been planned ends the working back, and is the next to plan."""
        self.schedule = guess
        known = self.by_traffic.get(guess.situation)
        return known._replace(schedule=guess).allow_s if known else None


def plan_all(
    scope: Scope,
    orders: Sequence[Order | RoutingError],
    *,
    more: MoreLimits | None = None,
    with_routes: bool = False,
    advance: Callable[[int], None] = lambda _: None,
    threads: int | None = None,
) -> list[Outcome]:
    """Return an outcome for each order, and tell `advance` how many more are done as they finish."""
    network, outcomes = scope.network, dict[int, Outcome]()
    more = more or MoreLimits()
    lines_on = scope.planner.timing if with_routes else None
    threads = threads or os.cpu_count() or 1
    pool = ThreadPoolExecutor(threads)
    try:
        waypoints = _snap_all(network, orders, pool)
        waiting: dict[Hashable, list[_Row]] = defaultdict(list)
        planned = 0
        for number, order in enumerate(orders):
            if isinstance(order, RoutingError):
                outcomes[number] = Outcome("error", error=str(order))
                continue
            if order.with_stops or more.at_most:
                outcomes[number] = _plan_alone(scope, order, more, lines_on)
                advance(1)
                planned += 1
                continue
            try:
                source, destination = (near_enough(network, waypoints[end]) for end in order[:2])
                if order.schedule:
                    order = order._replace(schedule=for_vehicle(order.schedule, network, more.driving))
                row = _Row(number, order, source, destination, order.schedule)
                waiting[row.traffic].append(row)
            except RoutingError as error:
                outcomes[number] = Outcome("error", error=str(error), schedule=order.schedule)
        advance(len(outcomes) - planned)
        while waiting:
            rows = waiting.pop(max(waiting, key=lambda traffic: len(waiting[traffic])))
            planner = scope.planner_at(rows[0].schedule, more.driving)
            planner.timing.graph.prepare()
            for share in pool.map(partial(_plan_share, planner, lines_on, more.driving), _shares(rows)):
                done = len(outcomes)
                for row, outcome in share:
                    if more and outcome.status in ("too_tight", "unreachable"):  # to find what would do
                        outcomes[row.number] = _plan_alone(scope, row.order, more, lines_on)
                    elif answer := row.settle(outcome):
                        outcomes[row.number] = answer
                    else:
                        waiting[row.traffic].append(row)
                advance(len(outcomes) - done)
    finally:
        pool.shutdown(cancel_futures=True)  # so that Ctrl-C does not wait for the queue
    return _with_position_notices(network, orders, [outcomes[number] for number in range(len(orders))])


def _with_position_notices(
    network: Network, orders: Sequence[Order | RoutingError], outcomes: list[Outcome]
) -> list[Outcome]:
    """The table's datum is judged as a whole, which is far surer than a row by itself."""
    assumed = [position for order in orders if isinstance(order, Order) for position in order.assumed]
    hints = datum_hints(network, assumed)
    return [
        outcome._replace(notices=(*order.named, *outcome.notices, *(hints if order.assumed else ())))
        if isinstance(order, Order)
        else outcome
        for outcome, order in zip(outcomes, orders, strict=True)
    ]


def _plan_alone(scope: Scope, order: Order, more: MoreLimits, lines_on: Timing | None) -> Outcome:
    """A trip with stops or budgets is planned by itself. Its legs still share the scope's DT graphs."""
    try:
        trip = scope.plan(replace(order.request(), more=more).for_its_limit())
    except RoutingError as error:
        return Outcome("error", error=str(error))
    chosen = trip.select()
    notices = [*moved_far(trip.waypoints), *trip.notices(chosen)[len(trip.warnings) :]]
    if more and chosen is None:
        notices.append(Notice("remedies", possible_with(trip.remedies(), trip.limit_s)))
    return outcome_of(trip.pairs, chosen)._replace(
        route=replace(trip.route(chosen), timing=lines_on) if lines_on and chosen is not None else None,
        from_gap_m=round(trip.waypoints[0].gap_m, 1),
        to_gap_m=round(trip.waypoints[-1].gap_m, 1),
        schedule=trip.schedule,
        stopped_s=sum(trip.stops_s),
        notices=tuple(notices),
    )


def _snap_all(
    network: Network, orders: Sequence[Order | RoutingError], pool: ThreadPoolExecutor
) -> dict[LatLon, Waypoint]:
    asked = list({end for order in orders if isinstance(order, Order) for end in order[:2]})
    shares = (asked[i : i + _POSITIONS_PER_TASK] for i in range(0, len(asked), _POSITIONS_PER_TASK))
    snapped = pool.map(partial(nearest_places, network), shares)
    return {waypoint.asked: waypoint for share in snapped for waypoint in share}


def _shares(rows: list[_Row]) -> Iterator[list[list[_Row]]]:
    """Group the rows by source, and the sources into tasks."""
    by_source: dict[float, list[_Row]] = defaultdict(list)
    for row in rows:
        by_source[row.source.place].append(row)
    share: list[list[_Row]] = []
    for trips in by_source.values():
        share.append(trips)
        if sum(map(len, share)) >= _TRIPS_PER_TASK:
            yield share
            share = []
    yield share


def _plan_share(
    planner: Planner, lines_on: Timing | None, driving: Driving, share: list[list[_Row]]
) -> list[tuple[_Row, Outcome]]:
    planned = []
    for trips in share:
        source = Source(planner, trips[0].source, len(trips))
        for row in trips:
            try:
                planned.append((row, _outcome(planner.timing, source, row, lines_on, driving)))
            except BudgetError as error:
                planned.append((row, Outcome("error", error=str(error))))
    return planned


def _outcome(timing: Timing, source: Source, row: _Row, lines_on: Timing | None, driving: Driving) -> Outcome:
    end, limit = end_at(timing, row.destination), (row.order.limit_s, row.schedule)
    leg = source.leg(end, *limit) if lines_on or has_notices(timing.network, driving) else None
    pairs = leg.pairs if leg else source.pairs(end, *limit)
    outcome = outcome_of(pairs, chosen := chosen_in(pairs, *limit))
    if not leg or chosen is None:
        return outcome
    runs = leg.runs_of(chosen)
    return outcome._replace(
        route=RoadRoute(outcome.distance_m or 0, outcome.time_s or 0, lines_on, [runs]) if lines_on else None,
        notices=tuple(route_notices(timing.network, runs, driving, is_timed=bool(row.schedule))),
    )

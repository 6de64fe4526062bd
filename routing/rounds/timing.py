"""From one vehicle's order of clients to its round: the break, when to leave, and the roads."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import TIME
from routing.dt.labels import EARLIEST, LATEST
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint
from routing.rounds.day import Break, Client, Costs, Day, Vehicle
from routing.rounds.plan import RELOAD, Order, Round, RoundStop
from routing.traffic.clock import later, seconds_between
from routing.traffic.driving import Driving
from routing.traffic.rules import for_vehicle
from routing.traffic.schedule import Schedule
from routing.trips.constraints import Constraints
from routing.trips.departures import clear_of_closures
from routing.trips.itinerary import Itinerary, Stop
from routing.trips.limit import ArriveBy, Seconds, seconds_of
from routing.trips.planner import Planner, waypoints_of
from routing.trips.scenario_router import ScenarioRouter
from routing.trips.timetable import TripClock
from routing.trips.trip import Trip

_MOST_GUESSES = 4
_EARLIER_S = (120, 600)
"""How much earlier to try leaving, where a departure turns out late in its own traffic."""


class _Point(NamedTuple):
    kind: Literal["stop", "reload", "break", "end"]
    stop: Stop
    client: int | None = None


class RoundTimer:
    """Times the rounds of one day exactly, and keeps those that it has timed. Threads may share it."""

    def __init__(self, router: ScenarioRouter, day: Day) -> None:
        self.router, self.day = router, day
        self._waypoints: dict[tuple[LatLon, Driving], Waypoint] = {}
        self._rounds: dict[Hashable, Round | None] = {}

    def schedule(self, driving: Driving, depart: datetime) -> Schedule:
        return for_vehicle(self.day.schedule.at(depart), self.router.network, driving)

    def waypoints(self, positions: Sequence[LatLon], driving: Driving) -> list[Waypoint]:
        """Put positions on the roads, each once. One that is far from every road raises FarFromRoadError."""
        if new := [each for each in dict.fromkeys(positions) if (each, driving) not in self._waypoints]:
            found = waypoints_of(self.router.network, new, driving)
            self._waypoints |= {(each, driving): waypoint for each, waypoint in zip(new, found, strict=True)}
        return [self._waypoints[each, driving] for each in positions]

    def round(self, vehicle: Vehicle, order: Order, clients: Sequence[Client] | None = None) -> Round | None:
        """Return the round, in time or not, or None if no road joins it. `clients` stand in for the day's."""
        clients = clients or self.day.clients
        key = replace(vehicle, name=""), order, tuple(clients[each] for each in order if each != RELOAD)
        if key not in self._rounds:
            self._rounds[key] = self._timed(vehicle, order, clients)
        found = self._rounds[key]
        return found and replace(found, vehicle=vehicle)

    def _timed(self, vehicle: Vehicle, order: Order, clients: Sequence[Client]) -> Round | None:
        points = _points(vehicle, order, clients)
        found = self._best_trip(vehicle, points)
        if found and vehicle.rest and _spans(vehicle.rest, *found):
            points = self._with_break(vehicle, vehicle.rest, points, found[0])
            found = self._best_trip(vehicle, points)
        if not found:
            return None
        trip, index = found
        loads = _loads(points, clients)
        timetable = tuple(
            RoundStop(**vars(visit), kind=point.kind, client=point.client, load=load, volume=volume)
            for visit, point, (load, volume) in zip(trip.timetable(index), points, loads[1:], strict=True)
        )
        load, volume = map(max, zip(*loads, strict=True))
        return Round(
            vehicle=vehicle,
            order=order,
            trip=trip,
            index=index,
            timetable=timetable,
            load=load,
            volume=volume,
        )

    def _itinerary(self, vehicle: Vehicle, points: Sequence[_Point]) -> Itinerary:
        """Return the round as a trip that leaves when the shift begins."""
        opens, closes = vehicle.shift
        assert opens, "a shift has a beginning"
        return Itinerary(
            (Stop(vehicle.start), *(point.stop for point in points)),
            self.schedule(vehicle.driving, opens),
            ArriveBy(closes) if closes else None,
            Constraints(driving=vehicle.driving),
        )

    def _best_trip(self, vehicle: Vehicle, points: Sequence[_Point]) -> tuple[Trip, int] | None:
        """Try the best departure for the cheapest roads, and that for the quickest, which may be later."""
        itinerary, costs = self._itinerary(vehicle, points), vehicle.costs
        waypoints = self.waypoints([stop.position for stop in itinerary.stops], vehicle.driving)
        planner = Planner(partial(self.router.finder_at, driving=vehicle.driving), waypoints)
        leaves = [when_to_leave(planner, itinerary, pick) for pick in (partial(_cheapest, costs), _quickest)]
        tried = [_driven(planner, itinerary.leaving_at(leave), costs) for leave in dict.fromkeys(leaves)]
        for earlier_s in _EARLIER_S:
            if 0 < min(each.late_s for each in tried) <= earlier_s and vehicle.shift.opens:
                leave = max(later(min(leaves), -earlier_s), vehicle.shift.opens)
                tried.append(_driven(planner, itinerary.leaving_at(leave), costs))
        best = min(tried, key=lambda each: (each.late_s, each.cost))
        if not best.trip.front and (clear := clear_of_closures(planner, itinerary)):
            best = _driven(planner, itinerary.leaving_at(clear), costs)
            if best.late_s and sum(point.kind == "stop" for point in points) > 1:
                return None  # so that the client behind the closure is blamed, and not those that it delays
        return (best.trip, best.route) if best.trip.front else None

    def _with_break(self, vehicle: Vehicle, rest: Break, points: list[_Point], trip: Trip) -> list[_Point]:
        """Put the break after the point where it makes the round least late, and then least long."""
        assert trip.depart
        legs_cs = trip.leg_pairs[-1, :, TIME]
        leaves = [trip.depart, *(visit.leave or trip.depart for visit in trip.timetable(-1)[:-1])]
        first = max(sum(leave < (rest.window.opens or leave) for leave in leaves) - 2, 0)
        stop = sum(leave <= (rest.window.closes or leave) for leave in leaves) + 1

        def placed(after: int) -> list[_Point]:
            position = points[after - 1].stop.position if after else vehicle.start
            pause = _Point("break", Stop(position, rest.duration_s, rest.window, "Break"))
            return [*points[:after], pause, *points[after:]]

        def lateness_and_length(after: int) -> tuple[float, int]:
            itinerary, times_cs = self._itinerary(vehicle, placed(after)), np.insert(legs_cs, after, 0)
            itinerary = itinerary.leaving_at(_latest_useful(itinerary, times_cs))
            return _late_s(itinerary, times_cs), int(TripClock(itinerary).typical_cs(times_cs)[-1])

        return placed(min(range(len(points))[first:stop], key=lateness_and_length))


class _Driven(NamedTuple):
    trip: Trip
    route: int
    late_s: float
    cost: float


def _driven(planner: Planner, itinerary: Itinerary, costs: Costs) -> _Driven:
    """Return the cheapest route that is in time at this departure, or else the quickest."""
    cheapest_cs, clock = _legs_cs(planner, itinerary, partial(_cheapest, costs)), TripClock(itinerary)
    limit_s = seconds_of(itinerary.limit, itinerary.schedule)
    limit_s = math.inf if limit_s is None else limit_s
    # Where the front is too large to find whole, aim at the time of each leg's cheapest road.
    aim = Seconds(min(clock.allow_s(int(clock.cautious_cs(cheapest_cs)[-1])), limit_s))
    trip = planner.plan(replace(itinerary, partial_limit=aim).for_its_limit())
    trip = trip.late or trip
    if not trip.front:
        return _Driven(trip, 0, math.inf, math.inf)
    in_time = [index for index, allow_s in enumerate(trip.allow_s) if allow_s <= limit_s]
    index = min(in_time or [len(trip.front) - 1], key=lambda index: costs.of(*trip.front[index]))
    return _Driven(
        trip, index, _late_s(itinerary, trip.leg_pairs[index, :, TIME]), costs.of(*trip.front[index])
    )


def when_to_leave(planner: Planner, itinerary: Itinerary, pick: Callable[[Ints], int]) -> datetime:
    """Return `_latest_useful` in the traffic that it leads to. `pick` chooses each leg's time."""
    leave = _latest_useful(itinerary, np.zeros(len(itinerary.stops) - 1, np.int64), is_guess=True)
    last_cs = None
    for guess in range(_MOST_GUESSES):
        legs_cs = _legs_cs(planner, itinerary.leaving_at(leave), pick)
        if last_cs is not None and np.array_equal(legs_cs, last_cs):  # they would give this departure again
            break
        better, last_cs = _latest_useful(itinerary, legs_cs), legs_cs
        if better == leave or (guess > 1 and better > leave):
            break
        leave = better
    return leave


def _latest_useful(itinerary: Itinerary, legs_cs: Ints, *, is_guess: bool = False) -> datetime:
    """Put the departure off by whole minutes, for as long as that saves waiting and makes no stop late."""
    assert itinerary.schedule
    clock, earliest = TripClock(itinerary), itinerary.schedule.depart
    bounds, stretch = clock.bounds(), itinerary.schedule.margin().long_stretch
    bounds[-1, LATEST] = clock.latest_cs(seconds_of(itinerary.limit, itinerary.schedule))
    harmless_s = stretch * (bounds[0, EARLIEST] - legs_cs[0]) / CS_PER_S
    slack_s = 0 if is_guess else stretch * (bounds[:, LATEST] - legs_cs.cumsum()).min() / CS_PER_S
    waiting_s = (clock.typical_cs(legs_cs)[-1] - legs_cs.sum()) / CS_PER_S - sum(
        each.service_s for each in itinerary.via
    )
    minutes, late_s = max(int(min(waiting_s, max(slack_s, harmless_s)) // 60), 0), _late_s(itinerary, legs_cs)
    # The first minutes of driving have a wider margin than `stretch`.
    while (
        minutes
        and _late_s(itinerary.leaving_at(later(earliest, 60 * minutes)), legs_cs) > late_s + bool(late_s) * 60
    ):
        minutes -= 1
    return later(earliest, 60 * minutes)


def _late_s(itinerary: Itinerary, legs_cs: Ints) -> float:
    return max(TripClock(itinerary).late_s(legs_cs, seconds_of(itinerary.limit, itinerary.schedule)))


def _legs_cs(planner: Planner, itinerary: Itinerary, pick: Callable[[Ints], int]) -> Ints:
    fronts = (planner.legs.found(leg).leg.pairs for leg in planner.legs.of(itinerary))
    return np.array([pick(pairs) if len(pairs) else 0 for pairs in fronts], np.int64)


def _quickest(pairs: Ints) -> int:
    return int(pairs[:, TIME].min())


def _cheapest(costs: Costs, pairs: Ints) -> int:
    rates = costs.per_km / 1000 / DM_PER_M, costs.per_hour / 3600 / CS_PER_S
    return int(pairs[(pairs @ rates).argmin(), TIME])


def _spans(rest: Break, trip: Trip, index: int) -> bool:
    """Tell whether the break has to be taken on the round, as it fits neither before it nor after it."""
    assert trip.depart
    opens, closes = rest.window
    fits_before = opens and seconds_between(opens, trip.depart) >= rest.duration_s
    return not (fits_before or (closes and trip.allow_s[index] <= seconds_between(trip.depart, closes)))


def _points(vehicle: Vehicle, order: Order, clients: Sequence[Client]) -> list[_Point]:
    points = []
    for number in order:
        if number == RELOAD:
            points.append(_Point("reload", Stop(vehicle.start, vehicle.reload_s or 0, name="Reload")))
        else:
            client = clients[number]
            assert client.position, "only a client with a position is ordered"
            stop = Stop(client.position, round(client.service_s, 2), client.window, client.name)
            points.append(_Point("stop", stop, number))
    return [*points, _Point("end", Stop(vehicle.end or points[-1].stop.position))]


def _loads(points: Sequence[_Point], clients: Sequence[Client]) -> list[tuple[float, float]]:
    """Return the weight and the volume on board on leaving the start, and then each point."""
    to_deliver, loads = [(0.0, 0.0)], []
    for point in reversed(points):
        (load, volume), client = to_deliver[-1], None if point.client is None else clients[point.client]
        to_deliver.append(
            (0, 0)
            if point.kind == "reload"
            else (load + client.load, volume + client.volume)
            if client
            else (load, volume)
        )
    picked_up = 0.0
    for left, (load, volume) in zip([None, *points], reversed(to_deliver), strict=True):
        if left and left.client is not None:
            picked_up += clients[left.client].pickup
        elif left and left.kind == "reload":
            picked_up = 0
        loads.append((round(load + picked_up, 6), round(volume, 6)))
    return loads

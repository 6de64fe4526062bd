"""When to leave: the latest whole minute from which a route keeps the windows and the deadline.

Traffic comes in levels and roads close and open, so leaving later can arrive earlier, and no bisection is
sound. Each minute is tried in turn, from the latest down. Most need no search, as they share their traffic.
"""

import math
from collections.abc import Hashable
from dataclasses import replace
from datetime import datetime

import numpy as np

from routing.arrays import Ints
from routing.cancelling import stop_if_abandoned
from routing.dt.arcs import TIME
from routing.roads.network import CS_PER_S
from routing.traffic.clock import OVERNIGHT, later, seconds_between
from routing.traffic.hours import LEVEL_RATIO
from routing.trips.itinerary import Itinerary
from routing.trips.limit import ArriveBy, seconds_of
from routing.trips.planner import Planner
from routing.trips.timed_legs import TimedLeg
from routing.trips.timetable import TripClock

DAY_S = 24 * 3600
MAX_CLOSED_MINUTES = 24 * 60
"""After this many minutes with no road at all, no earlier departure is tried."""
_MOST_MINUTES = 4 * 24 * 60
_ROUNDING_SHARE = 0.99
_RULE_STEP_S, _MOST_DELAYS = 300, 40
"""How finely to look for the end of a timed closure, and how often to put a departure off for one."""


def latest_departure(
    planner: Planner, itinerary: Itinerary, deadline: datetime | None, *, on_shortest: bool
) -> tuple[datetime, bool]:
    """Return the latest departure, whole minutes before the itinerary's own, and whether it is in time.

    With `on_shortest` it leaves time for the shortest route that any departure in that traffic allows, and
    else for the quickest. If no minute is in time, it is the latest than which none does better.
    """
    assert itinerary.schedule, "only a timed trip has a departure"
    search = _Search(planner, replace(itinerary, limit=ArriveBy(deadline) if deadline else None), on_shortest)
    depart = latest = itinerary.schedule.depart
    closed_minutes = 0
    for _ in range(_MOST_MINUTES):
        stop_if_abandoned()
        late_s = search.late_s(depart)
        if late_s == 0 or search.is_hopeless:
            return depart, late_s == 0
        closed_minutes += late_s is None
        if closed_minutes >= (MAX_CLOSED_MINUTES if itinerary.schedule.conditions else 1):
            break
        depart = later(depart, -60 * max(((late_s or 0) - DAY_S) // 60, 1))
    return search.in_time_if_hurried or latest, bool(search.in_time_if_hurried)


def clear_of_closures(planner: Planner, itinerary: Itinerary) -> datetime | None:
    """Return a departure, from the itinerary's own on, at which no timed rule cuts a leg off.

    It is put off again and again, until the first leg that has no road sets out under other rules.
    None means that there is none before the deadline, or within 12 hours if that is later.
    """
    assert itinerary.schedule
    leave = itinerary.schedule.depart
    last = max(later(leave, OVERNIGHT.total_seconds()), itinerary.deadline or leave)
    for _ in range(_MOST_DELAYS if itinerary.schedule.conditions else 0):
        legs = planner.legs.of(itinerary.leaving_at(leave))
        closed = next((leg.schedule for leg in legs if not len(planner.legs.found(leg).leg.pairs)), None)
        if not closed:
            return leave
        first_s = _RULE_STEP_S - int(closed.depart.timestamp()) % _RULE_STEP_S
        for delay_s in range(first_s, int(seconds_between(leave, last)) + 1, _RULE_STEP_S):
            if closed.at(later(closed.depart, delay_s)).holding != closed.holding:
                leave = later(leave, 60 * math.ceil(delay_s / 60))
                break
        else:
            break
    return None


def _late_without_driving_s(itinerary: Itinerary, clock: TripClock) -> float:
    """Return how late the stops alone make the trip for a window, before it has waited for any."""
    legs_cs = np.zeros(len(itinerary.stops) - 1, np.int64)
    late = ((stop, late_s) for stop, late_s in enumerate(clock.late_s(legs_cs)) if late_s)
    stop, late_s = next(late, (0, 0))
    return 0 if clock.waits_before(legs_cs, stop) else late_s


class _Search:
    """Tries departures of one itinerary, whose limit is a deadline or none."""

    def __init__(self, planner: Planner, itinerary: Itinerary, on_shortest: bool) -> None:
        self._planner, self._itinerary, self._on_shortest = planner, itinerary, on_shortest
        self._routes: dict[Hashable, Ints | None] = {}
        self._by_rules: dict[Hashable, tuple[int, int | None]] = {}
        """For a trip of one leg: by the rules that hold, the level last planned and its driving time."""
        self.in_time_if_hurried: datetime | None = None
        """The latest departure so far from which the quickest route is in time."""
        self.is_hopeless = False
        """The departure last tried waits for a window before it is late, so an earlier one does no better."""

    def late_s(self, depart: datetime) -> float | None:
        """Return at least how late this departure is: 0 if it is in time, and None if no road leads there."""
        itinerary = self._itinerary.leaving_at(depart)
        clock, limit_s = TripClock(itinerary), seconds_of(itinerary.limit, itinerary.schedule)
        if (least_s := self._least_s(itinerary, clock)) is None:
            return None
        if limit_s is not None and least_s > limit_s:
            return least_s - limit_s
        if itinerary.has_windows and (late_anyway_s := _late_without_driving_s(itinerary, clock)):
            return late_anyway_s
        legs = self._planner.legs.of(itinerary)
        for is_shortest in (False, True) if self._on_shortest and itinerary.via else (self._on_shortest,):
            if (legs_cs := self._route(itinerary, legs, is_shortest)) is None:
                return 60 if is_shortest and itinerary.via else None
            if any(late_s := clock.late_s(legs_cs, limit_s)):
                first = next(stop for stop, each in enumerate(late_s) if each)
                self.is_hopeless = not is_shortest and clock.waits_before(legs_cs, first)
                return max(late_s)
            self.in_time_if_hurried = self.in_time_if_hurried or depart
        return 0

    def _least_s(self, itinerary: Itinerary, clock: TripClock) -> float | None:
        """Bound the time to allow from below, so that most levels of traffic are never prepared.

        A level is at most LEVEL_RATIO slower than the one below it. None means that no road leads there.
        """
        schedule = itinerary.schedule
        if itinerary.via or not schedule or schedule.holding not in self._by_rules:
            return clock.allow_s(0)
        level, driving_cs = self._by_rules[schedule.holding]
        if driving_cs is None:
            return None
        share = _ROUNDING_SHARE * LEVEL_RATIO ** min(schedule.level - level, 0)
        return clock.allow_s(int(driving_cs * share))

    def _route(self, itinerary: Itinerary, legs: list[TimedLeg], is_shortest: bool) -> Ints | None:
        """Return the times of the legs of the quickest or the shortest route, if there is one."""
        assert itinerary.schedule
        key = is_shortest, *(leg.schedule and leg.schedule.situation for leg in legs)
        if key not in self._routes:
            if is_shortest:  # with time to spare, so that only the windows and the deadline hurry it
                driving_s = sum(map(self._slowest_cs, legs)) / CS_PER_S if itinerary.has_windows else 0
                early = itinerary.leaving_at(later(itinerary.schedule.depart, -DAY_S - 10 * driving_s))
                trip = self._planner.shortest(
                    early if itinerary.has_windows else replace(early, limit=None), legs
                )
            else:
                trip = self._planner.quickest(itinerary, legs)
            self._routes[key] = trip.leg_pairs[0, :, TIME] if trip.front else None
        legs_cs = self._routes[key]
        self._by_rules[itinerary.schedule.holding] = (
            itinerary.schedule.level,
            None if legs_cs is None else int(legs_cs.sum()),
        )
        return legs_cs

    def _slowest_cs(self, leg: TimedLeg) -> int:
        return int(self._planner.legs.found(leg).leg.pairs[:, TIME].max(initial=0))

"""Finding remedies: which of an itinerary's limits to relax, and how far. Each is checked by planning it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime

from routing.errors import BudgetError
from routing.importing.vehicles import CAR
from routing.roads.network import Network
from routing.traffic.clock import later, seconds_between
from routing.traffic.rules import for_vehicle
from routing.trips.budgeted import BudgetedSearch
from routing.trips.budgets import in_user_units
from routing.trips.departures import clear_of_closures, latest_departure
from routing.trips.itinerary import Itinerary
from routing.trips.limit import ArriveBy, Seconds
from routing.trips.planner import Planner
from routing.trips.remedies import Remedies, Remedy
from routing.trips.timetable import TripClock
from routing.trips.trip import Trip
from routing.trips.windows import read_window

MOST_COMBINED = 2
Change = tuple[Remedy, ...]
"""The relaxing of one limit. It has several remedies only if it widens several windows."""


class RemedySearch:
    """Looks for the remedies of one trip. `plan` plans an itinerary, and `planner_of` gives its planner."""

    def __init__(
        self, network: Network, plan: Callable[[Itinerary], Trip], planner_of: Callable[[Itinerary], Planner]
    ) -> None:
        self._network, self._plan_whole, self._planner_of = network, plan, planner_of
        self._is_complete = True
        self._last: tuple[Itinerary, Trip] | None = None

    def __call__(self, trip: Trip, limit_s: float | None) -> Remedies:
        itinerary = trip.itinerary
        if limit_s is not None and limit_s != trip.limit_s:
            schedule = itinerary.schedule and replace(itinerary.schedule, is_worked_back=False)
            itinerary = replace(itinerary, limit=Seconds(limit_s), schedule=schedule)
        changes = [change for name in _limits_of(itinerary) if (change := self._change(itinerary, name))]
        for pair in () if changes else self._pairs(itinerary):
            if set(pair) not in map(set, changes):
                changes.append(pair)
            if len(changes) == MOST_COMBINED:
                break
        single = tuple(change[0] for change in changes if len(change) == 1)
        return Remedies(single, tuple(change for change in changes if len(change) > 1), self._is_complete)

    def _pairs(self, itinerary: Itinerary) -> Iterator[Change]:
        """Drop one limit and relax another as far as needed. Then put back what can be kept of the first."""
        names = _limits_of(itinerary)
        for dropped in names:
            if (loose := _without(itinerary, dropped)) is None:
                continue
            loose = self._changed(loose, ())
            for name in names:
                second = name != dropped and self._change(loose, name)
                if second and (first := self._change(self._changed(itinerary, second), dropped)):
                    yield (*first, *second)

    def _change(self, itinerary: Itinerary, name: str) -> Change | None:
        """Return the least change of this one limit that gives a route, if any does."""
        try:
            change = self._candidate(itinerary, name)
            return (
                change if change and self._plan(self._changed(itinerary, change)).status() == "ok" else None
            )
        except BudgetError:
            self._is_complete = False
            return None

    def _candidate(self, itinerary: Itinerary, name: str) -> Change | None:
        if name == "vehicle":
            return (Remedy("vehicle", "car"),)
        if name in itinerary.constraints.driving.avoid:
            return (Remedy("avoid", name),)
        if name in itinerary.constraints.at_most:
            return self._least_budget(itinerary, name)
        if not self._last or self._last[0] is not itinerary:  # each of its limits starts from this one trip
            self._last = itinerary, self._plan(itinerary)
        trip = self._last[1]
        if name == "window":
            return tuple(_widened(trip))
        if name == "depart" and trip.late:
            return self._earlier(itinerary)
        if name == "depart":
            return None if trip.front else self._later(itinerary)
        return self._longer(trip) if trip.status() == "too_tight" else None

    def _least_budget(self, itinerary: Itinerary, name: str) -> Change | None:
        if itinerary.schedule and itinerary.schedule.is_worked_back:  # take the departure that has a route
            free = self._plan(_with_budget(itinerary, name, None))
            assert free.depart
            itinerary, limit_s = itinerary.leaving_at(later(free.depart, -3600 * itinerary.has_windows)), None
        else:
            limit_s = self._plan(itinerary).limit_s if itinerary.limit else None
        clock, legs = TripClock(itinerary), self._planner_of(itinerary).legs.of(itinerary)
        search = BudgetedSearch(legs, itinerary.constraints, clock.bounds()[:-1])
        least = search.least_of(name, clock.latest_cs(limit_s))
        is_more = least is not None and in_user_units(name, least) > itinerary.constraints.at_most[name]
        return (Remedy(name, in_user_units(name, least)),) if least is not None and is_more else None

    def _earlier(self, itinerary: Itinerary) -> Change | None:
        assert itinerary.schedule
        start = itinerary.leaving_at(itinerary.schedule.depart.replace(second=0, microsecond=0))
        deadline = itinerary.deadline if isinstance(itinerary.limit, ArriveBy) else None
        depart, is_in_time = latest_departure(self._planner_of(start), start, deadline, on_shortest=False)
        return (Remedy("depart", depart.isoformat(timespec="seconds")),) if is_in_time else None

    def _later(self, itinerary: Itinerary) -> Change | None:
        depart = clear_of_closures(self._planner_of(itinerary), itinerary)
        return (Remedy("depart", depart.isoformat(timespec="seconds")),) if depart else None

    def _longer(self, trip: Trip) -> Change | None:
        itinerary = trip.itinerary
        if not (isinstance(itinerary.limit, Seconds) and itinerary.limit.counts_back):
            return (Remedy("limit_s", trip.allow_s[-1]),) if trip.front else None
        assert trip.arrive  # the departure moves, and with it the traffic
        depart, is_in_time = latest_departure(
            self._planner_of(itinerary), itinerary, trip.arrive, on_shortest=False
        )
        return (Remedy("limit_s", round(seconds_between(depart, trip.arrive), 3)),) if is_in_time else None

    def _changed(self, itinerary: Itinerary, change: Change) -> Itinerary:
        """Make the change. Another vehicle has other timed rules."""
        for remedy in change:
            itinerary = _applied(itinerary, remedy.limit, remedy.value)
        schedule, driving = itinerary.schedule, itinerary.constraints.driving
        return replace(itinerary, schedule=schedule and for_vehicle(schedule, self._network, driving))

    def _plan(self, itinerary: Itinerary) -> Trip:
        return self._plan_whole(replace(itinerary, whole_front_dt_nodes=0, partial_limit=None))


def _limits_of(itinerary: Itinerary) -> list[str]:
    """Name the limits that a user could relax, in the order in which they are offered."""
    limit, driving = itinerary.limit, itinerary.constraints.driving
    return [
        *["depart"] * (itinerary.has_windows and not itinerary.follows_arrival),
        *itinerary.constraints.at_most,
        *["limit_s"] * isinstance(limit, Seconds | ArriveBy),
        *["window"] * itinerary.has_windows,
        *sorted(driving.avoid),
        *["vehicle"] * (not driving.is_car),
    ]


def _without(itinerary: Itinerary, name: str) -> Itinerary | None:
    """Return the itinerary with one limit dropped, or None if that limit also fixes the departure."""
    if name in itinerary.constraints.at_most:
        return _with_budget(itinerary, name, None)
    if name == "window":
        stops = (replace(stop, window=stop.window._replace(closes=None)) for stop in itinerary.stops)
        return replace(itinerary, stops=tuple(stops))
    if name == "limit_s":
        return None if itinerary.follows_arrival else replace(itinerary, limit=None)
    if name == "depart":
        return None
    return _applied(itinerary, "vehicle" if name == "vehicle" else "avoid", name)


def _widened(trip: Trip) -> Iterator[Remedy]:
    """Close each missed window at the first whole minute that the quickest route keeps."""
    for number, visit in trip.missed.items():
        assert visit.window.closes
        assert trip.depart
        closes = later(visit.window.closes, 60 * math.ceil(visit.late_s / 60))
        yield Remedy("window", f"{number}={visit.window._replace(closes=closes).text(trip.depart)}")


def _applied(itinerary: Itinerary, name: str, value: float | str) -> Itinerary:
    constraints, schedule, limit = itinerary.constraints, itinerary.schedule, itinerary.limit
    driving = constraints.driving
    if name in ("avoid", "vehicle"):
        car = replace(driving, kind="car", vehicle=CAR)
        driving = replace(driving, avoid=driving.avoid - {str(value)}) if name == "avoid" else car
        return replace(itinerary, constraints=replace(constraints, driving=driving))
    if schedule and name == "depart":
        return itinerary.leaving_at(datetime.fromisoformat(str(value)).astimezone(schedule.country.zone))
    if schedule and name == "window":
        number, _, text = str(value).partition("=")
        stops = list(itinerary.stops)
        closes = read_window(text, schedule.depart).closes
        stops[int(number)] = replace(
            stops[int(number)], window=stops[int(number)].window._replace(closes=closes)
        )
        return replace(itinerary, stops=tuple(stops))
    if name != "limit_s":
        return _with_budget(itinerary, name, float(value))
    if schedule and isinstance(limit, Seconds) and limit.counts_back:
        itinerary = itinerary.leaving_at(later(schedule.depart, limit.seconds - float(value)))
        return replace(itinerary, limit=Seconds(float(value), counts_back=True))
    if schedule and schedule.is_worked_back:
        return replace(itinerary, limit=ArriveBy(later(schedule.depart, float(value))))
    return replace(itinerary, limit=Seconds(float(value)))


def _with_budget(itinerary: Itinerary, name: str, amount: float | None) -> Itinerary:
    budgets = {**itinerary.constraints.at_most, name: amount}
    at_most = {each: most for each, most in budgets.items() if most is not None}
    return replace(itinerary, constraints=replace(itinerary.constraints, at_most=at_most))

"""Which traffic and rules each leg of a trip is driven under."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from routing.dt.arcs import TIME
from routing.legs.entry_points import LegEnd, end_at, passages, start_at
from routing.legs.finder import FoundLeg, LegFinder
from routing.roads.network import CS_PER_S
from routing.roads.snapping import Waypoint
from routing.traffic.clock import later, seconds_between
from routing.traffic.schedule import Schedule
from routing.trips.itinerary import Itinerary


class TimedLeg(NamedTuple):
    """A leg's two ends, under the timing of the hour at which it is driven."""

    schedule: Schedule | None
    finder: LegFinder
    starts: list[LegEnd]
    ends: list[LegEnd]
    """The ways in which it may start and end. Only a via point under a turn restriction has several."""


class TimedLegs:
    """The legs between some waypoints. It keeps those of each traffic, so another departure costs little."""

    def __init__(self, finder_at: Callable[[Schedule | None], LegFinder], waypoints: list[Waypoint]) -> None:
        self._finder_at, self.waypoints = finder_at, waypoints
        self._timed: dict[Hashable, TimedLeg] = {}
        self._found: dict[int, FoundLeg] = {}

    def of(self, itinerary: Itinerary) -> list[TimedLeg]:
        """Give each leg the traffic and the rules of the hour at which the quickest route sets out on it.

        They are then the same for every route, limit and confidence, which keeps the front exact.
        """
        schedule = itinerary.schedule
        legs = [self._timed_leg(0, None, schedule)]
        for number, stop in enumerate(itinerary.via, 1):
            if schedule and len(pairs := self.found(legs[-1]).leg.pairs):
                start_s = pairs[:, TIME].min() / CS_PER_S
                if stop.window.opens:
                    start_s = max(start_s, seconds_between(schedule.depart, stop.window.opens))
                schedule = schedule.at(later(schedule.depart, start_s + stop.service_s))
            legs.append(self._timed_leg(number, legs[-1], schedule))
        return legs

    def found(self, leg: TimedLeg) -> FoundLeg:
        """Return the whole front of one leg, with no regard to budgets."""
        if id(leg.ends) not in self._found:
            self._found[id(leg.ends)] = leg.finder.find_and_keep(leg.starts, leg.ends)
        return self._found[id(leg.ends)]

    def _timed_leg(self, number: int, before: TimedLeg | None, schedule: Schedule | None) -> TimedLeg:
        key = number, before and before.schedule and before.schedule.holding, schedule and schedule.situation
        if key not in self._timed:
            finder = self._finder_at(schedule)
            timing, (start, end) = finder.timing, self.waypoints[number : number + 2]
            starts = [finder.ways_out_of(start).end] if before is None else _onward(before, finder, start)
            is_last = number == len(self.waypoints) - 2
            ends = [end_at(timing, end)] if is_last else [arrival for arrival, _ in passages(timing, end)]
            self._timed[key] = TimedLeg(schedule, finder, starts, ends)
        return self._timed[key]._replace(schedule=schedule)


def _onward(before: TimedLeg, finder: LegFinder, via: Waypoint) -> list[LegEnd]:
    """Return how the leg after a via point may start, for each way in which the leg before may end there."""
    passes = passages(finder.timing, via)
    is_free = passes[0][0].passage is None and before.ends[0].passage is None
    if is_free or [end.entries for end, _ in passes] == [end.entries for end in before.ends]:
        return [start for _, start in passes]
    # A restriction there begins or ends during the stop, so the way in says nothing of the way out.
    return [start_at(finder.timing, via, is_via=True)] * len(before.ends)

"""A route's timetable, and the rule for the margin over a day. static/js/limit/timetable.js repeats it.

A route is followed on two clocks. The *typical clock* adds up typical times, stops and waits. The *cautious
clock* is that of a slow day, on which all the driving so far takes its time to allow at the confidence. On
either clock the vehicle waits where it is early, so a wait uses up the margin that was gathered before it.
A window is kept if the cautious clock arrives by the time that it closes.

The cautious clock is kept as centiseconds of driving, to which the margin is applied last. A wait raises it
to the driving that would have lasted until the window opens. So it is a sum of integers that a search can
compare, and without windows it is the typical driving time.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import accumulate

import numpy as np

from routing.arrays import Ints
from routing.dt.units import MAX_SUM
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.traffic.chance import Margin, most_driving_cs
from routing.traffic.clock import later, seconds_between
from routing.trips.itinerary import Itinerary
from routing.trips.windows import Window


@dataclass(frozen=True, kw_only=True)
class Visit:
    """An entry of a timetable: a via point or the destination, with the leg that leads there.

    The clock times are typical ones, and None on a trip with no departure.
    """

    name: str
    distance_m: float
    time_s: float
    """The leg's driving alone."""
    window: Window
    service_s: float
    wait_s: float = 0
    arrive: datetime | None = None
    start: datetime | None = None
    leave: datetime | None = None
    leave_by: datetime | None = None
    """The latest time to leave that keeps every later window and the limit, if there is any."""
    on_time_chance: float | None = None
    """The chance of arriving before the window closes, or at the destination within the limit."""
    late_s: float = 0
    """How long after that the cautious clock arrives."""


class TripClock:
    """An itinerary's stops on the clock. Arrays count them from the first via point, as they do the legs."""

    def __init__(self, itinerary: Itinerary) -> None:
        self._stops, schedule = itinerary.stops[1:], itinerary.schedule
        self._depart = schedule.depart if schedule else None
        services_cs = (round(stop.service_s * CS_PER_S) for stop in itinerary.via)
        self._served_cs = list(accumulate(services_cs, initial=0))
        """The service time of the stops before each."""
        self._opens_s, self._closes_s = (
            [seconds_between(self._depart, end) if end and self._depart else None for end in ends]
            for ends in zip(*(stop.window for stop in self._stops), strict=True)
        )
        self._margins = [schedule.margin(each / CS_PER_S) if schedule else None for each in self._served_cs]
        self._openings = [(stop, at_s) for stop, at_s in enumerate(self._opens_s) if at_s and at_s > 0]

    def margin(self, stop: int = -1) -> Margin | None:
        """Return the margin of the trip up to a stop, by default the destination."""
        return self._margins[stop]

    def allow_s(self, cautious_cs: int, stop: int = -1) -> float:
        """Turn a reading of the cautious clock into seconds from the departure."""
        time_s, margin = (cautious_cs + self._served_cs[stop]) / CS_PER_S, self.margin(stop)
        return margin.allow_s(time_s) if margin else time_s

    def latest_cs(self, limit_s: float | None, stop: int = -1) -> int:
        """Return the highest reading of the cautious clock that is within so many seconds, or -1."""
        if limit_s is None:
            return MAX_SUM
        return most_driving_cs(limit_s, self.margin(stop), self._served_cs[stop])

    def bounds(self) -> Ints:
        """Return `[stop, EARLIEST or LATEST]`: the windows on the cautious clock."""
        latest_cs = [self.latest_cs(at_s, stop) for stop, at_s in enumerate(self._closes_s)]
        return np.column_stack((self._earliest_cs, latest_cs))

    def cautious_cs(self, legs_cs: Ints) -> Ints:
        """Return the cautious clock on arriving at each stop. The last axis is a route's legs."""
        driven_cs = legs_cs.cumsum(axis=-1)
        if self._openings:
            driven_cs[..., 1:] += _waited(self._earliest_cs - driven_cs)[..., :-1]
        return driven_cs

    def typical_cs(self, legs_cs: Ints) -> Ints:
        """Return the typical time from the departure to the start of each stop, for the same routes."""
        clock_cs: Ints = legs_cs.cumsum(axis=-1) + self._served_cs
        if self._openings:
            opens_cs = np.rint(np.array([at_s or 0 for at_s in self._opens_s]) * CS_PER_S).astype(np.int64)
            clock_cs += _waited(opens_cs - clock_cs)
        return clock_cs

    def late_s(self, legs_cs: Ints, limit_s: float | None = None) -> list[float]:
        """Return by how much one route misses each window at the confidence, and at last the limit."""
        due = zip(self.cautious_cs(legs_cs).tolist(), [*self._closes_s[:-1], limit_s], strict=True)
        return [
            0 if by_s is None else max(round(self.allow_s(clock_cs, stop) - by_s, 3), 0)
            for stop, (clock_cs, by_s) in enumerate(due)
        ]

    def waits_before(self, legs_cs: Ints, stop: int) -> bool:
        """Tell whether one route waits on both clocks at some stop before this one."""
        starts_cs = self.typical_cs(legs_cs)
        arrivals_cs = np.append(0, starts_cs[:-1] + np.diff(self._served_cs)) + legs_cs
        return bool(
            ((starts_cs > arrivals_cs) & (self.cautious_cs(legs_cs) < self._earliest_cs))[:stop].any()
        )

    def chance(self, legs_cs: Sequence[int], by_s: float) -> float | None:
        """Return the chance that these first legs end within so many seconds.

        That takes enough time both from the departure, and from the opening of each window on the way.
        """
        stop, driven_cs = len(legs_cs) - 1, list(accumulate(legs_cs))
        if not (margin := self.margin(stop)):
            return None
        chances = [margin.chance((driven_cs[-1] + self._served_cs[stop]) / CS_PER_S, by_s)]
        for before, opens_s in self._openings:
            if before < stop:
                left_s = by_s - opens_s - (self._served_cs[stop] - self._served_cs[before]) / CS_PER_S
                chances.append(
                    margin.after_wait.chance((driven_cs[-1] - driven_cs[before]) / CS_PER_S, left_s)
                )
        return min(chances)

    def timetable(self, legs: Ints, names: Sequence[str], limit_s: float | None) -> list[Visit]:
        """Return the visits of one route. `legs` has the decimetres and centiseconds of each leg."""
        distances_dm, legs_cs = legs.T.tolist()
        starts_cs, late_s = self.typical_cs(legs[:, 1]).tolist(), self.late_s(legs[:, 1], limit_s)
        due_s = [*self._closes_s[:-1], limit_s]
        leave_by_s, visits, left_cs = self._leave_by_s(legs_cs, due_s), [], 0
        for number, stop in enumerate(self._stops):
            arrive_cs, start_cs, by_s = left_cs + legs_cs[number], starts_cs[number], due_s[number]
            left_cs = start_cs + round(stop.service_s * CS_PER_S)
            visits.append(
                Visit(
                    name=names[number],
                    distance_m=distances_dm[number] / DM_PER_M,
                    time_s=legs_cs[number] / CS_PER_S,
                    window=stop.window,
                    service_s=stop.service_s,
                    wait_s=(start_cs - arrive_cs) / CS_PER_S,
                    arrive=self._on_clock(arrive_cs / CS_PER_S),
                    start=self._on_clock(start_cs / CS_PER_S),
                    leave=self._on_clock(left_cs / CS_PER_S),
                    leave_by=self._on_clock(leave_by_s[number]),
                    on_time_chance=None if by_s is None else self.chance(legs_cs[: number + 1], by_s),
                    late_s=late_s[number],
                )
            )
        return visits

    @cached_property
    def _earliest_cs(self) -> Ints:
        """The reading to which a wait at each stop raises the cautious clock.

        The driving after a wait needs the margin's reserve anew. So the opening is divided by `long_stretch`,
        which keeps the reserve, unless the margin's own inverse is later.
        """
        earliest_cs = np.zeros(len(self._stops), np.int64)
        for stop, opens_s in self._openings:
            margin = self.margin(stop)
            assert margin, "a window needs a departure"
            in_proportion_cs = math.floor((opens_s - margin.certain_s) * CS_PER_S / margin.long_stretch)
            earliest_cs[stop] = max(in_proportion_cs, self.latest_cs(opens_s, stop), 0)
        return earliest_cs

    def _leave_by_s(self, legs_cs: list[int], due_s: list[float | None]) -> list[float]:
        margin = self.margin()
        stretch, leave_by_s = margin.long_stretch if margin else 1, [math.inf]
        stops = zip(self._stops, legs_cs, accumulate(legs_cs), due_s, strict=True)
        for stop, leg_cs, driven_cs, by_s in reversed(list(stops)):
            reserve_s = margin.reserve_s(driven_cs / CS_PER_S) if margin else 0
            arrive_by_s = min(math.inf if by_s is None else by_s - reserve_s, leave_by_s[-1] - stop.service_s)
            leave_by_s.append(arrive_by_s - stretch * leg_cs / CS_PER_S)
        return leave_by_s[-2::-1]

    def _on_clock(self, after_s: float) -> datetime | None:
        return later(self._depart, math.floor(after_s)) if self._depart and after_s < math.inf else None


def _waited(early_cs: Ints) -> Ints:
    """Return the waiting so far, from how early each stop would be with no waiting before it."""
    return np.maximum.accumulate(np.maximum(early_cs, 0), axis=-1)

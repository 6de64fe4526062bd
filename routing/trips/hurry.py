"""Answering the limit alone, where the whole front would take too long."""

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from routing.dt.units import MAX_SUM
from routing.roads.network import CS_PER_S
from routing.traffic.chance import Margin
from routing.traffic.schedule import Schedule
from routing.trips.request import TripRequest

_USUAL_CS, _LONGEST_CS = 2**20, 10**13


class Hurry(NamedTuple):
    """After this many dt nodes, make do with the quickest route and the one that the limit picks."""

    dt_nodes: int
    most_time: Callable[[int], int]
    """From the quickest route's centiseconds of driving to those that the limit allows."""


class TimeLimit(NamedTuple):
    """A trip's limit, as one on the typical time that the search adds up."""

    limit_s: float | None
    extra_percent: float | None
    margin: Margin | None
    stops_s: float

    @classmethod
    def of(cls, request: TripRequest, schedule: Schedule | None) -> "TimeLimit":
        stops_s = sum(request.each_stop_s)
        limit_s = (
            request.times.limit_s if not schedule else None if schedule.is_worked_back else schedule.limit_s
        )
        limit_s = limit_s if request.within_s is None else request.within_s
        return cls(limit_s, request.extra_percent, schedule.margin(stops_s) if schedule else None, stops_s)

    def given(self, fastest_allow_s: float) -> float | None:
        if self.extra_percent is None:
            return self.limit_s
        return fastest_allow_s * (1 + self.extra_percent / 100)

    def most_time(self, quickest_cs: int) -> int:
        limit_s = self.given(self._allow_s(quickest_cs))
        if limit_s is None:
            return MAX_SUM
        beyond_cs = _USUAL_CS if self._allow_s(_USUAL_CS) > limit_s else _LONGEST_CS
        return bisect_right(range(beyond_cs), limit_s, key=self._allow_s) - 1

    def _allow_s(self, driving_cs: int) -> float:
        time_s = (driving_cs + round(self.stops_s * CS_PER_S)) / CS_PER_S
        return self.margin.allow_s(time_s) if self.margin else time_s

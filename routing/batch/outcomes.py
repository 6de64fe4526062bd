"""What a batch tells of one trip."""

from typing import NamedTuple

from routing.arrays import Ints
from routing.dt.arcs import TIME
from routing.dt.selection import select_leaf
from routing.errors import Notice
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.traffic.schedule import Schedule
from routing.trips.trip import RoadRoute


class Outcome(NamedTuple):
    """The answer to one trip. `status` is `ok`, `too_tight`, `unreachable` or `error`."""

    status: str
    distance_m: float | None = None
    time_s: float | None = None
    fastest_distance_m: float | None = None
    fastest_time_s: float | None = None
    error: str | None = None
    route: RoadRoute | None = None
    """Only for its line: it does not hold on to the times of its hour."""
    from_gap_m: float | None = None
    to_gap_m: float | None = None
    """From the points that were asked for to the road."""
    schedule: Schedule | None = None
    stopped_s: float = 0
    """At the via points. The times include it."""
    notices: tuple[Notice, ...] = ()

    @property
    def warnings(self) -> str | None:
        return " ".join(notice.message for notice in self.notices) or None

    @property
    def allow_s(self) -> float | None:
        return self._allow_s(self.time_s)

    @property
    def fastest_allow_s(self) -> float | None:
        return self._allow_s(self.fastest_time_s)

    @property
    def on_time_chance(self) -> float | None:
        if self.schedule is None or self.schedule.limit_s is None or self.time_s is None:
            return None
        return self.schedule.margin(self.stopped_s).chance(self.time_s, self.schedule.limit_s)

    @property
    def leave_at(self) -> str | None:
        if self.schedule is None or (self.schedule.is_worked_back and self.time_s is None):
            return None
        return self.schedule.depart.isoformat(timespec="seconds")

    def _allow_s(self, time_s: float | None) -> float | None:
        return (
            None
            if self.schedule is None or time_s is None
            else self.schedule.margin(self.stopped_s).allow_s(time_s)
        )


def chosen_in(pairs: Ints, limit_s: float | None, schedule: Schedule | None) -> int | None:
    """Return the row of a front that `Trip.select` would."""
    times_s = (pairs[:, TIME] / CS_PER_S).tolist()
    return select_leaf(list(map(schedule.margin().allow_s, times_s)) if schedule else times_s, limit_s)


def outcome_of(pairs: Ints, chosen: int | None) -> Outcome:
    if not len(pairs):
        return Outcome("unreachable")
    if chosen is None:
        return Outcome("too_tight", None, None, *_in_units(pairs[-1]))
    return Outcome("ok", *_in_units(pairs[chosen]), *_in_units(pairs[-1]))


def _in_units(pair: Ints) -> tuple[float, float]:
    distance_dm, time_cs = pair.tolist()
    return distance_dm / DM_PER_M, time_cs / CS_PER_S

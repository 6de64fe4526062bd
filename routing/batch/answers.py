"""The columns that a batch adds to a row."""

from typing import NamedTuple

from routing.errors import Notice
from routing.output.prose import why_no_route
from routing.roads.timing import Timing
from routing.trips.notices import moved_far
from routing.trips.route import RoadRoute
from routing.trips.trip import Trip


class RowAnswer(NamedTuple):
    """The figures of one trip. Unlike the trip, it does not hold on to the legs and their timings."""

    status: str
    """`ok`, `too_tight`, `unreachable` or `error`."""
    distance_m: float | None = None
    time_s: float | None = None
    allow_s: float | None = None
    on_time_chance: float | None = None
    fastest_distance_m: float | None = None
    fastest_time_s: float | None = None
    fastest_allow_s: float | None = None
    from_gap_m: float | None = None
    to_gap_m: float | None = None
    """From the points that were asked for to the road."""
    leave_at: str | None = None
    is_timed: bool = False
    error: str | None = None
    notices: tuple[Notice, ...] = ()
    route: RoadRoute | None = None
    """It serves only for its line."""

    @property
    def warnings(self) -> str | None:
        return " ".join(notice.message for notice in self.notices) or None

    @classmethod
    def of(cls, trip: Trip, line_timing: Timing | None) -> "RowAnswer":
        """Read a trip's figures. Its route is kept only with a `line_timing`, which stands in for its own."""
        chosen, fastest, schedule = trip.select(), trip.late or trip, trip.schedule
        notices = [*moved_far(trip.waypoints), *(() if chosen is None else trip.route_notices(chosen))]
        if chosen is None and (trip.constraints or trip.itinerary.has_windows):
            notices.append(Notice("remedies", why_no_route(trip, trip.limit_s)))
        is_known = schedule and (chosen is not None or not schedule.is_worked_back)
        figures = (
            {} if chosen is None else _figures(trip, chosen, "") | {"on_time_chance": trip.chance(chosen)}
        )
        line = None
        if line_timing and chosen is not None:
            line = RoadRoute(*trip.front[chosen], line_timing, trip.route(chosen).legs)
        return cls(
            trip.status() if chosen is None else "ok",
            **figures,  # type: ignore[arg-type]
            **(_figures(fastest, -1, "fastest_") if fastest.front else {}),  # type: ignore[arg-type]
            from_gap_m=round(trip.waypoints[0].gap_m, 1),
            to_gap_m=round(trip.waypoints[-1].gap_m, 1),
            leave_at=schedule.depart.isoformat(timespec="seconds") if schedule and is_known else None,
            is_timed=bool(schedule),
            notices=tuple(notices),
            route=line,
        )


def _figures(trip: Trip, index: int, prefix: str) -> dict[str, float | None]:
    figures = *trip.front[index], trip.allow_s[index] if trip.schedule else None
    return dict(zip((f"{prefix}distance_m", f"{prefix}time_s", f"{prefix}allow_s"), figures, strict=True))

"""What a user asks of a trip. The commands, the API, Python and tables all say it with an `Itinerary`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from numbers import Real
from typing import TypeVar

from routing.dt.dt_graph import DEFAULT_BUDGET
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.traffic.clock import later
from routing.traffic.country import country_of
from routing.traffic.rules import for_vehicle
from routing.traffic.schedule import Schedule, Times
from routing.trips.constraints import Constraints
from routing.trips.limit import ArriveBy, Limit, Seconds, deadline_of
from routing.trips.positions import Position, place_finder, read_position
from routing.trips.windows import GivenWindow, Window, read_windows

Entry = TypeVar("Entry")

MAX_VIA_POINTS = 100
MAX_STOP_S = 7 * 24 * 3600
LONGEST_NAME = 200
HURRIED_DT_NODES, CONSTRAINED_DT_NODES = 60_000, 600_000
"""The dt nodes to spend on a whole front: while someone drags, and for one answer under budgets."""


@dataclass(frozen=True)
class Stop:
    """A point of a trip: its start, a via point or its destination."""

    position: LatLon
    service_s: float = 0
    """How long the vehicle stands there, to the hundredth of a second."""
    window: Window = field(default_factory=Window)
    name: str = ""


@dataclass(frozen=True)
class Itinerary:
    """Stops in order, with when and in what they are driven. Make one with `parse` or `of`."""

    stops: tuple[Stop, ...]
    """The first is the start and the last the destination. Neither has a window or a service time."""
    schedule: Schedule | None = None
    """None asks for the times at the speed limits."""
    limit: Limit | None = None
    constraints: Constraints = field(default_factory=Constraints)
    whole_front_dt_nodes: int | None = field(default=None, kw_only=True)
    """Past this many dt nodes, the limit's route and the fastest will do. None insists on the whole front."""
    partial_limit: Limit | None = field(default=None, kw_only=True)
    """The limit that such a partial front answers, if it is another than `limit`."""
    assumed: tuple[LatLon, ...] = field(default=(), kw_only=True, compare=False)
    """The positions whose datum nobody stated."""
    notices: tuple[Notice, ...] = field(default=(), kw_only=True, compare=False)
    """What reading it showed, such as the places that names were taken to be."""

    @classmethod
    def parse(
        cls,
        network: Network,
        positions: Sequence[Position],
        times: Times | None = None,
        constraints: Constraints | None = None,
        *,
        stops_s: Iterable[float] | float = (),
        windows: Sequence[GivenWindow] = (),
        names: Sequence[str | None] = (),
        datum: str | None = None,
    ) -> "Itinerary":
        """Read the positions as people type them, and then do as `of`. A place's name also names its stop."""
        reader, points, typed = PositionReader.of(datum, place_finder(network)), [], []
        for position in positions:
            point, name = read_position(position, reader)
            points.append(point)
            typed.append(name)
        names = [
            given or own
            for given, own in zip(_one_each(names, len(points), "name", "point"), typed, strict=True)
        ]
        return cls.of(
            network, points, times, constraints, stops_s=stops_s, windows=windows, names=names, reader=reader
        )

    @classmethod
    def of(
        cls,
        network: Network,
        positions: Sequence[LatLon],
        times: Times | None = None,
        constraints: Constraints | None = None,
        *,
        stops_s: Iterable[float] | float = (),
        windows: Sequence[GivenWindow] = (),
        names: Sequence[str | None] = (),
        reader: PositionReader | None = None,
        now: datetime | None = None,
    ) -> "Itinerary":
        """Check what was given, and put its times on the network's clock.

        `stops_s` and `windows` have an entry for each via point, though one duration may serve for all.
        `names` has one for each position, and `reader` is what read the positions.
        """
        times, constraints, via_count = (
            times or Times(),
            constraints or Constraints(),
            max(len(positions) - 2, 0),
        )
        if via_count > MAX_VIA_POINTS:
            raise InputError(f"A trip may have {MAX_VIA_POINTS} via points, not {via_count}.")
        schedule, limit = schedule_and_limit(network, times, constraints, now)
        services_s = (0, *_services_s(stops_s, via_count), 0)
        spans = (Window(), *_windows(windows, via_count, schedule, limit), Window())
        labels = (
            " ".join(str(name or "").split())[:LONGEST_NAME]
            for name in _one_each(names, len(positions), "name", "point")
        )
        return cls(
            tuple(map(Stop, positions, services_s, spans, labels)),
            schedule,
            limit,
            constraints,
            assumed=tuple(reader.assumed) if reader else (),
            notices=(*(reader.named if reader else ()), *times.unused),
        )

    @property
    def via(self) -> tuple[Stop, ...]:
        return self.stops[1:-1]

    @property
    def has_windows(self) -> bool:
        return any(any(stop.window) for stop in self.via)

    @property
    def follows_arrival(self) -> bool:
        """Whether the departure was not given, but follows from the arrival."""
        counts_back = isinstance(self.limit, Seconds) and self.limit.counts_back
        return counts_back or bool(self.schedule and self.schedule.is_worked_back)

    @property
    def deadline(self) -> datetime | None:
        """The time by which the trip must have ended, if it has one."""
        return deadline_of(self.limit, self.schedule)

    def leaving_at(self, depart: datetime) -> "Itinerary":
        """Return the same trip with another departure. The windows stay where they are on the clock."""
        assert self.schedule, "only a timed trip has a departure"
        return replace(self, schedule=self.schedule.at(depart))

    def for_its_limit(self, *, is_hurried: bool = False) -> "Itinerary":
        """Return an itinerary that is answered even where the whole front is too much.

        Without budgets and hurry, only a search that would otherwise fail gives up the front.
        """
        usual = CONSTRAINED_DT_NODES if self.constraints.at_most else DEFAULT_BUDGET
        return replace(self, whole_front_dt_nodes=HURRIED_DT_NODES if is_hurried else usual)


def schedule_and_limit(
    network: Network, times: Times, constraints: Constraints, now: datetime | None = None
) -> tuple[Schedule | None, Limit | None]:
    """Turn the times into a schedule and a limit. Any two of departure, arrival and limit give the third."""
    limit: Limit | None = None
    if times.limit_s is not None:
        limit = Seconds(times.limit_s, counts_back=times.depart is None and times.arrive is not None)
    if not times.is_timed:
        return None, limit
    schedule, arrive = times.schedule(country_of(network), now)
    return for_vehicle(schedule, network, constraints.driving), limit or (
        ArriveBy(arrive) if arrive else None
    )


def _services_s(given: Iterable[float] | float, count: int) -> list[float]:
    stops_s = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if stops_s and not count:
        raise InputError("A stop's duration needs a via point to stop at.")
    if len(stops_s) not in (0, 1, count):
        raise InputError(
            f"Give one stop's duration for each via point, or one for all: not {len(stops_s)} for {count}."
        )
    for stop_s in stops_s:
        if not (isinstance(stop_s, Real) and 0 <= float(stop_s) <= MAX_STOP_S):
            raise InputError(f"A stop must last from 0 to {MAX_STOP_S:,} seconds, not {stop_s!r:.40}.")
    return [round(float(each), 2) for each in (stops_s if len(stops_s) > 1 else (stops_s or [0]) * count)]


def _windows(
    given: Sequence[GivenWindow], count: int, schedule: Schedule | None, limit: Limit | None
) -> list[Window]:
    given = _one_each(given, count, "window", "via point")
    if not any(given):
        return [Window()] * count
    if not schedule:
        raise InputError(
            "A window is a time on the clock, so the trip needs a departure or an arrival.",
            reason="untimed_window",
        )
    if isinstance(limit, Seconds) and limit.counts_back:
        return read_windows(given, later(schedule.depart, limit.seconds), is_arrival=True)
    return read_windows(given, schedule.depart, is_arrival=schedule.is_worked_back)


def _one_each(given: Sequence[Entry], count: int, subject: str, owner: str) -> Sequence[Entry | None]:
    entries = [given] if isinstance(given, str) else list(given or ())
    if len(entries) not in (0, count):
        raise InputError(f"Give one {subject} for each {owner}, or None: not {len(entries)} for {count}.")
    return entries or [None] * count  # type: ignore[return-value]

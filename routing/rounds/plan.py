"""A plan: each vehicle's round with its timetable, and the clients that are left out."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal

from routing.errors import Notice
from routing.rounds.day import Day, Vehicle
from routing.traffic.clock import later
from routing.trips.route import RoadRoute
from routing.trips.timetable import Visit
from routing.trips.trip import Trip

Reason = Literal["unreadable", "no_road", "load", "window", "shift", "no_vehicle", "unplanned"]
RELOAD = -1
Order = tuple[int, ...]
"""What one vehicle does in turn: positions in `Day.clients`, and RELOAD. Its break is placed by the clock."""


def tidy(order: Order) -> Order:
    """Drop the reloads that have no client before them or after them."""
    kept = [each for each, before in zip(order, (RELOAD, *order), strict=False) if {each, before} != {RELOAD}]
    return tuple(kept[:-1] if kept[-1:] == [RELOAD] else kept)


def without(order: Order, client: int | None) -> Order:
    return tidy(tuple(each for each in order if each != client))


@dataclass(frozen=True, kw_only=True)
class RoundStop(Visit):
    """An entry of a round's timetable."""

    kind: Literal["stop", "reload", "break", "end"]
    client: int | None = None
    """For a `stop`, its position in `Day.clients`."""
    load: float
    volume: float
    """What is on board on leaving it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Round:
    """One vehicle's day, on the roads that cost least among those that keep its windows and its shift."""

    vehicle: Vehicle
    order: Order
    trip: Trip = field(repr=False)
    """The exact front of distance against time for this order and departure. If no route is in time, it has
    only the quickest."""
    index: int
    """Which route of that front is driven."""
    timetable: tuple[RoundStop, ...] = field(repr=False)
    """An entry for each of the trip's points after the first."""
    load: float
    volume: float
    """The most that is on board at any time."""

    @property
    def stops(self) -> list[RoundStop]:
        """The entries of the timetable that are clients."""
        return [entry for entry in self.timetable if entry.kind == "stop"]

    @property
    def distance_m(self) -> float:
        return self.trip.front[self.index][0]

    @property
    def time_s(self) -> float:
        """The typical time from leaving to being back."""
        return self.trip.front[self.index][1]

    @property
    def leave(self) -> datetime:
        assert self.trip.depart
        return self.trip.depart

    @property
    def back(self) -> datetime:
        return later(self.leave, int(self.time_s))

    @property
    def cost(self) -> float:
        return self.vehicle.costs.of(self.distance_m, self.time_s)

    @property
    def is_overloaded(self) -> bool:
        return self.load > self.vehicle.capacity or self.volume > self.vehicle.volume

    @property
    def is_kept(self) -> bool:
        """Whether it keeps every window, the shift and the capacity. Only a given order may not."""
        return not (self.is_overloaded or any(entry.late_s for entry in self.timetable))

    def delays(self) -> Iterator[tuple[int, RoundStop]]:
        """Yield each late entry with the client to blame: its own, or the last before it, or the first."""
        blamed = next(each for each in self.order if each != RELOAD)
        for entry in self.timetable:
            blamed = blamed if entry.client is None else entry.client
            if entry.late_s:
                yield blamed, entry

    @cached_property
    def route(self) -> RoadRoute:
        return self.trip.route(self.index)

    @property
    def warnings(self) -> list[Notice]:
        """What its driver should know of the roads, such as a ferry."""
        return self.trip.route_notices(self.index)


@dataclass(frozen=True, kw_only=True)
class RoundsRemedy:
    """Changes to the day that together let one client be served. None leaves a thing as it is."""

    window: str | None = None
    """The client's new window."""
    untie: bool = False
    """Let any vehicle serve the client."""
    of_vehicle: str | None = None
    """The vehicle that the changes below are made to, or that more are added of."""
    shift: str | None = None
    capacity: float | None = None
    volume: float | None = None
    vehicle: str | None = None
    """`car`: drive one of the usual size, on any roads."""
    reload_s: float | None = None
    """Let every vehicle reload, in this time."""
    more_vehicles: int = 0


@dataclass(frozen=True, kw_only=True)
class LeftOut:
    """A client that no round serves."""

    client: int
    """Its position in `Day.clients`."""
    name: str
    reason: Reason
    """`unplanned` is for an order that was given, and does not have it."""
    message: str
    """The reason as an English sentence."""
    remedies: tuple[RoundsRemedy, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """The rounds of a day. Each client is in exactly one round, or else is left out."""

    day: Day = field(repr=False)
    rounds: tuple[Round, ...]
    """In the order of `Day.vehicles`, without the vehicles that stay at home."""
    left_out: tuple[LeftOut, ...] = ()
    today: "Plan | None" = None
    """The plan that the sheet itself gives by `vehicle` and `order`, timed as it stands."""
    warnings: tuple[Notice, ...] = ()

    @property
    def distance_m(self) -> float:
        return round(sum(each.distance_m for each in self.rounds), 1)

    @property
    def time_s(self) -> float:
        return round(sum(each.time_s for each in self.rounds), 2)

    @property
    def cost(self) -> float:
        return sum(each.cost for each in self.rounds)

    @property
    def late_stops(self) -> list[RoundStop]:
        return [stop for each in self.rounds for stop in each.stops if stop.late_s]

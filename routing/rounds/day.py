"""A day's work: the clients to visit, and the vehicles that may visit them."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from routing.errors import Notice
from routing.roads.coordinates import LatLon
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.schedule import Schedule
from routing.trips.windows import Window

MAX_CLIENTS = 2000


@dataclass(frozen=True, kw_only=True)
class Client:
    """A row of the sheet of stops: a place to visit, and what to do there."""

    name: str
    row: int | None = None
    """Its position in the rows of the sheet that was read. Each client has its own, and a row that no client
    has is a depot's."""
    position: LatLon | None
    """None if it could not be read."""
    window: Window = field(default_factory=Window)
    service_s: float = 0
    load: float = 0
    """The weight that is brought from the depot, in the unit of the vehicles' capacity."""
    volume: float = 0
    pickup: float = 0
    """The weight that is taken back to the depot."""
    priority: float = 0
    """Where not all fit, clients of a higher priority are served first."""
    vehicle: str | None = None
    """The name of the only vehicle that may serve it. With `order`, it is the one that serves it today."""
    order: float | None = None
    """Its place in that vehicle's round in today's plan."""
    trip: int = 1
    """In today's plan, which of that vehicle's loads it is in. A higher number follows a reload."""
    is_tied: bool = False
    """It stays with `vehicle` although it has an `order`."""
    notes: str = ""
    fault: str | None = None
    """Why the row could not be read. The plan then names it as left out."""
    warnings: tuple[Notice, ...] = ()

    @property
    def tied_to(self) -> str | None:
        return self.vehicle if self.order is None or self.is_tied else None


class Break(NamedTuple):
    """A driver's break. It starts within its window, unless the round is then over or not yet begun."""

    duration_s: float
    window: Window


class Costs(NamedTuple):
    """What a vehicle costs, in any one currency."""

    per_vehicle: float = 50
    """For a day on which it is used at all."""
    per_km: float = 0.5
    per_hour: float = 20
    """From leaving to being back, waiting included."""

    def of(self, distance_m: float, duration_s: float) -> float:
        """Return the cost of a round."""
        return self.per_vehicle + self.per_km * distance_m / 1000 + self.per_hour * duration_s / 3600


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """One vehicle with its driver. Names are unique within a day."""

    name: str
    start: LatLon
    end: LatLon | None
    """None ends the round at its last client."""
    shift: Window
    """The earliest time to leave, which must be given, and the latest to be back."""
    driving: Driving = BY_CAR
    capacity: float = math.inf
    volume: float = math.inf
    rest: Break | None = None
    reload_s: float | None = None
    """How long it takes to load again at `start`. None allows no reloading."""
    costs: Costs = field(default_factory=Costs)


@dataclass(frozen=True, kw_only=True)
class Day:
    """All that a plan is made from, but the roads."""

    clients: tuple[Client, ...]
    vehicles: tuple[Vehicle, ...]
    schedule: Schedule
    """It gives the traffic model and the confidence. Its departure is the day's first midnight."""
    warnings: tuple[Notice, ...] = ()
    """What reading it showed, such as columns that were not used."""

"""When a trip is made: any two of departure, arrival and limit give the third."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from numbers import Real

from routing.durations import format_duration
from routing.errors import InputError, Notice
from routing.importing.vehicles import CAR, Vehicle
from routing.traffic.chance import DEFAULT_CONFIDENCE, Margin, checked_confidence
from routing.traffic.clock import When, later, moment, seconds_between
from routing.traffic.conditions import holds
from routing.traffic.country import Country
from routing.traffic.hours import level_at
from routing.traffic.model import TrafficModel, default_model

MAX_LIMIT_S = 100_000 * 86400
"""So that both ends stay on the calendar."""


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """A departure, with the traffic that is expected then. Its times are in the network's zone."""

    depart: datetime
    confidence: float
    model: TrafficModel
    country: Country
    is_worked_back: bool = False
    """Only the arrival was given, so the departure follows from the route."""
    conditions: tuple[str, ...] = ()
    """The conditions of the network's timed rules."""
    vehicle: Vehicle = CAR

    def at(self, depart: datetime) -> "Schedule":
        """Return the same schedule with another departure."""
        return replace(self, depart=depart)

    @cached_property
    def level(self) -> int:
        """The level of traffic at the departure."""
        return level_at(self.model, self.country, self.depart)

    @cached_property
    def holding(self) -> frozenset[str]:
        """The conditions that hold at the departure."""
        return frozenset(
            each for each in self.conditions if holds(each, self.country, self.depart, self.vehicle)
        )

    @cached_property
    def situation(self) -> Hashable:
        """Departures with the same situation have the same roads and times."""
        return self.model.costs, self.level, self.holding

    def margin(self, stops_s: float = 0) -> Margin:
        return Margin(**self.model.spreads, confidence=self.confidence, certain_s=stops_s)


@dataclass(frozen=True, kw_only=True)
class Times:
    """What a user said of a trip's times. With neither departure nor arrival, the speed limits hold."""

    depart: When | None = None
    arrive: When | None = None
    limit_s: float | None = None
    confidence: float | None = None
    traffic: TrafficModel | None = None

    def __post_init__(self) -> None:
        for name in ("limit_s", "confidence"):  # as they come from numpy or a database
            if isinstance(value := getattr(self, name), Real | Decimal) and not isinstance(value, bool):
                object.__setattr__(self, name, float(value))
        if self.confidence is not None:
            checked_confidence(self.confidence)
        if self.limit_s is not None and not (
            isinstance(self.limit_s, float) and 0 <= self.limit_s < math.inf
        ):
            raise InputError(
                f"The limit must be a number of seconds, zero or more, not {self.limit_s!r:.40}."
            )

    @property
    def is_timed(self) -> bool:
        return self.depart is not None or self.arrive is not None

    @property
    def unused(self) -> list[Notice]:
        """A warning for each setting that was given, and that counts only with a departure or an arrival."""
        return [
            Notice("unused", f"{name} is not used, as the trip has neither a departure nor an arrival.")
            for name in ("confidence", "traffic")
            if getattr(self, name) is not None and not self.is_timed
        ]

    def schedule(self, country: Country, now: datetime | None = None) -> tuple[Schedule, datetime | None]:
        """Put the times on the network's clock, and return the arrival too, if one was given.

        For an arrival alone, the departure is the arrival itself until the finder has worked it back.
        """
        limit_s, zone, arrive = self.limit_s, country.zone, None
        if self.depart is None:
            assert self.arrive is not None, "only a timed trip has a schedule"
            arrive = moment(self.arrive, zone, "arrival", now=now)
            depart = later(arrive, -(limit_s or 0))
        else:
            depart = moment(self.depart, zone, "departure", now=now)
            if self.arrive is not None:
                arrive = moment(self.arrive, zone, "arrival", now=now, after=depart)
                limit_s = self._limit_between(depart, arrive)
        if limit_s is not None and limit_s > MAX_LIMIT_S:
            raise InputError(
                f"With a departure or an arrival, a trip may take {MAX_LIMIT_S // 86400:,} days at most.",
                reason="long_trip",
                days=MAX_LIMIT_S // 86400,
            )
        schedule = Schedule(
            depart=depart,
            confidence=DEFAULT_CONFIDENCE if self.confidence is None else float(self.confidence),
            model=self.traffic or default_model(),
            country=country,
            is_worked_back=self.depart is None and self.limit_s is None,
        )
        return schedule, arrive

    def _limit_between(self, depart: datetime, arrive: datetime) -> float:
        if (limit_s := seconds_between(depart, arrive)) < 0:
            clocks = [f"{each:%Y-%m-%d %H:%M}" for each in (arrive, depart)]
            raise InputError(
                f"The arrival, {clocks[0]}, is before the departure, {clocks[1]}.", reason="early_arrival"
            )
        if self.limit_s not in (None, limit_s):
            raise InputError(
                f"The departure and the arrival are {format_duration(limit_s)} apart, which does not agree "
                "with the limit: give any two of the three.",
                reason="times_disagree",
            )
        return limit_s

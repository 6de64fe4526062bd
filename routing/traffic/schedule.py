"""When a trip is made: any two of departure, arrival and limit give the third."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from numbers import Real

from routing.durations import format_duration
from routing.errors import InputError
from routing.traffic.chance import DEFAULT_CONFIDENCE, Margin, checked_confidence
from routing.traffic.clock import When, later, moment, seconds_between
from routing.traffic.conditions import holds
from routing.traffic.country import Country
from routing.traffic.driving import KINDS, Vehicle
from routing.traffic.hours import level_at
from routing.traffic.model import TrafficModel, default_model

MAX_LIMIT_S = 100_000 * 86400
"""So that both ends stay on the calendar."""
_MOST_GUESSES = 4


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """A departure, with the traffic that is expected then. Its times are in the network's zone."""

    depart: datetime
    limit_s: float | None
    confidence: float
    model: TrafficModel
    country: Country
    is_worked_back: bool = False
    """Only the arrival was given, so the departure follows from the route."""
    conditions: tuple[str, ...] = ()
    """Those of the network's timed rules."""
    vehicle: Vehicle = KINDS["car"]

    @property
    def arrive(self) -> datetime | None:
        """The time to be there by."""
        return None if self.limit_s is None else later(self.depart, self.limit_s)

    @property
    def level(self) -> int:
        return level_at(self.model, self.country, self.depart)

    @cached_property
    def holding(self) -> frozenset[str]:
        return frozenset(
            each for each in self.conditions if holds(each, self.country, self.depart, self.vehicle)
        )

    @cached_property
    def situation(self) -> Hashable:
        """Departures with the same situation have the same roads and times."""
        return self.model.costs, self.level, self.holding

    def margin(self, stops_s: float = 0) -> Margin:
        model = self.model
        return Margin(
            spread=model.spread, narrowing=model.narrowing, confidence=self.confidence, certain_s=stops_s
        )

    def worked_back(self, allow_s: Callable[["Schedule"], float | None]) -> "Schedule":
        """Return the latest whole minute found that leaves enough time, in its own traffic, to arrive.

        Each guess is the time that the last guess's traffic needs. None stands for no route.
        """
        arrive, guess, in_time = self.arrive, self, []
        assert arrive, "only a schedule with an arrival is worked back"
        while (needed_s := allow_s(guess)) is not None:
            if needed_s <= (guess.limit_s or 0):
                in_time.append(guess)
            depart = later(arrive, -needed_s).replace(second=0, microsecond=0)
            if not seconds_between(depart, guess.depart) or len(in_time) == _MOST_GUESSES:
                break
            guess = replace(self, depart=depart, limit_s=seconds_between(depart, arrive))
        return min(in_time, key=lambda each: each.limit_s or 0, default=guess)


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
    def unused(self) -> list[str]:
        """The names of the settings that were given, and that count only with a departure or an arrival."""
        given = [name for name in ("confidence", "traffic") if getattr(self, name) is not None]
        return [] if self.is_timed else given

    def schedule(self, country: Country, now: datetime | None = None) -> Schedule:
        """Put the times on the network's clock. An arrival alone still has to be `worked_back`."""
        limit_s, zone = self.limit_s, country.zone
        if self.depart is None:
            assert self.arrive is not None, "only a timed trip has a schedule"
            depart, limit_s = (
                later(moment(self.arrive, zone, "arrival", now=now), -(limit_s or 0)),
                limit_s or 0,
            )
        else:
            depart = moment(self.depart, zone, "departure", now=now)
            if self.arrive is not None:
                limit_s = self._limit_between(
                    depart, moment(self.arrive, zone, "arrival", now=now, after=depart)
                )
        if limit_s is not None and limit_s > MAX_LIMIT_S:
            raise InputError(
                f"With a departure or an arrival, a trip may take {MAX_LIMIT_S // 86400:,} days at most.",
                reason="long_trip",
                days=MAX_LIMIT_S // 86400,
            )
        return Schedule(
            depart=depart,
            limit_s=limit_s,
            confidence=DEFAULT_CONFIDENCE if self.confidence is None else float(self.confidence),
            model=self.traffic or default_model(),
            country=country,
            is_worked_back=self.depart is None and self.limit_s is None,
        )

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

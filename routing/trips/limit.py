"""A trip's time limit, in each of the ways in which it can be given."""

from dataclasses import dataclass
from datetime import datetime

from routing.traffic.clock import later, seconds_between
from routing.traffic.schedule import Schedule


@dataclass(frozen=True)
class Seconds:
    """The most time that the whole trip may take."""

    seconds: float
    counts_back: bool = False
    """It was given with an arrival, so a longer limit means an earlier departure."""


@dataclass(frozen=True)
class PercentOverFastest:
    """A share on top of the time that the fastest route needs."""

    percent: float


@dataclass(frozen=True)
class ArriveBy:
    """The time by which the trip must have ended."""

    when: datetime


Limit = Seconds | PercentOverFastest | ArriveBy


def seconds_of(
    limit: Limit | None, schedule: Schedule | None, fastest_s: float | None = None
) -> float | None:
    """Return the limit in seconds from the departure. A percentage has none until `fastest_s` is known."""
    match limit:
        case Seconds(seconds):
            return seconds
        case PercentOverFastest(percent) if fastest_s is not None:
            return fastest_s * (1 + percent / 100)
        case ArriveBy(when) if schedule:
            return round(seconds_between(schedule.depart, when), 3)
    return None


def deadline_of(limit: Limit | None, schedule: Schedule | None) -> datetime | None:
    """Return the time on the clock at which the limit runs out."""
    limit_s = seconds_of(limit, schedule)
    return None if limit_s is None or not schedule else later(schedule.depart, limit_s)

"""The words for a trip with a departure. An estimate has no seconds, and is never rounded into a promise."""

import math
from datetime import datetime

from routing.durations import format_duration
from routing.traffic.clock import later
from routing.trips.trip import Trip


def usual(time_s: float) -> str:
    return format_duration(60 * whole_minutes(time_s)) if whole_minutes(time_s) else "under 1 min"


def at_least(time_s: float) -> str:
    return format_duration(60 * max(math.ceil(time_s / 60), 1))


def whole_minutes(time_s: float) -> int:
    return math.floor(time_s / 60 + 0.5)


def odds(chance: float, confidence: float) -> str:
    """Round down: to tenths, unless they would hide a near certainty or that the confidence is met."""
    percent = math.floor(round(100 * chance, 6))
    if chance > 0.99:
        return "over 99 in 100"
    if percent == 0:
        return "under 1 in 100"
    tenths = percent // 10
    is_too_coarse = not 10 <= percent < 95 or 10 * tenths < confidence <= percent
    return f"{percent} in 100" if is_too_coarse else f"{tenths} in 10"


def leaving(trip: Trip) -> str:
    assert trip.schedule
    verb = "Leave by" if trip.itinerary.follows_arrival else "Leave at"
    return f"{verb} {trip.schedule.depart:%H:%M} on {_day(trip.schedule.depart)}."


def arrival(trip: Trip, after_s: float) -> str:
    """The clock that long after the departure, with the day if it is another."""
    assert trip.depart
    return clock_text(later(trip.depart, after_s + 59), trip.depart)


def clock_text(when: datetime, depart: datetime) -> str:
    """A time on the clock, with its day if that is not the departure's."""
    return f"{when:%H:%M}" if when.date() == depart.date() else f"{when:%H:%M} on {_day(when)}"


def estimate(trip: Trip, index: int, limit_s: float | None = None) -> str:
    """As in "Usually 24 min. Allow 33. 9 in 10 chance of arriving by 09:15.", for one route of the front."""
    assert trip.schedule
    confidence, limit_s, allow_s = trip.schedule.confidence, trip.limit_or_own(limit_s), trip.allow_s[index]
    typical, allowed = usual(trip.front[index][1]), at_least(allow_s)
    if "h" not in typical + allowed:
        allowed = allowed.removesuffix(" min")
    chance = trip.chance(index, limit_s)
    likelihood = odds(confidence / 100 if chance is None else chance, confidence).capitalize()
    by = arrival(trip, allow_s if limit_s is None else limit_s)
    return f"Usually {typical}. Allow {allowed}. {likelihood} chance of arriving by {by}."


def _day(when: datetime) -> str:
    return f"{when:%a} {when.day} {when:%b %Y}"

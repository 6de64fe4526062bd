"""A route's timetable, as JSON and in words."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from routing.durations import format_duration
from routing.output.estimates import at_least, clock_text, odds, usual
from routing.trips.timetable import Visit
from routing.trips.trip import Trip
from routing.trips.windows import Window


def visit_answer(visit: Visit) -> dict[str, Any]:
    """One entry of a timetable. Clock times are in ISO 8601."""
    return {
        "name": visit.name,
        "arrive": iso_text(visit.arrive),
        "start": iso_text(visit.start),
        "leave": iso_text(visit.leave),
        "leave_by": iso_text(visit.leave_by),
        "wait_s": visit.wait_s,
        "window": window_answer(visit.window),
        "on_time_chance": visit.on_time_chance,
        "late_s": visit.late_s,
        "distance_m": visit.distance_m,
        "time_s": visit.time_s,
    }


def window_answer(window: Window) -> dict[str, str | None] | None:
    return {"opens": iso_text(window.opens), "closes": iso_text(window.closes)} if any(window) else None


def timetable_lines(trip: Trip, index: int, limit_s: float | None) -> list[str]:
    """A table with a row for each via point and the destination. Empty columns are left out."""
    visits = trip.timetable(index, limit_s)
    rows = [visit_words(trip, visit, is_last=visit is visits[-1]) for visit in visits]
    names = [*(f"{number}. {visit.name}" for number, visit in enumerate(visits[:-1], 1)), visits[-1].name]
    return table_lines(rows, ["stop", *names])


def table_lines(rows: Sequence[dict[str, str]], names: Sequence[str]) -> list[str]:
    """Line up cells under their headings, without the empty columns. `names` end the header and each row."""
    columns = [
        [heading, *(row[heading] for row in rows)] for heading in rows[0] if any(row[heading] for row in rows)
    ]
    widths = [max(map(len, column)) for column in columns]
    return [
        "  ".join([*map(str.rjust, cells, widths), name]).rstrip()
        for *cells, name in zip(*columns, names, strict=True)
    ]


def visit_words(trip: Trip, visit: Visit, *, is_last: bool) -> dict[str, str]:
    """The figures of one visit by their headings. What does not apply is empty."""
    depart, confidence = trip.depart, trip.schedule.confidence if trip.schedule else 0

    def clock(when: datetime | None, since: datetime | None = depart) -> str:
        """Put the weekday before a time that is on another day, as in Wed 01:30."""
        if not (when and since):
            return ""
        is_this_week = 0 < abs((when.date() - since.date()).days) < 7
        return f"{when:%a %H:%M}" if is_this_week else clock_text(when, since)

    opens, closes = visit.window
    return {
        "distance": f"{visit.distance_m / 1000:.1f} km",
        "drive": usual(visit.time_s) if depart else format_duration(round(visit.time_s)),
        "window": f"{clock(opens)}-{clock(closes, opens or depart)}" if opens or closes else "",
        "arrive": clock(visit.arrive),
        "wait": at_least(visit.wait_s) if visit.wait_s else "",
        "leave": "" if is_last else clock(visit.leave),
        "leave by": clock(visit.leave_by),
        "in time": "" if visit.on_time_chance is None else odds(visit.on_time_chance, confidence),
    }


def missed_text(trip: Trip) -> str:
    """Name each window that no route keeps, and by how much the quickest route misses it."""
    return " ".join(
        f"Stop {number}, {visit.name}, closes at {clock_text(visit.window.closes, trip.depart)}, "
        f"and cannot be reached by then: too tight by {at_least(visit.late_s)}."
        for number, visit in trip.missed.items()
        if visit.window.closes and trip.depart
    )


def iso_text(when: datetime | None) -> str | None:
    return when.isoformat(timespec="seconds") if when else None

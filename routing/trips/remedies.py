"""Remedies: the changes that would make a trip possible where no route fits, and their words."""

import math
from dataclasses import dataclass
from datetime import datetime

from routing.trips.budgets import TURNS

_ROADS = {"toll": "toll road", "unpaved": "unpaved road", "motorway": "motorway"}
_AVOIDED = {"tolls": "toll roads", "unpaved": "unpaved roads"}


@dataclass(frozen=True)
class Remedy:
    """One change. `limit` is `limit_s`, a budget's name, `avoid`, `vehicle`, `depart` or `window`."""

    limit: str
    value: float | str
    """The least limit that works, what to stop avoiding, `car`, a departure, or a window as `2=-09:45`."""


@dataclass(frozen=True)
class Remedies:
    """What would give a route."""

    single: tuple[Remedy, ...] = ()
    """Each is enough by itself."""
    combined: tuple[tuple[Remedy, ...], ...] = ()
    """Each holds changes that are enough together. Most are looked for only if no single change will do."""
    is_complete: bool = True
    """False if a search for one grew too large, so that there may be others."""


def possible_with(remedies: Remedies, limit_s: float | None, depart: datetime | None = None) -> str:
    """Word the remedies, as in "Possible with 10 turns, or with 3 more minutes."."""
    options = [*((remedy,) for remedy in remedies.single), *remedies.combined]
    if not options:
        if remedies.is_complete:
            return "No change of one or two limits makes it possible."
        return "The search for what would make it possible grew too large."
    phrases = (" and ".join(_phrase(remedy, limit_s or 0, depart) for remedy in each) for each in options)
    return f"Possible with {', or with '.join(phrases)}."


def _phrase(remedy: Remedy, limit_s: float, depart: datetime | None) -> str:
    match remedy.limit, remedy.value:
        case "vehicle", _:
            return "a car of the usual size"
        case "depart", str(when):
            earlier = datetime.fromisoformat(when)
            day = (
                ""
                if depart and depart.date() == earlier.date()
                else f" on {earlier:%a} {earlier.day} {earlier:%b}"
            )
            return f"a departure at {earlier:%H:%M}{day}"
        case "window", str(window):
            return "the window {2} at stop {0}".format(*window.partition("="))
        case _, str(avoided):
            return _AVOIDED.get(avoided, avoided)
        case "limit_s", _:
            minutes = math.ceil(round(float(remedy.value) - limit_s, 3) / 60)
            return f"{minutes} more minute{'s' * (minutes != 1)}"
    return amount_of(remedy.limit, float(remedy.value))


def amount_of(budget: str, value: float) -> str:
    """Word an amount of a budget. It is rounded up, so that it is enough."""
    if budget == TURNS:
        return f"{value:g} turn{'s' * (value != 1)}"
    distance = f"{math.ceil(value):,} m" if value < 1000 else f"{math.ceil(value / 100) / 10:g} km"
    return f"{distance} of {_ROADS[budget]}"

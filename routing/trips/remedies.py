"""What would make a trip possible that no route fits."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from routing.trips.budgets import TURNS

_ROADS = {"toll": "toll road", "unpaved": "unpaved road", "motorway": "motorway"}
_AVOIDED = {"tolls": "toll roads", "unpaved": "unpaved roads"}


@dataclass(frozen=True)
class Remedy:
    """One change that is enough. `limit` is `limit_s`, a budget's name, `avoid` or `vehicle`."""

    limit: str
    value: float | str
    """The least limit that works, what to stop avoiding, or `car`."""


def possible_with(remedies: Sequence[Remedy], limit_s: float | None) -> str:
    """As in "Possible with 10 turns, or with 3 more minutes."."""
    if not remedies:
        return "No single change of a limit makes it possible."
    return f"Possible with {', or with '.join(_phrase(remedy, limit_s or 0) for remedy in remedies)}."


def _phrase(remedy: Remedy, limit_s: float) -> str:
    limit, value = remedy.limit, remedy.value
    if isinstance(value, str):
        return "a car of the usual size" if limit == "vehicle" else _AVOIDED.get(value, value)
    if limit == "limit_s":
        minutes = math.ceil((value - limit_s) / 60)
        return f"{minutes} more minute{'s' * (minutes != 1)}"
    return amount_of(limit, value)


def amount_of(budget: str, value: float) -> str:
    """Rounded up, so that it is enough as a budget."""
    if budget == TURNS:
        return f"{value:g} turn{'s' * (value != 1)}"
    distance = f"{math.ceil(value):,} m" if value < 1000 else f"{math.ceil(value / 100) / 10:g} km"
    return f"{distance} of {_ROADS[budget]}"

"""Trips as their files state them, and the reasons for which one is set aside."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon

REASONS = {
    "unreadable": "unreadable",
    "repeated": "listed twice",
    "interrupted": "past a break, a reload or a stop with no time",
    "surplus": "beyond what a fit needs",
    "off_road": "with an end far from every road",
    "no_route": "with no route between the ends",
    "too_near": "with ends too close together",
    "detour": "far longer than the direct route",
    "too_quick": "too quick to be a drive",
    "too_slow": "too slow to be a direct drive",
}


class Record(NamedTuple):
    """`origin` tells the user where in the files it is."""

    origin: str
    source: LatLon
    destination: LatLon
    depart: datetime
    duration_s: float
    driven_m: float | None
    is_leg: bool = False
    """It begins at a stop on the way, where a plan adds no `start_s`."""


@dataclass
class SetAside:
    """How many trips each of the REASONS holds for, and where the first of them is."""

    counts: Counter[str] = field(default_factory=Counter)
    first: dict[str, str] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)
    """They name the columns that were set aside."""
    assumed: list[LatLon] = field(default_factory=list)
    """The positions whose datum nobody stated."""

    def add(self, reason: str, origin: str) -> None:
        self.counts[reason] += 1
        self.first.setdefault(reason, origin)

    @contextmanager
    def if_unreadable(self, file_name: str) -> Iterator[None]:
        """Set a table's row aside if reading it raises an InputError, which begins with its line."""
        try:
            yield
        except InputError as error:
            self.add("unreadable", f"{file_name}, l{str(error)[1:].rstrip('.')}")

    def lines(self) -> list[str]:
        return [
            f"{count:,} {REASONS[reason]} (first: {self.first[reason]})"
            for reason, count in self.counts.most_common()
        ]

"""Trips as their files state them, and the reasons for which one is set aside."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from routing.errors import Notice
from routing.roads.coordinates import LatLon

REASONS = {
    "unreadable": "unreadable",
    "repeated": "listed twice",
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

    def lines(self) -> list[str]:
        return [
            f"{count:,} {REASONS[reason]} (first: {self.first[reason]})"
            for reason, count in self.counts.most_common()
        ]

"""Roads as a source gives them, before any rule is applied. Every source fills a `RawRoads`.

A source only translates: positions into WGS 84 degrees, attributes into OpenStreetMap tags with text
values. `routing.importing.tags` decides what they mean, so the rules are the same whatever the source.

Two points are one if they have the same id. Points without an id are one if they lie at the same
position, to seven decimals. A point with an id never joins a point without.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from routing.roads.network import NO_ID

Tags = Mapping[str, str]

OSM_ATTRIBUTION = "© OpenStreetMap contributors"


@dataclass(slots=True, kw_only=True)
class RawWay:
    """One line. A road that is open both ways is one way, not two: join a directed graph's twin edges."""

    tags: Tags
    """`highway` is needed; `road` stands for an unknown class. Several values are joined by `;`."""
    lat: Sequence[float]
    lon: Sequence[float]
    """NaN marks a node that the file lacks. The way is split there."""
    id: int = NO_ID
    """Several ways may share one, as the pieces of an OSM way do."""
    point_ids: Sequence[int] | None = None
    """One for each point, with `NO_ID` for those that have none."""
    length_m: float | None = None
    """The source's own length, which replaces the measured one."""
    forward_time_s: float | None = None
    backward_time_s: float | None = None
    """The source's own travel times. They replace the tagged speed if believable, and open no direction."""


@dataclass(slots=True, kw_only=True)
class RawPoint:
    """A tagged point, such as a barrier or a signal. It is found by its id, or else by its position."""

    tags: Tags
    id: int = NO_ID
    lat: float = float("nan")
    lon: float = float("nan")


@dataclass(slots=True, kw_only=True)
class RawRestriction:
    """A turn restriction relation, with the ids of its members. Pass on malformed ones: they are counted."""

    tags: Tags
    from_ways: Sequence[int]
    to_ways: Sequence[int]
    via_points: Sequence[int] = ()
    via_ways: Sequence[int] = ()


@dataclass(kw_only=True)
class RawRoads:
    """All that a source knows. It may hold footways, rivers and the like: the builder drops them."""

    ways: list[RawWay] = field(default_factory=list)
    points: list[RawPoint] = field(default_factory=list)
    restrictions: list[RawRestriction] = field(default_factory=list)
    scenery: list[dict[str, Any]] = field(default_factory=list)
    """Places, water and land, as GeoJSON features with their tags as properties."""
    attribution: str = ""
    joins_at_inner_points: bool = True
    """False for a graph, whose lines meet at their ends only. It concerns points without an id."""
    dropped: Counter[str] = field(default_factory=Counter)
    """How many features the source itself left out, by reason, as in `"not a line"`."""
    notes: list[str] = field(default_factory=list)
    """Sentences for the report, such as what the source had to assume."""

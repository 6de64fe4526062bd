"""A road network as parallel arrays. It never changes once built.

| word | meaning |
|---|---|
| way | One line of the source data, with its name and class. |
| segment | The straight piece between two neighbouring points of a way. |
| junction | A point where roads meet or end, or where the open directions change. |
| stretch | The segments from one junction to the next. It may run over several ways. |
| edge | A stretch in one direction: `2 * stretch + FORWARD` or `2 * stretch + BACKWARD`. |
| minor road | A service or private road, with its own junctions. A *gate* joins it to a through road. |
| node, arc | What the search sees. Without turn restrictions: the junctions and the open edges. |

A turn restriction adds copies of a junction, each offering only some ways on. So one junction may be
several nodes, and one edge several arcs. Node `j` is junction `j` itself, with every way on open.

Lengths are whole decimetres and times whole centiseconds, so that sums are exact.
"""

import hashlib
import sys
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, fields
from functools import cached_property, wraps
from typing import Any, TypeVar, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

from routing.arrays import Bools, Floats, Ints, group_by
from routing.cache import Cache
from routing.roads.arcs import Arcs, Edges, forbid
from routing.roads.details import USUAL_BAN, Details
from routing.roads.names import shown

Derived = TypeVar("Derived")
Choices = TypeVarTuple("Choices")

FORWARD, BACKWARD = 0, 1
DM_PER_M = 10
CS_PER_S = 100
CLOSED = -1
"""The time of a segment in a direction that cannot be driven."""
FERRY = "ferry"
"""The class of a way that is a ferry."""
NO_ID = 0
"""The OSM id of a point or way whose source gives none."""
_RECENT_RESULTS, _RECENT_SEGMENTS = 16, 5_000_000
"""How many results `recent_per_network` keeps, and for how many segments in all. It keeps two at least."""


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """The roads of one area. Arrays with the same prefix are parallel."""

    name: str
    attribution: str

    way_id: Ints
    way_name: tuple[str, ...]
    """The local name, else the road number, else empty."""
    way_aliases: tuple[tuple[str, ...], ...]
    """What else the road is called: its number, and its names in other languages."""
    way_highway: tuple[str, ...]
    way_is_roundabout: Bools
    way_speed_is_assumed: Bools
    """`[way, FORWARD or BACKWARD]`, along the way: no usable limit is tagged, so the class gave the speed."""

    point_lat: Floats
    point_lon: Floats
    point_id: Ints

    segment_way: Ints
    segment_is_against_way: Bools
    """Whether the stretch runs over this segment against the direction in which its way was drawn."""
    segment_length_dm: Ints
    segment_time_cs: Ints
    """`[segment, FORWARD or BACKWARD]`, along the stretch. Scenarios swap this array, and only this."""

    first_segment: Ints
    """Stretch `s` has the segments `first_segment[s]:first_segment[s + 1]`, and one point more."""
    stretch_ends: Ints
    """`[stretch, 0 or 1]`: the junctions at its first and last point. Edge `e` leaves `flat[e]`."""
    stretch_is_snappable: Bools
    """The through roads where a trip may start: no ferry, no fragment, and none that cannot be left."""
    edge_is_local: Bools
    """Open, but not to through traffic. The arcs already hold to that."""

    node_junction: Ints
    arc_tail: Ints
    arc_head: Ints
    arc_edge: Ints

    details: Details | None = None

    def __repr__(self) -> str:
        return f"<Network {self.name!r} of {self.junction_count:,} junctions>"

    @cached_property
    def version(self) -> str:
        """A hash of the content, by which caches tell one network from another of the same name."""
        digest = hashlib.sha256()
        for value in self.contents().values():
            digest.update(
                np.ascontiguousarray(value).data if isinstance(value, np.ndarray) else repr(value).encode()
            )
        return digest.hexdigest()[:16]

    def contents(self) -> dict[str, Any]:
        """Return all that is stored, by name: the network's own fields, then those of its details."""
        parts: list[Any] = [self, self.details] if self.details else [self]
        return {f.name: getattr(part, f.name) for part in parts for f in fields(part) if f.name != "details"}

    def name_of(self, way: int) -> str:
        """Return a way's name as it is shown. `way_name` has it as the data do."""
        return shown(self.way_name[way])

    def tags_of(self, way: int) -> dict[str, str]:
        return dict(self.details.tag_sets[self.details.way_tags[way]]) if self.details else {}

    def translations_of(self, way: int) -> dict[str, str]:
        """Return a way's name in each of the page's languages in which it has another."""
        tags, name = self.tags_of(way), self.name_of(way)
        names = {language: shown(tags.get(f"name:{language}", "")) for language in ("en", "zh")}
        return {language: other for language, other in names.items() if other not in ("", name)}

    def ways_by(self, rule: Callable[[Mapping[str, str]], Any]) -> NDArray[Any]:
        """Return what `rule` makes of each way's tags. It is called once for each combination."""
        if not self.details:
            return np.array([rule({})]).repeat(len(self.way_id), axis=0)
        return np.array([rule(dict(tags)) for tags in self.details.tag_sets])[self.details.way_tags]

    def points_with(self, rule: Callable[[Mapping[str, str]], bool]) -> Ints:
        """Return the tagged points whose tags pass `rule`."""
        if not self.details:
            return np.empty(0, np.int64)
        passes = np.array([rule(dict(tags)) for tags in self.details.tag_sets])
        return self.details.mark_point.compress(passes[self.details.mark_tags])

    @property
    def stretch_count(self) -> int:
        return len(self.stretch_ends)

    @cached_property
    def junction_count(self) -> int:
        """Of the through roads. The junctions of minor roads have the numbers that follow."""
        return int(self.stretch_ends[: self.through_count].max()) + 1

    @cached_property
    def first_point(self) -> Ints:
        """Stretch `s` has the points `first_point[s]:first_point[s + 1]`, its two junctions included."""
        return self.first_segment + np.arange(self.stretch_count + 1)

    @cached_property
    def segment_stretch(self) -> Ints:
        """The stretch of each segment. Segment `i` runs from point `i + segment_stretch[i]` to the next."""
        return np.repeat(np.arange(self.stretch_count, dtype=np.int32), np.diff(self.first_segment))

    @cached_property
    def stretch_length_dm(self) -> Ints:
        return np.add.reduceat(self.segment_length_dm, self.first_segment[:-1], dtype=np.int64)

    @cached_property
    def arcs(self) -> Arcs:
        """The graph for a car without a departure."""
        return self.arcs_with(self.usual_bans)

    @cached_property
    def usual_bans(self) -> frozenset[Edges]:
        """The bans of `details` that bind a car without a departure."""
        if not self.details:
            return frozenset()
        tag_sets = self.details.tag_sets
        return frozenset(
            edges for edges, tags in self.details.bans() if not tags or USUAL_BAN in tag_sets[tags]
        )

    def arcs_with(self, bans: Set[Edges]) -> Arcs:
        """Return the stored graph, in which these sequences of edges are forbidden too."""
        minor = frozenset(edges for edges in bans if max(edges) >= 2 * self.through_count)
        arcs = Arcs(self.node_junction, self.arc_tail, self.arc_head, self.arc_edge, minor_bans=minor)
        return forbid(arcs, bans - minor) if bans - minor else arcs

    @property
    def through_count(self) -> int:
        """The stretches after this many are minor roads, which serve only the ends of a trip."""
        return self.details.through_count if self.details else self.stretch_count

    @cached_property
    def stretch_is_through(self) -> Bools:
        return np.arange(self.stretch_count) < self.through_count

    @cached_property
    def edges_by_junction(self) -> tuple[Ints, Ints]:
        """`first` and `edges`: those that leave junction `j` are `edges[first[j]:first[j + 1]]`."""
        return group_by(self.stretch_ends.ravel(), 0)

    @cached_property
    def gates(self) -> dict[int, int]:
        """For each minor junction that lies on a through road, that road's point."""
        if not self.details:
            return {}
        return dict(zip(self.details.gate_junction.tolist(), self.details.gate_point.tolist(), strict=True))

    @cached_property
    def way_is_ferry(self) -> Bools:
        return np.array([name == FERRY for name in self.way_highway])

    @cached_property
    def stretch_box(self) -> Floats:
        """`[stretch]`: west, south, east and north, in degrees."""
        extremes, axes = (np.minimum, np.maximum), (self.point_lon, self.point_lat)
        return np.column_stack(
            [end.reduceat(axis, self.first_point[:-1]) for end in extremes for axis in axes]
        )

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north, in degrees."""
        lon, lat = self.point_lon, self.point_lat
        return float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max())


def once_per_network(
    derive: Callable[[Network, *Choices], Derived],
) -> Callable[[Network, *Choices], Derived]:
    """Keep a function's results for as long as its network lives. Other arguments must have few values."""
    return _kept_with_network(derive, lambda _: sys.maxsize)


def recent_per_network(
    derive: Callable[[Network, *Choices], Derived],
) -> Callable[[Network, *Choices], Derived]:
    """Keep a function's latest results with its network, where other arguments may have any value."""
    return _kept_with_network(
        derive, lambda network: min(max(_RECENT_SEGMENTS // len(network.segment_way), 2), _RECENT_RESULTS)
    )


def _kept_with_network(
    derive: Callable[[Network, *Choices], Derived], capacity_for: Callable[[Network], int]
) -> Callable[[Network, *Choices], Derived]:
    @wraps(derive)
    def cached(network: Network, *choices: *Choices) -> Derived:
        caches: dict[object, Cache[Derived]] = vars(network).setdefault("_derived", {})
        cache = caches.get(derive) or caches.setdefault(derive, Cache(capacity_for(network)))
        return cache.get(choices, lambda: derive(network, *choices))

    return cached

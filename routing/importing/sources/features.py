"""Lines and points with attributes, in any coordinate system: what GIS files and graphs have in common."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise

import numpy as np

from routing.importing.raw import OSM_ATTRIBUTION, RawPoint, RawRoads, RawWay
from routing.importing.sources.attributes import Row, translate, way_id_of
from routing.importing.sources.edges import has_twins, join_twins, number_nodes
from routing.importing.sources.options import ReadOptions
from routing.importing.sources.projection import to_degrees
from routing.roads.network import NO_ID

Position = tuple[float, float]
_SAME_NODE_DEGREES = 1e-5


@dataclass(slots=True)
class Line:
    """One feature or edge, which may have several parts."""

    tags: Row
    parts: Sequence[Sequence[Position]]
    nodes: tuple[Hashable, Hashable] | None = None
    """Of a graph's edge: the nodes at its first and last position."""


@dataclass(kw_only=True)
class Features:
    """What a reader has found, before anything is translated."""

    lines: list[Line] = field(default_factory=list)
    marks: list[tuple[Row, Position]] = field(default_factory=list)
    crs: str | None = None
    is_directed: bool | None = None
    """Whether a two-way road is two lines. If None, it is in a table of edges that has such a pair."""
    dropped: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)


def to_raw(features: Features, options: ReadOptions, label: str) -> RawRoads:
    """Translate positions and attributes. `label` is what errors call the source."""
    lines = features.lines
    notes = features.notes + translate([line.tags for line in lines], options, label)
    raw = RawRoads(dropped=features.dropped, notes=notes)
    parts = [part for line in lines for part in line.parts]
    positions = np.array([*chain.from_iterable(parts), *(at for _, at in features.marks)], float)
    lon, lat = to_degrees(positions.reshape(-1, 2), options.crs or features.crs, label).T.tolist()

    ends = [line.nodes or _end_columns(line.tags) for line in lines]
    # Elsewhere a column of these names may be in any unit.
    trusted = {"length", "travel_time"} if any(ends) else {tag.lower() for tag in options.columns}
    first = 0
    for line in lines:
        own = {key: _number(line.tags.get(key, "")) for key in ("length", "travel_time") if key in trusted}
        for part, share in zip(line.parts, _shares(line.parts), strict=True):
            points, first = slice(first, first + len(part)), first + len(part)
            way_id = way_id_of(line.tags.get("osmid", ""))
            way = RawWay(id=way_id, tags=line.tags, lat=lat[points], lon=lon[points])
            way.length_m = (own.get("length") or 0) * share or None
            way.forward_time_s = way.backward_time_s = (own.get("travel_time") or 0) * share or None
            raw.ways.append(way)
    for index, (tags, _) in enumerate(features.marks, start=first):
        raw.points.append(RawPoint(tags=tags, lat=lat[index], lon=lon[index]))

    if any(way.forward_time_s for way in raw.ways):
        raw.notes.append("Kept the source's own travel times, which may rest on speeds that it assumed.")
    if any(way.id != NO_ID for way in raw.ways):
        raw.attribution = OSM_ATTRIBUTION
    known_ends = [pair for pair in ends if pair]
    if len(known_ends) == len(lines) == len(parts) and _ends_agree(raw.ways, known_ends):
        _connect_as_a_graph(raw, known_ends, features.is_directed)
    return raw


def _end_columns(tags: Row) -> tuple[Hashable, Hashable] | None:
    """In osmnx's undirected tables a line runs from `from` to `to`, and `u` and `v` may be swapped."""
    if "from" in tags and "to" in tags and "osmid" in tags and "length" in tags:
        return tags["from"], tags["to"]
    return (tags["u"], tags["v"]) if "u" in tags and "v" in tags else None


def _ends_agree(ways: Sequence[RawWay], ends: Sequence[tuple[Hashable, Hashable]]) -> bool:
    """Tell whether each node lies in one place. After edits in a GIS the columns may be out of date."""
    places: dict[Hashable, Position] = {}
    for way, nodes in zip(ways, ends, strict=True):
        if len(way.lat) < 2:
            return False
        for node, end in zip(nodes, (0, -1), strict=True):
            place = way.lon[end], way.lat[end]
            if math.dist(places.setdefault(node, place), place) > _SAME_NODE_DEGREES:
                return False
    return True


def _connect_as_a_graph(
    raw: RawRoads, ends: Sequence[tuple[Hashable, Hashable]], is_directed: bool | None
) -> None:
    ids = number_nodes(chain.from_iterable(ends))
    for way, (tail, head) in zip(raw.ways, ends, strict=True):
        way.point_ids = [ids[tail], *[NO_ID] * (len(way.lat) - 2), ids[head]]
    raw.joins_at_inner_points = False
    if is_directed is None:
        is_directed = not any("from" in way.tags for way in raw.ways) and has_twins(raw.ways)
    if is_directed:
        raw.ways, notes = join_twins(raw.ways)
        raw.notes += notes


def _shares(parts: Sequence[Sequence[Position]]) -> list[float]:
    if len(parts) == 1:
        return [1]
    lengths = [sum(math.dist(*pair) for pair in pairwise(part)) for part in parts]
    total = sum(lengths) or 1
    return [length / total for length in lengths]


def _number(text: str) -> float | None:
    try:
        number = float(text)
    except ValueError:
        return None
    return number if math.isfinite(number) else None

"""From the features of a GIS file or a graph to a `RawRoads`."""

import math
from collections.abc import Hashable, Sequence
from functools import cache
from itertools import chain, pairwise

import numpy as np

from routing.importing.raw import OSM_ATTRIBUTION, RawPoint, RawRoads, RawWay
from routing.importing.sources.attributes import Row, translate, way_id_of
from routing.importing.sources.edges import has_twins, join_twins, number_nodes
from routing.importing.sources.levels import Course, part_levels
from routing.importing.sources.lines import Features, Line, Position
from routing.importing.sources.options import ReadOptions
from routing.importing.sources.overture import add_segments
from routing.importing.sources.projection import to_degrees
from routing.importing.tags import road_of
from routing.roads.countries import zone_and_country
from routing.roads.network import NO_ID

_SAME_NODE_DEGREES = 1e-5


def to_raw(features: Features, options: ReadOptions, label: str) -> RawRoads:
    """Translate positions and attributes. `label` is what errors call the source."""
    if features.segments:
        add_segments(features, label)
    lines = features.lines
    parts = [part for line in lines for part in line.parts]
    positions = np.array([*chain.from_iterable(parts), *(at for _, at in features.marks)], float)
    positions = positions.reshape(-1, 2)[:, :: -1 if options.swap_axes else 1]
    degrees, notes = to_degrees(positions, options.crs or features.crs, label)
    lon, lat = degrees.T.tolist()
    if lost := np.count_nonzero(~np.isfinite(degrees).all(axis=1)):
        notes.append(f"Cut the lines at positions that are not numbers ({lost:,}).")

    @cache
    def country() -> str:
        places = ((x, y) for x, y in zip(lon, lat, strict=True) if abs(x) <= 180 and abs(y) <= 90)
        return next((zone_and_country(lat=y, lon=x)[1] for x, y in places), "")

    notes += features.notes + translate([line.tags for line in lines], options, label, country)
    raw = RawRoads(dropped=features.dropped, notes=notes, restrictions=features.restrictions)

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
    is_from_osm = any(way.id != NO_ID for way in raw.ways)
    raw.attribution = features.attribution or (OSM_ATTRIBUTION if is_from_osm else "")
    known_ends = [pair for pair in ends if pair]
    pairs = [pair for line in lines if (pair := _pgrouting_ends(line.tags))]
    if len(known_ends) == len(lines) == len(parts) and _ends_agree(raw.ways, known_ends):
        _connect_as_a_graph(raw, known_ends, features.is_directed)
    elif len(pairs) == len(lines) == len(parts) and _ends_agree(raw.ways, pairs):
        _connect_as_a_graph(raw, pairs, is_directed=False)
    else:
        _connect_as_a_drawing(raw, lines)
    return raw


def _connect_as_a_drawing(raw: RawRoads, lines: Sequence[Line]) -> None:
    heights = (
        line.heights[part] if line.heights else None for line in lines for part in range(len(line.parts))
    )
    courses = [
        Course(way, own)
        for way, own in zip(raw.ways, heights, strict=True)
        if len(way.lat) > 1 and math.isfinite(sum(way.lat) + sum(way.lon))
        if not isinstance(road_of(way.tags), str)
    ]
    if any(course.way.id == NO_ID for course in courses):
        from routing.importing.sources.mending import mend

        raw.notes += mend(courses)
    if parted := part_levels(courses):
        raw.notes.append(f"Kept lines apart where they share a point but pass at other levels ({parted:,}).")


def _pgrouting_ends(tags: Row) -> tuple[Hashable, Hashable] | None:
    return (tags["source"], tags["target"]) if "source" in tags and "target" in tags else None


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

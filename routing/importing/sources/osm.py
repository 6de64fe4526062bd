"""OpenStreetMap files: PBF, and XML that is plain, gzipped or bzipped."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import osmium

from routing.errors import InputError
from routing.importing.raw import OSM_ATTRIBUTION, RawPoint, RawRestriction, RawRoads, RawWay, Tags
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.pbf_blocks import unpacked_sizes
from routing.importing.sources.unpacking import MAX_UNPACKED_BYTES, Unpacker, start_of, unpacked
from routing.importing.tags import MARK_KEYS, is_mark, is_restriction, road_of


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    """Read the roads, tagged points and turn restrictions of a file, in whatever order it lists them."""
    if options != NO_OPTIONS:
        raise InputError(f"{path.name} is OpenStreetMap data, which has no layers, columns or other options.")
    with unpacked(path) as plain:
        file_format = "pbf" if start_of(plain).startswith(b"\x00\x00") else "osm"
        if file_format == "osm" and _is_partial_download(plain):
            raise InputError(f"{path.name} is incomplete: Overpass gave up part-way. Download it again.")
        try:
            if file_format == "pbf":
                unpacker = Unpacker(path, MAX_UNPACKED_BYTES)
                for size_bytes in unpacked_sizes(plain):
                    unpacker.count(size_bytes)
            # osmium would hand a relative name such as `http:x` to curl.
            return _read(osmium.io.File(str(plain.absolute()), file_format))
        except InputError:
            raise
        except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            cause = " ".join(str(error).split())[:120]
            raise InputError(
                f"{path.name} is damaged, cut short or no OpenStreetMap file ({cause})."
            ) from error


def _is_partial_download(path: Path) -> bool:
    """Overpass ends a reply that it could not finish with a remark, which osmium passes over."""
    with path.open("rb") as stream:
        stream.seek(max(0, path.stat().st_size - 1000))
        return bool(re.search(rb"<remark>\s*runtime error", stream.read()))


def _read(file: osmium.io.File) -> RawRoads:
    raw = RawRoads(attribution=OSM_ATTRIBUTION)
    locator = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    locator.ignore_errors()
    for node in _scan(file, osmium.osm.NODE, locator, osmium.filter.KeyFilter(*MARK_KEYS)):
        if is_mark(tags := _tags(node)):
            raw.points.append(RawPoint(id=node.id, tags=tags))
    raw.ways, raw.dropped, raw.restrictions = _read_ways_and_relations(file, locator)

    if any(min(way.point_ids or [0]) < 0 for way in raw.ways):
        _locate_new_nodes(file, raw.ways)
    elif not any(sum(map(math.isfinite, way.lat)) > 1 for way in raw.ways):
        # Overpass's `out geom` and osmium's add-locations-to-ways put the positions inside the ways.
        raw.ways, _, _ = _read_ways_and_relations(file)
    return raw


def _read_ways_and_relations(
    file: osmium.io.File, *locator: osmium.NodeLocationsForWays
) -> tuple[list[RawWay], Counter[str], list[RawRestriction]]:
    """Ways that are no roads are only counted: they are most of an extract, and shapes are slow to read."""
    ways, restrictions = [], []
    dropped: Counter[str] = Counter()
    for item in _scan(file, osmium.osm.WAY | osmium.osm.RELATION, *locator):
        if item.is_way():
            tags = _tags(item) if "highway" in item.tags else {}
            if isinstance(reason := road_of(tags), str):
                dropped[reason] += 1
            else:
                ways.append(_way(item, tags))
        elif is_restriction(item.tags):
            restrictions.append(_restriction(item))
    return ways, dropped, restrictions


def _scan(file: osmium.io.File, kinds: osmium.osm.osm_entity_bits, *filters: Any) -> Iterator[Any]:
    with osmium.io.Reader(file, kinds) as reader:
        yield from osmium.OsmFileIterator(reader, *filters)


def _tags(item: osmium.osm.Node | osmium.osm.Way | osmium.osm.Relation) -> Tags:
    # Stopping by the count spares osmium a C++ exception at the end of every list.
    return {tag.k: tag.v for tag in islice(item.tags, len(item.tags))}


def _way(way: osmium.osm.Way, tags: Tags) -> RawWay:
    ids, lat, lon = [], [], []
    for node in way.nodes:
        location = node.location
        is_known = location.valid()
        ids.append(node.ref)
        lat.append(location.lat if is_known else math.nan)
        lon.append(location.lon if is_known else math.nan)
    return RawWay(id=way.id, tags=tags, point_ids=ids, lat=lat, lon=lon)


def _restriction(relation: osmium.osm.Relation) -> RawRestriction:
    def members(kind: str, role: str) -> list[int]:
        return [member.ref for member in relation.members if (member.type, member.role) == (kind, role)]

    return RawRestriction(
        tags=_tags(relation),
        from_ways=members("w", "from"),
        via_points=members("n", "via"),
        via_ways=members("w", "via"),
        to_ways=members("w", "to"),
    )


def _locate_new_nodes(file: osmium.io.File, ways: list[RawWay]) -> None:
    """Place the nodes that an editor has added. Their ids are negative, which osmium's index cannot hold."""
    nodes = _scan(file, osmium.osm.NODE)
    placed = {node.id: (node.lat, node.lon) for node in nodes if node.id < 0 and node.location.valid()}
    for way in ways:
        points = zip(way.point_ids or (), way.lat, way.lon, strict=True)
        positions = [placed.get(node, (lat, lon)) for node, lat, lon in points]
        way.lat, way.lon = [lat for lat, _ in positions], [lon for _, lon in positions]

"""From the elements of Overpass's replies to a `RawRoads`."""

import math
from collections.abc import Iterable
from typing import Any

import shapely

from routing.importing.raw import OSM_ATTRIBUTION, RawPoint, RawRestriction, RawRoads, RawWay
from routing.importing.tags import is_mark, is_restriction

_NOWHERE = (math.nan, math.nan)


def read_elements(elements: Iterable[dict[str, Any]], outline: shapely.MultiPolygon) -> RawRoads:
    """Keep, whole, each way that has a node inside `outline`. The order is an OSM file's: by id."""
    positions: dict[int, tuple[float, float]] = {}
    marks: dict[int, RawPoint] = {}
    ways: dict[int, dict[str, Any]] = {}
    restrictions: dict[int, RawRestriction] = {}
    for element in elements:
        kind, number, tags = element["type"], element["id"], element.get("tags", {})
        if kind == "node":
            positions[number] = element["lat"], element["lon"]
            if is_mark(tags):
                marks[number] = RawPoint(id=number, tags=tags)
        elif kind == "way":
            ways[number] = element
        elif is_restriction(tags):
            restrictions[number] = _restriction(element)

    shapely.prepare(outline)
    placed = (_way(way, positions) for _, way in sorted(ways.items()) if way["nodes"])
    inside = [way for way in placed if shapely.intersects_xy(outline, way.lon, way.lat).any()]
    kept_ids = {way.id for way in inside}
    return RawRoads(
        ways=inside,
        points=list(marks.values()),
        restrictions=[
            restriction
            for _, restriction in sorted(restrictions.items())
            if not kept_ids.isdisjoint((*restriction.from_ways, *restriction.via_ways, *restriction.to_ways))
        ],
        attribution=OSM_ATTRIBUTION,
    )


def _way(way: dict[str, Any], positions: dict[int, tuple[float, float]]) -> RawWay:
    lat, lon = zip(*(positions.get(node, _NOWHERE) for node in way["nodes"]), strict=True)
    return RawWay(id=way["id"], tags=way.get("tags", {}), point_ids=way["nodes"], lat=lat, lon=lon)


def _restriction(relation: dict[str, Any]) -> RawRestriction:
    def members(kind: str, role: str) -> list[int]:
        return [m["ref"] for m in relation.get("members", ()) if (m["type"], m["role"]) == (kind, role)]

    return RawRestriction(
        tags=relation["tags"],
        from_ways=members("way", "from"),
        via_points=members("node", "via"),
        via_ways=members("way", "via"),
        to_ways=members("way", "to"),
    )

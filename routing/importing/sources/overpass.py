"""OpenStreetMap as JSON, from Overpass or the editing API. Ways list their nodes, or carry a `geometry`."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from routing.importing.raw import RawRoads
from routing.importing.scenery import Course
from routing.importing.sources.gathering import Gatherer
from routing.roads.network import NO_ID

Element = Mapping[str, Any]
_SUMMARIES = ("area", "count", "timeline")
_NOWHERE = {"lat": math.nan, "lon": math.nan}


def gather_elements(elements: Iterable[Element]) -> RawRoads:
    """Read each element once, in the order of an OSM file: by id."""
    found: dict[str, dict[int, Element]] = {"node": {}, "way": {}, "relation": {}}
    for element in elements:
        if element["type"] not in _SUMMARIES:
            own, number = found[element["type"]], int(element["id"])
            own[number] = {**own[number], **element} if number in own else element
    nodes, gatherer = found["node"], Gatherer()
    for number, node in sorted(nodes.items()):
        if node.get("tags") and "lat" in node:
            gatherer.add_node(number, _tags(node), lat=float(node["lat"]), lon=float(node["lon"]))
    for _, relation in sorted(found["relation"].items()):
        members = [(m["type"][0], int(m["ref"]), m.get("role", "")) for m in relation.get("members", ())]
        gatherer.add_relation(_tags(relation), members)
    for number, way in sorted(found["way"].items()):
        gatherer.add_way(number, _tags(way), partial(_points, way, nodes))
    return gatherer.finish()


def _tags(element: Element) -> dict[str, str]:
    tags = element.get("tags") or {}
    return {
        key: str(value).encode(errors="replace").decode() for key, value in tags.items() if value is not None
    }


def _points(way: Element, nodes: Mapping[int, Element]) -> tuple[Sequence[int], Course]:
    ids = [int(node) for node in way.get("nodes", ())]
    places = [place or _NOWHERE for place in way.get("geometry") or map(nodes.get, ids)]
    lon, lat = ([float(place.get(axis, math.nan)) for place in places] for axis in ("lon", "lat"))
    return ids if len(ids) == len(places) else [NO_ID] * len(places), (lon, lat)

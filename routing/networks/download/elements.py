"""From the elements of Overpass's replies to the `RawRoads` of an area."""

from collections.abc import Iterable
from typing import Any

import shapely

from routing.importing.raw import RawRoads
from routing.importing.sources.overpass import gather_elements


def read_elements(elements: Iterable[dict[str, Any]], outline: shapely.MultiPolygon) -> RawRoads:
    """Keep, whole, each way that has a node inside `outline`."""
    raw = gather_elements(elements)
    shapely.prepare(outline)
    raw.ways = [way for way in raw.ways if shapely.intersects_xy(outline, way.lon, way.lat).any()]
    kept_ids = {way.id for way in raw.ways}
    raw.restrictions = [
        restriction
        for restriction in raw.restrictions
        if not kept_ids.isdisjoint((*restriction.from_ways, *restriction.via_ways, *restriction.to_ways))
    ]
    return raw

"""Keep what belongs to an area. Downloads and imports share this rule, so that both give one network."""

from typing import Any

import shapely

from routing.errors import InputError
from routing.importing.raw import RawRoads


class NoRoadsError(InputError):
    """The area of a download or an import is empty."""

    code = "no_roads"


def surroundings(outline: shapely.MultiPolygon) -> shapely.MultiPolygon:
    """Return the boxes round an area's pieces: a map shows the scenery there too."""
    boxes = shapely.union_all(shapely.envelope(shapely.get_parts(outline)))
    return shapely.MultiPolygon(list(shapely.get_parts(boxes)))


def clip(raw: RawRoads, outline: shapely.MultiPolygon) -> None:
    """Keep, whole, each way that has a point in `outline`, and the scenery with one in its surroundings."""
    around = surroundings(outline)
    shapely.prepare([outline, around])
    raw.ways = [way for way in raw.ways if shapely.intersects_xy(outline, way.lon, way.lat).any()]
    kept_ids = {way.id for way in raw.ways}
    raw.restrictions = [
        restriction
        for restriction in raw.restrictions
        if not kept_ids.isdisjoint((*restriction.from_ways, *restriction.via_ways, *restriction.to_ways))
    ]
    raw.scenery = [each for each in raw.scenery if _reaches(each["geometry"]["coordinates"], around)]


def _reaches(coordinates: Any, area: shapely.MultiPolygon) -> bool:
    if isinstance(coordinates[0], list | tuple):
        return any(_reaches(part, area) for part in coordinates if part)
    return bool(shapely.intersects_xy(area, *coordinates[:2]))

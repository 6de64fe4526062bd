"""A network's scenery as the map shows it: the ground, and the names of places."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import orjson
import shapely
from shapely.geometry.base import BaseGeometry

from routing.arrays import Floats
from routing.places.backdrop import backdrop_of
from routing.places.sea import sea_beside, sea_round
from routing.places.shapes import Shapes, Words, names_in, to_world, zoom_where
from routing.roads.details import unpack_scenery
from routing.roads.network import Network

Table = dict[tuple[str, str], tuple[str, int]]
"""For a tag, the kind of shape and the zoom from which it shows."""


def _table(*rows: tuple[str, int, str, str]) -> Table:
    return {(key, value): (kind, zoom) for kind, zoom, key, values in rows for value in values.split()}


AREAS = _table(
    ("water", 0, "natural", "water"),
    ("water", 0, "waterway", "riverbank dock"),
    ("water", 0, "landuse", "reservoir basin"),
    ("wood", 0, "natural", "wood"),
    ("wood", 0, "landuse", "forest"),
    ("park", 0, "leisure", "park golf_course"),
    ("reserve", 0, "leisure", "nature_reserve"),
    ("sand", 0, "natural", "beach"),
    ("built", 0, "landuse", "residential commercial retail industrial"),
)
LINES = _table(
    ("river", 9, "waterway", "river"),
    ("canal", 12, "waterway", "canal"),
    ("rail", 10, "railway", "rail"),
    ("rail", 12, "railway", "light_rail narrow_gauge"),
)
POINTS = _table(
    ("city", 5, "place", "city"),
    ("town", 8, "place", "town"),
    ("village", 10, "place", "village"),
    ("district", 12, "place", "suburb"),
    ("district", 13, "place", "hamlet quarter island"),
    ("district", 15, "place", "neighbourhood"),
    ("station", 12, "aeroway", "aerodrome"),
    ("station", 14, "railway", "station"),
    ("station", 14, "amenity", "ferry_terminal"),
    ("station", 15, "railway", "halt"),
    ("station", 15, "amenity", "bus_station"),
    ("landmark", 15, "amenity", "hospital university"),
)
OTHER_POINTS = ("landmark", 16)
SIDINGS_FROM_ZOOM = 15
SMALLEST_AREA_PX, SMALLEST_NAMED_AREA_PX = 2, 60
"""The side of a square that is as large."""
ROAD_SAMPLE = 2000

_Row = tuple[BaseGeometry, float, Words]


def landscape_of(network: Network) -> tuple[Shapes, Shapes]:
    """Return the ground, and the labels. The bundled backdrop gives the sea and towns that the data lack."""
    scenery = unpack_scenery(network.details.scenery) if network.details else []
    features = [each for each in scenery if _is_shown(each["properties"])]
    degrees = shapely.from_geojson([orjson.dumps(each["geometry"]) for each in features], on_invalid="ignore")
    known = [(each["properties"], shape) for each, shape in zip(features, degrees, strict=True) if shape]
    rows = [row for tags, shape in known for row in _rows_of(tags, shape)]

    backdrop = backdrop_of(network)
    coastlines = [shape for tags, shape in known if tags.get("natural") == "coastline"]
    sea = list(sea_beside(coastlines, _road_sample(network))) if coastlines else []
    if backdrop.land and not sea:
        sea = list(sea_round(backdrop.land))
    rows += [(_projected(polygon), 0, {"kind": "sea"}) for polygon in sea]
    if not any(words["kind"] in ("city", "town") for _, _, words in rows):
        for town in backdrop.towns:
            names = names_in({"name": town.name, "name:zh": town.name_zh or ""})
            point = shapely.Point(town.position.lon, town.position.lat)
            rows.append((_projected(point), POINTS["place", "town"][1], {"kind": "town", **names}))
    ground, labels = ([row for row in rows if ("name" in row[2]) == is_named] for is_named in (False, True))
    return _shapes(ground), _shapes(labels)


def _is_shown(tags: dict[str, str]) -> bool:
    """House numbers, which are most of the scenery, are only searched."""
    return tags.get("tunnel", "no") == "no" and any(not key.startswith(("addr:", "name")) for key in tags)


def _rows_of(tags: dict[str, str], degrees: BaseGeometry) -> Iterator[_Row]:
    dimensions, names = shapely.get_dimensions(degrees), names_in(tags)
    table = (POINTS, LINES, AREAS)[dimensions]
    found = next((table[tag] for tag in tags.items() if tag in table), None if dimensions else OTHER_POINTS)
    if not found or (shape := _projected(degrees)).is_empty:
        return
    kind, zoom = found
    if dimensions == 2:
        side: Any = np.sqrt(shape.area)
        yield shape, float(zoom_where(side, SMALLEST_AREA_PX)), {"kind": kind}
        if names and kind not in ("built", "sand"):
            label = {"kind": "lake" if kind == "water" else "green", **names}
            yield shape.representative_point(), float(zoom_where(side, SMALLEST_NAMED_AREA_PX)), label
    elif dimensions == 1:
        yield shape, SIDINGS_FROM_ZOOM if "service" in tags else zoom, {"kind": kind}
        if names and kind != "rail":
            yield shape, zoom + 3, {"kind": "stream", **names}
    elif names:
        yield shape, zoom, {"kind": kind, **names}


def _projected(degrees: BaseGeometry) -> BaseGeometry:
    """Rounding may have made an outline cross itself."""
    shape = shapely.transform(degrees, to_world)
    return shape if shape.is_valid else shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _shapes(rows: list[_Row]) -> Shapes:
    geometries = np.array([row[0] for row in rows], np.object_)
    return Shapes(geometries, np.array([row[1] for row in rows]), [row[2] for row in rows])


def _road_sample(network: Network) -> Floats:
    """Points on dry land, in degrees."""
    segments = np.flatnonzero(~network.way_is_ferry[network.segment_way])
    segments = segments[:: len(segments) // ROAD_SAMPLE + 1] if len(segments) else np.zeros(1, np.int64)
    points = segments + network.segment_stretch[segments]
    return np.column_stack((network.point_lon[points], network.point_lat[points]))

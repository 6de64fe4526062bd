"""What a map shows and search finds besides roads, from OpenStreetMap tags to GeoJSON features."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely

from routing.importing.raw import Tags

Course = tuple[Sequence[float], Sequence[float]]
"""Longitudes, then latitudes. NaN marks a node that the data lack."""


class Kind(NamedTuple):
    """One row of `SCENERY`."""

    key: str
    values: frozenset[str]
    """None at all stands for any."""
    shape: Literal["point", "line", "area"]
    needs: tuple[str, ...] = ()
    """One of these keys must be there too."""
    keeps: tuple[str, ...] = ()
    """These keys are kept too."""


NAME_KEYS = ("name", "name:en", "name:zh")
HOUSE_NUMBER = "addr:housenumber"
STREET_KEYS = ("addr:street", "addr:place")
TOWN_KEYS = ("addr:city", "addr:town", "addr:village", "addr:suburb", "addr:hamlet", "addr:subdistrict")
AREA_KEYS = (*TOWN_KEYS, "addr:postcode", "addr:district", "addr:province", "addr:state", "addr:country")


def _any_of(values: str) -> frozenset[str]:
    return frozenset(values.split())


SCENERY = (
    Kind(
        "place", _any_of("city town village hamlet suburb quarter neighbourhood island"), "point", NAME_KEYS
    ),
    Kind("railway", _any_of("station halt"), "point", NAME_KEYS),
    Kind("aeroway", _any_of("aerodrome terminal"), "point", NAME_KEYS),
    Kind(
        "amenity",
        _any_of(
            "hospital clinic school college university kindergarten ferry_terminal bus_station townhall"
            " police fire_station post_office library theatre marketplace fuel charging_station"
        ),
        "point",
        NAME_KEYS,
    ),
    Kind("tourism", _any_of("hotel museum attraction zoo theme_park"), "point", NAME_KEYS),
    Kind("shop", _any_of("mall supermarket"), "point", NAME_KEYS),
    Kind("leisure", _any_of("stadium"), "point", NAME_KEYS),
    Kind(HOUSE_NUMBER, _any_of(""), "point", STREET_KEYS, AREA_KEYS),
    Kind("natural", _any_of("water wood beach"), "area"),
    Kind("waterway", _any_of("riverbank dock"), "area"),
    Kind("landuse", _any_of("reservoir basin forest residential commercial retail industrial"), "area"),
    Kind("leisure", _any_of("park nature_reserve golf_course"), "area"),
    Kind("natural", _any_of("coastline"), "line"),
    Kind("waterway", _any_of("river canal"), "line"),
    Kind("railway", _any_of("rail light_rail narrow_gauge"), "line"),
)
"""A thing gives one feature for each shape, with the tags of the rows that it matches. A building that is
kept as a point stands at its middle. A coastline keeps its direction, with the land on its left."""

SCENERY_KEYS = frozenset(kind.key for kind in SCENERY)
_LINE_KEYS = ("tunnel", "service")  # by which a map may leave out culverts and sidings
_DECIMALS = 5
_TOLERANCE_DEGREES = 2e-5


def properties_by_shape(tags: Tags) -> dict[str, dict[str, str]]:
    """Return the tags to keep for each shape that a thing is wanted as. It is empty for most."""
    found: dict[str, dict[str, str]] = {}
    for key, values, shape, needs, keeps in () if SCENERY_KEYS.isdisjoint(tags) else SCENERY:
        if key in tags and (not values or tags[key] in values) and (not needs or tags.keys() & needs):
            kept = (key, *needs, *keeps, *NAME_KEYS, *(_LINE_KEYS if shape == "line" else ()))
            found.setdefault(shape, {}).update((name, tags[name]) for name in kept if name in tags)
    return found


def is_multipolygon(relation_tags: Tags) -> bool:
    """Tell whether a relation's member ways outline something that is wanted."""
    kind = relation_tags.get("type")
    return kind in ("multipolygon", "boundary") and bool(properties_by_shape(relation_tags))


def scenery_of(tags: Tags, courses: Iterable[Course]) -> list[dict[str, Any]]:
    """Return the features of a node, a way or a multipolygon, which has one course for each member."""
    wanted = properties_by_shape(tags)
    runs = [run for course in courses for run in _known_runs(course)] if wanted else []
    return [
        {"type": "Feature", "properties": properties, "geometry": geometry}
        for shape, properties in (wanted.items() if runs else ())
        if (geometry := _GEOMETRY_BY_SHAPE[shape](runs))
    ]


def line_feature(properties: Tags, course: Course) -> dict[str, Any] | None:
    """Return a line as a feature, or None if the data lack any of its nodes."""
    runs = _known_runs(course)
    is_whole = len(runs) == 1 and len(runs[0]) == len(course[0])
    return {"type": "Feature", "properties": properties, "geometry": _line(runs)} if is_whole else None


_Runs = list[list[tuple[float, float]]]


def _known_runs(course: Course) -> _Runs:
    groups = groupby(zip(*course, strict=True), lambda position: math.isfinite(position[0] + position[1]))
    return [list(run) for is_known, run in groups if is_known]


def _point(runs: _Runs) -> dict[str, Any]:
    axes = zip(*(position for run in runs for position in run), strict=True)
    return {"type": "Point", "coordinates": [round((min(a) + max(a)) / 2, _DECIMALS) for a in axes]}


def _lines(runs: _Runs) -> list[shapely.LineString]:
    return [shapely.LineString(run) for run in runs if len(run) > 1]


def _line(runs: _Runs) -> dict[str, Any] | None:
    parts = [_rounded(line.simplify(_TOLERANCE_DEGREES)) for line in _lines(runs)]
    return _geometry("LineString", parts)


def _area(runs: _Runs) -> dict[str, Any] | None:
    """Rings are found by their shape, as roles are often wrong. One that does not close is left out."""
    try:
        area = shapely.build_area(shapely.MultiLineString(_lines(runs))).simplify(_TOLERANCE_DEGREES)
    except shapely.errors.GEOSException:
        return None
    polygons = shapely.get_parts(shapely.orient_polygons(area))
    return _geometry("Polygon", [list(map(_rounded, shapely.get_rings(polygon))) for polygon in polygons])


def _rounded(line: shapely.Geometry) -> Any:
    return np.round(shapely.get_coordinates(line), _DECIMALS).tolist()


def _geometry(kind: str, parts: list[Any]) -> dict[str, Any] | None:
    if len(parts) > 1:
        return {"type": f"Multi{kind}", "coordinates": parts}
    return {"type": kind, "coordinates": parts[0]} if parts and parts[0] else None


_GEOMETRY_BY_SHAPE = {"point": _point, "line": _line, "area": _area}

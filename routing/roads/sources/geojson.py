"""GeoJSON lines in WGS 84, plain or gzipped, with OpenStreetMap tags as their properties."""

import gzip
import json
import math
import re
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from routing.errors import InputError
from routing.roads.network import NO_ID
from routing.roads.raw import OSM_ATTRIBUTION, RawPoint, RawRoads, RawWay
from routing.roads.tags import OTHER_FEATURE_KEYS, UNKNOWN_CLASS

_ID_KEYS = ("osmid", "osm_id", "@id")
_WAY_ID = re.compile(r"(?:way/|w)?(-?\d{1,18})", re.ASCII)
_WGS_84 = re.compile(r"CRS:?84$|EPSG.*\b(4326|4979)$", re.IGNORECASE)


class ProjectedError(InputError):
    """The file is GeoJSON, but its positions are not WGS 84 degrees."""


def read(path: Path) -> RawRoads:
    """Read a file's lines, which join wherever they share a position, and the barriers among its points."""
    document = _load(path)
    raw = RawRoads()
    try:
        if (crs := document.get("crs")) and not _WGS_84.search(name := crs["properties"].get("name", "")):
            raise ProjectedError(f"{path.name} is in {name[:60]!r}, not in WGS 84 longitude and latitude.")
        for feature in document["features"] if document["type"] == "FeatureCollection" else [document]:
            _add_feature(raw, feature)
    except InputError:
        raise
    except (AttributeError, LookupError, TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{path.name} is not GeoJSON: it needs features with lines of positions.") from error

    if any(way.lat and (abs(way.lat[0]) > 90 or abs(way.lon[0]) > 180) for way in raw.ways):
        raise ProjectedError(f"The positions in {path.name} are not longitude, then latitude, in degrees.")
    if any(way.id != NO_ID for way in raw.ways):
        raw.attribution = OSM_ATTRIBUTION
    if raw.ways and not any("highway" in way.tags or way.id != NO_ID for way in raw.ways):
        raw.notes.append("No line has a highway property, so lines are taken as roads of unknown class.")
        for way in raw.ways:
            if OTHER_FEATURE_KEYS.isdisjoint(way.tags):
                way.tags = {**way.tags, "highway": UNKNOWN_CLASS}
    return raw


def tags_of(properties: Mapping[str, Any]) -> dict[str, str]:
    """Write attributes as tags: keys in lower case, values as text, lists joined by `;`, no empty values."""
    return {
        key.strip().lower(): text
        for key, value in properties.items()
        if value is not None and (text := value if type(value) is str else _as_text(value))
    }


def _as_text(value: object) -> str:
    if isinstance(value, list | tuple):
        return ";".join(_as_text(item) for item in value if item is not None)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    return str(value)


def _load(path: Path) -> Any:
    content = path.read_bytes()
    try:
        content = gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path.name} is damaged or cut short ({error}).") from error
    if not content.strip():
        raise InputError(f"{path.name} is empty.")
    try:
        return json.loads(content)  # finds UTF-8, UTF-16 and byte order marks by itself
    except UnicodeDecodeError as error:
        raise InputError(f"{path.name} is not in UTF-8: save it again with that encoding.") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path.name} is damaged, cut short or not GeoJSON ({error}).") from error


def _add_feature(raw: RawRoads, feature: Mapping[str, Any]) -> None:
    geometry = feature.get("geometry") if feature.get("type", "Feature") == "Feature" else feature
    properties = feature.get("properties") or {}
    if isinstance(nested := properties.get("tags"), dict):  # as osmtogeojson writes them
        properties = {**properties, **nested, "tags": None}
    tags = tags_of(properties)
    if lines := list(_lines(geometry)):
        way_id = _way_id(tags, str(feature.get("id")))
        for line in lines:
            lat, lon = [float(position[1]) for position in line], [float(position[0]) for position in line]
            raw.ways.append(RawWay(id=way_id, tags=tags, lat=lat, lon=lon))
    elif geometry and geometry["type"] == "Point" and "barrier" in tags:
        position = geometry["coordinates"]
        raw.points.append(RawPoint(tags=tags, lat=float(position[1]), lon=float(position[0])))
    else:
        raw.dropped["not a line"] += 1


def _lines(geometry: Mapping[str, Any] | None) -> Iterator[Any]:
    if geometry is None:
        return
    if geometry["type"] == "LineString":
        yield geometry["coordinates"]
    elif geometry["type"] == "MultiLineString":
        yield from geometry["coordinates"]
    elif geometry["type"] == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from _lines(member)


def _way_id(tags: Mapping[str, str], feature_id: str) -> int:
    for key in _ID_KEYS:
        if key in tags and (match := _WAY_ID.fullmatch(tags[key])):
            return int(match[1])
    # A bare number as the feature's own id is more often a row number than an OSM id.
    match = _WAY_ID.fullmatch(feature_id) if feature_id.startswith("w") else None
    return int(match[1]) if match else NO_ID

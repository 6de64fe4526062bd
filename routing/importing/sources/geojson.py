"""GeoJSON and other JSON, plain or gzipped. It is parsed here, as GDAL would follow a linked `crs`."""

import json
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from routing.errors import InputError
from routing.importing.raw import RawRoads
from routing.importing.sources import esri
from routing.importing.sources.features import to_raw
from routing.importing.sources.lines import Features
from routing.importing.sources.options import NO_OPTIONS, ReadOptions, refuse_options
from routing.importing.sources.paging import paging_notes
from routing.importing.sources.unpacking import unpacked
from routing.nesting import require_shallow

_OTHER_SHAPES = {"Point", "MultiPoint", "Polygon", "MultiPolygon"}


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    """Read a file's lines, and the points that matter to a driver."""
    document, number = _load(path), 0
    try:
        if "elements" in document:
            return _read_overpass(document, options, path.name)
        if esri.is_esri(document):
            features = esri.features_of(document)
        else:
            features = Features(crs=options.crs or _crs(document.get("crs"), path.name))
            for feature in document["features"] if document["type"] == "FeatureCollection" else [document]:
                number += 1
                _add_feature(features, feature)
        features.notes += paging_notes(document) if "features" in document else []
    except InputError:
        raise
    except (AttributeError, LookupError, TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"{path.name} is not GeoJSON, Esri JSON or Overpass JSON: it needs lines of positions."
            + f" See feature {number:,}." * bool(number),
            reason="damaged_file",
            name=path.name,
        ) from error
    return to_raw(features, options, path.name)


def _read_overpass(document: Mapping[str, Any], options: ReadOptions, label: str) -> RawRoads:
    from routing.importing.sources.overpass import gather_elements

    refuse_options(options, label)
    if "runtime error" in document.get("remark", ""):
        raise InputError(f"{label} is incomplete: Overpass gave up part-way. Download it again.")
    raw = gather_elements(document["elements"])
    if raw.ways and not any(math.isfinite(lat) for way in raw.ways for lat in way.lat):
        raise InputError(f"The ways in {label} have no positions: end the query with `out geom;`.")
    return raw


def _load(path: Path) -> Any:
    with unpacked(path, for_parsing=True) as plain:
        content = plain.read_bytes()
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        raise InputError(
            f"{path.name} is not in UTF-8: save it again with that encoding.",
            reason="not_utf8",
            name=path.name,
        ) from error
    if not text.strip():
        raise InputError(f"{path.name} is empty.", reason="empty_file", name=path.name)
    require_shallow(text, path.name)
    try:
        return json.loads(text)
    except ValueError as error:
        raise InputError(
            f"{path.name} is damaged, cut short or not GeoJSON ({error}).",
            reason="damaged_file",
            name=path.name,
        ) from error


def _crs(crs: Any, label: str) -> str | None:
    if not crs or isinstance(crs, str):
        return crs or None
    if name := crs["properties"].get("name"):
        return str(name)
    if code := crs["properties"].get("code"):
        return f"EPSG:{code}"
    raise InputError(
        f"{label} only links to its coordinate system: name it, as in --crs EPSG:32651.",
        reason="unknown_crs",
        name=label,
    )


def _add_feature(features: Features, feature: Mapping[str, Any]) -> None:
    geometry = feature.get("geometry") if feature.get("type", "Feature") == "Feature" else feature
    properties = feature.get("properties") or {}
    if isinstance(nested := properties.get("tags"), dict):  # as osmtogeojson writes them
        properties = {**properties, **nested, "tags": None}
    # A bare number as the feature's own id is more often a row number than an OSM id.
    if isinstance(own_id := feature.get("id"), str):
        key = "id" if "connectors" in properties else "@id" if own_id.startswith("w") else None
        properties = {key: own_id, **properties} if key else properties
    point = geometry["coordinates"] if geometry and geometry["type"] == "Point" else None
    features.add(properties, list(_lines(geometry)), point)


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
    elif geometry["type"] not in _OTHER_SHAPES:
        raise InputError(f"GeoJSON has no geometry of the type {str(geometry['type'])[:40]!r}.")

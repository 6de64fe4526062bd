"""Esri JSON, as an ArcGIS service returns it and as Features To JSON saves it."""

from collections.abc import Mapping
from typing import Any

from routing.importing.sources.lines import Features

_WEB_MERCATOR_CODES = (102100, 102113)
_FIRST_ESRI_CODE = 32768


def is_esri(document: Mapping[str, Any]) -> bool:
    return "geometryType" in document or any("attributes" in f for f in document.get("features", [])[:1])


def features_of(document: Mapping[str, Any]) -> Features:
    features = Features()
    system = document.get("spatialReference")
    for feature in document["features"]:
        geometry = feature.get("geometry") or {}
        system = system or geometry.get("spatialReference")
        axes = 3 if document.get("hasZ") or geometry.get("hasZ") else 2  # else a third number is a measure
        parts = [[at[:axes] for at in path] for path in geometry.get("paths", ())]
        point = None if geometry.get("x") is None else (geometry["x"], geometry["y"])
        if "curvePaths" in geometry:
            features.dropped["a true curve"] += 1
            features.notes = ["Lines with true curves are left out: export them as plain lines."]
        else:
            features.add(feature.get("attributes") or {}, parts, point)
    features.crs = _crs(system or {})
    return features


def _crs(system: Mapping[str, Any]) -> str | None:
    if not (code := int(system.get("latestWkid") or system.get("wkid") or 0)):
        return str(system["wkt"]) if system.get("wkt") else None
    if code in _WEB_MERCATOR_CODES:
        return "EPSG:3857"
    return f"{'EPSG' if code < _FIRST_ESRI_CODE else 'ESRI'}:{code}"

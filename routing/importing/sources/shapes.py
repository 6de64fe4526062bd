"""Features whose geometry comes as a shapely shape."""

from collections.abc import Mapping
from typing import Any

import shapely

from routing.importing.sources.lines import Features


def add_shape(features: Features, properties: Mapping[str, Any], shape: shapely.Geometry | None) -> None:
    parts = [shapely.get_coordinates(line, include_z=line.has_z).tolist() for line in _lines(shape)]
    point = (shape.x, shape.y) if isinstance(shape, shapely.Point) and not shape.is_empty else None
    features.add(properties, parts, point)


def _lines(shape: shapely.Geometry | None) -> list[shapely.LineString]:
    if isinstance(shape, shapely.LineString):
        return [] if shape.is_empty else [shape]
    if isinstance(shape, shapely.MultiLineString | shapely.GeometryCollection):
        return [line for part in shape.geoms for line in _lines(part)]
    return []

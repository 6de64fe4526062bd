"""Lines in the forms that OSRM offers. A line is rows of longitude and latitude."""

from typing import Any, Literal

import numpy as np

from routing.arrays import Floats, Ints
from routing.output.polyline import encode_polylines

Geometries = Literal["polyline", "polyline6", "geojson"]

OVERVIEW_PIXELS = 2000
"""A simplified line is right to a pixel on a map that is this wide and shows all of it."""


def written_lines(first: Ints, points: Floats, form: Geometries) -> list[Any]:
    """Write the lines `points[first[i]:first[i + 1]]`."""
    if form != "geojson":
        return encode_polylines(first, points, decimals=6 if form == "polyline6" else 5)
    return [
        {"type": "LineString", "coordinates": line.tolist()}
        for line in np.split(points.round(6), first[1:-1])
    ]


def written_line(points: Floats, form: Geometries) -> Any:
    return written_lines(np.array([0, len(points)]), points, form)[0]


def simplified(points: Floats) -> Floats:
    import shapely

    tolerance = np.ptp(points, axis=0).max() / OVERVIEW_PIXELS
    line = shapely.simplify(shapely.LineString(points), tolerance, preserve_topology=False)
    return kept if len(kept := shapely.get_coordinates(line)) > 1 else points

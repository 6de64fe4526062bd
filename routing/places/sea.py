"""The sea, from as much of the coast as is known. All in degrees."""

from collections.abc import Sequence

import numpy as np
import shapely

from routing.arrays import Floats
from routing.places.backdrop import Polygon
from routing.places.shapes import Geometries

OPEN_SEA_DEGREES = 3
"""How far the sea is drawn beyond the data."""
WIDEST_GAP_DEGREES = 0.01
"""A shorter gap in a coastline is bridged."""
MOST_ROADS_AT_SEA = 0.1
"""Bridges and tunnels cross the sea. With a greater share of the roads on it, the coast must be broken."""
_ASIDE_DEGREES = 1e-7


def sea_beside(coastlines: Sequence[shapely.Geometry], road_points: Floats) -> Geometries:
    """Return the polygons on the right of the coastlines. Where these stop short, they run straight on."""
    coast = _merged(shapely.get_parts(coastlines))
    coast = _merged([*coast, *_bridges(coast)])
    low, high = road_points.min(axis=0), road_points.max(axis=0)
    frame = shapely.box(*(low - OPEN_SEA_DEGREES), *(high + OPEN_SEA_DEGREES))
    ends = [line.coords[end] for line in coast if not line.is_closed for end in (0, -1)]
    rays = [_ray_from(np.array(end), low, high) for end in ends]
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([*coast, *rays, frame.boundary])]))

    points, line = shapely.get_coordinates(coast, return_index=True)
    is_segment = (line[1:] == line[:-1]) & np.diff(points, axis=0).any(axis=1)
    middles, steps = ((points[1:] + points[:-1]) / 2)[is_segment], np.diff(points, axis=0)[is_segment]
    right = steps[:, ::-1] * (1, -1) / np.hypot(*steps.T)[:, None] * _ASIDE_DEGREES
    wet, dry, roads = (_counts_in(faces, each) for each in (middles + right, middles - right, road_points))
    sea: Geometries = faces[(wet > 2 * dry) & (roads <= MOST_ROADS_AT_SEA * len(road_points))]
    return sea


def sea_round(land: list[Polygon]) -> Geometries:
    """The land was cut out along a box. The sea stops at a side with such a cut, and runs past the others."""
    ground = shapely.union_all(shapely.make_valid([shapely.Polygon(rings[0], rings[1:]) for rings in land]))
    points = np.unique(shapely.get_coordinates(ground), axis=0)
    west, south, east, north = (
        side if (points[:, index % 2] == side).sum() > 1 else side + OPEN_SEA_DEGREES * (-1, 1)[index // 2]
        for index, side in enumerate(ground.bounds)
    )
    return shapely.get_parts(shapely.box(west, south, east, north).difference(ground))


def _merged(lines: Sequence[shapely.Geometry] | Geometries) -> Geometries:
    return shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines), directed=True))


def _bridges(coast: Geometries) -> list[shapely.LineString]:
    """From each loose end to the nearest loose start, shortest first."""
    loose = coast[~shapely.is_closed(coast)]
    starts, ends = shapely.get_point(loose, 0), shapely.get_point(loose, -1)
    pairs = shapely.STRtree(starts).query(ends, "dwithin", WIDEST_GAP_DEGREES)
    start_by_end: dict[int, int] = {}
    for end, start in pairs.T[np.argsort(shapely.distance(ends[pairs[0]], starts[pairs[1]]))].tolist():
        if end not in start_by_end and start not in start_by_end.values():
            start_by_end[end] = start
    return [shapely.LineString([ends[end], starts[start]]) for end, start in start_by_end.items()]


def _ray_from(end: Floats, low: Floats, high: Floats) -> shapely.LineString:
    """Out through the nearest side of the roads' box, and past the frame."""
    offset = end - (low + high) / 2
    axis = np.argmax(np.abs(offset) - (high - low) / 2)
    far = end.copy()
    far[axis] += np.copysign(OPEN_SEA_DEGREES + 1 + (high - low)[axis], offset[axis])
    return shapely.LineString([end, far])


def _counts_in(faces: Geometries, points: Floats) -> Floats:
    inside = shapely.STRtree(np.asarray(shapely.points(points))).query(faces, "contains")[0]
    return np.bincount(inside, minlength=len(faces)).astype(np.float64)

"""From times at a mesh's vertices to polygons. static/js/reach/outlines.js does the same for the slider.

An outline crosses each side whose two vertices lie in different areas. It crosses a road where the time runs
out. Elsewhere it keeps near the middle, so that neither road is taken for the other.
"""

import numpy as np
import shapely

from routing.arrays import Floats, Ints
from routing.compiler import kernel
from routing.places.shapes import Geometries
from routing.reach.mesh import OFF_ROAD_M, Mesh

OUTSIDE = -1
CLEAR_OF_VERTEX, CLEAR_OF_OTHER_ROAD = 0.02, 0.35
"""The least share of a side that lies between a crossing and either end: along a road, and between two."""


def band(mesh: Mesh, time_cs: Floats, most_cs: float) -> shapely.MultiPolygon:
    """Return all that lies within a time, in degrees. It grows with the time, and with no vertex's own."""
    return areas(mesh, time_cs, most_cs, np.zeros(len(time_cs), np.int8), 1)[0]


def areas(mesh: Mesh, time_cs: Floats, most_cs: float, owner: Ints, count: int) -> list[shapely.MultiPolygon]:
    """Return the parts of a band that belong to each of `count` owners, given that of each vertex."""
    area = np.where(time_cs <= most_cs, owner, OUTSIDE).astype(np.int16)
    triangle, side = _leaving_sides(mesh.triangles, area)
    own, other, third = (mesh.triangles[triangle, (side + turn) % 3].astype(np.int64) for turn in range(3))
    # With its area on the left, an outline goes on to that other side of the triangle which leaves the area.
    keys = own * len(area) + other
    onward = np.where(area[third] == area[own], third * len(area) + other, own * len(area) + third)
    by_key = keys.argsort()
    order, ring = _cycles(by_key[keys.searchsorted(onward, sorter=by_key)])
    if not len(order):
        return [shapely.MultiPolygon()] * count

    # Where three areas meet in a triangle, each outline also passes the middle of the three crossings.
    is_fork = (area[third] != area[own]) & (area[third] != area[other])
    repeats = 1 + is_fork[order]
    spots_m = _crossings(mesh, time_cs, most_cs, triangle[order], side[order]).repeat(repeats, axis=0)
    forks = triangle[order[is_fork[order]]]
    corners = (_crossings(mesh, time_cs, most_cs, forks, np.full_like(forks, each)) for each in range(3))
    spots_m[(repeats.cumsum() - 1)[repeats == 2]] = sum(corners) / 3
    rings = np.asarray(shapely.linearrings(mesh.degrees(spots_m), indices=ring.repeat(repeats)))
    ring_area = area[own[order[np.diff(ring, prepend=-1) > 0]]]
    return [_polygons(rings[ring_area == each]) for each in range(count)]


def _crossings(mesh: Mesh, time_cs: Floats, most_cs: float, triangle: Ints, side: Ints) -> Floats:
    """Return where an outline crosses these sides, each of which has a vertex within the time."""
    one, other = mesh.triangles[triangle, side], mesh.triangles[triangle, (side + 1) % 3]
    near = np.where(time_cs[one] <= time_cs[other], one, other)
    far = one + other - near
    along_m = mesh.vertices_m[far] - mesh.vertices_m[near]
    clear = np.where(mesh.side_is_road[triangle, side], CLEAR_OF_VERTEX, CLEAR_OF_OTHER_ROAD)
    share = np.clip((most_cs - time_cs[near]) / np.maximum(time_cs[far] - time_cs[near], 1), clear, 1 - clear)
    to_fence = np.minimum(OFF_ROAD_M / np.hypot(*along_m.T), 1 - CLEAR_OF_VERTEX)
    share = np.select([far >= mesh.road_count, time_cs[far] <= most_cs], [to_fence, 0.5], share)
    crossings_m: Floats = mesh.vertices_m[near] + share[:, None] * along_m
    return crossings_m


def _polygons(rings: Geometries) -> shapely.MultiPolygon:
    """Give each hole, which runs clockwise, to the smallest outline round it."""
    if not len(rings):
        return shapely.MultiPolygon()
    is_shell = shapely.is_ccw(rings)
    shells, holes = rings[is_shell], rings[~is_shell]
    filled = np.asarray(shapely.polygons(shells))
    shell, hole = shapely.STRtree(shapely.get_point(holes, 0)).query(filled, "contains")
    by_size = shapely.area(filled)[shell].argsort()
    hole, smallest = np.unique(hole[by_size], return_index=True)
    polygon = np.concatenate((np.arange(len(shells)), shell[by_size][smallest]))
    order = polygon.argsort(kind="stable")
    parts = shapely.polygons(np.concatenate((shells, holes[hole]))[order], indices=polygon[order])
    whole = shapely.MultiPolygon(shapely.multipolygons(np.asarray(parts)))
    return whole if whole.is_valid else polygons_in(shapely.make_valid(whole, method="structure"))


def polygons_in(shape: shapely.Geometry) -> shapely.MultiPolygon:
    """Return the areas of any shape, without its lines and points."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon(list(parts[shapely.area(parts) > 0]))


@kernel
def _leaving_sides(triangles: Ints, area: Ints) -> tuple[Ints, Ints]:
    """Return the triangle and the number of each side that leads out of an area."""
    found, count = np.empty(triangles.size, np.int64), 0
    for triangle in range(len(triangles)):
        one, two, three = (
            area[triangles[triangle, 0]],
            area[triangles[triangle, 1]],
            area[triangles[triangle, 2]],
        )
        if one != two or two != three:
            for side, (own, other) in enumerate(((one, two), (two, three), (three, one))):
                if own != OUTSIDE and own != other:
                    found[count] = 3 * triangle + side
                    count += 1
    return found[:count] // 3, found[:count] % 3


@kernel
def _cycles(following: Ints) -> tuple[Ints, Ints]:
    """Return a permutation's members cycle by cycle, and the number of the cycle of each."""
    order, cycle = np.empty(len(following), np.int64), np.empty(len(following), np.int64)
    is_seen, count, number = np.zeros(len(following), np.bool_), 0, -1
    for member in range(len(following)):
        number += not is_seen[member]
        while not is_seen[member]:
            is_seen[member], order[count], cycle[count] = True, member, number
            member, count = following[member], count + 1
    return order, cycle

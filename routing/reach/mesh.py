"""A mesh of triangles over a network, on which times along the roads become areas.

Its vertices are samples of the roads, and *fence* vertices that no band holds: on shores, beside bridges, and
in open country. It depends on the network alone, so every question shares it.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from routing.arrays import Bools, Floats, Ints, concatenate_ranges
from routing.places.landscape import landscape_of
from routing.places.plane import Plane
from routing.places.shapes import Geometries, to_degrees
from routing.reach.times import NO_PLACE, Nearest, RoadTimes, Spots
from routing.roads.network import DM_PER_M, Network, once_per_network
from routing.roads.runs import places_along, positions

OFF_ROAD_M = 500
"""How far a band reaches from a road, at most."""
SAMPLE_M, MOST_SAMPLES = 40, 500_000
"""The roads are sampled this closely, unless they are so long that there would be more samples."""
BESIDE_BRIDGE_M = 30
SMALLEST_WATER_M2 = 20_000
"""A smaller pond makes no hole."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """The first `road_count` vertices lie on the roads, and the others are the fence."""

    origin: Floats
    metres_per_degree: Floats
    vertices_m: Floats
    """East and north of the `origin`, which is a longitude and a latitude."""
    road_count: int
    triangles: Ints
    """Anticlockwise. Side `i` leads from corner `i` to the next."""
    side_is_road: Bools
    samples: Spots
    sample_vertex: Ints
    """A junction's vertex has a sample for each of its roads."""

    def degrees(self, spots_m: Floats) -> Floats:
        return spots_m / self.metres_per_degree + self.origin

    def nearest(self, times: RoadTimes) -> Nearest:
        """Return the time and the nearest place of each vertex."""
        sampled, count = times.at(self.samples), len(self.vertices_m)
        time_cs, place = np.full(count, np.inf), np.full(count, NO_PLACE)
        np.minimum.at(time_cs, self.sample_vertex, sampled.time_cs)
        is_least = sampled.time_cs == time_cs[self.sample_vertex]
        place[self.sample_vertex[is_least]] = sampled.place[is_least]
        return Nearest(time_cs, place)


@once_per_network
def mesh_of(network: Network) -> Mesh:
    stretches, places, step_m = _samples(network)
    origin = np.reshape(network.bounds, (2, 2)).mean(axis=0)
    scale = Plane(origin[1]).from_degrees(np.ones(2))
    roads_m, vertex = _distinct((positions(network, places) - origin) * scale, 1)
    water = shapely.transform(_water(network), lambda world: (to_degrees(world) - origin) * scale)
    vertices_m = np.concatenate((roads_m, _fence(roads_m, water, step_m)))
    triangles = Delaunay(vertices_m).simplices

    def keys(one: Ints, other: Ints) -> Ints:
        return np.minimum(one, other).astype(np.int64) * len(vertices_m) + np.maximum(one, other)

    along_roads = keys(vertex[:-1], vertex[1:])[stretches[:-1] == stretches[1:]]
    side_is_road = np.isin(keys(triangles, np.roll(triangles, -1, axis=1)), along_roads)
    samples = Spots.at(network, stretches, places)
    return Mesh(origin, scale, vertices_m, len(roads_m), triangles, side_is_road, samples, vertex)


def _samples(network: Network) -> tuple[Ints, Floats, float]:
    """Return the stretches and places of samples from end to end of every road, and their greatest step."""
    is_ferry = network.way_is_ferry[network.segment_way[network.first_segment[:-1]]]
    roads = np.flatnonzero(~is_ferry | is_ferry.all())
    length_m = network.stretch_length_dm[roads] / DM_PER_M
    step_m = max(SAMPLE_M, length_m.sum() / MOST_SAMPLES)
    steps = (length_m // step_m).astype(np.int64) + 1
    shares = concatenate_ranges(np.zeros_like(steps), steps + 1) / np.repeat(steps, steps + 1)
    stretches = np.repeat(roads, steps + 1)
    return stretches, places_along(network, stretches, shares), step_m


def _distinct(spots_m: Floats, grain_m: float) -> tuple[Floats, Ints]:
    """Keep one spot in each square of a grid. Also return which stands for each of the given ones."""
    east, north = np.rint(spots_m / grain_m).astype(np.int64).T
    _, kept, number = np.unique((north << 32) + east, return_index=True, return_inverse=True)
    return spots_m[kept], number


def _water(network: Network) -> Geometries:
    ground = landscape_of(network)[0]
    return ground.geometries.compress([words["kind"] in ("sea", "water") for words in ground.words])


def _fence(roads_m: Floats, water: Geometries, step_m: float) -> Floats:
    roads = KDTree(roads_m)

    def at_gap(spots_m: Floats, least_m: float, most_m: float) -> Floats:
        gaps_m = roads.query(spots_m, distance_upper_bound=most_m)[0]
        return spots_m[(gaps_m >= least_m) & np.isfinite(gaps_m)]

    def round_about(spots_m: Floats, gap_m: float) -> Floats:
        """Return the points of a grid that lie round these spots, and at least this far from every road."""
        grain_m, offsets = gap_m / 2, np.mgrid[-4:5, -4:5].reshape(2, -1).T
        cells = np.rint(_distinct(spots_m, grain_m)[0] / grain_m)
        grid_m = _distinct((cells[:, None] + offsets).reshape(-1, 2), 1)[0] * grain_m
        return at_gap(grid_m, gap_m, 2 * gap_m)

    box = *(roads_m.min(axis=0) - 2 * OFF_ROAD_M), *(roads_m.max(axis=0) + 2 * OFF_ROAD_M)
    water = shapely.intersection(shapely.make_valid(water), shapely.box(*box))
    wet = shapely.union_all(water[shapely.area(water) >= SMALLEST_WATER_M2])
    shores_m = shapely.get_coordinates(shapely.segmentize(shapely.simplify(wet, 5), step_m))
    beside_bridges_m = round_about(roads_m[shapely.contains_xy(wet, roads_m)], BESIDE_BRIDGE_M)
    fence_m = (
        round_about(roads_m, OFF_ROAD_M),
        at_gap(shores_m, 5, 2 * OFF_ROAD_M),
        beside_bridges_m[shapely.contains_xy(wet, beside_bridges_m)],
    )
    return _distinct(np.concatenate(fence_m), 5)[0]

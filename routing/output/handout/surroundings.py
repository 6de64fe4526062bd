"""The map round a trip, small and plain enough to carry in a file."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from routing.arrays import Floats, Ints, offsets_of
from routing.output.polyline import encode_polylines
from routing.places.shapes import CLOSEST_ZOOM, Geometries, to_degrees, to_world
from routing.places.tiles import FERRY_RANK, MINOR_RANK, SMALLEST_RANK, RoadTiles
from routing.roads.network import Network
from routing.roads.runs import edge_runs, lines, positions
from routing.scenarios.outlines import Box
from routing.trips.trip import Trip

MOST_STRETCHES = 30_000
"""With more round the trip, the small roads furthest from its routes are left out."""
MOST_SHAPES = 1200
"""The same for the ground, the names of places, the arrows, and the signs of each rank of road."""
REACH = 1.4
"""From the trip's middle, in lengths of the trip's longer side. That fills a wide screen."""
LEAST_REACH_DEGREES = 0.015
TOLERANCE_DEGREES = 2e-5
"""About two metres."""


@dataclass(frozen=True, eq=False)
class Spread:
    """What a hand-out's map must show."""

    network: Network
    points: Floats
    """Longitude and latitude."""

    @classmethod
    def of(cls, trip: Trip) -> "Spread":
        """The trip's own points, and the junctions on its routes."""
        network = trip.timing.network
        asked = np.array([[waypoint.asked.lon, waypoint.asked.lat] for waypoint in trip.waypoints])
        places = [np.unique(leg.all_runs[1]) for leg in trip.legs if trip.front]
        return cls(network, np.concatenate([asked, *(positions(network, each) for each in places)]))

    @cached_property
    def tiles(self) -> RoadTiles:
        return RoadTiles(self.network)

    @cached_property
    def stretches(self) -> list[Ints]:
        """Those that the map has, for each rank of road from motorways down."""
        return stretches_near(
            self.network, self.tiles.drawn_rank, self.points, box_round(self), MOST_STRETCHES
        )


def box_round(spread: Spread) -> Box:
    """Return a square on the ground, with every point well inside."""
    points = spread.points
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    squeeze = np.array([math.cos(math.radians(middle[1])), 1])
    reach = max(REACH * (np.ptp(points, axis=0) * squeeze).max(), LEAST_REACH_DEGREES) / squeeze
    west, south, east, north = np.concatenate((middle - reach, middle + reach)).tolist()
    return west, south, east, north


def stretches_near(network: Network, rank: Ints, points: Floats, box: Box, most: int) -> list[Ints]:
    """Return those in the box by rank. Of too many, the small roads furthest from `points` go first."""
    west, south, east, north = box
    left, bottom, right, top = network.stretch_box.T
    inside = np.flatnonzero((right >= west) & (left <= east) & (top >= south) & (bottom <= north))
    corners = shapely.points(left[inside], top[inside])
    routes = shapely.STRtree(shapely.get_parts(shapely.multipoints(points)))
    gaps = routes.query_nearest(corners, return_distance=True, all_matches=False)[1]
    kept = inside[np.lexsort((gaps, np.isin(rank[inside], (SMALLEST_RANK, MINOR_RANK))))[:most]]
    return [kept[rank[kept] == each] for each in range(FERRY_RANK + 1)]


def roads_round(spread: Spread) -> list[list[str]]:
    """Return the encoded polylines of `spread.stretches`."""
    network, by_rank = spread.network, spread.stretches
    return [encode_polylines(*_simplified(network, some)) if len(some) else [] for some in by_rank]


def shapes_round(spread: Spread) -> list[dict[str, Any]]:
    """Return the ground and the labels as a tile has them, with `from_zoom` and encoded polylines."""
    west, south, east, north = box_round(spread)
    (left, top), (right, bottom) = to_world(np.array([[west, north], [east, south]])).tolist()
    side = right - left
    box, wide_box = (left, top, right, bottom), (left - side, top - side, right + side, bottom + side)
    routes = shapely.STRtree(np.asarray(shapely.points(to_world(spread.points))))

    found, tiles = [], spread.tiles
    for shapes in (tiles.ground, *tiles.labels_at(CLOSEST_ZOOM)):
        reach = wide_box if shapes is tiles.ground else box
        inside = shapes.within(reach, CLOSEST_ZOOM)
        middles = shapely.centroid(shapes.geometries[inside])
        gaps = routes.query_nearest(middles, return_distance=True, all_matches=False)[1]
        # What shows from further out is kept further from the routes.
        kept = inside[np.argsort(gaps * 2.0 ** shapes.from_zoom[inside])[:MOST_SHAPES]]
        cut = shapes.cut(kept, reach, 2 * TOLERANCE_DEGREES / 360)
        found += [
            {**shapes.words[shape], "from_zoom": int(shapes.from_zoom[shape]), "parts": parts}
            for shape, parts in cut.gathered(encode_polylines(cut.first, to_degrees(cut.points))).items()
        ]
    return found


def stretch_lines(network: Network, stretches: Ints) -> Geometries:
    """Return a line in degrees for each stretch."""
    first, points = lines(network, edge_runs(network, 2 * stretches), np.arange(len(stretches) + 1))
    return np.asarray(
        shapely.linestrings(points, indices=np.repeat(np.arange(len(stretches)), np.diff(first)))
    )


def _simplified(network: Network, stretches: Ints) -> tuple[Ints, Floats]:
    full = stretch_lines(network, stretches)
    plain = shapely.simplify(full, TOLERANCE_DEGREES, preserve_topology=False)
    return offsets_of(np.asarray(shapely.get_num_coordinates(plain))), shapely.get_coordinates(plain)

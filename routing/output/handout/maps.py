"""The ground and the roads as SVG paths, in a frame that fits what a printed map must show."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from routing.arrays import Floats
from routing.output.handout.surroundings import stretch_lines, stretches_near
from routing.places.shapes import WORLD_PX, Box, to_degrees, to_world
from routing.places.tiles import MINOR_FROM_ZOOM, MINOR_RANK, RoadTiles
from routing.roads.coordinates import EARTH_RADIUS_M
from routing.roads.network import Network

WIDTH, LEAST_HEIGHT, MOST_HEIGHT, PADDING = 720, 320, 400, 28
"""In the map's own units, which are about pixels on a desk's screen."""
PATH_SCALE = 2
"""Paths have whole numbers, in units this much finer."""
_CLOSEST_ZOOM = 16
_MOST_AREAS = 400
_GROUND = ("built", "reserve", "wood", "park", "sand", "sea", "water", "canal", "river", "rail")
"""The kinds of shape, from the bottom up."""


class Frame(NamedTuple):
    """The part of the world that a map shows."""

    corner: Floats
    """The north-west, in the world's coordinates."""
    scale: float
    """Map units for the world's width."""
    width: int
    height: int

    @classmethod
    def fitting(cls, degrees: Floats, width: int = WIDTH, height: int | None = None) -> "Frame":
        """Return the frame that fits these longitudes and latitudes. Their shape gives the usual height."""
        world = to_world(degrees)
        size = np.maximum(np.ptp(world, axis=0), 1e-12)
        room = np.array([width, height or MOST_HEIGHT]) - 2 * PADDING
        scale = min(float((room / size).min()), WORLD_PX * 2**_CLOSEST_ZOOM)
        height = height or max(round(size[1] * scale) + 2 * PADDING, LEAST_HEIGHT)
        return cls(world.min(axis=0) + (size - np.array([width, height]) / scale) / 2, scale, width, height)

    @property
    def zoom(self) -> float:
        return math.log2(self.scale / WORLD_PX)

    @property
    def box(self) -> Box:
        """The frame in the world's coordinates, with a rim that hides cut ends."""
        corners = self.corner + np.array([[-4, -4], [self.width + 4, self.height + 4]]) / self.scale
        left, top, right, bottom = corners.ravel().tolist()
        return left, top, right, bottom

    def placed(self, world: Floats) -> Floats:
        """Turn the world's coordinates into the map's."""
        return (world - self.corner) * self.scale

    def scale_bar(self) -> tuple[float, float]:
        """Return a round number of metres, and its length on the map."""
        lat = to_degrees(self.corner[None])[0, 1]
        metres = 2 * math.pi * EARTH_RADIUS_M * math.cos(math.radians(lat)) / self.scale
        most_m = metres * WIDTH / 7
        power = 10 ** math.floor(math.log10(most_m))
        length_m = max(step * power for step in (1, 2, 5) if step * power <= most_m)
        return length_m, round(length_m / metres, 1)

    def path(self, lines: Iterable[Floats]) -> str:
        """Return an SVG path for lines in the world's coordinates."""
        parts = []
        for line in lines:
            points = np.rint(self.placed(line) * PATH_SCALE).astype(np.int64)
            steps = np.diff(points, axis=0)
            if moves := steps[steps.any(axis=1)].ravel().tolist():
                parts.append(f"M{points[0, 0]} {points[0, 1]}l{' '.join(map(str, moves))}")
        return "".join(parts).replace(" -", "-")

    def plain(self, shape: shapely.Geometry) -> list[Floats]:
        """Cut lines in degrees to the frame, and return them simplified, in the world's coordinates."""
        inside = shapely.clip_by_rect(shapely.transform(shape, to_world), *self.box)
        parts = shapely.get_parts(shapely.simplify(inside, 0.3 / self.scale, preserve_topology=False))
        return [shapely.get_coordinates(part) for part in parts if not part.is_empty]


def ground_paths(tiles: RoadTiles, frame: Frame) -> dict[str, str]:
    """Return a path for each kind of ground. Of too many shapes, those that show from furthest are kept."""
    ground = tiles.ground
    inside = ground.within(frame.box, frame.zoom)
    kept = inside[np.argsort(ground.from_zoom[inside], kind="stable")[:_MOST_AREAS]]
    cut = ground.cut(kept, frame.box, 0.5 / frame.scale)
    by_kind = defaultdict[str | int, list[Floats]](list)
    for shape, lines in cut.gathered(np.split(cut.points, cut.first[1:-1]) if len(cut.owner) else []).items():
        by_kind[ground.words[shape]["kind"]] += lines
    return {kind: frame.path(by_kind[kind]) for kind in _GROUND if kind in by_kind}


def road_paths(network: Network, tiles: RoadTiles, frame: Frame, near: Floats, most: int) -> dict[int, str]:
    """Return a path for each rank of road, the smallest first, with at most so many stretches in all."""
    (west, north), (east, south) = to_degrees(np.reshape(frame.box, (2, 2))).tolist()
    by_rank = stretches_near(network, tiles.drawn_rank, near, (west, south, east, north), most)
    paths = {}
    for rank, stretches in reversed(list(enumerate(by_rank))):
        if len(stretches) and (rank != MINOR_RANK or frame.zoom >= MINOR_FROM_ZOOM):
            joined = shapely.line_merge(shapely.MultiLineString(list(stretch_lines(network, stretches))))
            paths[rank] = frame.path(frame.plain(joined))
    return paths

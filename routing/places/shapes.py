"""What the map shows besides the roads' own lines, as shapes that can be cut to any box."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from routing.arrays import Floats, Ints

Geometries = NDArray[np.object_]
Words = Mapping[str, str | int]
"""A shape's `kind`, which static/js/map styles. A label also has a `name`, maybe `en`, `zh` and `rank`."""
Box = tuple[float, float, float, float]

WORLD_PX = 256
"""The world's width at zoom 0."""
CLOSEST_ZOOM = 18


def mercator(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Return x and y from 0 to 1 across the world, from the north-west."""
    return lon / 360 + 0.5, 0.5 - np.arcsinh(np.tan(np.radians(np.clip(lat, -85.06, 85.06)))) / (2 * np.pi)


def to_world(degrees: Floats) -> Floats:
    return np.column_stack(mercator(degrees[:, 0], degrees[:, 1]))


def to_degrees(world: Floats) -> Floats:
    lat = np.degrees(np.arctan(np.sinh((0.5 - world[:, 1]) * 2 * np.pi)))
    return np.column_stack(((world[:, 0] - 0.5) * 360, lat))


def zoom_where(size: Floats, size_px: float) -> Floats:
    """Return the first whole zoom at which a size in the world covers `size_px`."""
    return np.ceil(np.log2(size_px / WORLD_PX / np.maximum(size, 1e-12)))


def names_in(tags: Mapping[str, str]) -> dict[str, str]:
    """Return the local name, and those in the page's languages that differ from it."""
    found = {
        key: " / ".join(filter(None, map(str.strip, tags.get(tag, "").split(";")))) for key, tag in _NAMES
    }
    name = next(filter(None, found.values()), "")
    return {key: text for key, text in found.items() if text and text != name} | (
        {"name": name} if name else {}
    )


_NAMES = (("name", "name"), ("en", "name:en"), ("zh", "name:zh"))


@dataclass(frozen=True)
class Cut:
    """Shapes inside a box. Line or ring `i` is `points[first[i]:first[i + 1]]`, of the shape `owner[i]`."""

    owner: Ints
    first: Ints
    points: Floats

    def gathered(self, parts: Sequence[Any]) -> dict[int, list[Any]]:
        """Given something for each line or ring, return those of each shape."""
        by_shape: dict[int, list[Any]] = {}
        for shape, part in zip(self.owner.tolist(), parts, strict=True):
            by_shape.setdefault(shape, []).append(part)
        return by_shape


class Shapes:
    """Parallel arrays. The geometries are valid, and in the world's coordinates."""

    def __init__(self, geometries: Geometries, from_zoom: Floats, words: Sequence[Words]) -> None:
        self.geometries, self.from_zoom, self.words = geometries, from_zoom, words
        self._bounds = shapely.bounds(geometries).reshape(-1, 4).T

    def within(self, box: Box, zoom: float) -> Ints:
        """Return the shapes that show at a zoom, and may reach into the box."""
        left, top, right, bottom = self._bounds
        is_near = (right >= box[0]) & (bottom >= box[1]) & (left <= box[2]) & (top <= box[3])
        return np.flatnonzero(is_near & (self.from_zoom <= zoom))

    def cut(self, shapes: Ints, box: Box, tolerance: float) -> Cut:
        """Clip and simplify. Holes run against their outlines, so that many areas can be filled at once."""
        pieces, bounds = self.geometries[shapes], self._bounds[:, shapes].T
        crosses = (bounds[:, :2] < box[:2]).any(axis=1) | (bounds[:, 2:] > box[2:]).any(axis=1)
        pieces[crosses] = shapely.intersection(pieces[crosses], shapely.box(*box))
        parts, piece = shapely.get_parts(pieces, return_index=True)
        is_alike = shapely.get_dimensions(parts) == shapely.get_dimensions(self.geometries[shapes[piece]])
        parts, piece = shapely.orient_polygons(parts[is_alike]), piece[is_alike]

        rings, polygon = shapely.get_rings(parts, return_index=True)
        is_plain = shapely.get_dimensions(parts) < 2
        lines = shapely.simplify(np.concatenate((rings, parts[is_plain])), tolerance, preserve_topology=False)
        points, line = shapely.get_coordinates(lines, return_index=True)
        kept, starts = np.unique(line, return_index=True)
        owner = shapes[np.concatenate((piece[polygon], piece[is_plain]))][kept]
        return Cut(owner, np.append(starts, len(points)), points)

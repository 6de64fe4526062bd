"""What stands on a map, placed so that nothing hides anything else: stops, arrows and names."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from routing.arrays import Floats
from routing.output.handout.maps import Frame
from routing.places.shapes import Words
from routing.places.tiles import RoadTiles
from routing.tables.writing import text_width

_MARK_RADIUS, _FONT_SIZE, _ARROW_GAP = 10.5, 10.5, 85
"""In map units, at a size of 1."""
_MOST_NAMES, _MOST_TRIED = 26, 300
_PLACE_KINDS = ("city", "town", "village", "district")
_NEAR_ROUTE = 4
_SPIRAL = np.array([[math.cos(2.4 * turn), math.sin(2.4 * turn)] for turn in range(80)])
_SPIRAL *= np.sqrt(np.arange(len(_SPIRAL)))[:, None] * 0.8
"""Places to try round a point, the nearest first, in radii of a mark."""

Labels = list[tuple[Words, shapely.Geometry]]
"""Names that a map may show, each with its point or line."""


class Mark(NamedTuple):
    """A stop's sign, which stands beside its true place if that is taken."""

    x: float
    y: float
    true_x: float
    true_y: float


class Turned(NamedTuple):
    """An arrow or a name, with its angle in degrees."""

    x: float
    y: float
    angle: int
    text: str = ""
    kind: str = ""


def spread_marks(frame: Frame, points: Floats, size: float) -> list[Mark]:
    """Return a mark for each point of the map, at the nearest place that the earlier ones leave free."""
    radius, placed = _MARK_RADIUS * size, np.full((len(points), 2), np.inf)
    for number, point in enumerate(points):
        tried = np.clip(point + radius * _SPIRAL, radius, (frame.width - radius, frame.height - radius))
        gaps = np.linalg.norm(tried[:, None] - placed[: number + 1], axis=2).min(axis=1)
        placed[number] = tried[np.minimum(gaps, 1.9 * radius).argmax()]
    return [Mark(*row) for row in np.hstack((placed, points)).round(1).tolist()]


def arrows_along(line: shapely.LineString, marks: Sequence[Mark], size: float) -> list[Turned]:
    """Return arrows at even gaps on a line of the map, where they are clear of the marks and each other."""
    arrows, taken = [], [(mark.x, mark.y) for mark in marks]
    for along in np.arange(_ARROW_GAP * size / 2, line.length, _ARROW_GAP * size).tolist():
        arrow = _turned(line, along, 4)
        if all(math.dist(arrow[:2], other) > 2 * _MARK_RADIUS * size for other in taken):
            arrows.append(arrow)
            taken.append((arrow.x, arrow.y))
    return arrows


def names_on(
    labels: Labels, frame: Frame, route: shapely.Geometry, taken: Floats, size: float, language: str
) -> list[Turned]:
    """Return those of the labels that fit beside the route and the points that are `taken`."""
    boxes = [shapely.MultiPoint(taken).buffer(_MARK_RADIUS * size, quad_segs=2)]
    boxes.append(shapely.box(0, frame.height - 30 * size, 120, frame.height))  # the scale bar
    inside, names = shapely.box(0, 0, frame.width, frame.height), dict[str, Turned]()
    for words, shape in labels:
        if (text := str(words.get(language, words["name"]))) in names:
            continue
        half_width, half_height = (0.29 * text_width(text) + 0.5) * _FONT_SIZE * size, 0.8 * _FONT_SIZE * size
        for name in _places_for(shape, half_width, half_height):
            along = half_width * np.array([math.cos(turn := math.radians(name.angle)), math.sin(turn)])
            box = shapely.LineString([name[:2] - along, name[:2] + along]).buffer(
                half_height, cap_style="flat"
            )
            if inside.contains(box) and not shapely.intersects(box, [*boxes, route]).any():
                names[text] = name._replace(text=text, kind=str(words["kind"]))
                boxes.append(box.buffer(half_height / 2))
                break
        if len(names) >= _MOST_NAMES / size:
            break
    return list(names.values())


def labels_near(tiles: RoadTiles, frame: Frame, route: shapely.Geometry) -> Labels:
    """Return towns, then the route's roads from the longest, and then small places, in map units."""
    found, corridor = [], shapely.buffer(route, _NEAR_ROUTE, quad_segs=2)
    shapely.prepare(corridor)
    for shapes in tiles.labels_at(frame.zoom + 2):
        inside = shapes.within(frame.box, frame.zoom + 2)
        for number, shape in zip(
            inside, shapely.transform(shapes.geometries[inside], frame.placed), strict=True
        ):
            words = shapes.words[number]
            if words["kind"] in _PLACE_KINDS and shapes.from_zoom[number] <= frame.zoom + 1:
                found.append(
                    (2 * (words["kind"] not in _PLACE_KINDS[:2]), shapes.from_zoom[number], words, shape)
                )
            elif words["kind"] in ("street", "number") and corridor.intersects(shape):
                driven = max(shapely.get_parts(shape.intersection(corridor)), key=lambda part: part.length)
                found += [(1, -driven.length, words, driven)] * (driven.length > 6 * _NEAR_ROUTE)
    return [(words, shape) for *_, words, shape in sorted(found, key=lambda each: each[:2])[:_MOST_TRIED]]


def _places_for(shape: shapely.Geometry, half_width: float, half_height: float) -> Iterator[Turned]:
    """Yield where a name may stand: on or near a point, or upright on either side of a line."""
    if isinstance(shape, shapely.Point):
        for right, down in ((0, 0), (0, -2), (0, 2), (1, -1), (-1, 1), (1, 1), (-1, -1), (0, -3), (0, 3)):
            yield Turned(round(shape.x + right * half_width), round(shape.y + down * half_height), 0)
    elif isinstance(shape, shapely.LineString) and shape.length > 1.2 * half_width:
        for share in (0.5, 0.3, 0.7):
            x, y, angle, *_ = _turned(shape, share * shape.length, half_width)
            angle = (angle + 90) % 180 - 90
            for gap in (half_height + 2, -half_height - 2):
                turn = math.radians(angle)
                yield Turned(round(x + gap * math.sin(turn)), round(y - gap * math.cos(turn)), angle)


def _turned(line: shapely.LineString, along: float, reach: float) -> Turned:
    """Return a point of a line, with the line's direction from `reach` before it to `reach` after."""
    points = shapely.line_interpolate_point(line, [max(along - reach, 0), along, along + reach])
    before, (x, y), after = shapely.get_coordinates(points)
    right, down = after - before
    return Turned(round(float(x), 1), round(float(y), 1), round(math.degrees(math.atan2(down, right))))

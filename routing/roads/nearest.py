"""The kernels that find the road which a position most likely means.

Gaps are degrees of latitude, on a plane that touches the earth at the position.
"""

import math
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.compiler import inlined, kernel
from routing.roads.coordinates import METRES_PER_DEGREE

BLOCK = 64
"""Neighbouring stretches lie near each other, so this many share a box that is looked at first."""
ON_THE_ROAD_M = 1
"""Nearer than this, a road is meant unless it is out of sight."""
ACROSS_WATER = 2.0, 50.0
MOST_PENALTY_M = 500


class Lines(NamedTuple):
    """Line `i` has the points `first[i]:first[i + 1]`. Boxes are west, south, east and north."""

    first: Ints
    lon: Floats
    lat: Floats
    boxes: Floats
    block_boxes: Floats


def lines_of(first: Ints, lon: Floats, lat: Floats) -> Lines:
    def boxes(starts: Ints) -> Floats:
        sides = [end.reduceat(axis, starts) for end in (np.minimum, np.maximum) for axis in (lon, lat)]
        return np.column_stack(sides)

    lon, lat = np.ascontiguousarray(lon), np.ascontiguousarray(lat)
    return Lines(first.astype(np.int64), lon, lat, boxes(first[:-1]), boxes(first[:-1:BLOCK]))


class Costs(NamedTuple):
    """How unlikely each segment is to be meant."""

    segment_kind: Ints
    is_closed: Bools
    """For each segment, or empty if none is. A closed one is at least of `closed_kind`."""
    closed_kind: int
    penalties: Floats
    """By kind: what a segment's gap is multiplied by, the metres added, and those added even on it."""


@kernel
def project_all(
    roads: Lines, length_dm: Ints, costs: Costs, waters: Lines, lon: Floats, lat: Floats
) -> tuple[Ints, Ints, Floats]:
    """Return for each position the stretch, the segment, and the place, which is rounded to the decimetre."""
    stretches, segments = np.empty(len(lon), np.int64), np.empty(len(lon), np.int64)
    places = np.empty(len(lon))
    for i in range(len(lon)):
        stretch, point, fraction = _project(roads, costs, waters, lon[i], lat[i], False)
        if _is_across(waters, roads, point, fraction, lon[i], lat[i]):
            stretch, point, fraction = _project(roads, costs, waters, lon[i], lat[i], True)
        whole_dm = max(length_dm[point - stretch], 1)
        stretches[i], segments[i] = stretch, point - stretch
        places[i] = point + np.rint(fraction * whole_dm) / whole_dm
    return stretches, segments, places


@kernel
def _project(
    roads: Lines, costs: Costs, waters: Lines, lon: float, lat: float, minds_water: bool
) -> tuple[int, int, float]:
    """Invariant: a segment's cost is at least its gap, so no box beyond the least cost holds a better."""
    squeeze = math.cos(math.radians(lat))
    block_gaps = np.array(
        [_gap_to_box(roads.block_boxes, b, lon, lat, squeeze) for b in range(len(roads.block_boxes))]
    )
    least_m, nearest = math.inf, (0, 0, 0.0)
    for _ in range(len(block_gaps)):
        block = int(block_gaps.argmin())
        if block_gaps[block] > least_m:
            break
        block_gaps[block] = math.inf
        for stretch in range(block * BLOCK, min((block + 1) * BLOCK, len(roads.boxes))):
            if _gap_to_box(roads.boxes, stretch, lon, lat, squeeze) > least_m:
                continue
            for point in range(roads.first[stretch], roads.first[stretch + 1] - 1):
                gap_m, fraction = _gap_to_segment(roads, point, lon, lat, squeeze)
                kind = costs.segment_kind[point - stretch]
                if len(costs.is_closed) and costs.is_closed[point - stretch]:
                    kind = max(kind, costs.closed_kind)
                factor, added_m, always_m = costs.penalties[kind]
                penalty_m = (factor - 1) * gap_m + added_m * (gap_m > ON_THE_ROAD_M)
                cost_m = gap_m + min(penalty_m, MOST_PENALTY_M) + always_m
                if minds_water and cost_m <= least_m and _is_across(waters, roads, point, fraction, lon, lat):
                    cost_m += min((ACROSS_WATER[0] - 1) * gap_m + ACROSS_WATER[1], MOST_PENALTY_M)
                if cost_m < least_m or (cost_m == least_m and point < nearest[1]):
                    least_m, nearest = cost_m, (stretch, point, fraction)
    return nearest


@inlined
def _gap_to_box(boxes: Floats, row: int, lon: float, lat: float, squeeze: float) -> float:
    x: float = max(boxes[row, 0] - lon, lon - boxes[row, 2], 0.0) * squeeze
    y: float = max(boxes[row, 1] - lat, lat - boxes[row, 3], 0.0)
    return math.sqrt(x * x + y * y) * METRES_PER_DEGREE


@inlined
def _gap_to_segment(lines: Lines, point: int, lon: float, lat: float, squeeze: float) -> tuple[float, float]:
    x, y = (lines.lon[point] - lon) * squeeze, lines.lat[point] - lat
    dx, dy = (lines.lon[point + 1] - lines.lon[point]) * squeeze, lines.lat[point + 1] - lines.lat[point]
    fraction = min(max(-(x * dx + y * dy) / max(dx * dx + dy * dy, 1e-30), 0.0), 1.0)
    return math.sqrt((x + fraction * dx) ** 2 + (y + fraction * dy) ** 2) * METRES_PER_DEGREE, fraction


@kernel
def _is_across(waters: Lines, roads: Lines, point: int, fraction: float, lon: float, lat: float) -> bool:
    """Tell whether a shore or a river lies between the position and this place on a road."""
    x = roads.lon[point] + fraction * (roads.lon[point + 1] - roads.lon[point]) - lon
    y = roads.lat[point] + fraction * (roads.lat[point + 1] - roads.lat[point]) - lat
    reach_m = math.sqrt(x * x + y * y) * METRES_PER_DEGREE
    for line in range(len(waters.boxes)):
        if _gap_to_box(waters.boxes, line, lon, lat, 1.0) < reach_m:
            for start in range(waters.first[line], waters.first[line + 1] - 1):
                ax, ay = waters.lon[start] - lon, waters.lat[start] - lat
                bx, by = waters.lon[start + 1] - lon, waters.lat[start + 1] - lat
                is_astride = (x * ay > y * ax) != (x * by > y * bx)
                if is_astride and (ax * by - ay * bx) * ((ax - x) * (by - y) - (ay - y) * (bx - x)) < 0:
                    return True
    return False

"""Gather what a network keeps beyond its lines and speeds."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from routing.arrays import Ints, narrow, offsets_of
from routing.importing.building.segments import Segments
from routing.importing.building.stretches import Stretches
from routing.importing.building.turns import Ban
from routing.importing.building.vertices import find_points
from routing.importing.building.waters import water_lines
from routing.importing.points import is_mark
from routing.importing.raw import RawRoads, RawWay, Tags
from routing.importing.tags import kept_tags
from routing.roads.details import Details, TagSet, pack_scenery


def gather_details(
    raw: RawRoads, kept: Sequence[RawWay], segments: Segments, stretches: Stretches, bans: Sequence[Ban]
) -> Details:
    tag_sets: dict[TagSet, int] = {(): 0}

    def numbered(tagged: Iterable[Tags]) -> Ints:
        return np.array([tag_sets.setdefault(kept_tags(tags), len(tag_sets)) for tags in tagged], np.int32)

    point_vertex = segments.ends.take(stretches.point_steps)
    marks = [point for point in raw.points if is_mark(point.tags)]
    mark = find_points(segments.vertices, marks)[point_vertex]
    way_tags, ban_tags = numbered(way.tags for way in kept), numbered(tags for _, tags in bans)
    mark_tags = numbered(marks[index].tags for index in mark[mark >= 0].tolist())
    gate_junction, gate_point = _gates(segments, stretches, point_vertex)
    first_water_point, water_points = water_lines(raw.scenery)
    return Details(
        tag_sets=tuple(tag_sets),
        way_tags=way_tags,
        mark_point=narrow(np.flatnonzero(mark >= 0)),
        mark_tags=mark_tags,
        through_count=stretches.through_count,
        gate_junction=narrow(gate_junction),
        gate_point=narrow(gate_point),
        first_ban_edge=offsets_of(np.array([len(edges) for edges, _ in bans], np.int64)),
        ban_edges=np.array([*chain.from_iterable(edges for edges, _ in bans)], np.int64),
        ban_tags=ban_tags,
        first_water_point=first_water_point,
        water_points=water_points,
        scenery=pack_scenery(raw.scenery),
    )


def _gates(segments: Segments, stretches: Stretches, point_vertex: Ints) -> tuple[Ints, Ints]:
    """Return the minor junctions that lie on a through road, in order, and a point of that road for each."""
    through = stretches.through_count
    through_points = np.arange(stretches.first_segment[through] + through)
    point = np.full(len(segments.vertices), -1)
    point[point_vertex[through_points]] = through_points
    junctions, edges = np.unique(stretches.ends[through:].ravel(), return_index=True)
    points = point[segments.ends.take(stretches.first_steps[2 * through + edges])]
    return junctions[points >= 0], points[points >= 0]

"""Give the points that have rules, such as gates and height bars, a piece of road on which those hold."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from routing.arrays import Bools, Ints
from routing.importing.building.segments import Segments
from routing.importing.building.stretches import Stretches
from routing.importing.building.vertices import Vertices, find_points
from routing.importing.points import as_way, depends_on_trip
from routing.importing.raw import RawPoint
from routing.importing.tags import Road, road_of
from routing.roads.network import CLOSED, NO_ID

GATE_DM = 1
"""The length of the segments on either side of such a point. Closing it closes no more than these."""


def set_gates_apart(segments: Segments, points: Sequence[RawPoint]) -> Segments:
    """Cut a short segment off each that touches such a point, and close it where a car may not pass."""
    gates = [point for point in points if depends_on_trip(point.tags)]
    if not gates:
        return segments
    gate = _gates_passed(segments, gates)
    for end in (0, 1):
        at_end = gate.take(segments.ends[:, end], mode="clip")
        segments = _cut(segments, (at_end >= 0) & (segments.length_dm > GATE_DM), end)
    roads = [road for point in gates if isinstance(road := road_of(as_way(point.tags)), Road)]
    is_open, opens_at_times = np.array([(road.is_open, road.opens_at_times) for road in roads]).swapaxes(0, 1)
    segment_gate = gate.take(segments.ends, mode="clip")
    for segment, end in np.argwhere(segment_gate >= 0).tolist():
        segments.time_cs[segment, ~is_open[segment_gate[segment, end]]] = CLOSED
        segments.opens_at_times[segment] |= opens_at_times[segment_gate[segment, end]]
    return segments


def edges_past_local_gates(segments: Segments, stretches: Stretches, points: Sequence[RawPoint]) -> Bools:
    """Mark the edges that pass a gate for local traffic. One where a drive leaves the road is the drive's."""
    roads = ((point, road_of(as_way(point.tags))) for point in points)
    gates = [(point, road.is_local) for point, road in roads if isinstance(road, Road) and any(road.is_local)]
    gate = _gates_passed(segments, [point for point, _ in gates])
    gate[segments.ends[segments.is_minor]] = -1
    is_local = np.array([*(sides for _, sides in gates), (False, False)])[gate[segments.ends]].any(axis=1)
    is_local &= segments.time_cs != CLOSED
    along = is_local.take(np.column_stack((stretches.steps, stretches.steps ^ 1)))
    return np.logical_or.reduceat(along, stretches.first_segment[:-1]).ravel()


def _gates_passed(segments: Segments, gates: Sequence[RawPoint]) -> Ints:
    """Return which gate each vertex is, or -1, as at a dead end. A last -1 stands for vertices to come."""
    is_passed = np.bincount(segments.ends.ravel(), minlength=len(segments.vertices)) > 1
    return np.append(np.where(is_passed, find_points(segments.vertices, gates), -1), -1)


def _cut(segments: Segments, is_cut: Bools, end: int) -> Segments:
    """Make two of each chosen segment, of which the one at this end is GATE_DM long."""
    cut = segments.take(np.repeat(np.arange(len(is_cut)), 1 + is_cut))
    first = np.flatnonzero(is_cut) + np.arange(np.count_nonzero(is_cut))
    short, long = first + end, first + 1 - end
    share = GATE_DM / cut.length_dm[short]
    old = segments.vertices
    near, far = old.take(cut.ends[short, end]), old.take(cut.ends[short, 1 - end])
    lon = near.lon + share * ((far.lon - near.lon + 180) % 360 - 180)
    vertices = Vertices(
        id=np.append(old.id, np.full(len(first), NO_ID)),
        lat=np.append(old.lat, near.lat + share * (far.lat - near.lat)),
        lon=np.append(old.lon, np.where(lon > 180, lon - 360, lon)),
    )
    cut.ends[first, 1] = cut.ends[first + 1, 0] = len(old) + np.arange(len(first))
    cut.length_dm[short] = GATE_DM
    cut.length_dm[long] -= GATE_DM
    whole_cs = cut.time_cs[short]
    short_cs = np.rint(whole_cs * share[:, None])
    cut.time_cs[short] = np.where(whole_cs == CLOSED, CLOSED, short_cs)
    cut.time_cs[long] = np.where(whole_cs == CLOSED, CLOSED, whole_cs - short_cs)
    return replace(cut, vertices=vertices)

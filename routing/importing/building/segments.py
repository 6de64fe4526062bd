"""Cut ways into measured segments between numbered vertices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.importing.building.vertices import Vertices, find_points, find_vertices, split_at_barriers
from routing.importing.points import is_private_gate
from routing.importing.raw import RawRoads, RawWay
from routing.importing.tags import Road
from routing.roads.coordinates import great_circle_m
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, NO_ID

KMH_PER_M_PER_S = 3.6
SLOWEST_OWN_KMH, FASTEST_OWN_KMH = 0.5, 300
"""A source's own travel time is believed if it implies a speed between these."""
_LONGEST_WAY_M = 2e7


@dataclass(frozen=True)
class Segments:
    """Segments in the order of their ways, each running as its way was drawn.

    A *step* is a segment in one direction, `2 * segment + FORWARD or BACKWARD`. Step `s` leaves
    the vertex `ends.flat[s]`, and `s ^ 1` is its reverse.
    """

    vertices: Vertices
    way: Ints
    ends: Ints
    length_dm: Ints
    time_cs: Ints
    is_local: Bools
    """`[segment, FORWARD or BACKWARD]`: open, but not to through traffic."""
    is_minor: Bools
    opens_at_times: Bools
    """`[segment, FORWARD or BACKWARD]`: it has a time, but is closed unless a condition holds."""
    way_speed_is_assumed: Bools
    ways_with_gaps: int
    barriers: int

    def take(self, chosen: Bools | Ints) -> "Segments":
        names = ("way", "ends", "length_dm", "time_cs", "is_local", "is_minor", "opens_at_times")
        return replace(self, **{name: getattr(self, name)[chosen] for name in names})


def cut_into_segments(raw: RawRoads, ways: Sequence[RawWay], roads: Sequence[Road]) -> Segments:
    """Return the segments of `ways`, which are the roads among `raw.ways`."""
    point_way: Ints = np.repeat(np.arange(len(ways)), [len(way.lat) for way in ways])
    lat, lon = _join(way.lat for way in ways), _join(way.lon for way in ways)
    ids: Ints = np.fromiter(chain.from_iterable(map(_point_ids, ways)), np.int64, len(lat))
    stands_alone = np.zeros(len(lat), bool)
    if not raw.joins_at_inner_points:
        stands_alone[1:-1] = point_way[:-2] == point_way[2:]
    point_way, lat, lon, ids, stands_alone = _cut_at_180(point_way, lat, lon, ids, stands_alone)
    is_known, follows = (np.abs(lat) <= 90) & (np.abs(lon) <= 180), point_way[:-1] == point_way[1:]
    vertices, vertex = find_vertices(ids, lat=lat, lon=lon, is_known=is_known, stands_alone=stands_alone)

    start = np.flatnonzero(follows & is_known[:-1] & is_known[1:] & (vertex[:-1] != vertex[1:]))
    way, ends = point_way[start], np.column_stack((vertex[start], vertex[start + 1]))
    length_m = great_circle_m(lat1=lat[start], lon1=lon[start], lat2=lat[start + 1], lon2=lon[start + 1])
    length_dm, time_cs, speed_is_assumed = _weigh(way, length_m, ways, roads)
    is_local = (_pairs(road.is_local for road in roads)[way] == 1) & (time_cs != CLOSED)

    keep = ~_repeats(ends, time_cs, np.array([way.id for way in ways], np.int64)[way])
    vertices, ends, barriers = split_at_barriers(vertices, ends[keep], raw.points)
    is_minor = np.array([road.is_minor for road in roads], np.bool_)[way[keep]]
    return Segments(
        vertices=vertices,
        way=way[keep],
        ends=ends,
        length_dm=length_dm[keep],
        time_cs=time_cs[keep],
        is_local=is_local[keep],
        is_minor=is_minor | _behind_private_gates(raw, vertices, ends, is_minor),
        opens_at_times=_pairs(road.opens_at_times for road in roads)[way[keep]] == 1,
        way_speed_is_assumed=speed_is_assumed,
        ways_with_gaps=len(np.intersect1d(point_way[~is_known], way)),
        barriers=barriers,
    )


def _cut_at_180(
    way: Ints, lat: Floats, lon: Floats, ids: Ints, stands_alone: Bools
) -> tuple[Ints, Floats, Floats, Ints, Bools]:
    """Give each segment that spans longitude 180 a point there. Points on it join by position, at +180."""
    lon = np.where(lon == -180, 180, lon)
    spans = np.flatnonzero(
        (abs(np.diff(lon)) > 180) & (way[:-1] == way[1:]) & (lon[:-1] < 180) & (lon[1:] < 180)
    )
    before, after = 180 - abs(lon[spans]), 180 - abs(lon[spans + 1])
    lat = np.insert(lat, spans + 1, lat[spans] + (lat[spans + 1] - lat[spans]) * before / (before + after))
    lon, way = np.insert(lon, spans + 1, 180), np.insert(way, spans + 1, way[spans])
    ids, stands_alone = np.insert(ids, spans + 1, NO_ID), np.insert(stands_alone, spans + 1, False)
    return way, lat, lon, np.where(lon == 180, NO_ID, ids), stands_alone


def _behind_private_gates(raw: RawRoads, vertices: Vertices, ends: Ints, is_minor: Bools) -> Bools:
    """Mark the segments at a private gate. One where a drive leaves the road is the drive's."""
    is_gate = find_points(vertices, [point for point in raw.points if is_private_gate(point.tags)]) >= 0
    is_gate[ends[is_minor]] = False
    is_gate &= np.bincount(ends.ravel(), minlength=len(vertices)) > 1
    return is_gate[ends[:, 0]] | is_gate[ends[:, 1]]


def _join(lists: Iterable[Iterable[float]]) -> Floats:
    return np.fromiter(chain.from_iterable(lists), np.float64)


def _pairs(pairs: Iterable[Iterable[float]]) -> Floats:
    return _join(pairs).reshape(-1, 2)


def _point_ids(way: RawWay) -> Sequence[int]:
    return [NO_ID] * len(way.lat) if way.point_ids is None else way.point_ids


def _weigh(
    way: Ints, measured_m: Floats, ways: Sequence[RawWay], roads: Sequence[Road]
) -> tuple[Ints, Ints, Bools]:
    """Return the lengths and times of segments, and for each way whether its speeds are assumed."""
    own_m = np.array([way.length_m for way in ways], np.float64)
    has_own_length = (own_m > 0) & (own_m < _LONGEST_WAY_M)
    way_m = np.where(has_own_length, own_m, np.bincount(way, measured_m, len(ways)))
    length_dm = np.rint(measured_m * DM_PER_M).astype(np.int64)
    length_m = measured_m.copy()
    if (own := has_own_length[way]).any():
        length_dm[own] = _share_out(own_m * DM_PER_M, way[own], measured_m[own])
        length_m[own] = length_dm[own] / DM_PER_M

    speed_kmh = _pairs(road.speed_kmh for road in roads)
    time_cs = np.rint(length_m[:, None] * (KMH_PER_M_PER_S * CS_PER_S) / speed_kmh[way]).astype(np.int64)
    own_s = np.array([[way.forward_time_s for way in ways], [way.backward_time_s for way in ways]], float).T
    crossing_s = np.array([road.duration_s for road in roads], float)
    own_s = np.where(np.isnan(own_s), crossing_s[:, None], own_s)
    with np.errstate(all="ignore"):
        own_kmh = way_m[:, None] * KMH_PER_M_PER_S / own_s
    has_own_time = (own_kmh >= SLOWEST_OWN_KMH) & (own_kmh <= FASTEST_OWN_KMH)
    for direction, own in enumerate(has_own_time[way].T):
        time_cs[own, direction] = _share_out(own_s[:, direction] * CS_PER_S, way[own], measured_m[own])

    time_cs[_pairs(road.is_open for road in roads)[way] == 0] = CLOSED
    is_assumed = _pairs(road.speed_is_assumed for road in roads) == 1
    return length_dm, time_cs, is_assumed & ~has_own_time


def _share_out(way_total: Floats, way: Ints, measured_m: Floats) -> Ints:
    """Share each way's total among its segments by length, in whole numbers that add up to it."""
    weight = measured_m + 1e-6  # so that a way of no length has shares too
    share = weight / np.bincount(way, weight)[way] * np.rint(way_total[way])
    return np.diff(np.rint(np.cumsum(share)), prepend=0).astype(np.int64)


def _repeats(ends: Ints, time_cs: Ints, way_id: Ints) -> Bools:
    """Mark the second copy of a segment, as in a file that lists a two-way road once in each direction."""
    pair = ends.min(axis=1) << 32 | ends.max(axis=1)
    _, group, sizes = np.unique(pair, return_inverse=True, return_counts=True)
    shared = np.flatnonzero(sizes[group] > 1)
    upward_cs = np.where(ends[shared, :1] < ends[shared, 1:], time_cs[shared], time_cs[shared, ::-1])
    _, first = np.unique(
        np.column_stack((pair[shared], way_id[shared], upward_cs)), axis=0, return_index=True
    )
    is_repeat = np.zeros(len(ends), bool)
    is_repeat[np.delete(shared, first)] = True
    return is_repeat

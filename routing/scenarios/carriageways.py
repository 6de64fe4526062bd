"""The two halves of a divided road, which a map holds as unrelated one-way roads."""

import math

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges
from routing.roads.coordinates import METRES_PER_DEGREE, LatLon
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network

_WIDEST_M = 60
_WIDEST_UNNAMED_M = 30
"""With no name to go by, a wider gap may as well be a block between two one-way streets."""
_OPPOSED = -math.cos(math.radians(35))


def opposite_segment(network: Network, segment: int, place: LatLon) -> int | None:
    """Return the segment of the other carriageway that lies across from `place`, which is on `segment`.

    That is the nearest one-way road of the same class and name that runs the other way.
    """
    way = network.segment_way[segment]
    names = _names(network, way)
    if network.way_is_roundabout[way] or network.way_highway[way].endswith("_link"):
        return None
    widest_m = _WIDEST_M if names else _WIDEST_UNNAMED_M
    near = np.append(_segments_near(network, place, widest_m), segment)
    start, span = _as_driven(network, near, place)
    length_m = np.maximum(np.abs(span), 1e-9)
    heading = span / length_m
    along_m = np.clip((-start * heading.conj()).real, 0, length_m)
    gap_m = np.abs(start + along_m * heading)
    is_across = ((heading * heading[-1].conj()).real < _OPPOSED) & (gap_m <= widest_m)
    for other in near[is_across][np.argsort(gap_m[is_across])].tolist():
        other_way = network.segment_way[other]
        other_names = _names(network, other_way)
        is_alike = network.way_highway[other_way] == network.way_highway[way]
        if is_alike and (names & other_names or names == other_names):
            is_own = network.segment_stretch[other] == network.segment_stretch[segment]
            return None if is_own else int(other)
    return None


def _names(network: Network, way: int) -> set[str]:
    return {network.way_name[way], *network.way_aliases[way]} - {""}


def _segments_near(network: Network, place: LatLon, reach_m: float) -> Ints:
    reach_lat = reach_m / METRES_PER_DEGREE
    reach = np.array([reach_lat / math.cos(math.radians(place.lat)), reach_lat])
    middle, box = (place.lon, place.lat), network.stretch_box
    near = np.flatnonzero(((box[:, :2] - reach <= middle) & (box[:, 2:] + reach >= middle)).all(axis=1))
    return concatenate_ranges(network.first_segment[near], network.first_segment[near + 1])


def _as_driven(network: Network, segments: Ints, origin: LatLon) -> tuple[Floats, Floats]:
    """Return each segment's start and span, in complex metres. Only a one-way segment has a span."""
    ends = (segments + network.segment_stretch[segments])[:, None] + (0, 1)
    east = (network.point_lon[ends] - origin.lon) * math.cos(math.radians(origin.lat))
    first, last = ((east + 1j * (network.point_lat[ends] - origin.lat)) * METRES_PER_DEGREE).T
    is_open = network.segment_time_cs[segments] != CLOSED
    sense = is_open[:, FORWARD].astype(int) - is_open[:, BACKWARD]
    return np.where(sense < 0, last, first), sense * (last - first)

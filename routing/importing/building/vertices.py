"""Decide which points of the ways are one and the same vertex."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.importing.points import blocks_cars
from routing.importing.raw import RawPoint
from routing.roads.network import NO_ID

_UNITS_PER_DEGREE = 10**7  # OpenStreetMap's own precision, about a centimetre


@dataclass(frozen=True)
class Vertices:
    """The distinct points of the roads."""

    id: Ints
    lat: Floats
    lon: Floats

    def __len__(self) -> int:
        return len(self.id)

    def take(self, chosen: Ints) -> "Vertices":
        return Vertices(id=self.id[chosen], lat=self.lat[chosen], lon=self.lon[chosen])


def find_vertices(
    ids: Ints, *, lat: Floats, lon: Floats, is_known: Bools, stands_alone: Bools
) -> tuple[Vertices, Ints]:
    """Return the distinct known points, and the vertex of each point (-1 where it is not known)."""
    has_id = ids != NO_ID
    identities = (
        (has_id, ids),
        (~has_id & ~stands_alone, _position_keys(lat=lat, lon=lon)),
        (~has_id & stands_alone, np.arange(len(ids))),
    )
    vertex = np.full(len(ids), -1)
    examples = np.empty(0, np.int64)
    for applies, keys in identities:
        points = np.flatnonzero(applies & is_known)
        _, first, number = np.unique(keys[points], return_index=True, return_inverse=True)
        vertex[points] = len(examples) + number
        examples = np.concatenate((examples, points[first]))
    return Vertices(id=ids, lat=lat, lon=lon).take(examples), vertex


def find_points(vertices: Vertices, points: Sequence[RawPoint]) -> Ints:
    """Return which of `points` each vertex is, or -1. A point without an id is found by its position."""
    ids = np.array([point.id for point in points], np.int64)
    places = _position_keys(lat=np.array([p.lat for p in points]), lon=np.array([p.lon for p in points]))
    found = np.full(len(vertices), -1)
    for has_id, keys in ((False, places), (True, ids)):
        if len(chosen := np.flatnonzero((ids != NO_ID) == has_id)):
            wanted = vertices.id if has_id else _position_keys(lat=vertices.lat, lon=vertices.lon)
            chosen = chosen[np.argsort(keys[chosen])]
            nearest = chosen.take(np.searchsorted(keys[chosen], wanted), mode="clip")
            found = np.where(keys[nearest] == wanted, nearest, found)
    return found


def split_at_barriers(
    vertices: Vertices, ends: Ints, points: Sequence[RawPoint]
) -> tuple[Vertices, Ints, int]:
    """Give each segment that touches a barrier a dead end of its own. Also count those barriers."""
    is_barrier = find_points(vertices, [point for point in points if blocks_cars(point.tags)]) >= 0
    is_barrier &= np.bincount(ends.ravel(), minlength=len(vertices)) > 1

    blocked = is_barrier[ends]
    originals, split_ends = ends[blocked], ends.copy()
    split_ends[blocked] = len(vertices) + np.arange(len(originals))
    return (
        vertices.take(np.concatenate((np.arange(len(vertices)), originals))),
        split_ends,
        int(is_barrier.sum()),
    )


def _position_keys(*, lat: Floats, lon: Floats) -> Ints:
    with np.errstate(all="ignore"):  # unknown positions get a meaningless key
        row, column = (np.rint(degrees * _UNITS_PER_DEGREE).astype(np.int64) for degrees in (lat, lon + 180))
    keys: Ints = row << 32 | column
    return keys

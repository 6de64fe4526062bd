"""A network's roads by name, and the place on one that stands for it or for a house."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints, concatenate_ranges, group_by
from routing.places.plane import Plane, gaps_m
from routing.places.spelling import by_script
from routing.roads.coordinates import LatLon
from routing.roads.names import names_in
from routing.roads.network import DM_PER_M, Network
from routing.roads.runs import positions
from routing.roads.snapping import nearest_places

SAME_ROAD_GAP_M = 600
OWN_STREET_M = 100
"""A house is reached from its own street, unless that is this much farther than the nearest road."""


class Road(NamedTuple):
    """Segments of one name that lie close together."""

    name: str
    middle: LatLon
    length_m: float
    reach_m: float
    """How far its farthest point lies from the middle, in a straight line."""
    segments: Ints


class Streets:
    """The roads on which a trip can start or end. `ways` lists them by each of their names."""

    def __init__(self, network: Network, plane: Plane) -> None:
        self._network, self._plane = network, plane
        segments = np.flatnonzero(
            (network.stretch_is_snappable | ~network.stretch_is_through)[network.segment_stretch]
        )
        self._first, members = group_by(network.segment_way[segments], len(network.way_name))
        self._segments = segments[members]
        self.ways: dict[str, list[int]] = defaultdict(list)
        for way in np.flatnonzero(np.diff(self._first)).tolist():
            names = (*names_in(network.way_name[way]), *network.way_aliases[way])
            for name in {each for own in names for each in by_script(own)}:
                self.ways[name].append(way)

    def signed(self, name: str) -> set[str]:
        """Return a road's name with those on its signs, which are what addresses use."""
        tags = {self._network.way_name[way] for way in self.ways.get(name, ())}
        return {name, *(each for tag in tags for own in names_in(tag) for each in by_script(own))}

    def segments_of(self, names: Iterable[str]) -> Ints:
        ways = np.unique(np.array([way for name in names for way in self.ways.get(name, ())], np.int64))
        return self._segments[concatenate_ranges(self._first[ways], self._first[ways + 1])]

    def first_segments(self, ways: list[int]) -> Ints:
        return self._segments[self._first[ways]]

    def spots_m(self, segments: Ints, share: float = 0.5) -> Floats:
        """Return the spot at this share of the way along each segment."""
        places = segments + self._network.segment_stretch[segments] + float(share)
        return self._plane.from_degrees(positions(self._network, places))

    def roads(self, segments: Ints, is_kept: Bools) -> Iterator[Road]:
        """Yield what is kept of each separate road that segments form: every village has a High Street."""
        network = self._network
        starts_m, stops_m = self.spots_m(segments, 0), self.spots_m(segments, 1)
        wholes = _close_together(starts_m, stops_m) if is_kept.any() else []
        for part in filter(len, (whole[is_kept[whole]] for whole in wholes)):
            middles_m = (starts_m[part] + stops_m[part]) / 2
            lengths_dm = network.segment_length_dm[segments[part]]
            centre_m = np.average(middles_m, axis=0, weights=lengths_dm + 1)
            middle = gaps_m(middles_m, centre_m).argmin()
            yield Road(
                network.name_of(network.segment_way[segments[part[middle]]]),
                self._plane.position(middles_m[middle]),
                int(lengths_dm.sum()) / DM_PER_M,
                float(gaps_m(np.concatenate((starts_m[part], stops_m[part])), middles_m[middle]).max()),
                segments[part],
            )

    def entrance(self, house: LatLon, street: Ints) -> LatLon:
        """Return where to drive for a house, given the segments of its street.

        That is the house itself, unless the nearest road is neither its street nor a driveway.
        """
        if not len(street):
            return house
        nearest = nearest_places(self._network, [house])[0]
        tags = self._network.tags_of(self._network.segment_way[nearest.segment])
        if nearest.segment in street or tags.get("service") == "driveway":
            return house
        house_m, starts_m = self._plane.spots_m([house]), self.spots_m(street, 0)
        along_m = self.spots_m(street, 1) - starts_m
        shares = ((house_m - starts_m) * along_m).sum(axis=1) / (along_m**2).sum(axis=1).clip(min=1e-9)
        feet_m = starts_m + shares.clip(0, 1)[:, None] * along_m
        gaps = gaps_m(feet_m, house_m)
        return (
            self._plane.position(feet_m[gaps.argmin()])
            if gaps.min() <= nearest.gap_m + OWN_STREET_M
            else house
        )


def _close_together(starts_m: Floats, stops_m: Floats) -> list[Ints]:
    """Group segments that lie within `SAME_ROAD_GAP_M` of each other."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    coarse_m = np.concatenate((starts_m, stops_m)).round(-2)  # keeps the close pairs few
    spots, spot = np.unique(coarse_m, axis=0, return_inverse=True)
    ends = spot.reshape(2, -1)
    links = np.hstack((ends, KDTree(spots).query_pairs(SAME_ROAD_GAP_M, output_type="ndarray").T))
    graph = coo_array((np.ones(links.shape[1]), (links[0], links[1])), shape=(len(spots), len(spots)))
    count, road = connected_components(graph, directed=False)
    return [np.flatnonzero(road[ends[0]] == number) for number in range(count)]

"""A network's roads and towns, by name."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, group_by
from routing.errors import InputError
from routing.places.backdrop import Town, backdrop_of
from routing.places.spelling import Spellings, holds
from routing.roads.coordinates import EARTH_RADIUS_M, LatLon, degrees_in
from routing.roads.datums import Datum, from_wgs84, to_wgs84
from routing.roads.degrees import Degrees
from routing.roads.misses import likelier_datums
from routing.roads.network import DM_PER_M, Network
from routing.roads.runs import positions
from routing.roads.snapping import snap

MOST_MATCHES = 7
SCORE_SPREAD = 22
"""A match that is this much worse than the best is noise."""
SAME_ROAD_GAP_M = 600
NEAR_TOWN_M = 8000


@dataclass(frozen=True, kw_only=True)
class Match:
    """A place that a search may mean. `swapped` is coordinates that fit the network only when swapped.

    `gcj02` and `bd09` are coordinates that were converted from that datum.
    """

    kind: Literal["road", "town", "coordinates", "swapped", "gcj02", "bd09"]
    name: str
    position: LatLon
    alias: str | None = None
    """The other name by which a road was found."""
    town: str | None = None
    length_m: float | None = None
    is_similar: bool = False
    """Its name only resembles what was typed, so it may be another place."""


class _Candidate(NamedTuple):
    rank: float
    match: Match
    segments: frozenset[int] = frozenset()


class Gazetteer:
    """Finds only roads on which a trip can start or end."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._towns = backdrop_of(network).towns
        segments = np.flatnonzero(
            (network.stretch_is_snappable | ~network.stretch_is_through)[network.segment_stretch]
        )
        self._first, members = group_by(network.segment_way[segments], len(network.way_name))
        self._segments = segments[members]
        self._ways: dict[str, list[int]] = {}
        for way in np.flatnonzero(np.diff(self._first)).tolist():
            for name in filter(None, (network.way_name[way], *network.way_aliases[way])):
                self._ways.setdefault(name, []).append(way)
        self._named_towns = [
            (name, town) for town in self._towns for name in (town.name, town.name_zh) if name
        ]
        self._names = [*(name for name, _ in self._named_towns), *self._ways]
        self._spellings = Spellings(self._names)

    def search(self, text: str, language: str = "en", datum: Datum = "wgs84") -> list[Match]:
        """Return the best matches first, with towns named in `language` if they can be.

        Raises:
            InputError: The text is coordinates, but of no place on earth.
        """
        if position := degrees_in(text):
            return self._readings(*position, datum)
        scores = self._spellings.scores(text)
        found = np.flatnonzero((scores > 0) & (scores >= scores.max(initial=0) - SCORE_SPREAD))
        best = found[np.argsort(-scores[found], kind="stable")][: 3 * MOST_MATCHES].tolist()
        candidates = [
            each._replace(match=replace(each.match, is_similar=not holds(self._names[index], text)))
            for index in best
            for each in self._candidates(index, scores[index], language)
        ]
        kept: list[_Candidate] = []
        for candidate in sorted(candidates, key=lambda candidate: -candidate.rank):
            if len(kept) < MOST_MATCHES and not any(_is_same(candidate, other) for other in kept):
                kept.append(candidate)
        return [candidate.match for candidate in kept]

    def _readings(self, degrees: Degrees, own: Datum | None, chosen: Datum) -> list[Match]:
        """Coordinates as they are said to be meant, and then in any datum that fits the roads far better."""
        datum = own or chosen
        match = self._at_coordinates(*to_wgs84(degrees, datum))
        position = Degrees(match.position.lat, match.position.lon)
        if datum != "wgs84" and from_wgs84(position, datum) != position:
            return [replace(match, kind=datum)]
        others = [] if own else likelier_datums(self._network, [match.position])
        meant = {other: match.position.meant_in(other) for other in others if other != "wgs84"}
        return [match, *(Match(kind=other, name=str(at), position=at) for other, at in meant.items())]

    def _at_coordinates(self, first: float, second: float) -> Match:
        if not self._is_near_road(lat=first, lon=second) and self._is_near_road(lat=second, lon=first):
            swapped = LatLon(lat=second, lon=first)
            return Match(kind="swapped", name=str(swapped), position=swapped)
        position = LatLon(lat=first, lon=second)
        return Match(kind="coordinates", name=str(position), position=position)

    def _is_near_road(self, *, lat: float, lon: float) -> bool:
        with suppress(InputError):
            snap(self._network, LatLon(lat=lat, lon=lon))
            return True
        return False

    def _candidates(self, index: int, score: float, language: str) -> Iterator[_Candidate]:
        """Of equally good names, a town ranks first, then a long road, and one called so before an alias."""
        if index < len(self._named_towns):
            town = self._named_towns[index][1]
            match = Match(kind="town", name=_town_name(town, language), position=town.position)
            yield _Candidate(score + 25, match)
            return
        network, name = self._network, self._names[index]
        ways = np.array(self._ways[name])
        segments = self._segments[concatenate_ranges(self._first[ways], self._first[ways + 1])]
        starts = (segments + network.segment_stretch[segments]).astype(float)
        starts_m, stops_m = (self._in_metres(positions(network, starts + side)) for side in (0, 1))
        for part in _separate_roads(starts_m, stops_m):
            middles_m, lengths_dm = (
                (starts_m[part] + stops_m[part]) / 2,
                network.segment_length_dm[segments[part]],
            )
            centre_m = np.average(middles_m, axis=0, weights=lengths_dm + 1)
            middle = part[np.hypot(*(middles_m - centre_m).T).argmin()]
            place = positions(network, starts[[middle]] + 0.5)
            own_name, length_m = (
                network.way_name[network.segment_way[segments[middle]]],
                int(lengths_dm.sum()) / DM_PER_M,
            )
            match = Match(
                kind="road",
                name=own_name or name,
                position=LatLon(lat=float(place[0, 1]), lon=float(place[0, 0])),
                alias=name if own_name and name != own_name else None,
                town=self._town_near(place, language),
                length_m=length_m,
            )
            rank = score + 4 * math.log10(1 + length_m) - 5 * bool(match.alias)
            yield _Candidate(rank, match, frozenset(segments[part].tolist()))

    def _town_near(self, place: Floats, language: str) -> str | None:
        if not self._towns:
            return None
        centres = np.array([(town.position.lon, town.position.lat) for town in self._towns])
        gaps_m = np.hypot(*self._in_metres(centres - place).T)
        return _town_name(self._towns[gaps_m.argmin()], language) if gaps_m.min() <= NEAR_TOWN_M else None

    def _in_metres(self, degrees: Floats) -> Floats:
        squeeze = math.cos(math.radians(self._network.bounds[1]))
        metres: Floats = np.radians(degrees) * np.array([squeeze, 1]) * EARTH_RADIUS_M
        return metres


def _is_same(one: _Candidate, other: _Candidate) -> bool:
    """Whether one place was found under two of its names."""
    is_overlapping = one.match.position == other.match.position or not one.segments.isdisjoint(other.segments)
    return one.match.name == other.match.name and is_overlapping


def _town_name(town: Town, language: str) -> str:
    return town.name_zh if language == "zh" and town.name_zh else town.name


def _separate_roads(starts_m: Floats, stops_m: Floats) -> list[Ints]:
    """Group segments that lie close together: every village has its own High Street."""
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

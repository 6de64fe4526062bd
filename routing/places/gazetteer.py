"""A network's roads, towns, named places and houses, by name."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints, concatenate_ranges, group_by
from routing.places.matches import Match
from routing.places.phrases import Phrase, phrases, plain_number
from routing.places.readings import readings
from routing.places.sites import MAIN_TOWNS, Site, sites_of
from routing.places.spelling import Fit, Spellings, is_telling
from routing.roads.coordinates import EARTH_RADIUS_M, LatLon, degrees_in
from routing.roads.datums import Datum
from routing.roads.names import names_in
from routing.roads.network import DM_PER_M, Network, once_per_network
from routing.roads.runs import positions

MOST_MATCHES = 7
SCORE_SPREAD = 22
"""A similar name that is this much worse than the best is noise."""
SAME_ROAD_GAP_M = 600
SAME_SITE_GAP_M = {"town": 2000, "place": 300, "address": 150}
"""The map often has a thing twice, as a point and as a building."""
NEAR_TOWN_M = 4000


class _Found(NamedTuple):
    match: Match
    spots_m: Floats
    """Where it is: a road has many."""
    segments: frozenset[int] = frozenset()


class Gazetteer:
    """Finds only roads on which a trip can start or end."""

    def __init__(self, network: Network) -> None:
        self._network = network
        segments = np.flatnonzero(
            (network.stretch_is_snappable | ~network.stretch_is_through)[network.segment_stretch]
        )
        self._first, members = group_by(network.segment_way[segments], len(network.way_name))
        self._segments = segments[members]
        self._ways: dict[str, list[int]] = defaultdict(list)
        for way in np.flatnonzero(np.diff(self._first)).tolist():
            for name in {*names_in(network.way_name[way]), *network.way_aliases[way]}:
                self._ways[name].append(way)
        self._sites: dict[str, list[Site]] = defaultdict(list)
        self._houses: dict[str, dict[str, list[Site]]] = defaultdict(lambda: defaultdict(list))
        self._towns: list[Site] = []
        for site in sites_of(network):
            self._add(site)
        self._towns_m = self._sites_m(self._towns)
        self._names = sorted({*self._sites, *self._ways, *self._houses})
        self._spellings = Spellings(self._names)
        self._is_town = np.array([bool(self._towns_called(name)) for name in self._names], np.bool_)
        self._spot_name, self._spots_m = self._spots_of_names()

    def _add(self, site: Site) -> None:
        for name in site.all_names():
            for number in names_in(site.number.replace(",", ";")):
                self._houses[name][plain_number(number)].append(site)
            if site.kind != "address":
                self._sites[name].append(site)
        if site.category in MAIN_TOWNS:
            self._towns.append(site)

    def _spots_of_names(self) -> tuple[Ints, Floats]:
        """A point of each way and site, by which to tell the names that lie near a view."""
        ways = [(i, way) for i, name in enumerate(self._names) for way in self._ways.get(name, ())]
        sites = [(i, site) for i, name in enumerate(self._names) for site in self._sites.get(name, ())]
        starts = self._starts(self._segments[self._first[[way for _, way in ways]]])
        spots_m = self._in_metres(positions(self._network, starts)), self._sites_m([s for _, s in sites])
        return np.array([index for index, _ in (*ways, *sites)], np.int64), np.concatenate(spots_m)

    def search(
        self, text: str, language: str = "en", datum: Datum = "wgs84", near: LatLon | None = None
    ) -> list[Match]:
        """Read coordinates, or else find what is `named_like` the text.

        Raises:
            InputError: The text is coordinates, but of no place on earth.
        """
        if position := degrees_in(text):
            return readings(self._network, *position, datum)
        return self.named_like(text, language, near)

    def named_like(self, text: str, language: str = "en", near: LatLon | None = None) -> list[Match]:
        """Return the best matches first. Of names that fit alike, a town is first, and then the nearest."""
        near_m = self._in_metres(np.array([(near.lon, near.lat)])) if near else None
        ranked = []
        for phrase in phrases(text, self._is_a_town):
            towns_m = self._sites_m(self._towns_spelt(phrase.town))
            for index, fit, score in self._best_names(phrase, towns_m[:1] if phrase.town else near_m):
                is_sure = fit == Fit.SAME or (fit >= Fit.MISTYPED and is_telling(phrase.name))
                for found in self._found(self._names[index], phrase, language):
                    match = replace(found.match, is_similar=fit < Fit.BEGUN, is_sure=is_sure)
                    merit = score + 4 * math.log10(1 + (match.length_m or 1000)) - 5 * bool(match.alias)
                    order = (
                        -merit if near_m is None or match.is_similar else _gaps_m(found.spots_m, near_m).min()
                    )
                    rank = (-fit, match.category not in MAIN_TOWNS, not phrase.number, order)
                    ranked.append((rank, found._replace(match=match)))
        matches = _distinct([found for _, found in sorted(ranked, key=lambda pair: pair[0])], MOST_MATCHES)
        return [match for match in matches if match.is_sure] or matches

    def called(self, text: str) -> list[Match]:
        """Return all that have this whole name, but for case, accents and spaces."""
        for phrase in phrases(text, self._is_a_town):
            names = [self._names[index] for index in self._spellings.same_as(phrase.name)]
            if found := [each for name in names for each in self._found(name, phrase, "en")]:
                return _distinct(found, len(found))
        return []

    def _best_names(self, phrase: Phrase, near_m: Floats | None) -> list[tuple[int, int, float]]:
        fits, scores = self._spellings.compare(phrase.name)
        is_kept = (fits >= Fit.BEGUN) | ((scores > 0) & (scores >= scores.max(initial=0) - SCORE_SPREAD))
        found = np.flatnonzero(is_kept)
        if phrase.number:
            found = found[[bool(self._houses_at(self._names[index], phrase.number)) for index in found]]
        order = -scores
        if near_m is not None:
            gaps_m = np.full(len(scores), np.inf)
            np.minimum.at(gaps_m, self._spot_name, _gaps_m(self._spots_m, near_m))
            order = np.where(fits >= Fit.BEGUN, gaps_m, order)
        best = found[np.lexsort((order[found], ~self._is_town[found], -fits[found]))][: 3 * MOST_MATCHES]
        return list(zip(best.tolist(), fits[best].tolist(), scores[best].tolist(), strict=True))

    def _found(self, name: str, phrase: Phrase, language: str) -> Iterator[_Found]:
        sites = self._houses_at(name, phrase.number) if phrase.number else self._sites.get(name, [])
        ways = np.array([] if phrase.number else self._ways.get(name, []), np.int64)
        segments = self._segments[concatenate_ranges(self._first[ways], self._first[ways + 1])]
        if phrase.town:
            starts_m = self._in_metres(positions(self._network, self._starts(segments)))
            is_there = self._are_in(np.concatenate((self._sites_m(sites), starts_m)), phrase.town)
            segments = segments[is_there[len(sites) :]]
            sites = [site for site, is_kept in zip(sites, is_there, strict=False) if is_kept]
        for site in sites:
            spot_m, own_name = self._sites_m([site]), site.name_in(language)
            match = Match(
                kind=site.kind,
                name=own_name,
                position=site.position,
                category=site.category,
                alias=None if name in own_name else name,
                town=None if site.category in MAIN_TOWNS else self._town_near(spot_m, language),
            )
            yield _Found(match, spot_m)
        if len(segments):
            yield from self._roads(name, segments, language)

    def _houses_at(self, name: str, number: str) -> list[Site]:
        """An address names its street as the sign does, and `name` may be another of the road's names."""
        streets = dict.fromkeys((name, *(self._network.way_name[way] for way in self._ways.get(name, ()))))
        return [
            site for each in streets if each in self._houses for site in self._houses[each].get(number, ())
        ]

    def _roads(self, name: str, segments: Ints, language: str) -> Iterator[_Found]:
        network, starts = self._network, self._starts(segments)
        starts_m, stops_m = (self._in_metres(positions(network, starts + side)) for side in (0, 1))
        for part in _separate_roads(starts_m, stops_m):
            middles_m = (starts_m[part] + stops_m[part]) / 2
            lengths_dm = network.segment_length_dm[segments[part]]
            centre_m = np.average(middles_m, axis=0, weights=lengths_dm + 1)
            middle = part[_gaps_m(middles_m, centre_m).argmin()]
            place = positions(network, starts[[middle]] + 0.5)
            own_name = network.name_of(network.segment_way[segments[middle]]) or name
            match = Match(
                kind="road",
                name=own_name,
                position=LatLon(lat=float(place[0, 1]), lon=float(place[0, 0])),
                alias=None if name in own_name else name,
                town=self._town_near(self._in_metres(place), language),
                length_m=int(lengths_dm.sum()) / DM_PER_M,
            )
            yield _Found(match, middles_m, frozenset(segments[part].tolist()))

    def _towns_called(self, name: str) -> list[Site]:
        return [site for site in self._sites.get(name, ()) if site.kind == "town"]

    def _towns_spelt(self, text: str) -> list[Site]:
        return [site for i in self._spellings.same_as(text) for site in self._towns_called(self._names[i])]

    def _is_a_town(self, text: str) -> bool:
        return bool(self._towns_spelt(text))

    def _are_in(self, spots_m: Floats, town: str) -> Bools:
        """Borders are not known. A town has what is nearest to it, or failing that, what is near."""
        gaps_m = _least_gaps_m(spots_m, self._sites_m(self._towns_spelt(town)))
        is_nearest: Bools = gaps_m <= _least_gaps_m(spots_m, self._towns_m).clip(max=MAIN_TOWNS["city"])
        return is_nearest if is_nearest.any() else gaps_m <= NEAR_TOWN_M

    def _town_near(self, spot_m: Floats, language: str) -> str | None:
        gaps_m = _gaps_m(self._towns_m, spot_m)
        town = self._towns[gaps_m.argmin()] if self._towns else None
        return town.name_in(language) if town and gaps_m.min() <= MAIN_TOWNS[str(town.category)] else None

    def _starts(self, segments: Ints) -> Floats:
        return (segments + self._network.segment_stretch[segments]).astype(float)

    def _sites_m(self, sites: list[Site]) -> Floats:
        return self._in_metres(np.array([(s.position.lon, s.position.lat) for s in sites]).reshape(-1, 2))

    def _in_metres(self, degrees: Floats) -> Floats:
        squeeze = math.cos(math.radians(self._network.bounds[1]))
        metres: Floats = np.radians(degrees) * np.array([squeeze, 1]) * EARTH_RADIUS_M
        return metres


@once_per_network
def gazetteer_of(network: Network) -> Gazetteer:
    return Gazetteer(network)


def _gaps_m(spots_m: Floats, spot_m: Floats) -> Floats:
    gaps_m: Floats = np.hypot(*(spots_m - spot_m).T)
    return gaps_m


def _least_gaps_m(spots_m: Floats, others_m: Floats) -> Floats:
    gaps_m: Floats = np.linalg.norm(spots_m[:, None] - others_m, axis=2).min(axis=1, initial=np.inf)
    return gaps_m


def _distinct(ranked: list[_Found], most: int) -> list[Match]:
    kept: list[_Found] = []
    for found in ranked:
        if len(kept) < most and not any(_is_same(found, other) for other in kept):
            kept.append(found)
    return [found.match for found in kept]


def _is_same(one: _Found, other: _Found) -> bool:
    """Whether one thing was found twice, under two of its names or as two of the map's."""
    match = one.match
    if match.kind != other.match.kind or match.name.casefold() != other.match.name.casefold():
        return False
    if match.kind == "road":
        return not one.segments.isdisjoint(other.segments)
    return bool(_gaps_m(one.spots_m, other.spots_m)[0] <= SAME_SITE_GAP_M[match.kind])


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

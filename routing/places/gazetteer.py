"""A network's roads, towns, named places and houses, by name."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.places.houses import Houses, neighbours_of
from routing.places.matches import Match
from routing.places.phrases import Phrase, partial_phrases, phrases
from routing.places.plane import Plane, gaps_m
from routing.places.readings import readings
from routing.places.sites import MAIN_TOWNS, Site, sites_of
from routing.places.spelling import Fit, Spellings, is_telling
from routing.places.streets import Streets
from routing.places.towns import Towns
from routing.roads.coordinates import LatLon, degrees_in
from routing.roads.datums import Datum
from routing.roads.network import Network, once_per_network

MOST_MATCHES = 7
SAME_SCORE = 120.0
"""What `Spellings.compare` gives the very name."""
SCORE_SPREAD = 22
"""A similar name that is this much worse than the best is noise."""
SAME_SITE_GAP_M = {"town": 2000, "place": 300, "address": 150}
"""The map often has a thing twice, as a point and as a building."""
NEIGHBOURS_GAP_M = 500
"""Houses that lie farther apart say little about the numbers between them."""


class _Found(NamedTuple):
    match: Match
    spots_m: Floats
    """Where it is: a road has many."""
    segments: frozenset[int] = frozenset()
    street: str = ""
    """That of a house."""

    def having(self, **changes: Any) -> "_Found":
        """Return it with these fields of its match changed."""
        return self._replace(match=replace(self.match, **changes))


class Gazetteer:
    """The index that search uses. It finds only roads on which a trip can start or end."""

    def __init__(self, network: Network) -> None:
        self._network, self._plane = network, Plane(network.bounds[1])
        sites, lines = sites_of(network)
        houses = [site for site in sites if site.kind == "address"]
        towns = [site for site in sites if site.kind == "town"]
        self._streets, self._houses = Streets(network, self._plane), Houses(houses, lines)
        self._towns = Towns(towns, houses + [line.house for line in lines], self._plane)
        self._sites: dict[str, list[Site]] = defaultdict(list)
        for site in sites:
            for name in () if site.kind == "address" else site.all_names():
                self._sites[name].append(site)
        self._names = sorted({*self._sites, *self._streets.ways, *self._houses.streets})
        self._spellings = Spellings(self._names)
        town_names = {name for town in towns for name in town.all_names()}
        self._is_town = np.array([name in town_names for name in self._names], np.bool_)
        self._spot_name, self._spots_m = self._spots_of_names()

    @property
    def lacks(self) -> list[str]:
        """Those of `addresses` and `towns` of which the network has none at all."""
        return [
            kind for kind, has in (("addresses", self._houses.streets), ("towns", self._towns)) if not has
        ]

    def _spots_of_names(self) -> tuple[Ints, Floats]:
        """A point of each way and site, by which to tell the names that lie near a view."""
        ways = [(i, way) for i, name in enumerate(self._names) for way in self._streets.ways.get(name, ())]
        sites = [(i, site) for i, name in enumerate(self._names) for site in self._sites.get(name, ())]
        ways_m = self._streets.spots_m(self._streets.first_segments([way for _, way in ways]))
        sites_m = self._plane.spots_m(site.position for _, site in sites)
        return np.array([index for index, _ in (*ways, *sites)], np.int64), np.concatenate((ways_m, sites_m))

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

    def called(self, text: str) -> list[Match]:
        """Return all that have this whole name or address, but for case, accents, spaces and abbreviations.

        If the map lacks the house, the matches are rough ones.
        """
        found = self._whole([phrase for phrase in self._phrases(text) if not phrase.is_guess], "en")
        return self._finished(found, len(found))

    def named_like(self, text: str, language: str = "en", near: LatLon | None = None) -> list[Match]:
        """Return the best matches first. Of names that fit alike, a town is first, and then the nearest."""
        near_m = self._plane.spots_m([near]) if near else None
        whole, has_number = self._phrases(text), any(map(str.isdecimal, text))
        exact = self._whole([phrase for phrase in whole if not phrase.is_guess], language)
        rated = [(Fit.BEGUN if each.match.missing_number else Fit.SAME, SAME_SCORE, each) for each in exact]
        for phrase in partial_phrases(text, self._towns.is_area)[: 1 if exact else None]:
            rated += self._similar(phrase, language, near_m)
        if not exact:  # the name may be the map's, though the rest of the address does not fit it
            bare = [Phrase(each.name, each.number) for each in whole if has_number or not each.is_guess]
            for each in self._whole(bare, language):
                score = SAME_SCORE if each.street or each.match.missing_number else 0
                rated.append((Fit.SIMILAR, score * (each.match.kind != "town"), each.having(is_sure=False)))

        def rank(fit: Fit, score: float, found: _Found) -> tuple[float, ...]:
            match = found.match
            merit = score + 4 * math.log10(1 + (match.length_m or 1000)) - 5 * bool(match.alias)
            order = -merit if near_m is None or fit < Fit.BEGUN else gaps_m(found.spots_m, near_m).min()
            is_town = match.category in MAIN_TOWNS and not has_number
            return -fit, not is_town, bool(match.missing_number) and score < SAME_SCORE, order

        rated.sort(key=lambda each: rank(*each))
        matches = self._finished([found for _, _, found in rated], MOST_MATCHES)
        return [match for match in matches if match.is_sure] or matches

    def _phrases(self, text: str) -> list[Phrase]:
        return phrases(text, lambda name: bool(self._spellings.same_as(name)), cache(self._towns.is_area))

    def _whole(self, candidates: list[Phrase], language: str) -> list[_Found]:
        """Return what the first phrase that fits anything fits, or else the first rough matches."""
        for find in (self._exact, self._rough):
            for phrase in candidates:
                names = [self._names[index] for index in self._spellings.same_as(phrase.name)]
                if found := [each for name in names for each in find(name, phrase, language)]:
                    town = "" if self._towns.names_a_town(phrase.areas) else phrase.unknown_town
                    return [each.having(unread=phrase.unread, unknown_town=town or None) for each in found]
        return []

    def _similar(
        self, phrase: Phrase, language: str, near_m: Floats | None
    ) -> Iterator[tuple[Fit, float, _Found]]:
        """Yield what has a name like the phrase's, with its `Fit` and its score."""
        fits, scores = self._spellings.compare(phrase.name)
        is_kept = (fits >= Fit.BEGUN) | ((scores > 0) & (scores >= scores.max(initial=0) - SCORE_SPREAD))
        kept, order = np.flatnonzero(is_kept), -scores
        near_m = centres_m[:1] if len(centres_m := self._towns.centres_m(phrase.areas)) else near_m
        if near_m is not None:
            gaps = np.full(len(scores), np.inf)
            np.minimum.at(gaps, self._spot_name, gaps_m(self._spots_m, near_m))
            order = np.where(fits >= Fit.BEGUN, gaps, order)
        best = kept[np.lexsort((order[kept], ~self._is_town[kept], -fits[kept]))].tolist()
        with_house = [index for index in best if phrase.number and self._numbered(self._names[index], phrase)]
        for index in (with_house or best)[: 3 * MOST_MATCHES]:
            name, fit = self._names[index], Fit(fits[index])
            is_sure = fit == Fit.SAME or (fit >= Fit.MISTYPED and is_telling(phrase.name))
            for found in list(self._exact(name, phrase, language)) or self._rough(name, phrase, language):
                yield fit, float(scores[index]), found.having(is_similar=fit < Fit.BEGUN, is_sure=is_sure)

    def _numbered(self, street: str, phrase: Phrase) -> list[Site]:
        return self._houses.numbered(self._streets.signed(street), phrase.number)

    def _exact(self, name: str, phrase: Phrase, language: str) -> Iterator[_Found]:
        """Yield the houses that a phrase with a number means, and the sites and roads of one without."""
        if phrase.number:
            houses = self._towns.houses_in(phrase.areas, self._numbered(name, phrase))
            if not self._towns.are_elsewhere(houses, phrase):
                yield from (self._site(house, name, language) for house in houses)
        else:
            yield from self._sites_and_roads(name, self._sites.get(name, []), phrase, language)

    def _rough(self, name: str, phrase: Phrase, language: str) -> list[_Found]:
        """Return where a missing house may be: between two others, on its road or in its village."""
        if not phrase.number:
            return []
        houses = self._houses.along(self._streets.signed(name))
        if self._towns.are_elsewhere(self._numbered(name, phrase) or houses, phrase):
            return []
        villages = [site for site in self._sites.get(name, ()) if site.category in ("village", "hamlet")]
        found = list(self._between_neighbours(name, houses, phrase, language))
        found = found or list(self._sites_and_roads(name, villages, phrase, language))
        return [each.having(missing_number=phrase.number) for each in found]

    def _between_neighbours(
        self, name: str, houses: list[Site], phrase: Phrase, language: str
    ) -> Iterator[_Found]:
        houses_in = defaultdict(list)  # by town, as the numbers of a long road start again in each
        for house in self._towns.houses_in(phrase.areas, houses):
            houses_in[self._towns.name_at(self._plane.spots_m([house.position]), "en")].append(house)
        for lower, upper, share in filter(
            None, (neighbours_of(phrase.number, h) for h in houses_in.values())
        ):
            lower_m, upper_m = self._plane.spots_m([lower.position, upper.position])
            if (gap_m := math.dist(lower_m, upper_m)) <= NEIGHBOURS_GAP_M:
                numbers = "\N{EN DASH}".join(dict.fromkeys((lower.number, upper.number)))
                position = self._plane.position(lower_m + share * (upper_m - lower_m))
                found = self._site(lower._replace(position=position, number=numbers), name, language)
                yield found.having(within_m=_rounded_up(gap_m))

    def _sites_and_roads(
        self, name: str, sites: list[Site], phrase: Phrase, language: str
    ) -> Iterator[_Found]:
        """Yield those of the sites, and of the roads of this name, that lie in the phrase's areas."""
        segments = self._streets.segments_of(self._spelt_like(name) if phrase.number else [name])
        spots_m = self._plane.spots_m(site.position for site in sites), self._streets.spots_m(segments)
        is_there = self._towns.contain(phrase.areas, np.concatenate(spots_m))
        for index in np.flatnonzero(is_there[: len(sites)]):
            within_m = MAIN_TOWNS["village"] if phrase.number else None
            yield self._site(sites[index], name, language).having(within_m=within_m)
        for road in self._streets.roads(segments, is_there[len(sites) :]):
            match = Match(
                kind="road",
                name=road.name or name,
                position=road.middle,
                alias=None if name in (road.name or name) else name,
                town=self._towns.name_at(self._plane.spots_m([road.middle]), language),
                length_m=road.length_m,
                within_m=_rounded_up(road.reach_m) if phrase.number else None,
            )
            yield _Found(match, self._streets.spots_m(road.segments), frozenset(road.segments.tolist()))

    def _site(self, site: Site, name: str, language: str) -> _Found:
        spot_m, own_name = self._plane.spots_m([site.position]), site.name_in(language)
        match = Match(
            kind=site.kind,
            name=own_name,
            position=site.position,
            category=site.category,
            alias=None if name in own_name else name,
            town=None if site.category in MAIN_TOWNS else self._towns.name_at(spot_m, language, site),
        )
        return _Found(match, spot_m, street=site.name if site.kind == "address" else "")

    def _spelt_like(self, street: str) -> list[str]:
        return [self._names[index] for index in self._spellings.abbreviated_alike(street)]

    def _finished(self, ranked: list[_Found], most: int) -> list[Match]:
        """Return the first matches, each once, and with each house where its own street reaches it."""
        kept: list[_Found] = []
        for found in ranked:
            if len(kept) < most and not any(_is_same(found, other) for other in kept):
                kept.append(found)
        streets = (self._streets.segments_of(self._spelt_like(found.street)) for found in kept)
        return [
            replace(found.match, position=self._streets.entrance(found.match.position, street))
            for found, street in zip(kept, streets, strict=True)
        ]


@once_per_network
def gazetteer_of(network: Network) -> Gazetteer:
    return Gazetteer(network)


def _rounded_up(distance_m: float) -> int:
    return 50 * max(1, math.ceil(distance_m / 50))


def _is_same(one: _Found, other: _Found) -> bool:
    """Whether one thing was found twice, under two of its names or as two of the map's."""
    match = one.match
    is_named_alike = match.name.casefold() == other.match.name.casefold() or bool(
        one.street and one.street == other.street
    )
    if match.kind != other.match.kind or not is_named_alike:
        return False
    if match.kind == "road":
        return not one.segments.isdisjoint(other.segments)
    return bool(gaps_m(one.spots_m, other.spots_m)[0] <= SAME_SITE_GAP_M[match.kind])

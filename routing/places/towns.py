"""What lies in which town. Borders are not known, so a house goes by its tags, and all else by distance."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from routing.arrays import Bools, Floats
from routing.importing.scenery import TOWN_KEYS
from routing.places.phrases import Phrase
from routing.places.plane import Plane, gaps_m, least_gaps_m
from routing.places.sites import MAIN_TOWNS, Site
from routing.places.spelling import HAN, Spellings

NEAR_TOWN_M = 4000
_REGION = re.compile(rf"[{HAN}]+(?<![小社园])[省市区县]")
"""A Chinese city, district or county holds many towns, and reaches far beyond its centre."""


class Towns:
    """The areas that an address may name: towns, and whatever the houses' tags give, such as postcodes."""

    def __init__(self, towns: Sequence[Site], houses: Sequence[Site], plane: Plane) -> None:
        self._plane = plane
        self._main = [town for town in towns if town.category in MAIN_TOWNS]
        self._main_m = self._spots_m(self._main)
        self._towns: dict[str, list[Site]] = defaultdict(list)
        for town in towns:
            for name in town.all_names():
                self._towns[name].append(town)
        self._names = sorted({*self._towns, *(name for house in houses for name in house.areas.values())})
        self._spellings = Spellings(self._names)
        self._add_towns_of(houses)

    def _add_towns_of(self, houses: Sequence[Site]) -> None:
        """A town that only addresses name is taken to lie amid its houses."""
        houses_in = defaultdict(list)
        for house in houses:
            for name in {house.areas[key] for key in TOWN_KEYS if key in house.areas}:
                houses_in[name].append(house)
        for name, own in houses_in.items():
            if not (self.called(name) or _REGION.fullmatch(name)):
                middle = self._plane.position(np.median(self._spots_m(own), axis=0))
                self._towns[name].append(Site("town", None, middle, name, {}))

    def __bool__(self) -> bool:
        return any(self._towns.values())

    def is_area(self, text: str) -> bool:
        return bool(self._spellings.same_as(text))

    def called(self, text: str) -> list[Site]:
        return [town for name in self._spelt(text) for town in self._towns.get(name, ())]

    def names_a_town(self, areas: Sequence[str]) -> bool:
        """Tell whether any of the areas is a town, or is a postcode, which says as much."""
        towns = (town for area in areas for town in self.called(area))
        return any(not _is_region(town) for town in towns) or any(re.search(r"\d", area) for area in areas)

    def centres_m(self, areas: Sequence[str]) -> Floats:
        return self._spots_m(self._smallest(areas)[1])

    def name_at(self, spot_m: Floats, language: str, house: Site | None = None) -> str | None:
        """Return the name of the town that a spot lies in. A house's own tag comes first."""
        if house and (tagged := _tagged_town(house)):
            return next((town.name_in(language) for town in self.called(tagged)), tagged)
        gaps = gaps_m(self._main_m, spot_m)
        town = self._main[gaps.argmin()] if self._main else None
        return town.name_in(language) if town and gaps.min() <= MAIN_TOWNS[str(town.category)] else None

    def contain(self, areas: Sequence[str], spots_m: Floats) -> Bools:
        """Tell which spots lie in the areas. A town has what is nearest to it, or else what is near."""
        area, towns = self._smallest(areas)
        if not towns:
            return np.ones(len(spots_m), np.bool_)
        gaps = least_gaps_m(spots_m, self._spots_m(towns))
        if _is_region(towns[0]):
            rivals, reach_m, near_m = list(filter(_is_region, self._main)), np.inf, np.inf
        elif re.match(f"[{HAN}]", area) and towns[0].category == "town":  # it includes the villages round it
            rivals = [town for town in self._main if town.category == "town" and not _is_region(town)]
            reach_m, near_m = MAIN_TOWNS["town"], NEAR_TOWN_M
        else:
            rivals, reach_m, near_m = self._main, MAIN_TOWNS["city"], NEAR_TOWN_M
        is_nearest: Bools = gaps <= least_gaps_m(spots_m, self._spots_m(rivals)).clip(max=reach_m)
        return is_nearest if is_nearest.any() else gaps <= near_m

    def houses_in(self, areas: Sequence[str], houses: Sequence[Site]) -> list[Site]:
        """Return the houses that lie in the areas."""
        area, towns = self._smallest(areas)
        names = {*self._spelt(area), *(name for town in towns for name in town.all_names())}
        kept = [house for house in houses if not names.isdisjoint(house.areas.values())]
        if not kept:
            kept = [house for house in houses if not (towns and self._is_elsewhere(house, towns[0]))]
            kept = [
                house
                for house, is_in in zip(kept, self.contain(areas, self._spots_m(kept)), strict=True)
                if is_in
            ]
        for names in map(set, map(self._spelt, areas)):
            keys = {key for house in kept for key, name in house.areas.items() if name in names}
            kept = [
                house for house in kept if not keys & house.areas.keys() or names & {*house.areas.values()}
            ]
        postcodes = {name for area in areas if re.search(r"\d", area) for name in self._spelt(area)}
        if postcodes and not towns:
            kept = [house for house in kept if {house.areas.get("addr:postcode")} <= {*postcodes, None}]
        return kept

    def are_elsewhere(self, houses: Sequence[Site], phrase: Phrase) -> bool:
        """Tell whether an address has only a town or postcode that the map lacks, and the houses others."""
        if not houses or self.names_a_town(phrase.areas):
            return False
        if phrase.unknown_town and all(map(_tagged_town, houses)):
            return True
        has_postcode = any(re.fullmatch(r"\d{4,6}", part) for part in phrase.unread)
        return has_postcode and all("addr:postcode" in house.areas for house in houses)

    def _is_elsewhere(self, house: Site, town: Site) -> bool:
        """Tell whether a house's tag names another town. A larger one may be the town's municipality."""
        tagged = self.called(_tagged_town(house))
        return bool(tagged) and not _is_region(town) and _size(tagged[0]) <= _size(town)

    def _smallest(self, areas: Sequence[str]) -> tuple[str, list[Site]]:
        """Return the smallest area that is a town, and the towns of its name that lie by the larger."""
        known = [(area, towns) for area in reversed(areas) if (towns := self.called(area))]
        (area, towns), *larger = sorted(known, key=lambda pair: _size(pair[1][0])) or [("", [])]
        for _, others in larger:
            gaps = least_gaps_m(self._spots_m(towns), self._spots_m(others))
            towns = [town for town, gap in zip(towns, gaps, strict=True) if gap <= _size(others[0])] or towns
        return area, towns

    def _spelt(self, text: str) -> list[str]:
        return [self._names[index] for index in self._spellings.same_as(text)]

    def _spots_m(self, sites: Sequence[Site]) -> Floats:
        return self._plane.spots_m(site.position for site in sites)


def _tagged_town(house: Site) -> str:
    names = (house.areas[key] for key in TOWN_KEYS if key in house.areas)
    return next((name for name in names if not _REGION.fullmatch(name)), "")


def _is_region(town: Site) -> bool:
    return bool(_REGION.fullmatch(town.name))


def _size(town: Site) -> float:
    """Return about how far a town reaches, in metres. One that only addresses name counts as a village."""
    return np.inf if _is_region(town) else MAIN_TOWNS.get(town.category or "village", 0)

"""A network's houses, by street and number."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import shapely

from routing.places.phrases import plain_number
from routing.places.sites import NumberLine, Site
from routing.places.spelling import short_spelling
from routing.roads.coordinates import LatLon
from routing.roads.names import names_in

WIDEST_RANGE = 20
"""A building numbered `12-16` has 14 too. A wider range is more likely a house and a flat."""


class Neighbours(NamedTuple):
    """The known houses on either side of a number that the map lacks."""

    lower: Site
    upper: Site
    share: float
    """How far the number lies from the lower to the upper, from 0 to 1."""


class Houses:
    """An index in which a street is found however its name is abbreviated."""

    def __init__(self, houses: Iterable[Site], lines: Iterable[NumberLine]) -> None:
        self._houses: dict[str, dict[str, list[Site]]] = defaultdict(lambda: defaultdict(list))
        self._lines: dict[str, list[NumberLine]] = defaultdict(list)
        self.streets: set[str] = set()
        keys_of, numbers_in = cache(self._add_street), cache(_numbers_in)
        for house in houses:
            for key, number in product(keys_of(house.name), numbers_in(house.number)):
                self._houses[key][number].append(house)
        for line in lines:
            for key in keys_of(line.house.name):
                self._lines[key].append(line)

    def _add_street(self, tag: str) -> set[str]:
        self.streets.update(names_in(tag))
        return _keys(names_in(tag))

    def numbered(self, streets: Iterable[str], number: str) -> list[Site]:
        """Return the houses with this number: those that are mapped, and then those on a line of numbers."""
        keys = sorted(_keys(streets))
        mapped = [house for key in keys for house in self._houses.get(key, {}).get(number, ())]
        lines = [line for key in keys for line in self._lines.get(key, ())]
        return mapped + [house for line in lines if (house := _house_on(line, number))]

    def along(self, streets: Iterable[str]) -> list[Site]:
        """Return all the mapped houses of a street."""
        numbers = (self._houses.get(key, {}) for key in sorted(_keys(streets)))
        return [house for each in numbers for houses in each.values() for house in houses]


def neighbours_of(number: str, houses: Sequence[Site]) -> Neighbours | None:
    """Return the nearest numbers below and above on the same side of the street, if there are both."""
    wanted = _figure(number)
    side = [house for house in houses if _figure(house.number) % 2 == wanted % 2]
    side.sort(key=lambda house: _figure(house.number))
    lower = [house for house in side if 0 < _figure(house.number) <= wanted]
    upper = [house for house in side if _figure(house.number) >= wanted]
    if not (lower and upper):
        return None
    low, high = _figure(lower[-1].number), _figure(upper[0].number)
    return Neighbours(lower[-1], upper[0], (wanted - low) / max(high - low, 1))


def _keys(streets: Iterable[str]) -> set[str]:
    return set(map(short_spelling, streets))


def _figure(number: str) -> int:
    """Return the figure that a house number starts with, or 0."""
    return int(found[0]) if (found := re.match(r"\d{1,6}", number)) else 0


def _numbers_in(tag: str) -> set[str]:
    """Return each number that a house answers to, as its tag may be a list or a range."""
    listed = set(map(plain_number, names_in(tag.replace(",", ";"))))
    return listed.union(*map(_numbers_in_range, listed))


def _numbers_in_range(number: str) -> list[str]:
    if not (found := re.fullmatch(r"(\d{1,5})[-\N{EN DASH}](\d{1,5})", number)):
        return []
    first, last = map(int, found.groups())
    step = 1 if (last - first) % 2 else 2
    return list(map(str, range(first, last + 1, step))) if last - first <= WIDEST_RANGE else []


def _house_on(line: NumberLine, number: str) -> Site | None:
    first, last, wanted = (_figure(each) for each in (line.first, line.last, number))
    step = {"even": 2, "odd": 2, "all": 1}.get(line.step) or _figure(line.step)
    if line.step == "alphabetic" and first == last == wanted:
        before_a = chr(ord("a") - 1)
        letters = (plain_number(each).lstrip("0123456789") for each in (line.first, line.last, number))
        first, last, wanted, step = *(ord((each or before_a)[0]) for each in letters), 1
    elif not number.isdecimal():
        return None
    if not (step and 0 < min(first, last) < wanted < max(first, last)) or (wanted - first) % step:
        return None
    point = shapely.LineString(line.course).interpolate((wanted - first) / (last - first), normalized=True)
    return line.house._replace(position=LatLon(lat=point.y, lon=point.x), number=number)

"""The towns, named places and house numbers of a network."""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from routing.importing.addresses import FIRST_NUMBER, INTERPOLATION, LAST_NUMBER
from routing.importing.scenery import AREA_KEYS, HOUSE_NUMBER, SCENERY
from routing.places.backdrop import backdrop_of
from routing.places.spelling import HAN, by_script
from routing.roads.coordinates import LatLon
from routing.roads.details import unpack_scenery
from routing.roads.names import names_in, shown
from routing.roads.network import Network

MAIN_TOWNS = {"city": 12_000, "town": 8000, "village": 3500}
"""They come before others of their name, and say where things are within so many metres."""

_NAMED_KINDS = [kind for kind in SCENERY if kind.shape == "point" and kind.key != HOUSE_NUMBER]
_CHINESE_RANK = re.compile(r"(?<=\w\w)(?:[市区县镇乡村]|街道)$")
_UNRANKED = re.compile(f"[{HAN}]+(?<![市区县镇乡村道])")
_RANKS = {"city": ("市",), "town": ("镇", "乡", "街道"), "village": ("村",), "hamlet": ("村",)}


class Site(NamedTuple):
    """Something at a point."""

    kind: Literal["town", "place", "address"]
    category: str | None
    position: LatLon
    name: str
    """For an address, its street."""
    other_names: Mapping[str, str]
    """By the map's key, as `name:zh`."""
    number: str = ""
    areas: Mapping[str, str] = {}
    """For an address, its town, postcode and so on, by the map's key."""

    def name_in(self, language: str) -> str:
        """A place keeps the name on its sign, unless that is in another script than the reader's."""
        is_readable = self.name.isascii() and language == "en"
        name = shown(self.name if is_readable else self.other_names.get(f"name:{language}", self.name))
        return f"{name} {shown(self.number)}" if self.number else name

    def all_names(self) -> list[str]:
        """Return all its names. A Chinese town goes with and without its rank: 城桥镇 is 城桥."""
        tags = (self.name, *self.other_names.values())
        names = [each for tag in tags for name in names_in(tag) for each in by_script(name)]
        short = [_CHINESE_RANK.sub("", name) for name in names if self.kind == "town"]
        ranks = _RANKS.get(str(self.category), ())
        ranked = [name + rank for name in names if _UNRANKED.fullmatch(name) for rank in ranks]
        return list(dict.fromkeys((*names, *short, *ranked)))


class NumberLine(NamedTuple):
    """A line along which the houses are evenly spread, from the first number to the last."""

    house: Site
    """What they have in common: the street and the areas."""
    first: str
    last: str
    step: str
    """`even`, `odd`, `all`, `alphabetic` or a figure."""
    course: list[list[float]]
    """Longitudes and latitudes."""


def sites_of(network: Network) -> tuple[list[Site], list[NumberLine]]:
    """Return the sites of the network's own data and the towns that ship with dtroute, and the lines."""
    sites: list[Site] = []
    lines = []
    for feature in unpack_scenery(network.details.scenery) if network.details else ():
        tags, coordinates = feature["properties"], feature["geometry"]["coordinates"]
        if feature["geometry"]["type"] == "Point":
            sites += _sites_at(LatLon(lat=coordinates[1], lon=coordinates[0]), tags)
        elif INTERPOLATION in tags:
            house = _house(LatLon(lat=coordinates[0][1], lon=coordinates[0][0]), tags)
            lines.append(
                NumberLine(house, tags[FIRST_NUMBER], tags[LAST_NUMBER], tags[INTERPOLATION], coordinates)
            )
    for town in backdrop_of(network).towns:
        sites.append(
            Site("town", "town", town.position, town.name, {"name:zh": town.name_zh} if town.name_zh else {})
        )
    return sites, lines


def _sites_at(position: LatLon, tags: Mapping[str, str]) -> Iterator[Site]:
    names = {key: value for key, value in tags.items() if "name" in key and names_in(value)}
    kind = next((kind for kind in _NAMED_KINDS if tags.get(kind.key) in kind.values), None)
    if kind and names:
        name = names.get("name") or next(iter(names.values()))
        yield Site("town" if kind.key == "place" else "place", tags[kind.key], position, name, names)
    if HOUSE_NUMBER in tags and (house := _house(position, tags)).name:
        yield house


def _house(position: LatLon, tags: Mapping[str, str]) -> Site:
    street = tags.get("addr:street") or tags.get("addr:place", "")
    areas = {key: tags[key] for key in AREA_KEYS if key in tags}
    return Site("address", None, position, street, {}, tags.get(HOUSE_NUMBER, ""), areas)

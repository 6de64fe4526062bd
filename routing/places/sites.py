"""The towns, named places and house numbers of a network."""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from routing.importing.scenery import SCENERY
from routing.places.backdrop import backdrop_of
from routing.roads.coordinates import LatLon
from routing.roads.details import unpack_scenery
from routing.roads.names import names_in, shown
from routing.roads.network import Network

MAIN_TOWNS = {"city": 12_000, "town": 8000, "village": 3500}
"""They come before others of their name, and say where things are within so many metres."""

_HOUSE_NUMBER = "addr:housenumber"
_NAMED_KINDS = [kind for kind in SCENERY if kind.shape == "point" and kind.key != _HOUSE_NUMBER]
_CHINESE_RANK = re.compile(r"(?<=\w\w)[市区县镇乡村]$")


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

    def name_in(self, language: str) -> str:
        """A place keeps the name on its sign, unless that is in another script than the reader's."""
        is_readable = self.name.isascii() and language == "en"
        name = shown(self.name if is_readable else self.other_names.get(f"name:{language}", self.name))
        return f"{name} {shown(self.number)}" if self.number else name

    def all_names(self) -> list[str]:
        """People leave out the rank of a Chinese town: 城桥镇 is 城桥."""
        names = [name for tag in (self.name, *self.other_names.values()) for name in names_in(tag)]
        short = [_CHINESE_RANK.sub("", name) for name in names if self.kind == "town"]
        return list(dict.fromkeys((*names, *short)))


def sites_of(network: Network) -> Iterator[Site]:
    """Yield those of the network's own data, then the towns that ship with dtroute."""
    for feature in unpack_scenery(network.details.scenery) if network.details else ():
        if feature["geometry"]["type"] == "Point":
            lon, lat = feature["geometry"]["coordinates"]
            yield from _sites_at(LatLon(lat=lat, lon=lon), feature["properties"])
    for town in backdrop_of(network).towns:
        yield Site(
            "town", "town", town.position, town.name, {"name:zh": town.name_zh} if town.name_zh else {}
        )


def _sites_at(position: LatLon, tags: Mapping[str, str]) -> Iterator[Site]:
    names = {key: value for key, value in tags.items() if "name" in key and names_in(value)}
    kind = next((kind for kind in _NAMED_KINDS if tags.get(kind.key) in kind.values), None)
    if kind and names:
        name = names.get("name") or next(iter(names.values()))
        yield Site("town" if kind.key == "place" else "place", tags[kind.key], position, name, names)
    if _HOUSE_NUMBER in tags and (street := tags.get("addr:street") or tags.get("addr:place")):
        yield Site("address", None, position, street, {}, tags[_HOUSE_NUMBER])

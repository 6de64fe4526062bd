"""Addresses that take more than one element of the map: a street's relation, and a line of house numbers."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from routing.importing.raw import Tags
from routing.importing.scenery import AREA_KEYS, HOUSE_NUMBER, STREET_KEYS, Course, line_feature, scenery_of

STREET_RELATIONS = ("associatedStreet", "street")
HOUSE_ROLES = ("house", "address", "addr:houselink", "")
INTERPOLATION = "addr:interpolation"
FIRST_NUMBER, LAST_NUMBER = "addr:first", "addr:last"
"""The numbers at the ends of a stored line. These two keys are ours, not the map's."""


class Addresses:
    """Completes the addresses of a map. Give it the nodes, then the relations, and then the ways."""

    def __init__(self) -> None:
        self._numbered_nodes: dict[int, tuple[Tags, float, float]] = {}
        self._street_of_way: dict[int, Tags] = {}

    def add_node(self, number: int, tags: Tags, *, lat: float, lon: float) -> None:
        if HOUSE_NUMBER in tags:
            self._numbered_nodes[number] = tags, lon, lat

    def add_street(self, tags: Tags, nodes: Iterable[int], ways: Iterable[int]) -> list[dict[str, Any]]:
        """Take a street's relation with its houses. Return the features of the nodes that had no street."""
        if not (name := tags.get("addr:street") or tags.get("name")):
            return []
        street = _where(tags) | {"addr:street": name}
        self._street_of_way.update(dict.fromkeys(ways, street))
        features = []
        for node in filter(self._numbered_nodes.__contains__, nodes):
            own, lon, lat = self._numbered_nodes[node]
            if own.keys().isdisjoint(STREET_KEYS):
                address = street | _where(own) | {HOUSE_NUMBER: own[HOUSE_NUMBER]}
                self._numbered_nodes[node] = address, lon, lat
                features += scenery_of(address, [([lon], [lat])])
        return features

    def with_street(self, way: int, tags: Tags) -> Tags:
        """Return the tags of a way, with the street that its relation gives it."""
        if way in self._street_of_way and "highway" not in tags and tags.keys().isdisjoint(STREET_KEYS):
            return {**self._street_of_way[way], **tags}
        return tags

    def lines_of_numbers(self, tags: Tags, nodes: Sequence[int], course: Course) -> Iterator[dict[str, Any]]:
        """Yield a feature for each part of an interpolation line that runs from one number to the next."""
        numbered = [index for index, node in enumerate(nodes) if node in self._numbered_nodes]
        for start, end in pairwise(numbered):
            first, last = (self._numbered_nodes[nodes[index]][0] for index in (start, end))
            properties = _where(tags) | _where(last) | _where(first) | {INTERPOLATION: tags[INTERPOLATION]}
            properties |= {FIRST_NUMBER: first[HOUSE_NUMBER], LAST_NUMBER: last[HOUSE_NUMBER]}
            part = course[0][start : end + 1], course[1][start : end + 1]
            if not properties.keys().isdisjoint(STREET_KEYS) and (feature := line_feature(properties, part)):
                yield feature


def _where(tags: Tags) -> dict[str, str]:
    """Return the tags that give the street and the areas of an address."""
    return {key: tags[key] for key in (*STREET_KEYS, *AREA_KEYS) if key in tags}

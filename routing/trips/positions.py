"""Reading positions on a network, where a place's name is one too."""

from functools import cache

from routing.errors import Notice
from routing.roads.coordinates import LatLon, PlaceFinder
from routing.roads.network import Network


def place_finder(network: Network) -> PlaceFinder:
    """Nothing is loaded or indexed before the first name, and each name is looked up once."""

    @cache
    def find(text: str) -> tuple[LatLon, Notice]:
        from routing.places.naming import place_named

        return place_named(network, text)

    return find

"""Reading positions on a network, where a place's name is one too."""

from functools import cache

from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PlaceFinder, PositionReader, degrees_in
from routing.roads.degrees import Degrees
from routing.roads.network import Network

Position = LatLon | str
"""A `LatLon`, or text: `"31.62,121.4"`, a name, or a link to a map. A bare pair does not say its order."""


def read_position(position: Position, reader: PositionReader) -> tuple[LatLon, str]:
    """Return the position in WGS 84, and the text if that was the name of a place."""
    if isinstance(position, str):
        return reader.parse(position), "" if degrees_in(position) else position
    if not isinstance(position, LatLon):
        raise InputError(f"{position!r:.60} is not a position: give LatLon(lat=..., lon=...) or 'LAT,LON'.")
    return reader.place(Degrees(position.lat, position.lon)), ""


def place_finder(network: Network) -> PlaceFinder:
    """Return a function that looks names up, each once. Nothing is loaded or indexed before the first."""

    @cache
    def find(text: str) -> tuple[LatLon, Notice]:
        from routing.places.naming import place_named

        return place_named(network, text)

    return find

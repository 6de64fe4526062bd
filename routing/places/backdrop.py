"""The coasts and towns that ship with dtroute, for the networks that lie there."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from routing.bundle import bundled
from routing.roads.coordinates import LatLon
from routing.roads.network import Network

Polygon = list[list[list[float]]]
"""GeoJSON's coordinates: rings of longitude and latitude."""


@dataclass(frozen=True)
class Town:
    """A label on the map."""

    name: str
    name_zh: str | None
    position: LatLon


@dataclass(frozen=True)
class Backdrop:
    """What the map shows besides roads. Both lists are empty where nothing is known."""

    land: list[Polygon]
    towns: list[Town]


def backdrop_of(network: Network) -> Backdrop:
    """Return the bundled backdrop that the whole network lies in, so that no road is drawn at sea."""
    west, south, east, north = network.bounds
    for area in ("coquimbo", "chongming"):
        land = [polygon for feature in bundled(area, "land") for polygon in _polygons(feature["geometry"])]
        outline = np.concatenate([polygon[0] for polygon in land])
        margin = 0.05
        if all(outline.min(axis=0) - margin <= (west, south)) and all(
            (east, north) <= outline.max(axis=0) + margin
        ):
            return Backdrop(land, [_town(feature) for feature in bundled(area, "town")])
    return Backdrop([], [])


def _polygons(geometry: dict[str, Any]) -> list[Polygon]:
    return list(geometry["coordinates"]) if geometry["type"] == "MultiPolygon" else [geometry["coordinates"]]


def _town(feature: dict[str, Any]) -> Town:
    lon, lat = feature["geometry"]["coordinates"]
    return Town(feature["properties"]["name"], feature["properties"].get("name:zh"), LatLon(lat=lat, lon=lon))

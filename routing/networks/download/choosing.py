"""The matches of a search for an area: shown in one request, and chosen in another."""

from typing import Any

from routing.errors import NotFoundError
from routing.networks.download.areas import Area, search_areas
from routing.networks.download.nominatim import Place

OUTLINE_DETAIL = 1 / 500
"""How far the outline shown on the map may stray, as a share of its width."""


def describe_match(place: Place, area: Area) -> dict[str, Any]:
    west, _, east, _ = area.outline.bounds
    return {
        **{key: getattr(place, key) for key in ("id", "name", "address", "kind")},
        "size_km2": area.size_km2,
        "outline": area.outline.simplify((east - west) * OUTLINE_DETAIL).__geo_interface__,
    }


def find_area(query: str, place_id: str, *, offline: bool, language: str) -> Area:
    """Repeat the search, and return the area of the match with this id."""
    for place, area in search_areas(query, offline=offline, language=language):
        if place.id == place_id:
            return area
    raise NotFoundError("That place is no longer among the matches: search again.")

"""Places from Nominatim, and roads from Overpass by way of osmnx. docs/download.md describes both.

Others choose an `Area` here, and give it to `routing.networks.jobs`. Only a job's own process loads osmnx.
"""

from routing.networks.download.areas import MAX_AREA_KM2, Area, parse_box, preset_area, search_areas
from routing.networks.download.choosing import describe_match, find_area
from routing.networks.download.nominatim import MAX_QUERY_LENGTH, Place, search_places
from routing.networks.download.services import NOMINATIM, OVERPASS

__all__ = [
    "MAX_AREA_KM2",
    "MAX_QUERY_LENGTH",
    "NOMINATIM",
    "OVERPASS",
    "Area",
    "Place",
    "describe_match",
    "find_area",
    "parse_box",
    "preset_area",
    "search_areas",
    "search_places",
]

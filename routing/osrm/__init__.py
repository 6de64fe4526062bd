"""Trips and matrices in the terms of OSRM's HTTP API, for the clients that speak it.

A `Request` holds what its three services share. `route_reply`, `table_reply` and `nearest_reply` answer it.
"""

from routing.osrm.geometries import Geometries
from routing.osrm.nearest import nearest_reply
from routing.osrm.request import OsrmError, Request, read_coordinates, read_radiuses
from routing.osrm.route import ANNOTATIONS, Overview, RouteOptions, route_reply
from routing.osrm.table import TableOptions, read_indexes, table_reply

__all__ = [
    "ANNOTATIONS",
    "Geometries",
    "OsrmError",
    "Overview",
    "Request",
    "RouteOptions",
    "TableOptions",
    "nearest_reply",
    "read_coordinates",
    "read_indexes",
    "read_radiuses",
    "route_reply",
    "table_reply",
]

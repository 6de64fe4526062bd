"""The network itself: its arrays, positions along it, and its travel times.

Only the library reads the arrays. Others pass a `Network` on, and name positions with `LatLon`.
"""

from routing.roads.coordinates import LatLon, PositionReader, degrees_in
from routing.roads.datums import DATUMS, Datum, datum_named
from routing.roads.network import Network

__all__ = ["DATUMS", "Datum", "LatLon", "Network", "PositionReader", "datum_named", "degrees_in"]

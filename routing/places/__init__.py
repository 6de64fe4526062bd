"""What the map shows and search finds.

`RoadTiles` and `Gazetteer` each index one network, so keep them for as long as it is open.
"""

from routing.places.gazetteer import Gazetteer
from routing.places.matches import Match
from routing.places.summary import describe_network
from routing.places.tiles import TILE_FORMAT, RoadTiles

__all__ = ["TILE_FORMAT", "Gazetteer", "Match", "RoadTiles", "describe_network"]

"""The places at which vehicles start and end."""

from collections.abc import Iterable
from typing import NamedTuple

from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.roads.snapping import near_enough, nearest_places
from routing.trips.positions import Position, read_position
from routing.trips.windows import Window

_AT_LAST_STOP = ("last", "last stop", "none", "open", "末站", "不返回")


class Depot(NamedTuple):
    """A place where vehicles start. Its hours are the shift of those that are given none."""

    name: str
    position: LatLon
    hours: Window = Window()


class Depots:
    """Finds a depot by a row's name, or else as any position is read."""

    def __init__(self, network: Network, reader: PositionReader, rows: Iterable[Depot]) -> None:
        self._network, self.reader, self.rows = network, reader, list(rows)

    def find(self, place: Position, reader: PositionReader | None = None) -> Depot:
        """Return the depot of this name or at this place, which must be near a road."""
        for depot in self.rows:
            if depot.name.casefold() == str(place).strip().casefold():
                return depot
        return self.at(read_position(place, reader or self.reader)[0])

    def at(self, position: LatLon) -> Depot:
        return Depot(str(position), on_the_network(self._network, position))

    def end(self, place: Position, reader: PositionReader | None = None) -> LatLon | None:
        """Return where a round ends. None is at its last stop."""
        return None if str(place).strip().casefold() in _AT_LAST_STOP else self.find(place, reader).position


def on_the_network(network: Network, position: LatLon) -> LatLon:
    """Return the position, or raise FarFromRoadError."""
    near_enough(network, nearest_places(network, [position])[0])
    return position

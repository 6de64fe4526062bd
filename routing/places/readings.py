"""What typed coordinates may mean on a network."""

from contextlib import suppress
from dataclasses import replace

from routing.errors import InputError
from routing.places.matches import Match
from routing.roads.coordinates import LatLon
from routing.roads.datums import Datum, from_wgs84, to_wgs84
from routing.roads.degrees import Degrees
from routing.roads.misses import likelier_datums
from routing.roads.network import Network
from routing.roads.snapping import snap


def readings(network: Network, degrees: Degrees, own: Datum | None, chosen: Datum) -> list[Match]:
    """Coordinates as they are said to be meant, and then in any datum that fits the roads far better."""
    datum = own or chosen
    match = _either_way_round(network, *to_wgs84(degrees, datum))
    position = Degrees(match.position.lat, match.position.lon)
    if datum != "wgs84" and from_wgs84(position, datum) != position:
        return [replace(match, kind=datum)]
    others = [] if own else likelier_datums(network, [match.position])
    meant = {other: match.position.meant_in(other) for other in others if other != "wgs84"}
    return [match, *(Match(kind=other, name=str(at), position=at) for other, at in meant.items())]


def _either_way_round(network: Network, first: float, second: float) -> Match:
    if not _is_near_road(network, lat=first, lon=second) and _is_near_road(network, lat=second, lon=first):
        swapped = LatLon(lat=second, lon=first)
        return Match(kind="swapped", name=str(swapped), position=swapped)
    position = LatLon(lat=first, lon=second)
    return Match(kind="coordinates", name=str(position), position=position)


def _is_near_road(network: Network, *, lat: float, lon: float) -> bool:
    with suppress(InputError):
        snap(network, LatLon(lat=lat, lon=lon))
        return True
    return False

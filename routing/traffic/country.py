"""What depends on where a network lies: its clock, its weekend, and the side that cars drive on."""

from dataclasses import dataclass
from functools import lru_cache
from zoneinfo import ZoneInfo

from routing.roads.countries import zone_and_country
from routing.roads.network import Network

_LEFT_HAND_TRAFFIC = """
    AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GS GY HK ID IE IM IN JE JM JP KE KI KN KY LC
    LK LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO TT TV TZ UG VC
    VG VI WS ZA ZM ZW
"""
_FRIDAY_AND_SATURDAY_OFF = "BD BH DZ EG IL IQ JO KW LY MV OM PS QA SA SD SY YE"


@dataclass(frozen=True)
class Country:
    """The customs at the middle of a network."""

    zone: ZoneInfo
    drives_on_left: bool
    weekend: tuple[int, int]
    """Monday is 0."""
    code: str = ""
    """As in ISO 3166, or empty at sea."""
    is_southern: bool = False


def country_of(network: Network) -> Country:
    middle = len(network.point_lat) // 2
    return _country_at(lat=float(network.point_lat[middle]), lon=float(network.point_lon[middle]))


@lru_cache(maxsize=64)
def _country_at(*, lat: float, lon: float) -> Country:
    zone, code = zone_and_country(lat=lat, lon=lon)
    return Country(
        code=code,
        is_southern=lat < 0,
        # Xinjiang's roads, shops and timetables keep Beijing time.
        zone=ZoneInfo("Asia/Shanghai" if code == "CN" else zone),
        drives_on_left=code in _LEFT_HAND_TRAFFIC.split(),
        weekend=(4, 5) if code in _FRIDAY_AND_SATURDAY_OFF.split() else (5, 6),
    )

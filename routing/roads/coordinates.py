"""Positions on the earth."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from routing.arrays import Floats
from routing.errors import InputError, Notice
from routing.roads.datums import Datum, datum_named, to_wgs84
from routing.roads.degrees import NUMBER, Degrees, angle_in, pair_in
from routing.roads.links import position_in_link

EARTH_RADIUS_M = 6_371_009  # the mean radius, which osmnx uses too
METRES_PER_DEGREE = math.radians(EARTH_RADIUS_M)

_WKT = re.compile(
    rf"(SRID=4326;)?POINT ?Z?M? ?\( ?({NUMBER}) ({NUMBER})(?: {NUMBER}){{0,2}} ?\)",
    re.ASCII | re.IGNORECASE,
)


@dataclass(frozen=True, kw_only=True)
class LatLon:
    """A position in WGS 84 degrees."""

    lat: float
    lon: float

    def __post_init__(self) -> None:
        if not (math.isfinite(self.lat) and math.isfinite(self.lon)):
            raise InputError(f"{self} is not a position: latitude and longitude must be finite numbers.")
        if abs(self.lat) > 90:
            hint = (
                " Latitude and longitude look swapped: latitude comes first." if abs(self.lon) <= 90 else ""
            )
            raise InputError(
                f"Latitude {self.lat:g} is not between -90 and 90.{hint}", reason="bad_latitude", lat=self.lat
            )
        if abs(self.lon) > 180:
            raise InputError(
                f"Longitude {self.lon:g} is not between -180 and 180.", reason="bad_longitude", lon=self.lon
            )

    def __str__(self) -> str:
        return f"{round(self.lat, 7)},{round(self.lon, 7)}"

    @classmethod
    def parse(cls, text: str, datum: str | None = None) -> "LatLon":
        """Read a position in any form that `degrees_in` knows. A link's own datum comes before `datum`."""
        return PositionReader.of(datum).parse(text)

    def meant_in(self, datum: Datum) -> "LatLon":
        """Return the position that these figures stand for in a datum."""
        return PositionReader(datum).place(Degrees(self.lat, self.lon))


PlaceFinder = Callable[[str], tuple[LatLon, Notice]]
"""Gives the place of a name and a notice that says which it is, or raises InputError."""


@dataclass
class PositionReader:
    """Turns what a user gives into WGS 84."""

    datum: Datum | None = None
    assumed: list[LatLon] = field(default_factory=list)
    """The positions so far whose datum nobody stated."""
    find: PlaceFinder | None = None
    """Without it, a name is no position."""
    named: list[Notice] = field(default_factory=list)
    """What each name so far was taken to be."""

    @classmethod
    def of(cls, datum: str | None, find: PlaceFinder | None = None) -> "PositionReader":
        return cls(datum_named(datum) if datum else None, find=find)

    def parse(self, text: str) -> LatLon:
        if found := degrees_in(text):
            return self.place(*found)
        if not (self.find and any(map(str.isalpha, text))):
            raise InputError(
                f"{text[:60]!r} is not a position: give latitude and longitude, as in 31.62,121.4.",
                reason="not_a_position",
                text=text[:60],
            )
        position, notice = self.find(text)
        if notice not in self.named:
            self.named.append(notice)
        return position

    def place(self, degrees: Degrees, own: Datum | None = None) -> LatLon:
        lat, lon = to_wgs84(degrees, own or self.datum or "wgs84")
        position = LatLon(lat=lat, lon=lon)
        if not (own or self.datum):
            self.assumed.append(position)
        return position


def degrees_in(text: str) -> tuple[Degrees, Datum | None] | None:
    """Read a pair of angles, WKT, `geo:` or a map's link, and the datum if the text itself implies one.

    Return None for other text, which may be a name.

    Raises:
        InputError: The text has one of these forms, but gives no position.
    """
    plain = _plain(text)
    if point := _WKT.fullmatch(plain):
        return Degrees(lat=float(point[3]), lon=float(point[2])), "wgs84" if point[1] else None
    return (pair, None) if (pair := pair_in(plain)) else position_in_link(plain)


def parse_angle(text: str, axis: str) -> float | None:
    """Read a `lat` or a `lon` in degrees and minutes, or with its letter."""
    return angle_in(_plain(text), axis)


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-").split())


def great_circle_m(*, lat1: Floats, lon1: Floats, lat2: Floats, lon2: Floats) -> Floats:
    """Return the distances between pairs of positions, by the haversine formula."""
    across = np.sin(np.radians(lon2 - lon1) / 2) ** 2 * np.cos(np.radians(lat1)) * np.cos(np.radians(lat2))
    haversine = np.sin(np.radians(lat2 - lat1) / 2) ** 2 + across
    distance_m: Floats = 2 * EARTH_RADIUS_M * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
    return distance_m


def bearing_deg(start: Floats, stop: Floats) -> Floats:
    """Return the directions between nearby rows of longitude and latitude, clockwise from north."""
    east = ((stop[:, 0] - start[:, 0] + 180) % 360 - 180) * np.cos(np.radians(start[:, 1]))
    return np.degrees(np.arctan2(east, stop[:, 1] - start[:, 1]))

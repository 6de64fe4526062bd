"""China's two shifted datums. Amap and Tencent use GCJ-02, and Baidu shifts that again into BD-09.

Neither formula is published. These are the forms in common use, and PROJ has neither.
"""

import math
import re
from typing import Literal, get_args

from routing.errors import InputError
from routing.roads.degrees import Degrees

Datum = Literal["wgs84", "gcj02", "bd09"]
DATUMS: tuple[Datum, ...] = get_args(Datum)

_SPELLINGS: dict[Datum, str] = {
    "wgs84": "wgs(19)?(84)?|gps|epsg4326",
    "gcj02": "gcj(02)?(ll)?|amap|gaode|tencent|(高德|腾讯|火星|国测局)(地图|坐标系?)?",
    "bd09": "bd(09)?(ll)?|baidu|百度(地图|坐标系?)?",
}
_MAINLAND = ("Asia/Shanghai", "Asia/Urumqi")
_SHIFTED = (*_MAINLAND, "Asia/Hong_Kong", "Asia/Macau", "Asia/Taipei")
_KRASOVSKY_RADIUS_M, _KRASOVSKY_E2 = 6_378_245, 0.006693421622965943
_CLARKE_RADIUS_M, _CLARKE_E = 6_378_206.4, 0.0822718542230039


def datum_named(name: object) -> Datum:
    """Read `gcj02`, `GCJ-02`, `Amap` or `高德`."""
    letters = re.sub(r"[\W_]", "", str(name)).lower()
    for datum, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, letters):
            return datum
    raise InputError(
        f"{str(name)[:40]!r} is no datum: give wgs84, gcj02 (Amap, Tencent) or bd09 (Baidu).",
        reason="unknown_datum",
        text=str(name)[:40],
    )


def is_in_mainland(position: Degrees) -> bool:
    return _zone(position) in _MAINLAND


def to_wgs84(position: Degrees, datum: Datum) -> Degrees:
    """Undo the shift, to a centimetre. China's maps write longitude first, so that order is taken too."""
    if datum == "wgs84":
        return position
    if _zone(swapped := Degrees(position.lon, position.lat)) in _SHIFTED:
        position = swapped
    if _zone(position) not in _SHIFTED:
        return position
    guess = position
    for _ in range(4):  # each round leaves about a hundredth of the error
        shifted = _shifted(guess, datum)
        guess = Degrees(guess.lat + position.lat - shifted.lat, guess.lon + position.lon - shifted.lon)
    return Degrees(round(guess.lat, 7), round(guess.lon, 7))


def from_wgs84(position: Degrees, datum: Datum) -> Degrees:
    """Abroad, the three datums are one."""
    return _shifted(position, datum) if datum != "wgs84" and _zone(position) in _SHIFTED else position


def from_baidu_metres(*, east_m: float, north_m: float) -> Degrees:
    """Return BD-09 degrees. Baidu's links have Mercator's projection of Clarke's ellipsoid of 1866."""
    lat, stretched = 0.0, north_m / _CLARKE_RADIUS_M
    for _ in range(6):
        lat = math.asin(math.tanh(stretched + _CLARKE_E * math.atanh(_CLARKE_E * math.sin(lat))))
    return Degrees(math.degrees(lat), math.degrees(east_m / _CLARKE_RADIUS_M))


def _zone(position: Degrees) -> str | None:
    if not (15 < position.lat < 54 and 73 < position.lon < 136):
        return None
    import tzfpy

    return tzfpy.get_tz(position.lon, position.lat)


def _shifted(position: Degrees, datum: Datum) -> Degrees:
    return _bd09(_gcj02(position)) if datum == "bd09" else _gcj02(position)


def _gcj02(wgs84: Degrees) -> Degrees:
    """A polynomial and some waves give metres on Krasovsky's ellipsoid."""
    x, y = wgs84.lon - 105, wgs84.lat - 35
    ripple_m = _waves(x, {1 / 6: 20, 1 / 2: 20})
    north_m = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * math.sqrt(abs(x))
    east_m = 300 + x + 2 * y + 0.1 * x * x + 0.1 * x * y + 0.1 * math.sqrt(abs(x))
    north_m += ripple_m + _waves(y, {1: 20, 3: 40, 12: 160, 30: 320})
    east_m += ripple_m + _waves(x, {1: 20, 3: 40, 12: 150, 30: 300})
    lat = math.radians(wgs84.lat)
    flattened = 1 - _KRASOVSKY_E2 * math.sin(lat) ** 2
    meridian_m = _KRASOVSKY_RADIUS_M * (1 - _KRASOVSKY_E2) / flattened**1.5
    parallel_m = _KRASOVSKY_RADIUS_M * math.cos(lat) / flattened**0.5
    return Degrees(
        wgs84.lat + math.degrees(north_m / meridian_m), wgs84.lon + math.degrees(east_m / parallel_m)
    )


def _waves(degrees: float, height_by_half_period: dict[float, float]) -> float:
    return (
        2 / 3 * sum(size * math.sin(math.pi * degrees / half) for half, size in height_by_half_period.items())
    )


def _bd09(gcj02: Degrees) -> Degrees:
    """A wobble in polar coordinates, and a fixed step to the north-east."""
    radius = math.hypot(gcj02.lon, gcj02.lat) + 2e-5 * math.sin(math.radians(3000 * gcj02.lat))
    angle = math.atan2(gcj02.lat, gcj02.lon) + 3e-6 * math.cos(math.radians(3000 * gcj02.lon))
    return Degrees(radius * math.sin(angle) + 0.006, radius * math.cos(angle) + 0.0065)

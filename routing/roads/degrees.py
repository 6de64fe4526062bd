"""A pair of angles as people write it: decimal, or in degrees and minutes, with signs or with letters."""

import re
from typing import NamedTuple

from routing.errors import InputError


class Degrees(NamedTuple):
    """What a text says, before it is known to be a place on earth."""

    lat: float
    lon: float


NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_PLAIN_PAIR = re.compile(rf"({NUMBER})(?:\s*[,;]\s*|\s+)({NUMBER})", re.ASCII)
_COMMA_PAIR = re.compile(r"([-+]?\d+,\d+)(?: ?; ?|,? )([-+]?\d+,\d+)", re.ASCII)

_PART = r"\d{1,3}(?:\.\d+)?"
_MARKED = rf"""({_PART})(?: ?[°OD:](?: ?({_PART})(?: ?[':](?: ?({_PART}) ?"?)?)?)?)?"""
_SPACED = rf"(\d{{1,3}}) ({_PART})(?: ({_PART}))?"
# Each gives a sign or a letter, degrees, minutes, seconds, and a letter.
_ANGLES = (
    rf"([-+]?){_MARKED} ?([NSEW]?)",
    rf"([NSEW]) ?{_MARKED}()",
    rf"(){_SPACED} ?([NSEW])",
    rf"([NSEW]) ?{_SPACED}()",
)
_ONE = [re.compile(angle) for angle in _ANGLES]
_TWO = [re.compile(rf"{angle}(?: ?[,;/] ?| |(?<=[NSEW])|(?=[NSEW])){angle}") for angle in _ANGLES]
_LOOK_ALIKES = {"\N{PRIME}": "'", "’": "'", "”": '"', "''": '"', "度": "°", "分": "'", "秒": '"'}
_LOOK_ALIKES |= {"北纬": "N", "南纬": "S", "东经": "E", "西经": "W"}


def pair_in(text: str) -> Degrees | None:
    """Read `31.62, 121.4` or `31°37'12"N 121°24'E`. Latitude comes first, unless letters say otherwise."""
    text = text.lstrip("([@ ").rstrip(")] ")
    if match := _PLAIN_PAIR.fullmatch(text) or _COMMA_PAIR.fullmatch(text):
        return Degrees(*(float(number.replace(",", ".")) for number in match.groups()))
    text = _tidied(text)
    if not (match := next(filter(None, (form.fullmatch(text) for form in _TWO)), None)):
        return None
    parts = match.groups("")
    (first, first_axis), (second, second_axis) = _angle(*parts[:5]), _angle(*parts[5:])
    if first_axis and first_axis == second_axis:
        raise InputError(
            f"{text[:60]!r} is not a position: it needs one of N and S, and one of E and W.",
            reason="same_axis",
            text=text[:60],
        )
    return Degrees(second, first) if first_axis == "lon" or second_axis == "lat" else Degrees(first, second)


def angle_in(text: str, axis: str) -> float | None:
    """Read a `lat` or a `lon` by itself."""
    if not (match := next(filter(None, (form.fullmatch(_tidied(text)) for form in _ONE)), None)):
        return None
    angle, own_axis = _angle(*match.groups(""))
    if own_axis not in (None, axis):
        raise InputError(f"{text[:60]!r} is no {'latitude' if axis == 'lat' else 'longitude'}.")
    return angle


def _tidied(text: str) -> str:
    for look_alike, meant in _LOOK_ALIKES.items():
        text = text.replace(look_alike, meant)
    return re.sub(r"""(?<=\d),(?=\d+ ?["'°](?![ \d]*\d))""", ".", " ".join(text.upper().split()))


def _angle(before: str, degrees: str, minutes: str, seconds: str, after: str) -> tuple[float, str | None]:
    if max(float(minutes or 0), float(seconds or 0)) > 60:
        raise InputError(
            f"{degrees}°{minutes}'{seconds} is not an angle: minutes and seconds end at 60.",
            reason="bad_angle",
        )
    size = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    axis = {"N": "lat", "S": "lat", "E": "lon", "W": "lon"}.get(after or before)
    return -size if {before, after} & {"-", "S", "W"} else size, axis

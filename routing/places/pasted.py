"""Coordinates as people paste them from other maps."""

import re
import unicodedata

_NUMBER = r"\d{1,3}(?:\.\d+)?"
_ANGLE = re.compile(
    rf"""([-+]?)({_NUMBER})\s*(?:[°o]\s*(?:({_NUMBER})\s*'\s*(?:({_NUMBER})\s*(?:"|''))?)?)?\s*([NSEW]?)""",
    re.ASCII | re.IGNORECASE,
)
_PAIR = re.compile(
    rf"[(\[@]?\s*{_ANGLE.pattern}(?:\s*[,;]\s*|\s+|(?<=[NSEW])){_ANGLE.pattern}\s*[)\]]?", _ANGLE.flags
)
_LOOK_ALIKES = str.maketrans("\N{MINUS SIGN}\N{PRIME}’”", "-''\"")


def pasted_degrees(text: str) -> tuple[float, float] | None:
    """Read `31.62, 121.4` or `31°37'12"N 121°24'E`. Latitude comes first, unless letters say otherwise."""
    match = _PAIR.fullmatch(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).strip())
    if not match:
        return None
    parts = [part.upper() for part in match.groups("")]
    first, second = _degrees(*parts[:5]), _degrees(*parts[5:])
    return (second, first) if parts[4] in ("E", "W") else (first, second)


def _degrees(sign: str, degrees: str, minutes: str, seconds: str, hemisphere: str) -> float:
    size = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -size if sign == "-" or hemisphere in ("S", "W") else size

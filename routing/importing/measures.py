"""Lengths, weights and durations as mappers write them. Each reader gives None for what it cannot read."""

import re
import unicodedata

METRES_PER_UNIT = {"": 1, "m": 1, "meter": 1, "metre": 1, "米": 1, "cm": 0.01, "ft": 0.3048, "feet": 0.3048}
TONNES_PER_UNIT = {
    **dict.fromkeys(("", "t", "ton", "tonne", "吨"), 1.0),
    "kg": 0.001,
    "st": 0.90718,
    "lt": 1.01605,
    "lb": 0.000453592,
}

_NUMBER = r"(\d{1,6}(?:\.\d+)?)"
_AMOUNT = re.compile(rf"{_NUMBER}\s*([^\W\d]*?)s?\.?")
_FEET_AND_INCHES = re.compile(rf"""{_NUMBER}\s*(?:'|ft|feet)[\s-]*(?:{_NUMBER}\s*(?:"|''|in|inches)?)?""")
_CLOCK = re.compile(r"(\d{1,3}):(\d\d?)(?::(\d\d))?")
_PARTS = re.compile(
    rf"(?:p(?:0d)?t)?(?:{_NUMBER}\s*h[a-z]*\s*)?(?:{_NUMBER}\s*(?:m[a-z]*|$))?(?:{_NUMBER}s)?"
)


def metres(text: str) -> float | None:
    """Read `3.5`, `3,5 m`, `350 cm` or `11'6"`. Of several values, the least."""

    def one(value: str) -> float | None:
        if match := _FEET_AND_INCHES.fullmatch(value):
            return (float(match[1]) + float(match[2] or 0) / 12) * METRES_PER_UNIT["ft"]
        return _amount(value, METRES_PER_UNIT)

    return min(filter(None, map(one, _plain(text))), default=None)


def tonnes(text: str) -> float | None:
    """Read `7.5`, `7,5 t`, `7500 kg` or `10 st`. Of several values, the least."""
    return min(filter(None, (_amount(value, TONNES_PER_UNIT) for value in _plain(text))), default=None)


def seconds(text: str) -> float | None:
    """Read a `duration`: `00:40` is hours and minutes, `40` minutes, and `PT1H30M` as in ISO 8601.

    Of a range such as `40-50`, the longer.
    """
    value = re.sub(r"^[\d:]+\s*-\s*", "", _plain(text)[0]).replace("小时", "h").replace("分钟", "m")
    if not (match := _CLOCK.fullmatch(value) or _PARTS.fullmatch(value)):
        return None
    return (
        sum(float(part or 0) * unit for part, unit in zip(match.groups(), (3600, 60, 1), strict=True)) or None
    )


def _plain(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text).lower().translate(str.maketrans("’′”", "''\""))
    return [
        value.strip() for value in re.split("[;|]", re.sub(r",(?=\d{3}(?!\d))", "", plain).replace(",", "."))
    ]


def _amount(value: str, units: dict[str, float]) -> float | None:
    match = _AMOUNT.fullmatch(value)
    return float(match[1]) * units[match[2]] if match and match[2] in units else None

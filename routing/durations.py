"""Lengths of time as people write them."""

import re
import unicodedata
from decimal import Decimal

from routing.errors import InputError

_NUMBER = r"(\d{1,9}(?:\.\d*)?|\.\d+)"
_WITH_UNITS = re.compile(
    rf"(?:{_NUMBER}\s*(?:h|hrs?|hours?|个?小时|时)\s*)?"
    rf"(?:{_NUMBER}\s*(?:m|mins?|minutes?|分钟?|$)\s*)?"
    rf"(?:{_NUMBER}\s*(?:s|secs?|seconds?|秒钟?))?",
    re.ASCII,
)
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?)", re.ASCII)


def parse_duration_s(text: str, subject: str = "time limit") -> float:
    """Read `45min`, `1h30`, `1,5 h`, `42分钟`, `2700s` or `0:45:00`. A bare number is minutes."""
    plain = unicodedata.normalize("NFKC", text).strip().lower()
    plain = re.sub(r"(?<=[a-z])(?:\.(?!\d)|,)| and\b", "", plain)
    plain = re.sub(r"(?<=\d),(?=\d\d?(?!\d))", ".", plain)  # 1,500 may be thousands
    plain = re.sub(r"^(\d*)个?半个?小时$", r"\1.5h", plain)
    match = _WITH_UNITS.fullmatch(plain) or _CLOCK.fullmatch(plain)
    if re.fullmatch(r"\d{1,9}:[0-5]\d", plain):
        first, second = plain.split(":")
        choices = f"{first}min{second}s or {first}h{second}"
        raise InputError(
            f"{plain!r} is not a {subject}, as it could be minutes or hours: write {choices}.",
            reason="unclear_duration",
            text=plain,
        )
    if not match or not plain:
        raise InputError(
            f"{text[:60]!r} is not a {subject}: write it as 45min, 1h30 or 2700s.",
            reason="bad_duration",
            text=text[:60],
        )
    hours, minutes, seconds = (Decimal(part or 0) for part in match.groups())
    return float(hours * 3600 + minutes * 60 + seconds)


def format_duration(time_s: float) -> str:
    """Write a time to the hundredth of a second, so that it is a limit that its own route meets."""
    minutes, centiseconds = divmod(round(time_s * 100), 6000)
    hours, minutes = divmod(minutes, 60)
    parts = [(hours, "h"), (minutes, "min"), (centiseconds / 100, "s")]
    return " ".join(f"{amount:g} {unit}" for amount, unit in parts if amount) or "0 s"

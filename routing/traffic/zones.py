"""Time zones as people name them: UTC, GMT+8, Europe/Berlin, CET."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from routing.errors import InputError

MOST_HOURS_FROM_UTC = 14

_OFFSET = r"\s?([-+\N{MINUS SIGN}])\s?(\d\d?)(?::?([0-5]\d))?"
_REGIONS = "Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US"
_SHORT_NAMES = "[CEW]ES?T|MES?Z|[ECMP][SD]?T|[BIJK]ST|A[ECW][SD]T|NZ[SD]T|HKT|SGT|MSK|BRT|CLS?T|SAST"
ZONE = re.compile(
    rf"(?i:(?<![a-z])(?:utc|gmt|zulu)(?:{_OFFSET})?(?![a-z])|\b(?:{_REGIONS})/[a-z/ +-]*[a-z](?:[-+]\d+)?"
    rf"|\b(?:beijing|eastern|central|mountain|pacific) time\b)|(?<=[a-z])(?:UTC|Utc)|\+\d\d:\d\d"
    rf"|\b(?:{_SHORT_NAMES})\b|\(Z\)|北京时间"
)
"""Finds a zone's name among other words."""
_KEYS = {
    "Asia/Shanghai": ("beijing time", "北京时间"),
    "Europe/Berlin": ("mez", "mesz"),
    "America/New_York": ("eastern time", "et"),
    "America/Chicago": ("central time", "ct"),
    "America/Denver": ("mountain time", "mt"),
    "America/Los_Angeles": ("pacific time", "pt"),
}


def zone_named(name: str, local: ZoneInfo) -> tzinfo:
    """Return the zone of that name. A short one such as CST names several, so it is read only as `local`'s.

    Raises:
        InputError: The name is unknown, or may mean several zones.
    """
    plain = name.strip("() ").lower()
    if plain in ("utc", "gmt", "zulu", "z"):
        return UTC
    if (offset := re.fullmatch(rf"(?:utc|gmt)?{_OFFSET}", plain)) and int(offset[2]) <= MOST_HOURS_FROM_UTC:
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    seasons = (datetime(datetime.now(UTC).year, month, 1, tzinfo=local) for month in (1, 7))
    if plain == "local" or plain.upper() in map(datetime.tzname, seasons):
        return local
    key = next((key for key, names in _KEYS.items() if plain in names), name.replace(" ", "_"))
    if "/" in key:
        with suppress(LookupError, ValueError, OSError):
            return ZoneInfo(key)
    raise InputError(
        f"the zone {name[:40]!r} is unknown, or may mean several. Write it as UTC+1 or as Europe/Berlin."
    )

"""Times of day as people write them. They mean the clock at the network, unless they carry an offset."""

import re
import unicodedata
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from routing.errors import InputError

When = str | datetime | time

FIRST_YEAR, LAST_YEAR = 1970, 2200
OVERNIGHT = timedelta(hours=12)
"""An arrival that would be the next day, and longer than this after the departure, is more likely a slip."""
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAYS_AHEAD = {"today": 0, "今天": 0, "tomorrow": 1, "明天": 1}
_CHINESE_WEEKDAYS = {
    week + day: number
    for week in ("周", "星期")
    for number, days in enumerate(("一", "二", "三", "四", "五", "六", "日天"))
    for day in days
}
_WHEN = re.compile(
    r"(?:(?P<date>\d{4}[-/.年]\d{1,2}[-/.月]\d{1,2})日?[t\s]*|(?P<day>[^\W\d]+)[.,]?\s*)?"
    r"(?P<hour>\d{1,2})(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?|(?=\s*[ap]))"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?"
    # In an address, a plus sign that was not escaped arrives as a space.
    r"(?:\s*(?P<utc>z|utc|gmt)|\s*(?P<offset>[-+ ]\d\d(?::?\d\d)?))?"
)
_FORMS = "write 2026-12-22T08:30, 08:30 for today, Mon 08:30, or now"


def moment(
    when: When, zone: ZoneInfo, subject: str, *, now: datetime | None = None, after: datetime | None = None
) -> datetime:
    """Return the moment in the network's zone. `subject` is what an error calls it.

    A clock time alone is today's, and a weekday is the next such day, today included. With `after`, both
    count from that moment's day instead, and a trip may run past midnight.
    """
    now = (now or datetime.now(UTC)).astimezone(zone).replace(microsecond=0)
    if not isinstance(when, str | datetime | time):
        raise InputError(f"The {subject} must be a datetime or text, not {when!r:.60}.")

    def counted_from(start: datetime) -> datetime:
        if isinstance(when, str):
            return _in_zone(_parsed(unicodedata.normalize("NFKC", when).strip().lower(), now, start), zone)
        return _in_zone(datetime.combine(start.date(), when) if isinstance(when, time) else when, zone)

    try:
        found = counted_from(after or now)
        if after and found < after <= (next_day := counted_from(after + OVERNIGHT)) <= after + OVERNIGHT:
            return next_day
    except ValueError as error:
        raise InputError(f"The {subject} {str(when)[:60]!r} cannot be used: {error}.") from None
    return found


def later(start: datetime, seconds: float) -> datetime:
    """Add time that really passes, also across a change of the clocks."""
    try:
        return (start.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(start.tzinfo)
    except OverflowError:
        raise InputError(f"{abs(seconds):g} s is too long a time to put on the calendar.") from None


def seconds_between(start: datetime, stop: datetime) -> float:
    return stop.timestamp() - start.timestamp()


def _parsed(text: str, now: datetime, start: datetime) -> datetime:
    if text in ("now", "现在"):
        return now
    if re.match(r"\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}\b", text):
        raise ValueError(
            "the day and the month could be in either order, so write the year first: 2026-12-22"
        )
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        raise ValueError(f"it has no time of day, so {_FORMS}")
    if not (match := _WHEN.fullmatch(text)):
        raise ValueError(_FORMS)
    hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("with am or pm, the hour must be in 1..12")
        hour = hour % 12 + 12 * (match["half"] == "p")
    offset = "+00" if match["utc"] else match["offset"]
    zone = time.fromisoformat(f"00:00{offset.replace(' ', '+')}").tzinfo if offset else None
    if match["date"]:
        day = date(*map(int, re.findall(r"\d+", match["date"])))
    else:
        base = now if match["day"] in _DAYS_AHEAD else start
        day = _day_named(match["day"] or "today", base.astimezone(zone or now.tzinfo).date())
    return datetime.combine(day, time(hour, minute, second), zone)


def _day_named(word: str, today: date) -> date:
    if word in _DAYS_AHEAD:
        return today + timedelta(_DAYS_AHEAD[word])
    english = (number for number, name in enumerate(_WEEKDAYS) if len(word) > 2 and name.startswith(word))
    if (weekday := next(english, _CHINESE_WEEKDAYS.get(word))) is None:
        raise ValueError(f"{word[:20]!r} is no day of the week, so {_FORMS}")
    return today + timedelta((weekday - today.weekday()) % 7)


def _in_zone(when: datetime, zone: ZoneInfo) -> datetime:
    if not FIRST_YEAR <= when.year <= LAST_YEAR:
        raise ValueError(f"the year must be in {FIRST_YEAR}..{LAST_YEAR}")
    if when.tzinfo:
        return when.astimezone(zone)
    local = when.replace(tzinfo=zone)
    if local.astimezone(UTC).astimezone(zone).replace(tzinfo=None) != when:
        raise ValueError(f"the clocks of {zone.key} skip that time as they go forward")
    return local

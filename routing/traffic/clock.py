"""Times of day as people write them. They mean the clock at the network, unless they carry an offset."""

import re
import unicodedata
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import product

from routing.errors import InputError
from routing.traffic.zones import MOST_HOURS_FROM_UTC

When = str | datetime | time

FIRST_YEAR, LAST_YEAR = 1970, 2200
OVERNIGHT = timedelta(hours=12)
"""An arrival that would be the next day, and longer than this after the departure, is more likely a slip."""
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_WITH_MONTH_NAME = (
    re.compile(rf"(?P<day>\d\d?)(?:st|nd|rd|th)?[-. ]+{_MONTH}[-, ]+(?P<year>\d{{4}})\b,?"),
    re.compile(rf"{_MONTH} (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{{4}})\b,?"),
)
_DAYS_AHEAD = {"today": 0, "今天": 0, "tomorrow": 1, "明天": 1}
_CHINESE_WEEKDAYS = {
    week + day: number
    for week in ("周", "星期")
    for number, days in enumerate(("一", "二", "三", "四", "五", "六", "日天"))
    for day in days
}
_DATE = r"\d{4}[-/.年]\d{1,2}[-/.月]\d{1,2}"
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)\b,?")
_WEEKDAY_BESIDE_DATE = re.compile(
    rf"^(?:{'|'.join(name[:3] for name in _WEEKDAYS)})[a-z]*[.,]? (?=.*\b\d{{4}}\b(?<![-+]\d{{4}}$))"
    r"|(?<=[\d日]) ?\(?(?:周|星期)[一二三四五六日天]\)?"
)
_RESPELLINGS = {
    r"(?<![\d:])(\d\d?)[点时](\d\d)分?$": r"\1:\2",
    r"(?<![\d:])(\d\d?)点半$": r"\1:30",
    r"(?<![\d:])(\d\d?)(?:点整?| uhr)$": r"\1:00",
    r" ?uhr$": "",
    r"(?:上午|早上) ?([\d:]+)$": r" \1 am",
    r"下午 ?([\d:]+)$": r" \1 pm",
}
_WHEN = re.compile(
    rf"(?:(?P<date>{_DATE})日?[t\s]*|(?P<day>[^\W\d]+)[.,]?\s*)?"
    r"(?P<hour>\d{1,2})(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?P<fraction>\.\d+)?)?|(?=\s*[ap]))"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?"
    # In an address, a plus sign that was not escaped arrives as a space.
    r"(?:\s*(?P<utc>z|utc|gmt)|\s*(?P<offset>[-+ ]\d\d(?::?\d\d)?))?"
)
_FORMS = "write 2026-12-22T08:30, 08:30 for today, Mon 08:30, or now"


def moment(
    when: When,
    zone: tzinfo,
    subject: str,
    *,
    now: datetime | None = None,
    after: datetime | None = None,
    day_first: bool | None = None,
) -> datetime:
    """Return the moment in the network's zone. `subject` is what an error calls it.

    A clock time alone is today's, and a weekday is the next such day, today included. With `after`, both
    count from that moment's day instead, and a trip may run past midnight. Of a time that the clocks repeat,
    the first is meant, unless it is before `after`. 24:00 is the end of the day. A date such as 06/02/2027
    is refused, unless `day_first` says which it is.
    """
    now = (now or datetime.now(UTC)).astimezone(zone).replace(microsecond=0)
    if not isinstance(when, str | datetime | time):
        raise InputError(f"The {subject} must be a datetime or text, not {when!r:.60}.")

    def written(start: datetime) -> datetime:
        if isinstance(when, str):
            return _parsed(_plain(when), now, start, day_first)
        return datetime.combine(start.date(), when) if isinstance(when, time) else when

    try:
        if after:
            for start, fold in product((after, after + OVERNIGHT), (0, 1)):
                with suppress(ValueError):  # the clocks may skip that time on one of the two days
                    local = written(start)
                    found = _in_zone(local if local.tzinfo or local.fold else local.replace(fold=fold), zone)
                    if 0 <= seconds_between(after, found) <= OVERNIGHT.total_seconds():
                        return found
            # Refuse a time that the coming night skips, and do not take it for last night's.
            _in_zone(written(after + OVERNIGHT), zone)
        return _in_zone(written(after or now), zone)
    except ValueError as error:
        raise InputError(
            f"The {subject} {str(when)[:60]!r} cannot be used: {error}.",
            reason="bad_time",
            text=str(when)[:60],
        ) from None


def calendar_day(text: str, today: date, *, day_first: bool | None = None) -> date:
    """Return the day that a date or a weekday names. A time of day after a date is passed over."""
    try:
        plain = _year_first(_plain(text), day_first)
        if parts := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", plain):
            return date(*map(int, parts.groups()))
        if dated := re.fullmatch(rf"({_DATE})日?\.?(?:[t ]+\d\d?:\d\d.*)?", plain):
            return date(*map(int, re.findall(r"\d+", dated[1])))
        with suppress(ValueError):
            return _day_named(plain.rstrip("."), today)
        raise ValueError("write 2026-12-22, or a day of the week")
    except ValueError as error:
        raise InputError(
            f"the day {text[:60]!r} cannot be used: {error}.", reason="bad_time", text=text[:60]
        ) from None


def is_day(text: str) -> bool:
    """Whether the text looks like a date or a weekday, at midnight if it has a time."""
    plain = re.sub(r"[t ]00?:00(?::00)?$", "", _plain(text))
    if _YEAR_LAST.fullmatch(plain):
        return True
    try:
        calendar_day(plain, date(FIRST_YEAR, 1, 1))
    except InputError:
        return False
    return ":" not in plain


def is_day_first(text: str) -> bool | None:
    """True for 19/01/2027 and False for 01/19/2027. None for text that shows no such order."""
    if not (match := _YEAR_LAST.search(text)) or text[: match.start()][-1:].isdigit():
        return None
    may_be_month = [int(number) <= len(_MONTHS) for number in (match[1], match[2])]
    return may_be_month[1] if len(match[3]) == 4 and sum(may_be_month) == 1 else None


def is_clock_alone(text: str) -> bool:
    """Whether the text is a time of day, with no day. `08:30-09:00` is not."""
    match = _WHEN.fullmatch(_plain(text))
    return match is not None and not (match["date"] or match["day"] or "-" in (match["offset"] or ""))


def later(start: datetime, seconds: float) -> datetime:
    """Add time that really passes, also across a change of the clocks."""
    try:
        return (start.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(start.tzinfo)
    except OverflowError:
        raise InputError(f"{abs(seconds):g} s is too long a time to put on the calendar.") from None


def seconds_between(start: datetime, stop: datetime) -> float:
    return stop.timestamp() - start.timestamp()


def _plain(text: str) -> str:
    """Return the text in lower case, with its time spelled as 8:30, and no weekday beside a date."""
    text = _WEEKDAY_BESIDE_DATE.sub(" ", unicodedata.normalize("NFKC", text[:200]).strip().lower())
    for pattern, spelling in _RESPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return text.strip()


def _parsed(text: str, now: datetime, start: datetime, day_first: bool | None) -> datetime:
    if text in ("now", "现在"):
        return now
    text = _year_first(text, day_first)
    if re.fullmatch(f"{_DATE}日?", text):
        raise ValueError(f"it has no time of day, so {_FORMS}")
    if not (match := _WHEN.fullmatch(text)):
        if re.search(r":\d\d\s*(?![ap]m)[a-z]{3}", text):
            raise ValueError("a zone's name is not read, so leave it out or write an offset such as +01:00")
        raise ValueError(_FORMS)
    if match["offset"] and not match["date"] and "+" not in match["offset"]:
        raise ValueError("it could be a span of time or have an offset, so write one time, or add the date")
    hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("with am or pm, the hour must be in 1..12")
        hour = hour % 12 + 12 * (match["half"] == "p")
    offset = "+00" if match["utc"] else match["offset"]
    if offset and int(offset[1:3]) > MOST_HOURS_FROM_UTC:
        raise ValueError(f"no clock is more than {MOST_HOURS_FROM_UTC} hours from UTC")
    zone = time.fromisoformat(f"00:00{offset.replace(' ', '+')}").tzinfo if offset else None
    if match["date"]:
        day = date(*map(int, re.findall(r"\d+", match["date"])))
    else:
        base = now if match["day"] in _DAYS_AHEAD else start
        day = _day_named(match["day"] or "today", base.astimezone(zone or now.tzinfo).date())
    if (hour, minute, second) == (24, 0, 0) and day < date.max:
        day, hour = day + timedelta(1), 0
    # A spreadsheet's 08:30 can be 08:29:59.997.
    rounding = timedelta(seconds=round(float(match["fraction"] or 0)) if day < date.max else 0)
    return datetime.combine(day, time(hour, minute, second), zone) + rounding


def _year_first(text: str, day_first: bool | None) -> str:
    """Respell a date that ends in its year, if it can mean only one day or `day_first` tells which."""
    for pattern in _WITH_MONTH_NAME:
        if named := pattern.match(text):
            return f"{named['year']}-{_MONTHS.index(named['month']) + 1}-{named['day']}{text[named.end() :]}"
    if not (match := _YEAR_LAST.match(text)):
        return text
    month, day = sorted((int(match[1]), int(match[2])))
    if len(match[3]) == 2:
        raise ValueError("the year could be first or last, so write it first and in full: 2026-12-22")
    if month < day <= len(_MONTHS):
        if day_first is None:
            raise ValueError(
                "the day and the month could be in either order, so write the year first: 2026-12-22"
            )
        day, month = map(int, match.group(1, 2) if day_first else match.group(2, 1))
    return f"{match[3]}-{month}-{day}{text[match.end() :]}"


def _day_named(word: str, today: date) -> date:
    if word in _DAYS_AHEAD:
        return today + timedelta(_DAYS_AHEAD[word])
    english = (number for number, name in enumerate(_WEEKDAYS) if len(word) > 2 and name.startswith(word))
    if (weekday := next(english, _CHINESE_WEEKDAYS.get(word))) is None:
        raise ValueError(f"{word[:20]!r} is no day of the week, so {_FORMS}")
    return today + timedelta((weekday - today.weekday()) % 7)


def _in_zone(when: datetime, zone: tzinfo) -> datetime:
    if not FIRST_YEAR <= when.year <= LAST_YEAR:
        raise ValueError(f"the year must be in {FIRST_YEAR}..{LAST_YEAR}")
    if when.tzinfo:
        return when.astimezone(zone)
    local = when.replace(tzinfo=zone)
    if local.astimezone(UTC).astimezone(zone).replace(tzinfo=None) != when:
        raise ValueError(f"the clocks of {zone} skip that time as they go forward")
    return local

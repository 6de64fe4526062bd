"""Time windows: when a stop may start, and how people write that."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta
from typing import NamedTuple

from routing.errors import InputError
from routing.traffic.clock import OVERNIGHT, When, is_clock_alone, moment

GivenWindow = str | tuple[When | None, When | None] | None
"""Text such as `09:00-09:30`, or the two ends. Either end may be left out."""

_DAY = timedelta(days=1)
_LONGEST_NIGHT = timedelta(hours=16)
"""A window may run over midnight, but 11:00-09:00 is more likely a slip than 22 hours."""
_CLOCK = r"\d{1,2}(?:[:.h]\d\d(?::\d\d)?|\d\d|[点时]半?)?(?:\s*[ap]\.?m\.?)?"
_END = rf"(?:\d{{4}}-\d\d-\d\d[t ]\s*|[^\W\d]{{2,}}\.?\s*)?{_CLOCK}"
_DASH = r"[-\u2010-\u2015~〜]+|\.\.|\bto\b|\bbis\b|\buntil\b|[至到]"
_SPAN = re.compile(rf"(?:from\s+)?({_END})??\s*(?:{_DASH})\s*({_END})?")
_ONLY_CLOSES = re.compile(r"(?:by|before|<=?)\s*(.+)|(.+?)\s*[之以]?前")
_ONLY_OPENS = re.compile(r"(?:from|after|>=?)\s*(.+)|(.+?)\s*[之以]?后")
_FORMS = "write 09:00-09:30, or -09:30 or 09:00- for one end"


class Window(NamedTuple):
    """The earliest and the latest time at which a stop may start. None leaves that end open."""

    opens: datetime | None = None
    closes: datetime | None = None

    def text(self, depart: datetime) -> str:
        """Write the window so that it reads back the same on a trip with this departure."""
        if all(end.date() == depart.date() and not end.second for end in self if end):
            return "-".join(f"{end:%H:%M}" if end else "" for end in self)
        return "/".join(end.isoformat(timespec="seconds") if end else "" for end in self)


def read_windows(given: Sequence[GivenWindow], anchor: datetime, *, is_arrival: bool = False) -> list[Window]:
    """Put a trip's windows on the calendar. `anchor` is its departure, or with `is_arrival` its arrival.

    A time with no date is on the departure's day, or on the next if the trip runs past midnight.
    """
    windows = []
    for each in reversed(given) if is_arrival else given:
        window = read_window(each, anchor, is_arrival=is_arrival)
        if end := window.closes if is_arrival else window.opens:
            anchor = min(anchor, end) if is_arrival else max(anchor, end)
        windows.append(window)
    return windows[::-1] if is_arrival else windows


def read_window(given: GivenWindow, anchor: datetime, *, is_arrival: bool = False) -> Window:
    """Read one window. It closes after `anchor` if it can, or with `is_arrival` opens before it."""
    if given is None or (isinstance(given, str) and not given.strip()):
        return Window()
    opens, closes = window_ends(given)

    def read(when: When | None, after: datetime | None) -> datetime | None:
        """Return the end nearest after `after`, or else nearest before the arrival."""
        if when is None:
            return None
        assert anchor.tzinfo, "the anchor is on the network's clock"
        found = moment(when, anchor.tzinfo, "window's time", now=anchor, after=after)
        is_last_night = (
            not after and _has_no_day(when) and found > anchor and anchor - (found - _DAY) <= OVERNIGHT
        )
        return found - _DAY if is_last_night else found

    start = read(opens, None if is_arrival else anchor)
    end = read(closes, start or (None if is_arrival else anchor))
    if start and end and _has_no_day(closes) and end < start and end + _DAY - start <= _LONGEST_NIGHT:
        end += _DAY
    if start and end and end < start:
        raise _bad_window(given, "it closes before it opens")
    if start and _has_no_day(opens) and end and _has_no_day(closes) and end - _DAY >= anchor:
        return Window(start - _DAY, end - _DAY)  # that of the day before is still open
    return Window(start, end)


def window_ends(given: str | tuple[When | None, When | None]) -> tuple[When | None, When | None]:
    """Split a window into its two ends, each in a form that `moment` reads."""
    if not isinstance(given, str):
        if not (isinstance(given, tuple | list) and len(given) == 2):
            raise _bad_window(given, _FORMS)
        return given[0], given[1]
    text = unicodedata.normalize("NFKC", given).strip().lower().removesuffix("uhr").strip()
    ends: Sequence[str | None]
    if text.count("/") == 1:
        ends = text.split("/")
    elif span := _SPAN.fullmatch(text):
        ends = span.groups()
    elif one := _ONLY_CLOSES.fullmatch(text):
        ends = None, one[1] or one[2]
    elif one := _ONLY_OPENS.fullmatch(text):
        ends = one[1] or one[2], None
    else:
        raise _bad_window(given, _FORMS)
    if not any(ends):
        raise _bad_window(given, _FORMS)
    opens, closes = (_with_minutes(end.strip()) if end else None for end in ends)
    if opens and closes and re.fullmatch(r"\d\d?:\d\d", opens) and (half := re.search(r"[ap]\.?m", closes)):
        hours = [int(end.partition(":")[0]) % 12 for end in (opens, closes)]  # as in 2-4pm
        opens += half[0] * (hours[0] <= hours[1])
    return opens, closes


def by_via_point(entries: Iterable[str], count: int, subject: str, *, first: int = 1) -> list[str | None]:
    """Sort texts such as `2=09:00-09:30` by their numbers, of which there are `count` from `first` on."""
    texts: list[str | None] = [None] * count
    for entry in entries:
        number, mark, text = entry.partition("=")
        if not mark and count == 1:
            number, text = str(first), entry
        number = number.strip()
        if not (number.isdecimal() and len(number) < 9 and first <= int(number) < first + count):
            known = f"from {first} to {first + count - 1}" if count else "and the trip has no via point"
            raise InputError(
                f"The {subject} {entry[:60]!r} must begin with a point's number and =, {known}.",
                reason="bad_stop_number",
                text=entry[:60],
            )
        if texts[int(number) - first] is not None:
            raise InputError(f"Point {number} is given a {subject} twice.")
        texts[int(number) - first] = text
    return texts


def _with_minutes(end: str) -> str:
    """Respell 9, 9.30, 9h30, 0930 and 9点半 with a colon."""
    end = re.sub("(?<=\\d)[点时]半", ":30", end).rstrip("点时")
    match = re.fullmatch(r"([^\d]*)(\d{1,2})(?:[.h]?(\d\d))?(\s*[ap]\.?m\.?)?", end)
    return f"{match[1]}{match[2]}:{match[3] or '00'}{match[4] or ''}" if match else end


def _has_no_day(when: When | None) -> bool:
    return isinstance(when, time) or (isinstance(when, str) and is_clock_alone(when))


def _bad_window(given: object, cause: str) -> InputError:
    text = str(given)[:60]
    return InputError(f"The window {text!r} cannot be used: {cause}.", reason="bad_window", text=text)

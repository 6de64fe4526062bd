"""Windows, shifts and breaks in cells and options, and the day on which each falls."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, time, timedelta, tzinfo
from typing import Literal
from zoneinfo import ZoneInfo

from routing.batch.moments import moment_of, zone_of
from routing.errors import InputError
from routing.rounds.day import Break
from routing.rounds.reading.amounts import as_stay_s, is_nothing, time_unit_in
from routing.tables.table import Cell, Table, text_of
from routing.traffic.clock import OVERNIGHT, When, is_clock_alone, is_day, moment, seconds_between
from routing.trips.windows import Window, read_window, window_ends

Ends = tuple[When | None, When | None]
Scale = Literal["s", "min", "h", "day", "hhmm", "unclear"]
"""What a bare number counts from midnight. `hhmm` is a clock time without its colon."""

MAX_HOURS_AHEAD = 72
"""From the day's first midnight to the end of any window or shift."""

_DAY_S = 24 * 3600
_SECONDS_IN = {"s": 1, "min": 60, "h": 3600, "day": _DAY_S}
_BARE = re.compile(r"\d{1,6}(?:[.,]\d+)?", re.ASCII)
_BARE_SPAN = re.compile(rf"({_BARE.pattern})\s*[-~/\u2013]\s*({_BARE.pattern})", re.ASCII)
_PAST_MIDNIGHT = re.compile(r"(2[4-9]|[34]\d):([0-5]\d)(?::00)?", re.ASCII)
_NEXT_DAY = re.compile(r"次日|\s*\(?\+1d?\)?$")
_ANY_TIME = ("any", "anytime", "any time", "all day", "全天", "ganztags", "ganztägig")


class WindowColumns:
    """The columns of a sheet that give each row a window or a shift: one for both ends, or one for each."""

    def __init__(self, table: Table, whole: str, midnight: datetime) -> None:
        assert isinstance(midnight.tzinfo, ZoneInfo)
        self._table, self._whole, self._midnight, self._zone = table, whole, midnight, midnight.tzinfo
        names = [name for name in table.position if name.partition("#")[0] in ("opens", "closes")]
        self._scale = _scale_of(_plain(row[table.position[name]]) for name in names for row in table.rows)

    def window(self, row: int, anchors: Sequence[datetime], number: str = "") -> Window | None:
        """Return the row's window as `on_the_day` does, or None if its cells are empty.

        `number` is as `#2` for a second visit.
        """
        return self._read(
            row, number, lambda ends, zone: on_the_day(ends, [each.astimezone(zone) for each in anchors])
        )

    def shift(self, row: int, number: str = "") -> Window | None:
        """Return the row's hours as `shift_of` does, or None if its cells are empty."""
        return self._read(row, number, lambda ends, zone: shift_of(ends, self._midnight.replace(tzinfo=zone)))

    def _read(self, row: int, number: str, place: Callable[[Ends, tzinfo], Window]) -> Window | None:
        table, column = self._table, self._whole + number
        ends: Ends | None = self._end(row, "opens" + number), self._end(row, "closes" + number)
        if ends and any(ends):
            column = ("closes" if ends[1] else "opens") + number
        elif not (ends := table.read(row, column, lambda cell, _: as_ends(cell, table.header_of(column)))):
            return None
        zone = zone_of(table, row, column, self._zone)
        try:
            return Window(*(end and end.astimezone(self._zone) for end in place(ends, zone)))
        except InputError as error:
            raise table.fault(row, column, str(error)) from None

    def _end(self, row: int, column: str) -> When | None:
        table = self._table
        text = table.read(row, column, lambda cell, _: self._as_end(cell, table.header_of(column)))
        if text is None or is_clock_alone(text):
            return text
        return moment_of(text, table, row, column, self._zone, now=self._midnight)

    def _as_end(self, cell: Cell, header: str) -> str | None:
        text = _plain(cell)
        if is_nothing(cell) or text in _ANY_TIME:
            return None
        if _BARE.fullmatch(text):
            return _clock(text, _stated_scale(header) or self._scale)
        if re.fullmatch(r"\d\d?(?:[h点时]\S*|[.\d]*\s*[ap]\.?m\.?|[.:\d]*\s*uhr)", text):
            return str(window_ends(f"-{text}")[1])
        return _within_a_day(text)


def as_ends(cell: Cell, header: str = "") -> Ends | None:
    """Split a cell such as `9-11`, `09:00~11:00` or `480-900`. Return None for one that means any time."""
    text = _plain(cell)
    if is_nothing(cell) or text in _ANY_TIME:
        return None
    if is_clock_alone(text):  # an appointment
        return text, text
    if is_day(text) and not _BARE_SPAN.fullmatch(text):
        raise InputError(
            f"{text[:60]!r} is a date, and not a window. If a spreadsheet made it of 9-11, write 09:00-11:00."
        )
    if span := _BARE_SPAN.fullmatch(text):
        scale = _stated_scale(header) or _scale_of(span.groups())
        if scale not in ("unclear", "day"):
            return _clock(span[1], scale), _clock(span[2], scale)
    opens, closes = (_within_a_day(str(end)) if end else None for end in window_ends(text))
    return opens, closes


def on_the_day(ends: Ends | None, anchors: Sequence[datetime]) -> Window:
    """Put a window on the calendar, at its first turn that a shift can reach.

    So 01:00-02:00 is after midnight for a shift that starts at 22:00.
    """
    if ends is None:
        return Window()
    windows = [read_window(ends, start) for start in anchors]
    reached = (each for each, start in zip(windows, anchors, strict=True) if (each.closes or start) >= start)
    return _near(next(reached, windows[0]), anchors[0])


def anchors_of(shifts: Sequence[Window], usual_start: datetime) -> list[datetime]:
    """Return the first and the last moment from which `on_the_day` looks 12 hours ahead for a window."""
    starts = [opens or usual_start for opens, _ in shifts]
    last = max(starts + [closes - OVERNIGHT for _, closes in shifts if closes])
    return sorted({min(starts), max(min(starts), min(last, usual_start.replace(hour=23, minute=59)))})


def shift_of(ends: Ends, midnight: datetime) -> Window:
    """Put a shift on the calendar. It starts on the day, and may end on the next."""
    opens, closes = ends
    assert midnight.tzinfo
    start = None if opens is None else moment(opens, midnight.tzinfo, "shift's start", now=midnight)
    end = None if closes is None else moment(closes, midnight.tzinfo, "shift's end", now=start or midnight)
    if start and end and end <= start:
        if not (isinstance(closes, str) and is_clock_alone(closes)):
            raise InputError("the shift ends before it starts.")
        end += timedelta(days=1)
    return _near(Window(start, end), midnight)


def as_break(cell: Cell, table: Table, anchors: Sequence[datetime]) -> Break | None:
    """Read `45@11:30-13:30`, which may start within that window, or `45@12:00` or `12:00-12:45`."""
    if is_nothing(cell) or text_of(cell) == "0":
        return None
    duration, mark, when = (part.strip() for part in _plain(cell).partition("@"))
    if mark and when:
        duration_s, window = as_stay_s(duration, table), on_the_day(as_ends(when), anchors)
        if window.opens and window.closes:
            return Break(duration_s, window) if duration_s else None
    elif re.search(r"\d\s*[-~\u2013]\s*\d", duration):
        opens, closes = on_the_day(as_ends(duration), anchors)
        if opens and closes:
            return Break(seconds_between(opens, closes), Window(opens, opens))
    raise InputError(
        f"{text_of(cell)[:60]!r} is not a break: give its length and when it may start, as 45@11:30-13:30."
    )


def _near(window: Window, start: datetime) -> Window:
    """Refuse a window whose own date is far from the day."""
    midnight = datetime.combine(start.date(), time(), start.tzinfo)
    for end in filter(None, window):
        if not -24 <= (end - midnight) / timedelta(hours=1) <= MAX_HOURS_AHEAD:
            raise InputError(
                f"{end:%Y-%m-%d %H:%M} is far from the day that is planned, {midnight:%Y-%m-%d}."
            )
    return window


def _stated_scale(header: str) -> Scale | None:
    """Only minutes and seconds count, as `Opening hours` names no unit."""
    unit = time_unit_in(header)
    return "min" if unit == "min" else "s" if unit == "s" else None


def _scale_of(texts: Iterable[str]) -> Scale:
    """Tell from all of a sheet's bare numbers what they count."""
    texts = {text for text in texts if _BARE.fullmatch(text)}
    numbers = [float(text.replace(",", ".")) for text in texts]
    most = max(numbers, default=0)
    if any(re.fullmatch(r"0\d{3}", text) for text in texts):
        return "hhmm"
    if most < 2 and not all(number.is_integer() for number in numbers):
        return "day"
    if most <= 48:
        return "h"
    if most > 48 * 60:
        return "s"
    if any(number % 100 >= 60 or not number.is_integer() or 0 < number < 100 for number in numbers):
        return "min"
    round_as_minutes = all(number % 30 == 0 for number in numbers)
    round_as_clock = all(number % 100 % 15 == 0 or number == 2359 for number in numbers)
    return "unclear" if round_as_minutes == round_as_clock else "min" if round_as_minutes else "hhmm"


def _clock(text: str, scale: Scale) -> str:
    """Write a bare number as a time of day."""
    number = float(text.replace(",", "."))
    if scale == "unclear":
        raise InputError(
            f"{text} may be a clock time or minutes after midnight: write 09:00, or put min in the header."
        )
    if scale == "hhmm":
        return _within_a_day(f"{number // 100:02.0f}:{number % 100:02.0f}")
    hours, hundredths = divmod(round(number * 100, 6), 100)
    if scale == "h" and hundredths < 60 and hundredths % 5 == 0 and hundredths not in (0, 25, 50):
        return _within_a_day(f"{hours:02.0f}:{hundredths:02.0f}")  # 9.30 is half past nine, as 9.5 is
    if (time_s := round(number * _SECONDS_IN[scale])) > 2 * _DAY_S:
        raise InputError(f"{text} is no time of day.")
    if scale == "day":  # its decimals may have been cut
        time_s = round(time_s / 60) * 60
    if time_s == _DAY_S:
        return "24:00"
    return f"{time_s // 3600 % 24:02}:{time_s // 60 % 60:02}" + f":{time_s % 60:02}" * bool(time_s % 60)


def _within_a_day(text: str) -> str:
    """Respell 26:00 as 02:00."""
    match = _PAST_MIDNIGHT.fullmatch(text)
    return f"{int(match[1]) - 24:02}:{match[2]}" if match and not text.startswith("24:00") else text


def _plain(cell: Cell) -> str:
    return _NEXT_DAY.sub("", unicodedata.normalize("NFKC", text_of(cell)).strip().lower())

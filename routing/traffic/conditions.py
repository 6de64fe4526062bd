"""Whether the condition of a rule, such as `Mo-Fr 07:00-09:00` or `winter`, holds at a moment."""

import operator
import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import lru_cache, partial

from routing.importing.conditions import OUTSIDE, parts_of
from routing.importing.vehicles import CAR, HEAVIEST_VAN_T, OTHER_TRAFFIC, VEHICLE_KEYS, Vehicle, read_size
from routing.traffic.country import Country
from routing.traffic.holidays import has_calendar, is_holiday

NORTHERN_MONTHS = {"winter": (11, 12, 1, 2, 3, 4), "summer": (5, 6, 7, 8, 9, 10), "deep winter": (1, 2, 3)}

_COMPARISON = re.compile(
    r"(?:max)?(?:gc)?(weight|length|width|height|axleload|axles)[a-z]*\s*([<>]=?|=)\s*(.+)"
)
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_LOOSE_HOURS = re.compile(r"(?<![\w:.-])(\d{1,2})\.?([0-5]\d)?\s*-\s*(\d{1,2})\.?([0-5]\d)?(?![\w:.-])")
_LONG_NAMES = re.compile(
    r"(?i)\b(?:(mo|tu|we|th|fr|sa|su)(?:n|es?|d|u|urs?|i|t|[a-z]*day)"
    r"|(jan|feb|mar|apr|jun|jul|aug|sep|oct|nov|dec)(?:r?uary|ch|il|e|y|ust|t|t?ember|ober))\b"
)
_DAY_BEFORE_MONTH = re.compile(r"(?<![\d:])(\d\d?)\.? (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b")
_WRITTEN_HOUR = re.compile(r"(?<=\d)h(\d\d)?\b")
_COMMENT = re.compile(r'"[^"]*"')
_UNKNOWABLE = re.compile(r'"|\bSH\b|\bunknown\b')
"""A comment, school holidays, and what the mapper did not know."""
_HOLIDAY = re.compile(r"\bPH\b(?: ([+-]\d{1,3}) days?)?")
_WEEKDAYS = ("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su")

Clock = Callable[[datetime], bool]
Test = Clock | bool | None
"""It depends on the clock, or it is settled, or it cannot be known, as `wet` cannot."""


@lru_cache(maxsize=4096)
def read_condition(condition: str, country: Country, vehicle: Vehicle = CAR) -> Test:
    if condition.startswith(OUTSIDE):
        return _outside(condition.removeprefix(OUTSIDE), country)
    parts = [_read_part(part, country, vehicle) for part in parts_of(condition)]
    if False in parts or None in parts:
        return False if False in parts else None
    clocks = [part for part in parts if callable(part)]
    return (lambda when: all(clock(when) for clock in clocks)) if clocks else True


def holds(condition: str, country: Country, when: datetime | None, vehicle: Vehicle = CAR) -> bool:
    """With no time given, only what does not depend on the clock holds."""
    test = read_condition(condition, country, vehicle)
    if callable(test):
        return when is not None and test(when.astimezone(country.zone).replace(tzinfo=None))
    return bool(test)


def is_understood(condition: str, country: Country, vehicle: Vehicle) -> bool:
    """Tell whether `holds` goes by all of a condition. Of `Mo-Fr; SH off` it knows only the weekdays."""
    test = read_condition(condition, country, vehicle)
    if not callable(test):
        return test is not None
    return not (
        _UNKNOWABLE.search(condition) or (_HOLIDAY.search(condition) and not has_calendar(country.code))
    )


def _read_part(part: str, country: Country, vehicle: Vehicle) -> Test:
    if months := NORTHERN_MONTHS.get(part.lower()):
        return lambda when: (when.month + 6 * country.is_southern - 1) % 12 + 1 in months
    if match := _COMPARISON.fullmatch(part.lower()):
        return _compare(vehicle, *match.groups())
    if (named := set(re.split(r"\s*[;,]\s*", part.lower()))) <= {*VEHICLE_KEYS, *OTHER_TRAFFIC}:
        return not named.isdisjoint(vehicle.keys)
    return _any_rule(part, country)


def _compare(vehicle: Vehicle, size: str, sign: str, amount: str) -> bool | None:
    """How many axles a lorry has is not known."""
    size = size.replace("axleload", "axle_load")
    own = getattr(vehicle, size) if size != "axles" else 2 if vehicle.weight <= HEAVIEST_VAN_T else None
    bound = read_size(size, amount)
    return None if own is None or bound is None else bool(_OPERATORS[sign](own, bound))


def _any_rule(text: str, country: Country) -> Test:
    """In opening hours a later rule replaces an earlier. Mappers of roads mean both, but for `off`."""
    steps: list[tuple[Clock, Clock | None]] = []
    for rule in filter(None, map(str.strip, _COMMENT.sub("", text).split(";"))):
        is_off = bool(re.search(r"(?i)\b(off|closed)\b", rule))
        if not (adds := _opening_hours(rule, country)):
            return None
        steps.append((adds, _opening_hours(f"24/7; {rule}", country) if is_off else None))

    def test(when: datetime) -> bool:
        is_on = False
        for adds, leaves in steps:
            is_on = adds(when) or (is_on and (leaves is None or leaves(when)))
        return is_on

    return test if steps else None


def _outside(hours: str, country: Country) -> Test:
    """Hours that leave some times to a comment or to the school holidays shut nothing."""
    is_vague = re.search(r'(?:^|;|\|\|)\s*"|\bunknown\b|\bSH\b', hours)
    is_open = None if is_vague else _opening_hours(_COMMENT.sub("", hours).strip(), country)
    return None if is_open is None else lambda when: not is_open(when)


def _opening_hours(text: str, country: Country) -> Clock | None:
    import opening_hours

    tidy = _LONG_NAMES.sub(lambda m: (m[1] or m[2]).title(), re.sub("[\u2010-\u2015~]", "-", text))
    tidy = _WRITTEN_HOUR.sub(lambda m: f":{m[1] or '00'}", _DAY_BEFORE_MONTH.sub(r"\2 \1", tidy))
    tidy = _LOOSE_HOURS.sub(lambda m: f"{m[1]:0>2}:{m[2] or '00'}-{m[3]:0>2}:{m[4] or '00'}", tidy)
    spelling = next(filter(opening_hours.validate, (text, tidy)), None) if text else None
    if spelling is None:
        return None
    hours = opening_hours.OpeningHours(spelling)
    if not _HOLIDAY.search(rules := str(hours)):
        return hours.is_open
    if not opening_hours.validate(_HOLIDAY.sub("Mo", rules)):
        return None

    @lru_cache(maxsize=32)
    def on(day: date) -> Clock:
        return opening_hours.OpeningHours(_HOLIDAY.sub(partial(_as_weekdays, country, day), rules)).is_open

    return lambda when: on(when.date())(when)


def _as_weekdays(country: Country, day: date, holiday: re.Match[str]) -> str:
    """Write `PH` as the weekdays on which it falls: this day, or the one before, whose hours may run on."""
    before = timedelta(int(holiday[1] or 0))
    days = [each for each in (day - timedelta(1), day) if is_holiday(country.code, each - before)]
    return ",".join(_WEEKDAYS[each.weekday()] for each in days) or "PH"

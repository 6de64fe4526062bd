"""Whether the condition of a rule, such as `Mo-Fr 07:00-09:00` or `winter`, holds at a moment."""

import operator
import re
from collections.abc import Callable
from datetime import datetime
from functools import lru_cache

from routing.importing import measures
from routing.traffic.country import Country
from routing.traffic.driving import KINDS, Vehicle

NORTHERN_MONTHS = {"winter": (11, 12, 1, 2, 3, 4), "summer": (5, 6, 7, 8, 9, 10), "deep winter": (1, 2, 3)}

_COMPARISON = re.compile(r"(?:max)?(weight|length|width|height)[a-z]*\s*([<>]=?)\s*(.+)")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_LOOSE_HOURS = re.compile(r"(?<![\w:.-])(\d{1,2})\.?([0-5]\d)?\s*-\s*(\d{1,2})\.?([0-5]\d)?(?![\w:.-])")
_LONG_NAMES = re.compile(
    r"(?i)\b(?:(mo|tu|we|th|fr|sa|su)(?:n|es?|d|u|urs?|i|t|[a-z]*day)"
    r"|(jan|feb|mar|apr|jun|jul|aug|sep|oct|nov|dec)(?:r?uary|ch|il|e|y|ust|t|t?ember|ober))\b"
)
_WRITTEN_HOUR = re.compile(r"(?<=\d)h(\d\d)?\b")

Test = Callable[[datetime], bool] | bool | None
"""It depends on the clock, or it is settled, or it cannot be known, as `wet` cannot."""


@lru_cache(maxsize=4096)
def read_condition(condition: str, country: Country, vehicle: Vehicle = KINDS["car"]) -> Test:
    parts = [_read_part(part.strip(), country, vehicle) for part in re.split(r"(?i)\band\b", condition)]
    if False in parts or None in parts:
        return False if False in parts else None
    clocks = [part for part in parts if callable(part)]
    return (lambda when: all(clock(when) for clock in clocks)) if clocks else True


def holds(condition: str, country: Country, when: datetime | None, vehicle: Vehicle = KINDS["car"]) -> bool:
    """With no time given, only what does not depend on the clock holds."""
    test = read_condition(condition, country, vehicle)
    if callable(test):
        return when is not None and test(when.astimezone(country.zone).replace(tzinfo=None))
    return bool(test)


def _read_part(part: str, country: Country, vehicle: Vehicle) -> Test:
    if months := NORTHERN_MONTHS.get(part.lower()):
        return lambda when: (when.month + 6 * country.is_southern - 1) % 12 + 1 in months
    if match := _COMPARISON.fullmatch(part.lower()):
        bound = (measures.tonnes if match[1] == "weight" else measures.metres)(match[3])
        return None if bound is None else bool(_OPERATORS[match[2]](getattr(vehicle, match[1]), bound))
    return _hours(part, country)


def _hours(text: str, country: Country) -> Test:
    """In opening hours a later rule replaces an earlier, but mappers of roads mean both."""
    if ";" in text and not re.search(r"(?i)\b(off|closed)\b", text):
        tests = [_hours(rule.strip(), country) for rule in text.split(";") if rule.strip()]
        clocks = [test for test in tests if callable(test)]
        return (lambda when: any(clock(when) for clock in clocks)) if clocks and clocks == tests else None
    import opening_hours

    tidy = _LONG_NAMES.sub(lambda m: (m[1] or m[2]).title(), re.sub("[\u2010-\u2015~]", "-", text))
    tidy = _WRITTEN_HOUR.sub(lambda m: f":{m[1] or '00'}", tidy)
    tidy = _LOOSE_HOURS.sub(lambda m: f"{m[1]:0>2}:{m[2] or '00'}-{m[3]:0>2}:{m[4] or '00'}", tidy)
    spelling = next(filter(opening_hours.validate, (text, tidy)), None) if text else None
    if spelling is None:
        return None
    try:
        return opening_hours.OpeningHours(spelling, country=country.code or None).is_open
    except opening_hours.UnknownCountryError:  # type: ignore[attr-defined]  # it has no holidays there
        return opening_hours.OpeningHours(spelling).is_open

"""Public holidays, for their traffic and for the `PH` of opening hours."""

from datetime import date, timedelta
from functools import lru_cache
from itertools import groupby


@lru_cache(maxsize=64)
def has_calendar(country_code: str) -> bool:
    return bool(_holidays(country_code, 2025))


def is_holiday(country_code: str, day: date) -> bool:
    """Tell whether a day is a public holiday in the whole of a country."""
    return day in _holidays(country_code, day.year)


@lru_cache(maxsize=256)
def _holidays(country_code: str, year: int) -> frozenset[date]:
    import holidays

    try:
        calendar = holidays.country_holidays(country_code, years=year)
    except NotImplementedError:
        return frozenset()
    named = frozenset(calendar)
    if country_code != "CN" or not named:
        return named
    # China's holidays are announced as whole breaks, with the weekends that they join.
    days = (date(year, 1, 1) + timedelta(number) for number in range(365))
    breaks = (set(run) for is_working, run in groupby(days, calendar.is_working_day) if not is_working)
    return named.union(*(run for run in breaks if run & named))

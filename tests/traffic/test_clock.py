from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import pytest

from routing.errors import InputError
from routing.traffic.clock import later, moment

LISBON = ZoneInfo("Europe/Lisbon")  # in 2026, it skips 01:30 on 29 March, and has it twice on 25 October
NOW = datetime(2026, 6, 30, 23, 20, 5, 700, UTC)  # there it is already Wednesday, 1 July


def read(when, after=None):
    return moment(when, LISBON, "departure", now=NOW, after=after and moment(after, LISBON, "")).isoformat()


@pytest.mark.parametrize(
    "when",
    [
        *("2026-07-01T08:30", "2026/7/1 8:30:00", "2026年7月1日 08:30", "2026-07-01 08:29:59.997000"),
        *("1 July 2026, 08:30", "Jul 1, 2026 8:30 AM", "01-Jul-2026 08:30"),
        *("08:30", " 8:30 a.m.", "０８：３０", "today 08:30", "Wed 08:30", "wednesday, 8:30", "周三 08:30"),
        *("2026-07-01T07:30Z", "2026-07-01T15:30+08:00", "2026-07-01T15:30 08:00", "2026-06-30T23:30-0800"),
        *(datetime(2026, 7, 1, 8, 30), datetime(2026, 7, 1, 7, 30, tzinfo=UTC), time(8, 30), "15:30+08:00"),
    ],
)
def test_ways_to_write_one_moment(when):
    assert read(when) == "2026-07-01T08:30:00+01:00"


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        ("Now", "2026-07-01T00:20:05+01:00"),
        ("Tue 5pm", "2026-07-07T17:00:00+01:00"),
        ("tomorrow 12am", "2026-07-02T00:00:00+01:00"),
        ("22/12/2026 08:30", "2026-12-22T08:30:00+00:00"),
        ("12/22/2026 12:30 PM", "2026-12-22T12:30:00+00:00"),
        ("2026-10-25T01:30", "2026-10-25T01:30:00+01:00"),
        ("2026-10-25T01:30Z", "2026-10-25T01:30:00+00:00"),
    ],
)
def test_days_are_those_of_the_network(when, expected):
    assert read(when) == expected


@pytest.mark.parametrize(
    ("after", "when", "expected"),
    [
        ("2026-12-22T08:30", "09:15", "2026-12-22T09:15:00+00:00"),
        ("2026-12-22T08:30", "23:00", "2026-12-22T23:00:00+00:00"),
        ("2026-12-31T23:30", "00:15", "2027-01-01T00:15:00+00:00"),
        ("2026-12-22T08:30", "08:00", "2026-12-22T08:00:00+00:00"),
        ("2026-12-22T08:30", "Thu 08:00", "2026-12-24T08:00:00+00:00"),
        ("2026-03-29T23:30", "01:30", "2026-03-30T01:30:00+01:00"),
        ("2026-10-25T01:45", "01:15", "2026-10-25T01:15:00+00:00"),
        ("2026-10-25T01:15Z", "01:45", "2026-10-25T01:45:00+00:00"),
    ],
)
def test_an_arrival_counts_from_the_departure(after, when, expected):
    assert read(when, after) == expected


@pytest.mark.parametrize(
    ("when", "cause"),
    [
        *[(text, "write 2026-12-22T08:30") for text in ("", "soon", "830", "8.30", "8:3", "Mon")],
        ("25:00", "hour"),
        ("08:61", "minute"),
        ("13:00 pm", "am or pm"),
        ("2026-02-30T08:30", "day"),
        ("2026-13-01T08:30", "month"),
        ("2026-12-22", "no time of day"),
        ("22/12/2026", "no time of day"),
        ("01/02/2026 08:30", "either order"),
        ("22/12/26 08:30", "first or last"),
        ("Mnd 08:30", "no day of the week"),
        ("08:30 CET", "zone's name"),
        ("08:30-09:00", "span of time"),
        ("2026-12-22T08:30+25:00", "14 hours"),
        ("2026-03-29T01:30", "skip"),
        ("0001-01-01T00:00+14:00", "year"),
        ("9999-12-31T23:59:59.9", "year"),
        (830, "datetime or text"),
        (date(2026, 12, 22), "datetime or text"),
    ],
)
def test_a_bad_time_names_its_cause(when, cause):
    with pytest.raises(InputError, match=f"^The departure .*{cause}"):
        read(when)


@pytest.mark.parametrize(
    ("start", "end"), [("2026-03-29T00:30", "02:30:00+01:00"), ("2026-10-25T01:30", "01:30:00+00:00")]
)
def test_an_hour_later_is_an_hour_that_passes(start, end):
    assert later(moment(start, LISBON, ""), 3600).isoformat().endswith(end)


def test_a_time_that_the_coming_night_skips_is_not_taken_for_last_nights():
    with pytest.raises(InputError, match="skip"):
        read("01:30", "2026-03-28T22:00")

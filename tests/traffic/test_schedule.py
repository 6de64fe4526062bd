from zoneinfo import ZoneInfo

import numpy as np
import pytest

from routing.errors import InputError
from routing.traffic.country import Country
from routing.traffic.schedule import Times

PORTUGAL = Country(ZoneInfo("Europe/Lisbon"), drives_on_left=False, weekend=(5, 6))


def schedule(**given):
    return Times(**given).schedule(PORTUGAL)


@pytest.mark.parametrize("left_out", ["depart", "arrive", "limit_s", None])
@pytest.mark.parametrize(
    ("depart", "arrive", "limit_s"),
    [
        ("2026-12-22T23:30:00+00:00", "2026-12-23T00:15:00+00:00", np.int64(2700)),
        ("2026-03-29T00:45:00+00:00", "2026-03-29T02:15:00+01:00", 1800),
        ("2026-10-25T01:45:00+01:00", "2026-10-25T01:15:00+00:00", 1800),
    ],
)
def test_any_two_give_the_third(depart, arrive, limit_s, left_out):
    given = {"depart": depart, "arrive": arrive, "limit_s": limit_s}
    found = schedule(**{name: value for name, value in given.items() if name != left_out})
    assert (found.depart.isoformat(), found.arrive.isoformat(), found.limit_s) == (depart, arrive, limit_s)
    assert not found.is_worked_back


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"arrive": "08:00"}, "before the departure"),
        ({"arrive": "09:00", "limit_s": 60}, "30 min apart"),
        ({"limit_s": "45min"}, "number of seconds"),
        ({"limit_s": -1}, "zero or more"),
        ({"limit_s": 1e15}, "days at most"),
        ({"confidence": 0.9}, "write 90"),
        ({"confidence": 100}, "certain"),
        ({"confidence": float("nan")}, "percentage"),
        ({"confidence": "high"}, "percentage"),
    ],
)
def test_times_that_cannot_hold_name_the_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        schedule(depart="2026-12-22T08:30", **given)


@pytest.mark.parametrize(
    ("arrive", "allow_s", "depart"),
    [
        ("2026-12-22T09:00", lambda _: 601, "2026-12-22T08:49:00+00:00"),
        ("2026-12-22T00:10", lambda _: 1200, "2026-12-21T23:50:00+00:00"),
        ("2026-10-25T01:30Z", lambda _: 3600, "2026-10-25T01:30:00+01:00"),
        # The traffic that counts is that of the departure, whether it is worse or better.
        ("2026-12-22T09:00", lambda at: 600 if at.depart.hour == 9 else 1500, "2026-12-22T08:35:00+00:00"),
        ("2026-12-22T09:00", lambda at: 1500 if at.depart.hour == 9 else 600, "2026-12-22T08:50:00+00:00"),
        # Each of two departures points to the other, and only the earlier is in time.
        ("2026-12-22T09:00", lambda at: 600 if at.limit_s > 900 else 1500, "2026-12-22T08:35:00+00:00"),
    ],
)
def test_an_arrival_alone_is_worked_back(arrive, allow_s, depart):
    asked = schedule(arrive=arrive)
    found = asked.worked_back(allow_s)
    assert (found.depart.isoformat(), found.arrive.isoformat()) == (depart, asked.arrive.isoformat())

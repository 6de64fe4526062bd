import numpy as np
import pytest

from routing.errors import InputError
from routing.traffic.schedule import Times
from routing.trips import Constraints
from routing.trips.itinerary import schedule_and_limit
from routing.trips.limit import deadline_of, seconds_of
from tests.roads.handmade import handmade, way

PORTO = handmade({"a": (-2_068_000, 4_576_000), "b": (-2_067_000, 4_576_000)}, way("ab"))


def schedule(**given):
    return schedule_and_limit(PORTO, Times(**given), Constraints())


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
    found, limit = schedule(**{name: value for name, value in given.items() if name != left_out})
    assert (found.depart.isoformat(), deadline_of(limit, found).isoformat()) == (depart, arrive)
    assert (seconds_of(limit, found), found.is_worked_back) == (limit_s, False)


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

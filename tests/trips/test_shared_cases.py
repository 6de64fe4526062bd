"""The cases that tests/js/chance.test.js and timetable.test.js hold the page to."""

import json
from datetime import datetime
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from routing.traffic.chance import Margin
from routing.trips.itinerary import Itinerary, Stop
from routing.trips.timetable import TripClock
from routing.trips.trip import Trip
from routing.trips.windows import Window

CASES = json.loads((Path(__file__).parents[1] / "time_cases.json").read_text("utf-8"))
DAYS = json.loads((Path(__file__).parents[1] / "timetable_cases.json").read_text("utf-8"))


def test_the_time_to_allow():
    for case in CASES["allowances"]:
        margin = Margin(**{name: case[name] for name in case.keys() - {"time_s", "allow_s"}})
        assert margin.allow_s(case["time_s"]) == case["allow_s"], case


@pytest.mark.parametrize("case", CASES["suggestions"], ids=lambda case: case["name"])
def test_the_suggestion(case):
    pairs = np.rint(np.array(case["front"]) * (10, 100)).astype(int)
    leg, choices = SimpleNamespace(pairs=pairs), np.arange(len(pairs))[:, None]
    trip = Trip(Itinerary((Stop(None), Stop(None))), [], (None,), [leg], choices, None)
    assert trip.suggest(case["limit_s"]) == case["expected"]


def visits_of(day, legs, limit_s):
    """The timetable of a day as /front gives it, with clock times as whole seconds from the departure."""

    def moment(text):
        return text and datetime.fromisoformat(text)

    def margin(certain_s):
        return Margin(**day["traffic"], confidence=day["confidence"], certain_s=certain_s)

    depart = moment(day["depart"])
    stops = [
        Stop(None, each.get("stop_s", 0), Window(*map(moment, each.get("window", {}).values())))
        for each in day["waypoints"]
    ]
    clock = TripClock(Itinerary(tuple(stops), SimpleNamespace(depart=depart, margin=margin)))
    return [
        [
            *(
                when and (when - depart).total_seconds()
                for when in (visit.arrive, visit.leave, visit.leave_by)
            ),
            *(visit.wait_s, visit.on_time_chance, visit.late_s),
        ]
        for visit in clock.timetable(
            np.rint(np.array(legs) * (10, 100)).astype(int), [""] * len(legs), limit_s
        )
    ]


@pytest.mark.parametrize("case", DAYS, ids=lambda case: case["name"])
def test_the_timetable(case):
    assert visits_of(case["day"], case["legs"], case["limit_s"]) == case["visits"]

"""The cases that tests/js/chance.test.js holds the page to."""

import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from routing.traffic.chance import Margin
from routing.trips.itinerary import Itinerary, Stop
from routing.trips.trip import Trip

CASES = json.loads((Path(__file__).parents[1] / "time_cases.json").read_text("utf-8"))


def test_the_time_to_allow():
    for case in CASES["allowances"]:
        margin = Margin(**{name: case[name] for name in ("spread", "narrowing", "confidence", "certain_s")})
        assert margin.allow_s(case["time_s"]) == case["allow_s"], case


@pytest.mark.parametrize("case", CASES["suggestions"], ids=lambda case: case["name"])
def test_the_suggestion(case):
    pairs = np.rint(np.array(case["front"]) * (10, 100)).astype(int)
    leg, choices = SimpleNamespace(pairs=pairs), np.arange(len(pairs))[:, None]
    trip = Trip(Itinerary((Stop(None), Stop(None))), [], (None,), [leg], choices, None)
    assert trip.suggest(case["limit_s"]) == case["expected"]

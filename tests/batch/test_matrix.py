import random

import numpy as np
import pytest

from routing import InputError, Router
from routing.batch import matrix as matrices
from tests.legs.test_entry_points import town_with_drives
from tests.roads.handmade import at, handmade, way


@pytest.mark.slow
@pytest.mark.parametrize("times", [{}, {"limit_s": 70}, {"limit_s": 260, "depart": "2026-12-22T08:30"}])
@pytest.mark.parametrize("pays_after", [0, 1000])
def test_every_pair_has_the_answer_of_its_own_trip(times, pays_after, monkeypatch):
    monkeypatch.setattr(matrices, "PAYS_AFTER_TRIPS", pays_after)
    late = longer = 0
    for seed in range(3):
        rng = random.Random(seed)
        router = Router(town_with_drives(rng))
        places = [at(rng.uniform(-50, 950), rng.uniform(-50, 950)) for _ in range(8)]
        places += [type(each)(lat=each.lat + 1e-4, lon=each.lon + 1e-4) for each in places[:4]]
        matrix = router.matrix(places, **times)
        for (row, column), distance_m in np.ndenumerate(matrix.distance_m):
            trip = router.plan(places[row], places[column], **times)
            route, none = trip.shortest_within(), (np.nan, np.nan)
            np.testing.assert_equal(
                (distance_m, matrix.time_s[row, column]), (route.distance_m, route.time_s) if route else none
            )
            np.testing.assert_equal(
                (matrix.fastest_distance_m[row, column], matrix.fastest_time_s[row, column]),
                trip.front[-1] if trip.front else none,
            )
            if "depart" in times:
                np.testing.assert_equal(matrix.allow_s[row, column], route.allow_s if route else np.nan)
            late += bool(trip.front) and not route
            longer += len(trip.front) > 1
    assert longer > 10
    assert (late > 10) == bool(times)


@pytest.mark.slow
@pytest.mark.parametrize("times", [{}, {"limit_s": 260, "depart": "2026-12-22T08:30"}])
def test_searching_backwards_gives_the_same_answers_and_fronts(times, monkeypatch):
    rng = random.Random(5)
    router = Router(town_with_drives(rng))
    sources = [at(rng.uniform(-50, 950), rng.uniform(-50, 950)) for _ in range(30)]
    destinations = [sources[0], *(type(each)(lat=each.lat + 1e-4, lon=each.lon) for each in sources[:5])]
    forwards = router.matrix(sources, destinations, **times)
    monkeypatch.setattr(matrices, "_BACKWARDS_FROM_PAIRS", 0)
    monkeypatch.setattr(matrices.LegFinder, "find", lambda *_: pytest.fail("A pair was searched by itself."))
    for fronts in (False, True):
        backwards = router.matrix(sources, destinations, fronts=fronts, **times)
        for name in ("distance_m", "time_s", "fastest_distance_m", "fastest_time_s", "fastest_allow_s"):
            np.testing.assert_equal(getattr(backwards, name), getattr(forwards, name))
    monkeypatch.undo()
    for row in range(8):
        for column, destination in enumerate(destinations):
            front = router.plan(sources[row], destination, depart=times.get("depart")).front
            assert list(map(tuple, backwards.fronts[row][column].tolist())) == list(front)


@pytest.fixture
def street():
    return Router(handmade({"a": (0, 0), "b": (1000, 0)}, way("ab")))


def test_the_lists_may_differ_or_be_empty(street):
    assert street.matrix([at(0, 0)], [at(300, 0), at(700, 0)]).distance_m.tolist() == [[300, 700]]
    assert street.matrix([], [at(0, 0)]).time_s.shape == (0, 1)
    assert street.matrix([at(0, 0)], []).time_s.shape == (1, 0)


def test_a_place_off_the_road_is_told_once(street):
    assert [each.code for each in street.matrix([at(0, 0), at(500, 400)]).warnings] == ["moved_far"]


def test_an_arrival_alone_is_refused(street):
    with pytest.raises(InputError, match="as a batch"):
        street.matrix([at(0, 0)], arrive="09:00")

"""A fleet's routes for each slack, and the traffic that they move."""

from collections import Counter

import numpy as np
import pytest

from routing.errors import InputError
from routing.fleet import Fleet, fleet_answer
from routing.fleet import table as fleet_table
from routing.networks.opening import open_network
from routing.roads.coordinates import LatLon
from routing.roads.runs import positions
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.traffic.schedule import Times
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.scenario_router import ScenarioRouter
from tests.fleet.shortcut import EAST, NEAR_WEST, SHORTCUT, WEST, table

SCOPE = ScenarioRouter.of(SHORTCUT)


def answer_of(data, *routers, times=None, more=None, part=None):
    return fleet_answer(
        Fleet.read(data), routers or [SCOPE], times or Times(), more or Constraints(), part=part
    )


def steps_of(trip, case=0):
    return [(each["slack_percent"], round(each["distance_m"])) for each in trip["cases"][case]]


def gains(answer, slack_percent, case=0):
    """The trips that each road gains."""
    found = Counter()
    for stretch, from_percent, trips in answer["flows"][case]:
        found[answer["roads"][str(stretch)]["name"]] += trips * (from_percent <= slack_percent)
    return {name: trips for name, trips in found.items() if trips}


def closing(name):
    return SCOPE.under(Scenario([Edit(name=name, closed=True)]))


def test_slack_moves_the_trips_to_the_short_road():
    answer = answer_of(table((WEST, EAST), (EAST, WEST), (WEST, NEAR_WEST)))
    assert list(map(steps_of, answer["trips"])) == [[(0, 5000), (14, 3400)]] * 2 + [[(0, 400)]]
    assert (gains(answer, 13), gains(answer, 14)) == ({}, {"Old Lane": 2, "Bypass": -2})


def test_a_row_keeps_its_own_limit_or_is_late():
    rows = [(WEST, EAST, limit) for limit in (6, 5.5, 1)]
    trips = answer_of(table(*rows, header="from,to,limit"))["trips"]
    assert list(map(steps_of, trips)) == [[(0, 5000), (14, 3400)], [(0, 5000)], [(0, 5000)]]
    assert [trip["is_late"] for trip in trips] == [[False], [False], [True]]


def test_a_vehicle_keeps_off_what_is_too_low():
    answer = answer_of(table((WEST, EAST)), more=Constraints.of([], [], "van", height="3.5"))
    assert steps_of(answer["trips"][0]) == [(0, 5000)]
    assert answer["limits"]["vehicle"]["height"] == 3.5


def test_a_scenario_is_compared_on_the_same_trips():
    answer = answer_of(table((WEST, EAST)), SCOPE, closing("Bypass"))
    assert steps_of(answer["trips"][0], 1) == [(0, 3400)]
    assert (gains(answer, 0, 0), gains(answer, 0, 1)) == ({}, {"Old Lane": 1, "Bypass": -1})


def test_each_row_that_is_not_counted_is_named():
    one_way = SCOPE.under(Scenario([Edit(name=name, closed=True) for name in ("Bypass", "Old Lane")]))
    rows = (WEST, EAST, "a"), ("north", EAST, "b"), (WEST, NEAR_WEST, "c"), ("40,40", EAST, "d")
    answer = answer_of(table(*rows, header="from,to,driver"), SCOPE, one_way)
    assert [trip["line"] for trip in answer["trips"]] == [4]
    assert [row["line"] for row in answer["left_out"]] == [2, 3, 5]
    assert answer["left_out"][0]["message"] == "The scenario cuts it off."


def test_the_parts_make_up_the_whole(monkeypatch):
    monkeypatch.setattr(fleet_table, "LEAST_PART", 2)
    data = table((WEST, EAST), (EAST, WEST), (WEST, NEAR_WEST))
    parts = [answer_of(data, part=part) for part in range(2)]
    assert [trip for part in parts for trip in part["trips"]] == answer_of(data)["trips"]
    with pytest.raises(InputError, match="parts 0 to 1"):
        answer_of(data, part=2)


@pytest.mark.parametrize("depart", [None, "2026-12-22T08:30"])
def test_each_slack_gives_the_route_of_the_trip_planned_alone(depart):
    router, rng = ScenarioRouter.of(open_network(None)), np.random.default_rng(3)
    network, times = router.network, Times(depart=depart)
    stretches = rng.choice(np.flatnonzero(network.stretch_is_snappable), 16)
    ends = [
        LatLon(lat=lat, lon=lon)
        for lon, lat in positions(network, network.first_point[stretches] + 0.5).tolist()
    ]
    rows = [*zip(ends[:4], ends[4:8], strict=True), *((ends[0], end) for end in ends[8:])]
    answer = answer_of(table(*rows), router, times=times)
    assert len(answer["trips"]) == 12
    assert any(len(trip["cases"][0]) > 2 for trip in answer["trips"])
    for trip in answer["trips"]:
        alone = router.plan(
            Itinerary.of(
                router.network, [LatLon(lat=at["lat"], lon=at["lon"]) for at in trip["points"]], times
            )
        )
        for slack in (0, 3, 10, 50):
            *_, choice = (each for each in trip["cases"][0] if each["slack_percent"] <= slack)
            route = alone.shortest_within(alone.allow_s[-1] * (1 + slack / 100))
            assert (choice["distance_m"], choice["time_s"]) == (route.distance_m, route.time_s)
            assert choice["effort"][1] == pytest.approx(route.distance_m / 1000, abs=0.002)

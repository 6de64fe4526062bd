"""Each part of the model, on a junction or a road that has that part alone."""

import json
import math
import shutil
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from routing import Edit, LatLon, Router, Scenario
from routing.importing.raw import RawPoint
from routing.networks.opening import open_network
from routing.output import route_answer
from routing.traffic import Times, streets
from routing.traffic.chance import Margin, most_driving_cs
from routing.traffic.country import country_of
from routing.traffic.hours import level_at
from routing.traffic.model import LEAST_COSTS, default_model
from routing.trips import Itinerary, ScenarioRouter
from tests.roads import handmade as sketch
from tests.roads.handmade import at, handmade, restriction, way

CROSS = {"w": (-500, 0), "m": (0, 0), "e": (500, 0), "n": (0, 500), "s": (0, -500)}
PLAIN = replace(default_model(), costs=LEAST_COSTS, weekday=(0,) * 24, weekend=(0,) * 24)
MONDAY = datetime(2026, 12, 21)
NIGHT = MONDAY.replace(hour=3)


def mark(letter, kind):
    return RawPoint(id=ord(letter), tags={"highway": kind})


def delay_s(network, start, end, edits=(), **costs):
    """What these costs alone add to the fastest route."""
    router, model = (
        ScenarioRouter.of(network, Scenario(edits)),
        replace(PLAIN, costs=LEAST_COSTS._replace(**costs)),
    )
    timed, free = (
        router.plan(Itinerary.of(router.network, (at(*start), at(*end)), times)).front[-1][1]
        for times in (Times(depart=MONDAY, traffic=model), Times())
    )
    return round(timed - free, 1)


@pytest.fixture
def city(monkeypatch):
    monkeypatch.setattr(streets, "built_up", lambda network, _: np.ones(network.stretch_count))


@pytest.mark.usefixtures("city")
def test_the_wait_depends_on_who_has_priority():
    costs = {"give_way_s": 7, "equal_s": 3, "priority_s": 1}
    unequal = handmade(CROSS, way("wme", highway="tertiary"), way("smn"))
    assert delay_s(unequal, (-400, 0), (400, 0), **costs) == 1
    assert delay_s(unequal, (0, -400), (0, 400), **costs) == 7
    assert delay_s(unequal, (0, -400), (0, 0), **costs) == 0
    assert delay_s(handmade(CROSS, way("wme"), way("smn")), (0, -400), (0, 400), **costs) == 3


def test_a_stop_sign_binds_the_road_that_it_stands_on():
    network = handmade(CROSS | {"x": (0, -10)}, way("wme"), way("sxmn"), mark("x", "stop"))
    assert delay_s(network, (0, -400), (0, 400), give_way_s=7) == 7
    assert delay_s(network, (-400, 0), (400, 0), give_way_s=7) == 0


def test_a_cluster_of_signalled_nodes_is_one_junction():
    points = CROSS | {"k": (20, 0), "u": (20, 500), "d": (20, -500), "x": (-15, 0), "z": (300, 0)}
    roads = way("wxmkze"), way("nms", oneway="yes"), way("dku", oneway="yes"), way("un"), way("sd")
    signals = [mark(letter, "traffic_signals") for letter in "xmk"]
    assert delay_s(handmade(points, *roads, *signals), (-400, 0), (400, 0), signal_s=20) == 20
    with_crossing = handmade(points, *roads, *signals, mark("z", "traffic_signals"))
    assert delay_s(with_crossing, (-400, 0), (500, 0), signal_s=20) == 28


def test_signals_are_inferred_where_main_roads_cross_in_a_town(request):
    roads = way("wme", highway="primary"), way("smn", highway="secondary")
    assert delay_s(handmade(CROSS, *roads), (-400, 0), (400, 0), signal_s=20) == 0
    request.getfixturevalue("city")
    assert delay_s(handmade(CROSS, *roads), (-400, 0), (400, 0), signal_s=20) == 18


@pytest.mark.parametrize(("lon", "left_s", "right_s"), [(10, 9, 2), (37, 2, 9)], ids=["Gabon", "Kenya"])
def test_a_turn_across_the_traffic_costs_more(lon, left_s, right_s, monkeypatch):
    monkeypatch.setattr(sketch, "ORIGIN", LatLon(lat=0.0, lon=lon))
    network, costs = handmade(CROSS, way("wme"), way("smn")), {"near_turn_s": 2, "across_turn_s": 9}
    ends = (-400, 0), (0, 400), (400, 0)
    assert [delay_s(network, (0, -400), end, **costs) for end in ends] == [left_s, 0, right_s]


def test_turning_round_costs_a_minute():
    network = handmade(CROSS, way("sm"), way("mw"), way("me"), restriction("no_left_turn", 1, "m", 2))
    assert delay_s(network, (0, -400), (-400, 0)) == 60


@pytest.mark.usefixtures("city")
def test_a_set_speed_is_the_whole_truth_and_a_factor_multiplies_the_model():
    network = handmade(CROSS, way("wme", maxspeed=36), way("smn", maxspeed=36))
    trip, costs = ((0, -400), (400, 0)), {"road_factor": 1.5, "equal_s": 4, "near_turn_s": 2, "start_s": 30}
    assert delay_s(network, *trip, **costs) == 40 + 4 + 2 + 30
    assert delay_s(network, *trip, [Edit(everything=True, speed_kmh=36)], **costs) == 0
    assert delay_s(network, *trip, [Edit(osm_way_id=1, time_s=500)], **costs) == 20 + 4 + 2 + 30
    assert delay_s(network, *trip, [Edit(everything=True, factor=2)], **costs) == 2 * (40 + 4) + 2 + 30


def test_slowing_every_road_on_top_of_the_hour_is_told():
    router = Router(handmade(CROSS, way("wme")), Scenario([Edit(everything=True, factor=1.5)]))
    assert router.plan(at(0, 0), at(9, 0)).warnings == ()
    assert [each.code for each in router.plan(at(0, 0), at(9, 0), depart=MONDAY).warnings] == ["slowed_twice"]


def test_a_stop_takes_its_time_with_no_margin():
    router, ends = Router(handmade(CROSS, way("wme"))), (at(-400, 0), at(400, 0), [at(100, 0)])
    direct = router.plan(*ends[:2], depart=NIGHT).shortest_within()
    stopping = router.plan(*ends, stops_s=[600], depart=NIGHT).shortest_within()
    assert stopping.time_s == pytest.approx(direct.time_s + 600)
    assert stopping.allow_s == direct.allow_s + 600


def test_levels_are_few_and_change_one_at_a_time():
    country = country_of(handmade(CROSS, way("wme")))
    start = MONDAY.replace(tzinfo=country.zone)
    levels = [level_at(default_model(), country, start + timedelta(minutes=m)) for m in range(8 * 24 * 60)]
    assert 8 <= len(set(levels)) <= 16
    assert max(abs(after - before) for before, after in pairwise(levels)) == 1
    assert levels[8 * 60] > levels[6 * 24 * 60 + 8 * 60] > levels[4 * 60]


@pytest.mark.parametrize("confidence", [5, 50, 90, 99.9])
@pytest.mark.parametrize("long_share", [0.25, 1])
@pytest.mark.parametrize(("spread", "narrowing"), [(0.02, 0.04), (0.14, 0.04), (0.6, 0)])
def test_the_time_to_allow_rises_with_the_typical_time_and_has_its_chance(
    confidence, spread, narrowing, long_share
):
    margin = Margin(
        spread=spread, narrowing=narrowing, long_share=long_share, confidence=confidence, certain_s=120
    )
    times_s = (120 + np.geomspace(0.01, 1e5, 500)).tolist()
    allowed_s = [margin.allow_s(time_s) for time_s in times_s]
    assert allowed_s == sorted(allowed_s)
    assert all(
        margin.chance(*pair) >= confidence / 100 - 1e-9 for pair in zip(times_s, allowed_s, strict=True)
    )
    assert margin.chance(times_s[-1], allowed_s[-1]) == pytest.approx(confidence / 100, abs=1e-3)


def test_driving_beyond_a_quarter_of_an_hour_has_the_margin_of_a_long_drive():
    margin = Margin(spread=0.2, narrowing=0, long_share=0.5)
    assert margin.allow_s(900) == math.ceil(900 * 9**0.2)
    assert margin.allow_s(7200) == math.ceil(900 * 9**0.2 + 6300 * 9**0.1)
    for limit_s in (300, 1396, 1398, 20_000):
        most_s = most_driving_cs(limit_s, margin) / 100
        assert margin.allow_s(most_s) <= limit_s < margin.allow_s(most_s + 0.01)


@pytest.mark.parametrize(
    ("tags", "lost_s"),
    [
        ({"maxspeed": 50}, 0),
        ({"maxspeed": 90}, 10),
        ({"maxspeed": 90, "highway": "motorway", "oneway": "no"}, 0),
    ],
)
def test_a_country_road_loses_part_of_what_a_high_limit_saves(tags, lost_s, request):
    network, trip = handmade(CROSS, way("wme", **tags)), ((-500, 0), (500, 0))
    assert delay_s(network, *trip, fast_road_share=0.5) == lost_s
    assert delay_s(network, *trip, [Edit(everything=True, speed_limit_kmh=60)], fast_road_share=0.5) == 0
    request.getfixturevalue("city")
    assert delay_s(handmade(CROSS, way("wme", **tags)), *trip, fast_road_share=0.5) == 0


def test_a_public_holiday_has_a_share_of_a_weekends_traffic():
    country = country_of(handmade(CROSS, way("wme")))
    model = replace(PLAIN, weekday=(0.5,) * 24, weekend=(2 * (1.035**3 - 1),) * 24, holiday_share=0.5)
    eve, christmas = (datetime(2026, 12, day, 8, tzinfo=country.zone) for day in (24, 25))
    assert [level_at(model, country, when) for when in (eve, christmas)] == [12, 3]
    assert level_at(replace(model, holiday_share=None), country, christmas) == 12


def test_a_network_of_format_1_takes_a_departure_with_a_note(home):
    shutil.copytree(Path(__file__).parents[1] / "networks" / "format_1", home / "networks")
    network = open_network("town")
    west, south, east, north = network.bounds
    ends = LatLon(lat=south, lon=west), LatLon(lat=north, lon=east)
    timed, free = (route_answer(Router(network).plan(*ends, depart=when), None) for when in (MONDAY, None))
    assert timed["route"]["allow_s"] > timed["route"]["time_s"] > free["route"]["time_s"]
    assert "import or download it again" in json.dumps(timed["warnings"])

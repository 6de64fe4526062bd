"""Directions on handmade junctions, and their sums on real roads."""

import random

import pytest

from routing.networks.opening import open_network
from routing.output.directions import directions
from routing.roads.coordinates import LatLon
from routing.trips.planner import Planner
from tests.roads.handmade import at, handmade, restriction, way


def told(network, *stops):
    source, *via, destination = (at(*metres) for metres in stops)
    route = Planner(network).plan(source, destination, via).shortest_within(None)
    return [(step.instruction, round(step.distance_m)) for step in directions(route)]


@pytest.mark.parametrize(
    ("end", "phrase"),
    [
        ((300, 0), "Turn right"),
        ((-300, 0), "Turn left"),
        ((210, 210), "Bear right"),
        ((-210, 210), "Bear left"),
        ((150, -260), "Turn sharp right"),
        ((-150, -260), "Turn sharp left"),
        ((60, 290), "Keep right"),
        ((-60, 290), "Keep left"),
    ],
)
def test_a_turn_is_named_by_its_angle(end, phrase):
    points = {"a": (0, -500), "b": (0, 0), "c": (0, 500), "d": end}
    steps = told(handmade(points, way("abc", name="Main"), way("bd", name="Side")), (0, -400), end)
    assert [words for words, _ in steps] == [
        "Head north on Main",
        f"{phrase} onto Side",
        "Arrive at the destination",
    ]
    assert steps[0][1] == 400


def test_bends_side_roads_and_bridges_get_no_step_but_a_new_name_does():
    points = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (200, 230), "e": (200, 500), "f": (200, 900)}
    roads = [way("abc", name="Main", ref="A1"), way("cd"), way("de", ref="A1"), way("ef", name="High")]
    network = handmade(points | {"x": (500, 200)}, *roads, way("cx", name="Side"))
    assert told(network, (0, 0), (200, 800))[:2] == [("Head east on Main", 700), ("Continue onto High", 300)]
    assert told(network, (200, 800), (0, 0))[:2] == [("Head south on High", 300), ("Continue onto A1", 700)]


def test_a_road_that_turns_at_a_junction_is_followed_with_a_step():
    points = {"a": (0, 0), "b": (0, 300), "c": (300, 300), "d": (0, 600)}
    network = handmade(points, way("abc", name="Main"), way("bd", name="Side"))
    assert told(network, (0, 0), (300, 300))[1] == ("Turn right onto Main", 300)


RING = {"s": (0, -20), "e": (20, 0), "n": (0, 20), "w": (-20, 0)}
ARMS = {"S": (0, -300), "E": (300, 0), "N": (0, 300), "W": (-300, 0)}


def roundabout(**east_tags):
    arms = [way("Ss", name="South"), way("Nn", name="North"), way("Ww", name="West")]
    ring = way("senws", junction="roundabout", name="Circus")
    return handmade(RING | ARMS, ring, *arms, way("Ee", name="East", **east_tags))


@pytest.mark.parametrize(
    ("arm", "words"), [("E", "1 onto East"), ("N", "2 onto North"), ("W", "3 onto West")]
)
def test_roundabout_exits_are_counted(arm, words):
    steps = told(roundabout(), ARMS["S"], ARMS[arm])
    assert [words for words, _ in steps[1:-1]] == [f"At the roundabout, take exit {words}"]


def test_a_road_that_only_enters_a_roundabout_is_no_exit():
    steps = told(roundabout(oneway="yes"), ARMS["S"], ARMS["W"])
    assert steps[1][0] == "At the roundabout, take exit 2 onto West"


def test_a_trip_may_start_or_end_on_a_roundabout():
    assert told(roundabout(), ARMS["S"], (10, 10))[1][0] == "Enter the roundabout"
    assert told(roundabout(), (10, -10), ARMS["N"])[1][0].endswith("right onto North")


def test_a_turn_back_that_a_restriction_forces_is_told():
    points = {"a": (0, -300), "b": (0, 0), "c": (0, 100), "d": (-300, 0)}
    roads = [way("ab", name="Main"), way("bc", name="Main"), way("bd", name="Side")]
    network = handmade(points, *roads, restriction("no_left_turn", 1, "b", 3))
    assert told(network, (0, -300), (-300, 0))[1:3] == [
        ("Make a U-turn onto Main", 100),
        ("Turn right onto Side", 300),
    ]


def test_each_leg_sets_off_anew_and_an_empty_trip_just_arrives():
    network = handmade({"a": (0, 0), "b": (900, 0)}, way("ab"))
    assert told(network, (100, 0), (600, 0), (400, 0)) == [
        ("Head east", 500),
        ("Pass the via point", 0),
        ("Make a U-turn", 200),
        ("Arrive at the destination", 0),
    ]
    assert told(network, (100, 0), (100, 0)) == [("Arrive at the destination", 0)]


def test_steps_add_up_to_the_route_and_join_into_its_line(shared_data):
    network = open_network(shared_data / "osm" / "north-bayreuth.osm.gz")
    planner, chance, turns = Planner(network), random.Random(5), set()
    for _ in range(40):
        points = chance.sample(range(len(network.point_lat)), 3)
        source, via, end = (LatLon(lat=network.point_lat[p] + 1e-4, lon=network.point_lon[p]) for p in points)
        trip = planner.plan(source, end, [via])
        route = trip.route(chance.randrange(len(trip.front)))
        steps = directions(route)
        assert sum(round(step.distance_m * 10) for step in steps) == round(route.distance_m * 10)
        assert sum(round(step.time_s * 100) for step in steps) == round(route.time_s * 100)
        lines = [step.geometry["coordinates"] for step in steps if step.distance_m]
        assert [lines[0][0], *(point for line in lines for point in line[1:])] == route.geometry[
            "coordinates"
        ]
        turns |= {step.turn for step in steps}
    assert turns >= {"left", "right", "straight", "via"}

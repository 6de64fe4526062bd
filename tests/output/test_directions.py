"""Directions on handmade junctions, and their sums on real roads."""

import random
from dataclasses import replace

import pytest

from routing.importing.raw import RawPoint
from routing.networks.opening import open_network
from routing.output.answers import waypoint_answer
from routing.output.directions import directions
from routing.roads.coordinates import LatLon
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, restriction, way


def told(network, *stops):
    source, *via, destination = (at(*metres) for metres in stops)
    route = TripFinder(network).plan(source, destination, via).shortest_within(None)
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


def words_of(network, *stops):
    """The instructions between setting off and arriving."""
    return [words for words, _ in told(network, *stops)[1:-1]]


def test_bends_side_roads_bridges_and_new_names_get_no_step():
    points = {"a": (0, 0), "b": (200, 0), "c": (200, 200), "d": (200, 230), "e": (200, 500), "f": (200, 1200)}
    roads = [way("abc", name="Main", ref="A1"), way("cd"), way("de", ref="A 1"), way("ef", name="High;Low")]
    network = handmade(points | {"x": (500, 200)}, *roads, way("cx", name="Side"))
    depart, _ = directions(TripFinder(network).plan(at(0, 0), at(200, 1200)).route(0))
    assert (depart.instruction, depart.then_along) == ("Head east on Main (A1)", ["High / Low"])


FORK = {"a": (0, -500), "b": (0, 0), "c": (-250, 430), "d": (0, 500)}


@pytest.mark.parametrize(
    ("end", "side_class", "words"),
    [
        ("c", "residential", []),
        ("c", "primary", ["Keep left to stay on Main"]),
        ("d", "residential", ["Keep right onto Side"]),
    ],
)
def test_the_main_road_is_followed_untold_and_left_with_a_step(end, side_class, words):
    roads = way("abc", name="Main", highway="primary"), way("bd", name="Side", highway=side_class)
    assert words_of(handmade(FORK, *roads), FORK["a"], FORK[end]) == words


def test_going_straight_is_told_where_the_road_turns_off():
    network = handmade(FORK | {"c": (-400, 0)}, way("abc", name="Main"), way("bd", name="Side"))
    assert words_of(network, FORK["a"], FORK["d"]) == ["Continue straight onto Side"]


def test_a_junction_with_a_one_way_street_is_told_though_it_leaves_no_choice():
    points = {"a": (0, -300), "l": (-300, 0), "b": (0, 0), "r": (300, 0)}
    roads = way("ab", name="Main"), way("lbr", name="Cross", oneway="yes"), way("ral", name="Back")
    assert words_of(handmade(points, *roads), (0, -200), (200, 0)) == ["Turn right onto Cross"]


def test_a_hairpin_is_no_u_turn():
    points = {"a": (0, -500), "b": (0, 0), "c": (40, -500), "d": (0, 300)}
    bend = way("abc", name="Pass")
    assert words_of(handmade(points, bend), points["a"], points["c"]) == []
    with_lane = handmade(points, bend, way("bd", name="Lane"))
    assert words_of(with_lane, points["a"], points["c"]) == ["Turn sharp right to stay on Pass"]


def test_the_two_turns_across_a_median_are_one_u_turn():
    points = {"a": (0, -500), "b": (0, 0), "c": (0, 500), "d": (-30, 500), "e": (-30, 0), "f": (-30, -500)}
    network = handmade(points, way("abcdefa", name="Main", oneway="yes"), way("be", name="Gap"))
    assert told(network, (0, -300), (-30, -300))[1:-1] == [("Make a U-turn onto Main", 330)]


@pytest.mark.parametrize(
    ("stagger_m", "words"),
    [(8, ["Continue straight onto North"]), (40, ["Turn right onto Main", "Turn left onto North"])],
)
def test_turns_in_one_junction_are_one_step(stagger_m, words):
    points = {"s": (0, -300), "w": (-300, 0), "a": (0, 0), "b": (stagger_m, 0), "e": (300, 0)}
    roads = way("sa", name="South"), way("wabe", name="Main"), way("bn", name="North")
    assert words_of(handmade(points | {"n": (stagger_m, 300)}, *roads), (0, -300), (stagger_m, 300)) == words


@pytest.mark.parametrize(
    ("ramp_tags", "towards"),
    [
        (
            {"destination": "Braga;Maia|Maia;Trofa;Fafe", "destination__ref": "N 14;A 3"},
            "A 3, Braga, Maia, Trofa",
        ),
        ({"destination__backward": "Porto"}, "N 104, Santo Tirso, Trofa"),
    ],
)
def test_an_exit_has_its_number_its_signs_and_the_road_past_its_ramp(ramp_tags, towards):
    points = {"a": (0, -900), "b": (0, 0), "c": (0, 900), "d": (80, 300), "e": (400, 900), "f": (-900, 0)}
    sign = {"highway": "motorway_junction", "ref": "18A", "name": "Santo Tirso / Trofa", "exit_to": "N 104"}
    network = handmade(
        points,
        way("abc", highway="motorway", ref="A 28"),
        way("bd", highway="motorway_link", oneway="yes", **ramp_tags),
        way("de", highway="primary", name="Via Norte", ref="N 14", name__en="North Way"),
        way("ecfa"),
        RawPoint(id=ord("b"), tags=sign),
    )
    trip = TripFinder(network).plan(at(0, -800), at(240, 600))
    step = directions(trip.route(0))[1]
    assert step.instruction == f"Take exit 18A on the right onto Via Norte (N 14) towards {towards}"
    assert step.translations == {"Via Norte": {"en": "North Way"}}
    ends = [waypoint_answer(each, trip.timing)["road_translations"] for each in trip.waypoints]
    assert ends == [{}, {"en": "North Way"}]
    assert words_of(network, (0, -800), (0, 800)) == []
    untagged = replace(network, details=None)  # as in format 1
    assert words_of(untagged, (0, -800), (240, 600)) == ["Take the exit on the right onto Via Norte"]


def test_a_road_that_turns_at_a_junction_is_followed_with_a_step():
    points = {"a": (0, 0), "b": (0, 300), "c": (300, 300), "d": (0, 600)}
    network = handmade(points, way("abc", name="Main"), way("bd", name="Side"))
    assert told(network, (0, 0), (300, 300))[1] == ("Turn right to stay on Main", 300)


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


@pytest.mark.slow
def test_steps_add_up_to_the_route_and_join_into_its_line(shared_data):
    network = open_network(shared_data / "osm" / "north-bayreuth.osm.gz")
    planner, chance, turns = TripFinder(network), random.Random(5), set()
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
    assert turns >= {"left", "right", "keep_left", "via"}

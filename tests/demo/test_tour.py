"""The trip and the closure that the guided tour shows."""

import pytest

from routing.demo.example import Example, find_example
from routing.demo.tour import plan_tour, tour_trip
from routing.scenarios.applying import apply
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from tests.fleet.shortcut import EAST, NEAR_WEST, SHORTCUT, WEST
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way


def front_with_closure(planner, tour):
    closed = apply(Scenario([Edit(stretch=tour.closure.stretch, closed=True)]), planner.network)
    assert not len(closed.unmatched)
    return planner.with_times(closed.segment_time_cs).plan(tour.source, tour.drag[-1]).front


def test_it_closes_the_road_with_the_plainest_detour_that_is_in_time():
    on_line = {letter: (1000 * index, 0) for index, letter in enumerate("abcdefg")}
    aside = {"x": (1500, 30), "y": (2500, 500), "z": (3500, 5000)}
    streets = [way(ends, name=ends) for ends in ("ab", "bc", "cd", "de", "ef", "fg", "bxc", "cyd", "dze")]
    planner = TripFinder(handmade(on_line | aside, *streets))
    example = Example(at(500, 0), at(5500, 0), limit_s=900)
    tour = plan_tour(planner, example)
    assert tour.closure.name == "cd"
    assert front_with_closure(planner, tour)[0][1] <= tour.limit_s
    assert tour.drag[-1] == example.destination
    assert tour.box[3] == pytest.approx(at(2500, 500).lat)


def test_the_destination_is_first_placed_where_the_limit_saves_something():
    points = {"a": (0, 0), "b": (6000, 0), "c": (7200, 0), "d": (10_000, 0), "x": (6600, 500)}
    planner = TripFinder(handmade(points, way("abcd", maxspeed=50), way("bxc", maxspeed=100)))
    tour = plan_tour(planner, Example(at(0, 0), at(10_000, 0), limit_s=900))
    assert len(planner.plan(tour.source, tour.drag[0]).front) == 2


@pytest.mark.parametrize("tags", [{}, {"oneway": "yes"}, {"oneway": "-1"}])
def test_a_lone_road_has_no_example_and_still_a_tour(tags):
    planner = TripFinder(handmade({"a": (0, 0), "b": (1000, 0)}, way("ab", **tags)))
    assert find_example(planner) is None
    tour = plan_tour(planner, None)
    for destination in (tour.drag[0], tour.drag[-1]):
        assert planner.plan(tour.source, destination).shortest_within(tour.limit_s).distance_m > 400
    assert front_with_closure(planner, tour) == []


def test_a_users_trip_keeps_its_ends_and_a_limit_that_can_be_met():
    planner = TripFinder(SHORTCUT)
    trip = planner.plan(WEST, EAST, [NEAR_WEST], [60])
    tour = tour_trip(planner, trip, 420)
    assert (tour.source, tour.drag[-1], tour.limit_s, tour.closure.name) == (WEST, EAST, 420, "Old Lane")
    assert trip.shortest_within(tour_trip(planner, trip, 1).limit_s)
    assert tour_trip(planner, planner.plan(WEST, WEST)) is None

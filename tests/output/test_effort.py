"""The sums behind a route's fuel."""

import pytest

from routing.output.effort import efforts
from tests.fleet.shortcut import EAST, NEAR_WEST, SHORTCUT, WEST
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way


def sums(*pieces):
    """Of pieces of so many km, at so many km/h."""
    return pytest.approx([sum(km * speed**power for km, speed in pieces) for power in (-1, 0, 1, 2)], 1e-3)


def test_each_road_counts_at_its_own_speed():
    short, quick = efforts(TripFinder(SHORTCUT).plan(NEAR_WEST, EAST)).tolist()
    assert short == sums((3, 36))
    assert quick == sums((0.6, 36), (4, 72))


def test_the_engine_is_off_at_a_stop():
    assert efforts(TripFinder(SHORTCUT).plan(WEST, EAST, [NEAR_WEST], [600]))[0].tolist() == sums((3.4, 36))


def test_the_engine_is_off_on_a_ferry():
    points = {"a": (0, 0), "b": (1000, 0), "c": (3000, 0), "d": (4000, 0)}
    ferry = way("bc", highway=None, route="ferry", motorcar="yes", duration="00:20")
    network = handmade(points, way("ab", maxspeed=36), ferry, way("cd", maxspeed=36))
    assert efforts(TripFinder(network).plan(at(0, 0), at(4000, 0)))[0].tolist() == sums((2, 36))

"""The rules on a point hold as those on a way do, and close no more than the point."""

from dataclasses import replace

import numpy as np
import pytest

from routing import Router
from routing.importing.raw import RawPoint
from tests.roads.handmade import at, barrier, handmade, way
from tests.traffic.test_rules import DIRECT, MONDAY, POINTS, ROUND, metres, town

NIGHT, NOON = MONDAY + "23:00", MONDAY + "12:00"


@pytest.mark.parametrize("letter", "mc")
@pytest.mark.parametrize(
    ("kind", "tags", "expected"),
    [
        ("gate", {"access:conditional": "no @ (22:00-06:00)"}, [ROUND, DIRECT, DIRECT]),
        ("gate", {"access:conditional": "destination @ (22:00-06:00)"}, [ROUND, DIRECT, DIRECT]),
        ("gate", {"opening_hours": "06:00-20:00"}, [ROUND, DIRECT, DIRECT]),
        ("gate", {"locked:conditional": "yes @ (sunset-sunrise)"}, [ROUND, DIRECT, DIRECT]),
        ("bollard", {"motor_vehicle:conditional": "no @ (22:00-06:00)"}, [ROUND, DIRECT, DIRECT]),
        ("bollard", {"motor_vehicle:conditional": "yes @ (19:00-07:00)"}, [DIRECT, ROUND, ROUND]),
        ("gate", {"vehicle": "no", "vehicle:conditional": "yes @ (19:00-07:00)"}, [DIRECT, ROUND, ROUND]),
        ("gate", {"motor_vehicle": "destination"}, [ROUND, ROUND, ROUND]),
        ("gate", {"motor_vehicle:forward": "no"}, [ROUND, ROUND, ROUND]),
        ("gate", {"motor_vehicle:backward": "no"}, [DIRECT, DIRECT, DIRECT]),
    ],
)
def test_a_gate_within_a_way_or_between_two(kind, tags, expected, letter):
    points = POINTS | {"c": (900, 0), "e": (1200, 0)}
    roads = way("ab"), way("bmc"), way("ce"), way("ed"), way("bxye")
    network = handmade(points, *roads, barrier(letter, kind, **tags))
    assert [metres(network, depart) for depart in (NIGHT, NOON, None)] == expected


def test_a_gate_that_opens_does_not_open_its_way():
    gate = barrier("m", "gate", access="no", access__conditional="yes @ (19:00-07:00)")
    assert metres(town(gate, oneway="-1"), NIGHT) == ROUND
    assert metres(town(gate, access__conditional="no @ Mo"), NIGHT) == ROUND


def test_access_on_a_crossing_is_the_paths():
    def with_point(**tags):
        return metres(town(RawPoint(id=ord("m"), tags={"motor_vehicle": "no", **tags})), None)

    assert (with_point(), with_point(highway="crossing")) == (ROUND, DIRECT)


def test_both_sides_of_a_height_bar_are_reached():
    router = Router(town(barrier("m", "height_restrictor", maxheight=2.1)))
    trips = [(0, 699), (1400, 701), (0, 800), (1400, 600)]
    found = [router.plan(at(a, 0), at(b, 0), vehicle="lorry").front[0][0] for a, b in trips]
    assert found == pytest.approx([699, 699, 2400, 2400], abs=0.2)


def test_a_gate_changes_no_length_or_time():
    plain, gated = town(), town(barrier("m", "gate", hgv="no"))
    assert Router(plain).plan(at(0, 0), at(1400, 0)).front == Router(gated).plan(at(0, 0), at(1400, 0)).front


def test_a_door_behind_a_gate_for_local_traffic_is_reached():
    network = town(barrier("m", "gate", access="destination"))
    assert [metres(network, None, ends=((0, 0), (east, 0))) for east in (600, 800)] == [600, 800]


def test_a_gate_at_a_dead_end_is_reached_when_shut():
    network = town(barrier("d", "gate", opening_hours="06:00-20:00"))
    assert metres(network, NIGHT, ends=((0, 0), (1450, 0))) == DIRECT


def test_a_gate_in_a_network_of_an_earlier_release_closes_its_shorter_segment():
    network = handmade(
        POINTS | {"m": (1100, 0)}, way("ab"), way("bmc"), way("cd"), way("bxyc"), barrier("m", "gate")
    )
    sets = tuple(
        (("access:conditional", "no @ Mo"), *tags) if ("barrier", "gate") in tags else tags
        for tags in network.details.tag_sets
    )
    old = replace(network, details=replace(network.details, tag_sets=sets))
    assert np.min(old.segment_length_dm) > 1
    assert (metres(old, NOON), metres(old, NOON, ends=((0, 0), (1000, 0)))) == (ROUND, 1000)

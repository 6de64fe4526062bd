"""A restriction that is seen and not understood gives a warning on the route that meets it."""

import pytest

from routing import Router
from tests.roads.handmade import at, barrier, restriction
from tests.traffic.test_driving import LORRY, on_a_gate
from tests.traffic.test_rules import MONDAY, town


def warnings(network, to=(1400, 0), **options):
    trip = Router(network).plan(at(0, 0), at(*to), **options)
    return [(each.code, each.values["rule"]) for each in trip.notices(0) if each.code != "missing_tags"]


@pytest.mark.parametrize("tagged", [town, on_a_gate])
@pytest.mark.parametrize(
    ("key", "value", "for_cars"),
    [
        ("access", "ask", True),
        ("motor_vehicle:conditional", "no in winter", True),
        ("maxweight", "light vehicles", True),
        ("hgv", "unsuitable", False),
        ("maxheight", "below_default", False),
        ("maxweight:unladen", "4", False),
    ],
)
def test_a_restriction_that_cannot_be_read(key, value, for_cars, tagged):
    network, warned = tagged(**{key: value}), [("unknown_rule", f"{key}={value}")]
    assert warnings(network, **LORRY) == warned
    assert warnings(network) == (warned if for_cars else [])
    assert warnings(network, to=(700, 400), **LORRY) == []


@pytest.mark.parametrize(
    "tags",
    [
        {"maxheight": "default"},
        {"maxheight:signed": "no"},
        {"maxweight:bus": "3"},
        {"width": "narrow"},
        {"access": "ask", "motor_vehicle": "yes"},
        {"opening_hours": "24/7"},
        {"bicycle:conditional": "no @ wet"},
    ],
)
def test_what_restricts_nobody_gives_no_warning(tags):
    assert warnings(town(**tags), **LORRY) == []


def test_a_gate_warns_only_the_routes_that_pass_it():
    network = town(barrier("m", "gate", opening_hours="06:00-20:00"))
    assert warnings(network) == [("timed_rule", "opening_hours=06:00-20:00")]
    assert warnings(network, to=(600, 0)) == warnings(network, depart=MONDAY + "12:00") == []


def test_a_gate_that_shuts_before_the_route_gets_there():
    network = town(barrier("m", "gate", opening_hours="06:00-20:00"))
    assert [code for code, _ in warnings(network, depart=MONDAY + "19:59")] == ["rule_changes"]


def test_school_holidays_are_not_known():
    network = town(motor_vehicle__conditional="no @ (SH)")
    assert warnings(network, depart=MONDAY + "12:00") == [("unknown_condition", "motor_vehicle=no @ SH")]


def test_a_condition_is_judged_by_the_vehicles_own_size():
    network = town(access__conditional="no @ (weight>20 AND wet)")
    assert [len(warnings(network, weight=tonnes, **LORRY)) for tonnes in (18, 26)] == [0, 1]


def test_a_turn_restriction_of_an_unknown_kind():
    assert warnings(town(restriction("no_way", 1, "b", 2))) == [("unknown_rule", "restriction=no_way")]
    assert warnings(town(restriction("no_right_turn_on_red", 1, "b", 2))) == []

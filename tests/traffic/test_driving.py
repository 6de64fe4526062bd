"""Vans and lorries keep their own rules."""

import pytest

from routing import Edit, InputError, Router, Scenario
from routing.importing.raw import RawPoint
from tests.roads.handmade import at, barrier, handmade, restriction, way
from tests.traffic.test_rules import DIRECT, MONDAY, POINTS, ROUND, town

ENDS = at(0, 0), at(1400, 0)
LORRY, VAN = {"vehicle": "lorry"}, {"vehicle": "van"}


def metres(network, **options):
    return round(Router(network).plan(*ENDS, **options).front[0][0])


def on_a_gate(**tags):
    return town(barrier("m", "gate", **tags))


@pytest.mark.parametrize("tagged", [town, on_a_gate])
@pytest.mark.parametrize("depart", [None, MONDAY + "12:00"])
@pytest.mark.parametrize(
    ("tags", "passes", "stopped"),
    [
        ({"hgv": "no"}, VAN, LORRY),
        ({"hgv": "destination"}, VAN, LORRY),
        ({"hgv:forward": "no"}, VAN, LORRY),
        ({"goods": "no"}, {}, VAN),
        ({"motor_vehicle": "no", "motorcar": "yes"}, VAN, LORRY),
        ({"goods": "no"}, {}, LORRY),
        ({"hgv": "no"}, VAN, {"vehicle": "van", "weight": 3.6}),
        ({"hgv:lanes": "no|no"}, VAN, LORRY),
        ({"hgv": "no", "hgv:conditional": "yes @ (delivery)"}, VAN, LORRY),
        ({"maxheight:lanes": "3.2|3.5"}, {"height": 3.5}, LORRY),
        ({"maxheight": "5", "maxheight:legal:forward": "3"}, VAN, LORRY),
        ({"maxweight": "3", "maxweight:hgv": "none"}, LORRY, VAN),
        ({"maxweight": "7.5", "maxweight:conditional": "none @ destination"}, VAN, LORRY),
        ({"maxgcweightrating": "12"}, VAN, LORRY),
        ({"maxaxleload": "8"}, {"vehicle": "lorry", "weight": 12}, LORRY),
        ({"access:conditional": "no @ (axleload > 8 t)"}, VAN, LORRY),
        ({"maxaxleload": "8"}, {"vehicle": "lorry", "axle_load": "8000 kg"}, {"axle_load": 8.1}),
        ({"maxlength": "12"}, LORRY, {"vehicle": "lorry", "length": 16.5}),
        ({"hgv_articulated": "no"}, LORRY, {"vehicle": "lorry", "length": 16.5}),
        ({"access:conditional": "no @ hgv"}, VAN, LORRY),
        ({"maxheight": "3,5 m"}, {"height": 3.5}, {"height": 3.51}),
        ({"maxheight": "11'6\""}, {"height": "350 cm"}, LORRY),
        ({"maxheight:physical": "2.2"}, {"vehicle": "lorry", "height": 2}, VAN),
        ({"maxheight:forward": "3"}, VAN, LORRY),
        ({"maxwidth": "7 ft"}, VAN, {"width": 2.2}),
        ({"maxweight": "7500 kg"}, {"vehicle": "lorry", "weight": 7.5}, LORRY),
        ({"maxweightrating:hgv": "12"}, {"weight": 13}, LORRY),
        ({"maxlength": "8"}, VAN, LORRY),
        ({"access:conditional": "no @ (weight>7.5)"}, VAN, LORRY),
    ],
)
def test_rules_on_a_way_or_a_gate(tags, passes, stopped, depart, tagged):
    network = tagged(**tags)
    assert [metres(network, depart=depart, **each) for each in ({}, passes, stopped)] == [
        DIRECT,
        DIRECT,
        ROUND,
    ]


@pytest.mark.parametrize(
    "point",
    [
        barrier("m", "height_restrictor", maxheight="3"),
        barrier("m", "gate", hgv="no"),
        RawPoint(id=ord("m"), tags={"maxweight": "7.5"}),
        RawPoint(id=ord("m"), tags={"maxweightrating": "3.5"}),
        barrier("m", "bollard", motorcar="yes"),
    ],
)
def test_rules_on_a_point(point):
    assert [metres(town(point), **each) for each in (VAN, LORRY)] == [DIRECT, ROUND]


def test_a_one_way_road_for_lorries():
    assert [metres(town(oneway__hgv="-1"), **each) for each in (VAN, LORRY)] == [DIRECT, ROUND]


@pytest.mark.parametrize(
    "tags",
    [
        {"hgv": "delivery"},
        {"hgv": "no", "hgv:conditional": "yes @ (destination; delivery)"},
        {"maxweight": "7.5", "maxweight:conditional": "none @ destination; none @ private"},
        {"maxweight": "7.5", "maxweight:destination": "none"},
        {"maxlength": "8", "maxlength:conditional": "12 @ delivery"},
    ],
)
def test_a_lorry_may_deliver_where_it_may_not_pass(tags):
    router = Router(town(**tags))
    trips = [(0, 700), (700, 1400), (0, 1400)]
    assert [router.plan(at(a, 0), at(b, 0), **LORRY).front[0][0] for a, b in trips] == [700, 700, ROUND]


def test_an_exception_for_deliveries_keeps_its_own_limit_and_hours():
    router = Router(town(maxweight=7.5, maxweight__conditional="20 @ (delivery AND 06:00-10:00)"))
    trips = [("08:00", 18), ("12:00", 18), ("08:00", 26)]
    fronts = [
        router.plan(at(0, 0), at(700, 0), depart=MONDAY + at_, weight=t, **LORRY).front for at_, t in trips
    ]
    assert list(map(bool, fronts)) == [True, False, False]


@pytest.mark.parametrize("depart", [None, MONDAY + "12:00"])
@pytest.mark.parametrize(
    ("exempt", "expected"), [("psv;hgv", [ROUND, ROUND, DIRECT]), ("goods", [ROUND, DIRECT, ROUND])]
)
def test_a_turn_restriction_with_an_exception(exempt, expected, depart):
    network = town(restriction("no_straight_on", 1, "b", 2, **{"except": exempt}))
    assert [metres(network, depart=depart, **each) for each in ({}, VAN, LORRY)] == expected


def test_a_ban_on_lorries_at_night():
    network = town(**{"hgv:conditional": "no @ (22:00-06:00)"})
    assert [metres(network, depart=MONDAY + hour, **LORRY) for hour in ("12:00", "23:00")] == [DIRECT, ROUND]
    assert metres(network, depart=MONDAY + "23:00") == DIRECT
    assert [notice.code for notice in Router(network).plan(*ENDS, **LORRY).notices(0)][-1] == "timed_rule"


@pytest.mark.parametrize(
    "ban",
    [
        restriction(None, 1, "b", 2, restriction__hgv="no_straight_on"),
        restriction("no_straight_on", 1, "b", 2, type="restriction:hgv"),
        restriction("no_straight_on", 1, "b", 2, **{"except": "motorcar"}),
    ],
)
def test_a_turn_restriction_for_lorries(ban):
    assert [metres(town(ban), **each) for each in (VAN, LORRY)] == [DIRECT, ROUND]


@pytest.mark.parametrize("limits", [LORRY, {"avoid": "tolls"}])
def test_a_door_takes_an_open_road_that_is_about_as_near(limits):
    points = POINTS | {"p": (200, -30), "q": (1000, -30)}
    roads = way("ab"), way("bmc", maxweight=3.5, toll="yes"), way("cd"), way("bxyc"), way("bpq")
    router, near, far = Router(handmade(points, *roads)), at(700, -12), at(700, 100)
    assert [router.plan(at(0, 0), near, **each).front[0][0] for each in ({}, limits)] == [700, 730]
    assert router.matrix([at(0, 0)], [near], **limits).distance_m[0, 0] == 730
    assert not Router(town(maxweight=3.5, toll="yes")).plan(at(0, 0), far, **limits).front


def test_speeds():
    def seconds(edits=(), *, tags=None, **options):
        network = handmade(POINTS, way("ad", maxspeed=126, **tags or {}))
        return Router(network, Scenario(edits)).plan(*ENDS, **options).front[0][1]

    assert (seconds(), seconds(**LORRY)) == (40, 63)
    assert seconds(tags={"maxspeed:hgv": 36}, **LORRY) == 140
    assert seconds([Edit(osm_way_id=1, speed_kmh=140)], **LORRY) == 63
    assert seconds([Edit(osm_way_id=1, speed_kmh=36)], **LORRY) == 140
    assert seconds(depart=MONDAY + "12:00", **LORRY) > 63


def test_it_says_where_the_network_lacks_the_tags():
    (notice,) = Router(town(toll="no")).plan(*ENDS, height=3, avoid="tolls,unpaved").warnings
    assert (notice.code, notice.values) == ("missing_tags", {"tags": "surface, maxheight"})


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"vehicle": "bus"}, "'bus' is no vehicle"),
        ({"height": 350}, "at most 10 metres"),
        ({"axle_load": 0}, "The axle load must be more than 0"),
        ({"weight": "heavy"}, "not 'heavy'"),
        ({"width": float("nan")}, "not nan"),
        ({"avoid": ["hills"]}, "'hills' cannot be avoided"),
    ],
)
def test_bad_values_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        metres(town(), **options)

"""With a departure, rules for certain times are obeyed. Without one, a route that meets them says so."""

import pytest

from routing import Edit, Router, Scenario
from routing.batch.running import plan_all
from routing.traffic import Times
from routing.traffic.model import default_model
from routing.trips import ScenarioRouter
from routing.trips.itinerary import Itinerary, Stop
from tests.roads.handmade import at, handmade, restriction, way

POINTS = {
    "a": (0, 0),
    "b": (200, 0),
    "m": (700, 0),
    "c": (1200, 0),
    "d": (1400, 0),
    "x": (200, 400),
    "y": (1200, 400),
}
DIRECT, ROUND = 1400, 2200
MONDAY, SUNDAY = "2026-12-21T", "2026-12-20T"


def town(*parts, **tags):
    return handmade(POINTS, way("ab"), way("bmc", name="Short Road", **tags), way("cd"), way("bxyc"), *parts)


def plan(network, depart, ends=((0, 0), (1400, 0)), edits=()):
    return Router(network, Scenario(edits)).plan(*(at(*end) for end in ends), depart=depart)


def metres(*arguments, **options):
    return round(plan(*arguments, **options).front[0][0])


@pytest.mark.parametrize(
    ("tags", "open_at", "closed_at"),
    [
        ({"access:conditional": "no @ (Nov-Apr)"}, "2026-10-31T12:00", "2026-11-01T12:00"),
        ({"access:conditional": "no @ winter"}, "2026-07-01T12:00", "2026-01-10T12:00"),
        ({"seasonal": "spring;summer;autumn", "motorcar": "yes"}, "2026-07-01T12:00", "2026-01-10T12:00"),
        ({"access:conditional": "no @ (November–April)"}, "2026-10-31T12:00", "2026-11-01T12:00"),
        ({"access:conditional": "no @ (Mon-Friday 7h-9h30)"}, MONDAY + "09:30", MONDAY + "09:29"),
        ({"access:conditional": "no @ Sa 07:00-08:00; Mo 10:00-14:00"}, MONDAY + "07:30", MONDAY + "11:00"),
        ({"access:conditional": "no @ (07:00-09:00; 16:00-18:00)"}, MONDAY + "12:00", MONDAY + "08:00"),
        ({"access:conditional": "no @ (Mo-Su 07:00-09:00; Su off)"}, SUNDAY + "08:00", MONDAY + "08:00"),
        (
            {"access:conditional": "no @ (Mo-Fr 07:00-09:00; Mo-Fr 16:00-18:00; PH off)"},
            "2026-12-25T08:00",
            MONDAY + "08:00",
        ),
        ({"opening_hours": "Mo-Sa 06:00-20:00; Mo 10:00-12:00"}, MONDAY + "11:00", MONDAY + "08:00"),
        ({"seasonal": "summer"}, "2026-07-01T12:00", "2026-01-10T12:00"),
        (
            {"motor_vehicle:conditional": "no @ (Mo-Fr 07:00-09:00; Sa 10:00-12:00)"},
            SUNDAY + "08:00",
            MONDAY + "08:00",
        ),
        ({"vehicle:conditional": "no @ Mo-Fr 0700-0900"}, MONDAY + "09:00", MONDAY + "08:59"),
        ({"motorcar:conditional": "no @ (22:00-06:00); yes @ Su"}, SUNDAY + "23:00", MONDAY + "02:00"),
        (
            {"access:conditional": "destination @ (22:00-06:00 AND weight<7.5)"},
            MONDAY + "12:00",
            MONDAY + "23:00",
        ),
        ({"access:conditional": "delivery @ (08:00-10:00)"}, MONDAY + "12:00", MONDAY + "09:00"),
        ({"oneway:conditional": "-1 @ (16:00-19:00)"}, MONDAY + "12:00", MONDAY + "17:00"),
    ],
)
def test_a_road_that_closes_at_times(tags, open_at, closed_at):
    network = town(**tags)
    assert [metres(network, when) for when in (open_at, closed_at, None)] == [DIRECT, ROUND, DIRECT]
    assert plan(network, open_at).notices(0) == []
    notice = plan(network, None).notices(0)[0]
    assert (notice.code, "Short Road" in notice.message) == ("timed_rule", True)


@pytest.mark.parametrize(
    "tags",
    [
        {"access": "no", "access:conditional": "yes @ (Dec-Feb)"},
        {"oneway": "-1", "oneway:conditional": "no @ Mo"},
        {"oneway": "reversible", "oneway:conditional": "yes @ (06:00-12:00); -1 @ (13:00-20:00)"},
    ],
)
def test_a_road_that_opens_at_times(tags):
    network = town(**tags)
    assert [metres(network, when) for when in (MONDAY + "08:00", "2026-06-07T14:00", None)] == [
        DIRECT,
        ROUND,
        ROUND,
    ]


def test_closing_a_road_closes_the_direction_that_opens_at_times_too():
    network = town(oneway="-1", oneway__conditional="no @ Mo")
    assert metres(network, MONDAY + "08:00", edits=[Edit(name="Short Road", closed=True)]) == ROUND


def test_a_road_for_residents_at_night_is_still_reached():
    network = town(access__conditional="destination @ (22:00-06:00)")
    assert metres(network, MONDAY + "23:00", ends=((0, 0), (700, 0))) == 700


def test_an_ice_road_is_used_only_in_deep_winter_and_then_with_a_warning():
    network = town(ice_road="yes")
    assert [metres(network, when) for when in (None, "2026-07-01T12:00", "2026-02-01T12:00")] == [
        ROUND,
        ROUND,
        DIRECT,
    ]
    assert [each.code for each in plan(network, "2026-02-01T12:00").notices(0)] == ["ice_road"]


def test_a_limit_for_certain_hours():
    network = town(maxspeed=60, maxspeed__conditional="20 @ (03:00-03:30)")
    slow_s, quick_s = (plan(network, MONDAY + clock).front[0][1] for clock in ("03:29", "03:31"))
    assert slow_s - quick_s == pytest.approx(120 * default_model().costs.road_factor, rel=0.1)


@pytest.mark.parametrize(
    "tags",
    [
        {"restriction": None, "restriction__conditional": "no_straight_on @ (Mo-Fr 07:00-09:00)"},
        {"day_on": "Monday", "day_off": "Friday", "hour_on": "7", "hour_off": "09:00"},
    ],
)
def test_a_turn_restriction_for_certain_hours(tags):
    rule = restriction("no_straight_on", 1, "b", 2)
    rule.tags = {k.replace("__", ":"): v for k, v in (rule.tags | tags).items() if v}
    network = town(rule)
    assert [metres(network, day + "08:00") for day in (MONDAY, SUNDAY)] == [ROUND, DIRECT]
    assert (metres(network, None), [each.code for each in plan(network, None).notices(0)]) == (
        DIRECT,
        ["timed_rule"],
    )


def test_a_turn_restriction_that_is_lifted_at_times():
    network = town(restriction("no_straight_on", 1, "b", 2, restriction__conditional="none @ Su"))
    departures = (None, MONDAY + "08:00", SUNDAY + "08:00")
    assert [metres(network, depart) for depart in departures] == [ROUND, ROUND, DIRECT]


@pytest.mark.parametrize(
    ("condition", "codes"),
    [
        ("snow", ["unknown_condition"]),
        ('"when flooded"', ["unknown_condition"]),
        ("weight>7.5", []),
        ("bus", []),
    ],
)
def test_a_condition_that_is_no_time(condition, codes):
    trip = plan(town(access__conditional=f"no @ ({condition})"), MONDAY + "08:00")
    assert (trip.front[0][0], [each.code for each in trip.notices(0)]) == (DIRECT, codes)


def test_a_batch_tells_departures_of_one_level_apart_by_their_rules():
    router = ScenarioRouter.of(town(access__conditional="no @ (03:00-03:30)"))
    schedules = [router.schedule(Times(depart=MONDAY + clock)) for clock in ("03:29", "03:31")]
    assert schedules[0].level == schedules[1].level
    outcomes = plan_all(
        router, [Itinerary((Stop(at(0, 0)), Stop(at(1400, 0))), schedule) for schedule in schedules]
    )
    assert [outcome.distance_m for outcome in outcomes] == [ROUND, DIRECT]


@pytest.mark.parametrize(
    ("tags", "in_winter_m"),
    [
        ({"ice_road": "yes", "motor_vehicle": "yes"}, DIRECT),
        ({"surface": "ice"}, DIRECT),
        ({"ice_road": "yes", "access": "no"}, ROUND),
    ],
)
def test_frost_and_access_must_both_allow_an_ice_road(tags, in_winter_m):
    departures = (None, "2027-07-20T12:00", "2027-01-20T12:00")
    assert [metres(town(**tags), depart) for depart in departures] == [ROUND, ROUND, in_winter_m]


def test_a_road_with_an_unknown_season_is_told():
    assert [notice.code for notice in plan(town(seasonal="yes"), None).notices(0)] == ["unknown_condition"]


def test_an_old_restriction_may_list_several_hours():
    network = town(restriction("no_straight_on", 1, "b", 2, hour_on="07:00;11", hour_off="09:00;13"))
    assert [metres(network, MONDAY + hour) for hour in ("08:00", "10:00", "12:00")] == [ROUND, DIRECT, ROUND]


def test_a_ferry_that_a_condition_opens_takes_as_long_as_any():
    def crossing_s(**tags):
        ferry = way("bmc", highway=None, route="ferry", duration="00:40", **tags)
        return plan(handmade(POINTS, way("ab"), ferry, way("cd")), "2027-07-20T12:00").front[0][1]

    assert crossing_s(motorcar="no", motorcar__conditional="yes @ Jun-Aug") == pytest.approx(crossing_s())

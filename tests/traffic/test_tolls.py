"""Tolls by direction, hour and class of vehicle."""

import pytest

from routing import Router
from routing.importing.raw import RawPoint
from routing.importing.sources import read_network
from routing.traffic import choices_of
from tests.importing.drawing import line, save
from tests.roads.handmade import at, barrier
from tests.traffic.test_rules import DIRECT, MONDAY, ROUND, SUNDAY, town

THERE, BACK = (
    {"source": at(0, 0), "destination": at(1400, 0)},
    {"source": at(1400, 0), "destination": at(0, 0)},
)
LORRY = {"vehicle": "lorry"}


def on_a_booth(**tags):
    return town(barrier("m", "toll_booth", **tags))


def metres(network, **options):
    trip = THERE | options
    return round(Router(network).plan(trip.pop("source"), trip.pop("destination"), **trip).front[0][0])


@pytest.mark.parametrize("limit", [{"avoid": "tolls"}, {"at_most": "toll=0"}])
@pytest.mark.parametrize("tagged", [town, on_a_booth])
@pytest.mark.parametrize(
    ("tags", "paying", "free"),
    [
        ({"toll:forward": "yes"}, THERE, BACK),
        ({"toll": "yes", "toll:forward": "no"}, BACK, THERE),
        (
            {"toll:conditional": "yes @ (06:00-10:00)"},
            {"depart": MONDAY + "08:00"},
            {"depart": MONDAY + "12:00"},
        ),
        ({"toll": "yes", "toll:conditional": "no @ (22:00-06:00)"}, {}, {"depart": MONDAY + "23:00"}),
        ({"toll:conditional": "yes @ (weight>7.5)"}, LORRY, {"vehicle": "van"}),
        ({"toll:N3": "yes"}, LORRY, LORRY | {"weight": 12}),
        ({"toll:N2": "yes"}, {"vehicle": "van", "weight": 5}, {"vehicle": "van"}),
        ({"toll:hgv:backward": "yes"}, LORRY | BACK, LORRY),
    ],
)
def test_who_pays(tags, paying, free, tagged, limit):
    network = tagged(**tags)
    assert [metres(network, **each, **limit) for each in (paying, free)] == [ROUND, DIRECT]


def test_a_route_uses_only_the_toll_road_that_it_pays_for():
    router = Router(town(toll__forward__conditional="yes @ Mo"))
    trips = [(THERE, MONDAY), (BACK, MONDAY), (THERE, SUNDAY)]
    used = [router.plan(*ends.values(), depart=day + "12:00").uses(0)["toll"] for ends, day in trips]
    assert used == [1000, 0, 0]


def test_a_booth_counts_unless_its_way_says_who_pays():
    gantry = RawPoint(id=ord("m"), tags={"highway": "toll_gantry"})
    networks = on_a_booth(), town(gantry), town(gantry, toll__hgv="yes")
    assert [metres(network, avoid="tolls") for network in networks] == [ROUND, ROUND, DIRECT]


def test_a_toll_for_some_hours_can_be_chosen_on_the_page():
    assert "tolls" in choices_of(town())["lacks"]
    assert "tolls" not in choices_of(town(toll__conditional="yes @ Mo"))["lacks"]


@pytest.mark.parametrize(
    ("column", "yes", "no"), [("TOLL", "Y", "N"), ("Toll_Road", "T", "F"), ("收费", "是", "否")]
)
def test_the_codes_of_a_table(tmp_path, column, yes, no):
    path = save(tmp_path, line((0, 0), (500, 0), **{column: yes}), line((500, 0), (900, 0), **{column: no}))
    network, _ = read_network(path)
    assert sorted(network.tags_of(way)["toll"] for way in (0, 1)) == ["no", "yes"]

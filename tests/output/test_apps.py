"""Via points that hold a route, and the links that carry them."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest

from routing import Edit, LatLon, Router, Scenario
from routing.output.apps import APPS, app_answer
from routing.output.pinning import pin
from tests.roads import handmade
from tests.roads.handmade import at, way


def ladder():
    """A slow street from s to t, with a quick bypass round each of bc and de."""
    street = {letter: (1000 * place, 0) for place, letter in enumerate("sabcdeft")}
    bypasses = {"x": (2500, 300), "y": (4500, 600)}
    ways = way("sabcdeft", maxspeed=20), way("bxc", maxspeed=100, name="North"), way("dye", maxspeed=100)
    return handmade.handmade(street | bypasses, *ways)


def pinned(trip, most_via, index=0, other=None):
    return pin(trip.route(index), trip.waypoints, other or trip.timing, most_via)


@pytest.mark.parametrize(
    ("most_via", "count", "strayed_m"), [(0, 0, 2000), (1, 1, 1000), (2, 2, 0), (9, 2, 0)]
)
def test_points_are_added_only_while_they_are_needed(most_via, count, strayed_m):
    found = pinned(Router(ladder()).plan(at(100, 0), at(6900, 0)), most_via)
    assert (len(found.points) - 2, found.strayed_m) == (count, pytest.approx(strayed_m, abs=1))


def test_the_quickest_way_through_the_points_is_the_route():
    router = Router(ladder())
    trip = router.plan(at(100, 0), at(6900, 0))
    assert len(trip.front) == 3
    for index, (distance_m, _) in enumerate(trip.front):
        start, *via, end = pinned(trip, 9, index).points
        assert len(via) == 2 - index
        assert router.plan(start, end, via).front[-1][0] == pytest.approx(distance_m, abs=0.5)


def test_the_trips_own_stops_come_first():
    trip = Router(ladder()).plan(at(100, 0), at(6900, 0), [at(500, 0), at(6500, 0)])
    assert pinned(trip, 1).points[1:] == [trip.waypoints[1].on_road, trip.waypoints[3].on_road]
    assert [pinned(trip, most).stops_left_out for most in (0, 1, 2)] == [2, 1, 0]
    assert [round(point.lon - 10, 3) for point in pinned(trip, 4).points[1:-1]] == [0.004, 0.022, 0.04, 0.058]


def test_a_closure_that_the_app_does_not_know_is_steered_round():
    router, ends = Router(ladder()), (at(100, 0), at(6900, 0))
    trip = router.under(Scenario([Edit(name="North", closed=True)])).plan(*ends)
    assert len(pinned(trip, 9, -1, router.plan(*ends).timing).points) == 3


def test_a_trip_of_no_length():
    assert pinned(Router(ladder()).plan(at(100, 0), at(100, 0)), 9).strayed_m == 0


def lon_first(text):
    return ",".join(text.split(",")[1::-1])


POINTS_IN = {
    "amap": lambda q: [
        f"{q['slat']},{q['slon']}",
        *map(",".join, zip(q["vialats"].split("|"), q["vialons"].split("|"), strict=True)),
        f"{q['dlat']},{q['dlon']}",
    ],
    "amap_site": lambda q: [lon_first(q[role]) for role in ("from", "via", "to")],
    "baidu": lambda q: [
        q["origin"].split("latlng:")[1],
        *("{lat},{lng}".format_map(each) for each in json.loads(q["viaPoints"])["viaPoints"]),
        q["destination"].split("latlng:")[1],
    ],
    "baidu_site": lambda q: [q[role].split("latlng:")[1] for role in ("origin", "destination")],
    "google": lambda q: [q["origin"], *q["waypoints"].split("|"), q["destination"]],
    "apple": lambda q: [q["source"], *q["waypoint"].split(";"), q["destination"]],
}


@pytest.mark.parametrize("name", APPS)
def test_a_link_has_the_points_in_its_apps_datum(name, monkeypatch):
    monkeypatch.setattr(handmade, "ORIGIN", LatLon(lat=31.62, lon=121.4))
    trip = Router(ladder()).plan(at(100, 0), at(6900, 0))
    query = parse_qs(urlsplit(app_answer(trip, trip.timing, name)["link"]).query)
    written = POINTS_IN[name]({key: ";".join(values) for key, values in query.items()})
    read = [LatLon.parse(text, "bd09" if "baidu" in name else "gcj02") for text in written]
    for point, meant in zip(read, pinned(trip, APPS[name].most_via).points, strict=True):
        assert (point.lat, point.lon) == pytest.approx((meant.lat, meant.lon), abs=1e-6)


def test_abroad_there_are_no_chinese_apps_and_no_shift():
    trip = Router(ladder()).plan(at(100, 0), at(6900, 0))
    answer = app_answer(trip, trip.timing, "amap")
    assert (answer["apps"], answer["app"]) == (["google", "apple"], "google")
    assert "origin=0.0,10.000899&" in answer["link"]

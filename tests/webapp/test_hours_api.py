"""What the page asks about a departure: the hours of its day, its tour and its hand-out."""

import json
import re

import pytest

from tests.roads.handmade import at, handmade, way
from webapp.app import create_app

pytestmark = pytest.mark.usefixtures("home")
SIDE = 6
POINTS = {chr(0x4E00 + SIDE * x + y): (150 * x + 7 * y, 110 * y) for x in range(SIDE) for y in range(SIDE)}
TRIP = {"from": str(at(700, 0)), "via": str(at(420, 440)), "to": str(at(50, 110)), "stop_s": 120}


@pytest.fixture
def client():
    names = "".join(POINTS)
    rows = [way(names[y::SIDE], maxspeed=30 + 10 * y) for y in range(SIDE)]
    columns = [way(names[SIDE * x : SIDE * (x + 1)]) for x in range(SIDE)]
    return create_app(handmade(POINTS, *rows, *columns), offline=True).test_client()


def get(client, path, **query):
    return client.get(path, query_string=TRIP | query)


def test_the_hours_agree_with_a_search_at_each_of_them(client):
    own = get(client, "/api/v1/front", depart="2026-12-22T07:10").json["front"][0]
    day = get(client, "/page/hours", depart="2026-12-22T07:10").json
    assert len(day["departures"]) == 48
    assert abs(day["swings_s"][0]) > 5
    for departure in day["departures"][::5]:
        found = get(client, "/api/v1/front", depart=departure["depart"]).json["front"][0]
        assert found["distance_m"] == own["distance_m"]
        retimed_s = own["time_s"] + day["swings_s"][0] * departure["share"]
        assert retimed_s == pytest.approx(found["time_s"], abs=0.3)


def test_the_speed_limits_have_no_hours(client):
    reply = get(client, "/page/hours")
    assert reply.status_code == 400
    assert "departure" in reply.json["error"]["message"]


def test_the_tour_is_in_time_at_its_departure(client):
    tour = client.get("/page/tour?depart=2026-12-22T08:30").json
    ends = {"from": tour["source"], "to": tour["drag"][-1]}
    query = {name: "{lat},{lon}".format(**point) for name, point in ends.items()}
    query |= {"depart": "2026-12-22T08:30", "limit_s": tour["limit_s"]}
    assert client.get("/api/v1/route", query_string=query).json["status"] == "ok"
    assert tour["limit_s"] > client.get("/page/tour").json["limit_s"]


def test_a_handout_has_the_limit_that_its_times_give_and_marks_no_traffic_as_an_edit(client):
    page = get(client, "/page/handout", depart="2026-12-22T08:30", arrive="2026-12-22T08:50").text
    contents = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    assert contents["opening"]["limit"] == {"mode": "minutes", "time_s": 1200}
    assert not any(contents["editedRoads"].values())

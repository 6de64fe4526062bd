"""Budgets, avoidance and vehicles give the same from the commands, the API and Python."""

import csv
import io
import json

import pytest

from routing import BudgetError, Router
from routing.networks import open_network
from webapp.api.schemas import FrontReply, RouteReply
from webapp.app import create_app
from webapp.cli import main

pytestmark = pytest.mark.slow

ENDS = {"from": "-29.9533,-71.3395", "to": "-29.9027,-71.2519"}


@pytest.fixture
def dtroute(capsysbinary):
    def run(*arguments):
        with pytest.raises(SystemExit):
            main([str(each) for each in arguments])
        return [stream.decode("utf-8-sig") for stream in capsysbinary.readouterr()]

    return run


@pytest.fixture
def get(home):
    client = create_app(open_network(None), offline=True).test_client()
    return lambda path, **query: client.get(f"/api/v1/{path}", query_string=ENDS | query).json


@pytest.mark.parametrize(
    "options",
    [
        {"at_most": "turns=7"},
        {"at_most": "turns=7,motorway=1km", "depart": "2026-12-21T08:30"},
        {"at_most": "turns=7", "arrive": "2026-12-21T08:30"},
        {"vehicle": "lorry", "height": "3.8", "avoid": "motorways,ferries", "depart": "2026-12-21T08:30"},
    ],
)
def test_they_agree_everywhere(dtroute, get, tmp_path, options):
    flags = [part for name, value in options.items() for part in (f"--{name.replace('_', '-')}", value)]
    table = tmp_path / "trips.csv"
    table.write_text(f'from,to\n"{ENDS["from"]}","{ENDS["to"]}"\n')
    answer = get("route", **options)
    RouteReply.model_validate(answer)
    FrontReply.model_validate(get("front", **options))
    printed = json.loads(
        dtroute("route", "--from", ENDS["from"], "--to", ENDS["to"], "--format", "json", *flags)[0]
    )
    (row,) = csv.DictReader(io.StringIO(dtroute("batch", table, *flags)[0]))
    route = Router.open().plan(*ENDS.values(), **options).shortest_within()

    expected = answer["route"]["distance_m"], answer["route"]["time_s"]
    assert printed["route"] == answer["route"]
    assert (float(row["distance_m"]), float(row["time_s"])) == (route.distance_m, route.time_s) == expected
    times = {name: value for name, value in options.items() if name in ("depart", "arrive")}
    assert answer["front"] != get("route", **times)["front"]


def test_the_remedies_work_and_no_less_would(get):
    limit_s = get("route")["front"][-1]["time_s"] + 5
    stuck = get("route", at_most="turns=1", limit_s=limit_s)
    turns = next(each["value"] for each in stuck["remedies"] if each["limit"] == "turns")
    statuses = [
        get("route", at_most=f"turns={each}", limit_s=limit_s)["status"] for each in (turns, turns - 1)
    ]
    assert [status == "ok" for status in statuses] == [True, False]


def test_uses_come_when_asked_for(get):
    assert "uses" not in get("front")["front"][0]
    assert get("front", uses="true")["front"][0]["uses"] == get("route", uses="true")["route"]["uses"]


def test_a_bad_limit_names_its_cause(dtroute, get):
    assert "distance with its unit" in get("route", at_most="toll=3")["error"]["message"]
    assert (
        "no vehicle" in dtroute("route", "--from", ENDS["from"], "--to", ENDS["to"], "--vehicle", "tram")[1]
    )


@pytest.mark.parametrize("times", [{}, {"depart": "2026-12-21T08:30"}])
@pytest.mark.parametrize("more", [{}, {"at_most": "turns=14"}])
def test_a_hurried_front_holds_the_route_of_its_limit_and_moves_no_time(get, monkeypatch, times, more):
    whole = get("front", **times, **more)
    wanted = whole["front"][-2]
    monkeypatch.setattr("routing.trips.itinerary.HURRIED_DT_NODES", 1)
    part = get("front", hurry="true", within_s=wanted.get("allow_s", wanted["time_s"]), **times, **more)
    assert not part["front_is_whole"]
    assert [each["time_s"] for each in part["front"]] == [each["time_s"] for each in whole["front"][-2:]]
    assert all(part.get(key) == whole.get(key) for key in ("depart", "arrive", "limit_s", "warnings"))


def test_no_file_or_frame_passes_a_partial_front_as_whole(get, monkeypatch):
    whole = get("front", at_most="turns=14", format="geojson")
    monkeypatch.setattr("routing.trips.itinerary.HURRIED_DT_NODES", 1)
    monkeypatch.setattr("routing.trips.itinerary.CONSTRAINED_DT_NODES", 1)
    hurried = get("front", at_most="turns=14", format="geojson", hurry="true")
    assert len(hurried["features"]) > 2
    assert hurried["features"] == whole["features"]
    assert "hurry is not used" in hurried["warnings"][-1]["message"]

    trip = Router.open().plan(*ENDS.values(), at_most={"turns": 14}, limit_s=3000)
    assert not trip.is_whole
    with pytest.raises(BudgetError, match="only the routes for its limit"):
        trip.to_geodataframe()

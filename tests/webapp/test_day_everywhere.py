"""A day with windows, through the commands, the API, Python and the files."""

import csv
import io
import json

import gpxpy

from routing import Router
from tests.roads.handmade import at
from tests.webapp.test_timed_trips import A, B, built, dtroute, get  # noqa: F401
from webapp.api.schemas import FrontReply, RouteReply

VIA, DEPART = [str(at(1650, 0)), str(at(-50, 0))], "2037-01-13T07:30"
DAY = {"via": VIA, "depart": DEPART, "stop_s": 600, "name": "1=<Bakery>"}
OPTIONS = ("--via", VIA[0], "--via", VIA[1], "--depart", DEPART, "--stop", "10", "--name", "1=<Bakery>")


def test_the_command_the_api_python_and_a_batch_agree(dtroute, get, built, tmp_path):  # noqa: F811
    answer = get("route", **DAY, window=["1=09:00-09:30", "2=-09:17"]).json
    printed = dtroute(*OPTIONS, "--window", "2=-09:17", "--window", "1=9-9:30", "--format", "json")[1]
    assert json.loads(printed) | {"stages": None} == answer | {"stages": None}
    route = RouteReply.model_validate(answer).route
    first, second, last = route.timetable
    # It would only wait, so it takes the slow lane there. The deadline then needs the fast road back.
    assert (first.name, first.start[11:16], first.leave[11:16]) == ("<Bakery>", "09:00", "09:10")
    assert (first.distance_m, round(second.distance_m), last.distance_m) == (1750, 1712, 1750)
    assert first.leave < first.leave_by < second.window.closes

    trip = Router(built[0]).plan(A, B, VIA, depart=DEPART, stops_s=600, windows=["09:00-09:30", "-09:17"])
    visits = trip.shortest_within().timetable
    assert [visit.arrive.isoformat() for visit in visits] == [visit.arrive for visit in route.timetable]

    table = tmp_path / "day.csv"
    with table.open("w", newline="") as stream:
        header = "from,via 1,window 1,via 2,Time window 2,to,stop,depart".split(",")  # noqa: SIM905
        rows = [
            [A, VIA[0], "9:00~9:30", VIA[1], closes, B, 10, DEPART] for closes in ("-09:17", "-09:11", "x")
        ]
        csv.writer(stream).writerows([header, *rows])
    good, late, bad = csv.DictReader(io.StringIO(dtroute(command=("batch", str(table)))[1]))
    assert (float(good["distance_m"]), float(good["allow_s"])) == (route.distance_m, route.allow_s)
    assert (late["status"], late["warnings"][:7]) == ("too_tight", "Stop 2,")
    assert bad["error"].startswith("Line 4, column Time window 2")


def test_the_text_and_the_gpx_have_the_timetable(dtroute):  # noqa: F811
    text = dtroute(*OPTIONS, "--window", "1=09:00-09:30")[1]
    (row,) = (line.split("  ") for line in text.splitlines() if line.endswith("1. <Bakery>"))
    assert {"09:00-09:30", "09:10", "over 99 in 100"} <= {cell.strip() for cell in row}
    assert "Wait at the via point for about 1 h" in text
    bakery = gpxpy.parse(dtroute(*OPTIONS, "--window", "1=09:00-09:30", "--format", "gpx")[1]).waypoints[1]
    assert (bakery.name, "leave 09:10" in bakery.description, bakery.time.year) == ("<Bakery>", True, 2037)


def test_a_window_that_cannot_be_kept_names_the_stop_and_what_would_do(dtroute, get):  # noqa: F811
    answer = get("route", **DAY, window="1=-07:32", or_fastest=True).json
    (missed,) = RouteReply.model_validate(answer).missed
    assert (answer["status"], answer["front"], missed.stop) == ("too_tight", [], 1)
    assert answer["fastest"]["timetable"][0]["late_s"] == missed.late_s > 0
    depart, window = (remedy["value"] for remedy in answer["remedies"])
    assert get("route", **DAY | {"depart": depart}, window="1=-07:32").json["status"] == "ok"
    assert get("route", **DAY, window=window).json["status"] == "ok"
    text = dtroute(*OPTIONS, "--window", "1=-07:32")[1]
    assert text.startswith("Stop 1, <Bakery>, closes at 07:32")
    assert f"Possible with a departure at {depart[11:16]}" in text
    front = FrontReply.model_validate(get("front", **DAY, window="1=-07:32").json)
    assert (front.status, front.late.front[0].distance_m) == ("too_tight", answer["fastest"]["distance_m"])


def test_an_arrival_with_a_limit_gives_the_same_departure_in_every_form(dtroute, get):  # noqa: F811
    options = ("--arrive", "2037-01-13T09:00", "--limit", "7")
    answer = get("route", arrive=options[1], limit_s=420).json
    assert answer["depart"][11:16] == "08:53"
    assert "Leave by 08:53" in dtroute(*options)[1]
    assert "Leave by 08:53" in dtroute(*options, "--format", "gpx")[1]
    assert get("route", depart=answer["depart"], limit_s=420).json["route"] == answer["route"]

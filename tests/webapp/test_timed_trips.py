"""A departure or an arrival, through the commands, the API and Python."""

import csv
import io
import json
import re
from datetime import datetime

import pytest

from routing import InputError, Router
from routing.networks.store import save_network
from routing.output.estimates import odds
from tests.roads.handmade import at, handmade_with_report, way
from webapp.api.schemas import FrontReply, RouteReply
from webapp.app import create_app
from webapp.cli import main
from webapp.notebook import trip_map

A, B, VIA = str(at(-100, 0)), str(at(1700, 0)), str(at(-50, 0))
DEPART = "2026-12-22T08:30"
SENTENCE = r"Usually \d+ min\. Allow \d+\. (Over |Under )?\d+ in 100? chance of arriving by "


@pytest.fixture(scope="module")
def built():
    """A slow, straight lane, and a fast road that is 12 m longer."""
    points = {"s": (-200, 0), "a": (0, 0), "b": (1600, 0), "c": (800, 100), "t": (1800, 0)}
    ends = [way("sa", maxspeed=36), way("bt", maxspeed=36)]
    return handmade_with_report(points, way("ab", maxspeed=10), way("acb", maxspeed=72), *ends)


@pytest.fixture(scope="module")
def get(built):
    client = create_app(built[0], offline=True).test_client()
    return lambda path, **query: client.get(f"/api/v1/{path}", query_string={"from": A, "to": B} | query)


@pytest.fixture
def dtroute(built, home, capsysbinary):
    save_network(*built)

    def run(*arguments, command=("route", "--from", A, "--to", B)):
        with pytest.raises(SystemExit) as ending:
            main([*command, "--network", "handmade", *arguments])
        return ending.value.code or 0, *(text.decode("utf-8-sig") for text in capsysbinary.readouterr())

    return run


def test_the_command_the_api_and_python_agree(dtroute, get, built):
    options = ("--depart", DEPART, "--arrive", "09:15", "--confidence", "80%", "--via", VIA, "--stop", "5")
    printed = json.loads(dtroute(*options, "--format", "json")[1])
    answer = get("route", depart=DEPART, arrive="09:15", confidence="80%", via=VIA, stop_s=300).json
    assert printed | {"stages": None} == answer | {"stages": None}
    trip = Router(built[0]).plan(
        A, B, VIA, stops_s=300, depart=datetime(2026, 12, 22, 8, 30), limit_s=2700, confidence=80
    )
    (row,) = trip.shortest_within().to_geodataframe().to_dict("records")
    for name in ("time_s", "allow_s", "on_time_chance"):
        assert row[name] == answer["route"][name]
    assert re.search(f"{SENTENCE}09:15", trip_map(trip, tiles=None).get_root().render())


@pytest.mark.parametrize(("path", "schema"), [("route", RouteReply), ("front", FrontReply)])
def test_the_schema_has_every_field(get, path, schema):
    answer = get(path, arrive=DEPART, limit_s=3600, via=VIA, stop_s=60).json
    assert answer["depart"].startswith("2026-12-22T07:30")
    assert schema.model_validate(answer).model_dump(exclude_unset=True) == answer


@pytest.mark.parametrize(
    ("options", "pattern"),
    [
        (("--depart", DEPART, "--limit", "45"), rf"Leave at 08:30 on Tue 22 Dec 2026\.\n{SENTENCE}09:15\."),
        (("--depart", DEPART), r"(?s)9 in 10 chance.*for \d+ min more.*Suggested: .*The suggested route:"),
        (("--arrive", "2099-12-22T08:30"), rf"Leave by 08:\d\d on Tue 22 Dec 2099\.\n{SENTENCE}08:30\."),
        (("--depart", DEPART, "--arrive", "08:31"), r"(?s)^Too tight by \d+ min.*To be 90% sure, plan to"),
        (("--depart", DEPART, "--limit", "45", "--front"), "usually +allow +chance by 09:15"),
        (("--depart", DEPART, "--via", VIA, "--stop", "10"), "Stop at the via point for 10 min"),
    ],
)
def test_an_estimate_reads_plainly_and_has_no_seconds(dtroute, options, pattern):
    status, text, errors = dtroute(*options)
    assert (status, errors) == (0, "")
    assert re.search(pattern, text)
    assert not re.search(r"\d s\b", text)


@pytest.mark.parametrize(
    "typed", ["--depart Mon 20:30", "--depart=2026-12-21 8:30 pm", "--depart Mon 8:30 PM --limit 45"]
)
def test_a_time_needs_no_quotes(dtroute, typed):
    assert "Leave at 20:30 on Mon" in dtroute(*typed.split())[1]


def test_quoted_values_stay_as_they_are(dtroute):
    assert "Leave at 20:30 on Mon" in dtroute("--via", VIA.replace(",", ", "), "--depart=Mon 20:30")[1]


def test_without_a_departure_the_cost_stands_beside_the_saving(dtroute):
    _, text, errors = dtroute("--confidence", "80")
    assert re.search(r"0\.012 km shorter than the fastest route, for 8 min 15\.\d+ s more", text)
    assert errors.startswith("confidence is not used")
    limit = re.search("Suggested: 1.812 km in (.*?),", text)[1]
    assert dtroute("--limit", limit)[1].startswith("1.812 km")


@pytest.mark.parametrize(
    ("chance", "confidence", "words"),
    [
        (0.9, 90, "9 in 10"),
        (0.8999, 90, "8 in 10"),
        (0.86, 85, "86 in 100"),
        (0.97, 90, "97 in 100"),
        (1, 90, "over 99 in 100"),
        (0.07, 90, "7 in 100"),
        (0, 90, "under 1 in 100"),
    ],
)
def test_a_chance_is_rounded_down(chance, confidence, words):
    assert odds(chance, confidence) == words


def test_the_exports_carry_the_times(get):
    times = {"depart": DEPART, "arrive": "09:15"}
    answer = get("route", **times).json
    expected = {name: answer["route"][name] for name in ("time_s", "allow_s", "on_time_chance")}
    expected |= {name: answer[name] for name in ("depart", "arrive", "confidence")}
    for path in ("route", "front"):
        properties = json.loads(get(path, format="geojson", **times).data)["features"][0]["properties"]
        assert expected.items() <= properties.items()
    row = next(csv.DictReader(io.StringIO(get("front", format="csv", **times).data.decode("utf-8-sig"))))
    assert {name: type(value)(row[name]) for name, value in expected.items()} == expected
    assert re.search(f"{SENTENCE}09:15", get("route", format="gpx", **times).text)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("depart", "25:00", "departure '25:00'.*hour"),
        ("arrive", "1/2/2026 8:30", "arrival.*either order"),
        ("confidence", 0.9, "write 90"),
        ("confidence", "sure", "confidence"),
    ],
)
def test_a_bad_value_names_its_cause_everywhere(dtroute, get, built, name, value, cause):
    status, _, errors = dtroute(f"--{name}", str(value))
    reply = get("route", **{name: value})
    assert (bool(status), reply.status_code) == (True, 400)
    assert re.search(cause, errors)
    assert re.search(cause, reply.json["error"]["message"])
    with pytest.raises(InputError, match=cause):
        Router(built[0]).plan(A, B, **{name: value})


def test_batch_takes_the_options_and_tells_of_a_column_that_is_no_time(dtroute, tmp_path):
    trips = tmp_path / "trips.csv"
    trips.write_text(f"from;to;depart\n{A};{B};\n")
    (row,) = csv.DictReader(io.StringIO(dtroute("--arrive", DEPART, command=("batch", str(trips)))[1]))
    assert row["leave_at"] == json.loads(dtroute("--arrive", DEPART, "--format", "json")[1])["depart"]
    trips.write_text(f"from;to;depart\n{A};{B};Depot\n")
    assert "give it another name" in dtroute(command=("batch", str(trips)))[2]

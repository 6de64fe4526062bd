"""Routes and fronts as files, from the API and from the command line."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest

from routing import Edit, Scenario, ScenarioStore
from tests.roads.handmade import at, handmade, way
from webapp.app import create_app
from webapp.cli import main

AWKWARD = '=1+1 </name>&"陈海\ufffe/路'
GPX = {"": "http://www.topografix.com/GPX/1/1"}
FILE = "Content-Disposition"
ENDS = {"from": str(at(-100, 0)), "to": str(at(2100, 0))}


@pytest.fixture(scope="module")
def network():
    """A slow, straight lane and a fast way round."""
    points = {"s": (-200, 0), "a": (0, 0), "b": (2000, 0), "c": (1000, 800), "t": (2200, 0)}
    choice = [way("ab", name="Lane", maxspeed=20), way("acb", name="Bypass", maxspeed=80)]
    return handmade(points, way("sa", name=AWKWARD), *choice, way("bt", name="End"))


@pytest.fixture(scope="module")
def get(network):
    client = create_app(network, offline=True).test_client()
    return lambda path, **query: client.get(f"/api/v1/{path}", query_string=ENDS | query)


@pytest.fixture
def run(network, monkeypatch, capsysbinary):
    monkeypatch.setattr("webapp.commands.route.open_network", lambda _, **_options: network)

    def run_route(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["route", "--from", ENDS["from"], "--to", ENDS["to"], *arguments])
        out, err = capsysbinary.readouterr()
        return stop.value.code or 0, out, err.decode()

    return run_route


def test_the_route_as_geojson_is_the_one_that_the_limit_picks(get):
    route = get("route", limit_s=200).json["route"]
    [feature] = get("route", limit_s=200, format="geojson").json["features"]
    assert "Bypass" in [step["road_name"] for step in route["steps"]]
    assert feature["geometry"] == route["geometry"]
    expected = {"distance_m": route["distance_m"], "time_s": route["time_s"], "limit_s": 200, "from": AWKWARD}
    assert feature["properties"].items() >= expected.items()


def test_gpx_holds_the_points_the_turns_and_the_line_with_names_as_text(get):
    route = get("route", via=str(at(500, 0))).json["route"]
    document = ElementTree.fromstring(get("route", via=str(at(500, 0)), format="gpx").data)
    track = [[float(p.get("lon")), float(p.get("lat"))] for p in document.iterfind("trk/trkseg/trkpt", GPX)]
    assert track == route["geometry"]["coordinates"]
    names = [name.text for name in document.iterfind("wpt/name", GPX)]
    assert names == [AWKWARD.replace("\ufffe", ""), "Lane", "End"]
    assert len(document.findall("rte/rtept", GPX)) == len(route["steps"])


def test_the_front_as_csv_and_geojson(get):
    slow, fast = get("front").json["front"]
    rows = list(csv.DictReader(io.StringIO(get("front", format="csv").data.decode("utf-8-sig"))))
    assert [float(row["time_s"]) for row in rows] == [slow["time_s"], fast["time_s"]]
    assert float(rows[0]["saved_m"]) == pytest.approx(fast["distance_m"] - slow["distance_m"])
    assert (rows[1]["saved_m"], rows[1]["extra_time_s"]) == ("0.0", "0.0")
    assert rows[0]["from"] == f"'{AWKWARD}", "a spreadsheet must not run the name"
    lines = [feature["geometry"] for feature in get("front", format="geojson").json["features"]]
    assert lines == [get("route", limit_s=cost["time_s"]).json["route"]["geometry"] for cost in (slow, fast)]


def test_a_download_is_named_after_the_trip_in_plain_characters(get):
    reply = get("route", format="gpx")
    assert reply.mimetype == "application/gpx+xml"
    assert reply.headers[FILE] == (
        "attachment; filename=1-1-name---to-End.gpx; "
        "filename*=UTF-8''1-1-name-%E9%99%88%E6%B5%B7-%E8%B7%AF-to-End.gpx"
    )


def test_a_download_is_named_after_its_scenario_too(get):
    jam = Scenario([Edit(name="Lane", factor=2)])
    scenario_id = ScenarioStore().add(jam)
    assert f"=edits-{scenario_id[:6]}-1-1-" in get("front", format="csv", scenario=scenario_id).headers[FILE]
    ScenarioStore().save("AM peak", jam)
    assert "=AM-peak-1-1-" in get("route", format="gpx", scenario=scenario_id).headers[FILE]
    ScenarioStore().delete("AM peak")


def test_a_front_too_large_for_geojson_is_refused(get, monkeypatch):
    monkeypatch.setattr("routing.output.exports.MAX_EXPORTED_ROUTES", 1)
    assert get("front", format="geojson").json["error"]["message"].endswith("use CSV.")


@pytest.mark.parametrize(
    ("path", "form"), [("route", "gpx"), ("route", "geojson"), ("front", "csv"), ("front", "geojson")]
)
def test_the_command_writes_the_same_file_as_the_api(get, run, path, form):
    flags = ["--front"] if path == "front" else []
    assert run(*flags, "--format", form) == (0, get(path, format=form).data, "")


@pytest.mark.parametrize(
    ("name", "flags", "form"),
    [("a.GPX", [], "gpx"), ("a.txt", [], "text"), ("a.xml", ["--format=gpx"], "gpx")],
)
def test_the_command_writes_a_file_in_the_format_of_its_ending(run, tmp_path, name, flags, form):
    assert run("-o", str(tmp_path / name), *flags) == (0, b"", "")
    assert (tmp_path / name).read_bytes() == run("--format", form)[1]


def test_the_command_does_not_write_over_its_edits(run, tmp_path):
    (edits := tmp_path / "jam.csv").write_text("name,factor\nLane,2\n")
    assert "would be lost" in run("--front", "--edits", str(edits), "-o", str(edits))[2]
    assert edits.read_text() == "name,factor\nLane,2\n"


def test_a_position_that_the_shell_has_split_is_joined(run):
    lat, lon = str(at(1000, -50)).split(",")
    status, out, _ = run("--via", f"{lat},", lon)
    assert (status, out) == (0, run("--via", f"{lat},{lon}")[1])


def test_a_point_far_from_the_built_in_roads_is_told_of_network(run):
    assert "give --network" in run("--via", "31.62,121.4")[2]
    assert "--network" not in run("--via", "31.62,121.4", "--network", "town")[2]


def test_a_limit_too_tight_gives_a_file_with_no_route_and_says_why(run):
    status, out, err = run("--limit", "1s", "--format", "geojson")
    assert (status, json.loads(out)["status"], json.loads(out)["features"]) == (0, "too_tight", [])
    assert err.startswith("Too tight by")
    assert ElementTree.fromstring(run("--limit", "1s", "--format", "gpx")[1]).find("trk", GPX) is None


def test_the_fastest_route_is_given_when_asked_for_and_never_passes_as_in_time(run, get):
    assert "--or-fastest" in run("--limit", "1s")[1].decode()
    assert "--or-fastest" in run("--limit", "1s", "--format", "gpx")[2]
    text = run("--limit", "1s", "--or-fastest")[1].decode()
    assert text.startswith("Too tight by")
    assert "Bear left onto Bypass" in text
    gpx = ElementTree.fromstring(run("--limit", "1s", "--or-fastest", "--format", "gpx")[1])
    assert gpx.findtext("metadata/keywords", namespaces=GPX) == "too_tight"
    assert "Too tight by" in gpx.findtext("metadata/desc", namespaces=GPX)
    assert "Bear left onto Bypass" in [name.text for name in gpx.iterfind("rte/rtept/name", GPX)]

    late = get("route", limit_s=1, or_fastest=True).json
    assert (late["status"], late["route"]) == ("too_tight", None)
    assert late["fastest"]["steps"] == get("route", limit_s=200).json["route"]["steps"]
    assert "fastest" not in get("route", limit_s=1).json | get("route", or_fastest=True).json
    line = json.loads(get("route", limit_s=1, or_fastest=True, format="geojson").data)
    assert (line["status"], line["features"][0]["geometry"]) == ("too_tight", late["fastest"]["geometry"])


def test_text_gives_directions_or_the_front(run):
    directions = run("--limit", "200s")[1].decode()
    assert "Bear left onto Bypass" in directions
    assert [line.split()[0] for line in run("--front")[1].decode().splitlines()] == ["2.200", "2.761"]


@pytest.mark.parametrize("flags", ["--format csv", "--front --format gpx", "--front --limit 5"])
def test_choices_that_do_not_go_together_get_one_line(run, flags):
    status, out, err = run(*flags.split())
    assert (status, out, err.count("\n")) == (2, b"", 1)
    assert "--front" in err


def test_the_api_refuses_a_format_that_the_endpoint_lacks(get):
    assert [get("route", format="csv").status_code, get("front", format="gpx").status_code] == [400, 400]

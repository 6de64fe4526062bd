"""`dtroute reach` and its endpoints."""

import base64
import csv
import io
import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.roads.handmade import at, handmade, way
from webapp.app import create_app
from webapp.cli import main

pytestmark = pytest.mark.usefixtures("home")
POINTS = {"a": (0, 0), "b": (3000, 0), "c": (3000, 2000), "d": (0, 2000), "e": (6000, 0)}
PLACES = {"place": [str(at(0, 0)), str(at(5000, 0))]}


@pytest.fixture
def client():
    return create_app(
        handmade(POINTS, way("abcda", oneway="yes"), way("be", name="East")), offline=True
    ).test_client()


def areas_km2(client, **query):
    reply = client.get("/api/v1/reach", query_string=PLACES | query).json
    assert reply["warnings"] == []
    return [each["properties"]["area_km2"] for each in reply["features"]]


def test_the_api_gives_each_layer(client):
    small, large = areas_km2(client, within_s=[300, 120])
    assert 0 < small < large
    assert areas_km2(client, within_s=300, towards=True) != [large]
    assert sum(areas_km2(client, within_s=300, layer="nearest")) == pytest.approx(large, rel=0.01)
    slow = client.post("/api/v1/scenarios", json={"edits": [{"everything": True, "factor": 2.5}]}).json["id"]
    assert areas_km2(client, within_s=300, compare=slow) == pytest.approx([small], rel=0.01)
    lost = areas_km2(client, within_s=300, compare=slow, layer="lost")
    assert lost == pytest.approx([large - small, 0], rel=0.01)


def test_a_name_stays_text_in_the_hand_out(client):
    reply = client.get(
        "/api/v1/reach", query_string=PLACES | {"name": "2=<b>诊所", "format": "html", "language": "zh"}
    )
    assert "reach.html" in reply.headers["Content-Disposition"]
    assert "&lt;b&gt;诊所" in reply.text


@pytest.mark.parametrize(
    "query", [{"within_s": "nan"}, {"within_s": 0}, {"place": []}, {"arrive": "09:00"}, {"layer": "lost"}]
)
def test_the_api_refuses_bad_input(client, query):
    assert client.get("/api/v1/reach", query_string=PLACES | query).json["error"]["code"] == "bad_input"


def test_the_page_reads_a_list_of_places(client):
    reply = client.post("/page/reach/places?column=name=Who", data=f'Who,place\nClinic,"{at(0, 0)}"\n')
    assert reply.json["places"] == [{"name": "Clinic", "lat": 0, "lon": 10}]


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
def test_the_page_draws_the_areas_of_the_files(client):
    times = client.get("/page/reach/times", query_string=PLACES).json
    script = """
        import { readFileSync } from "node:fs";
        import { areasWithin, unpackMesh } from "./static/js/reach/outlines.js";
        const sent = JSON.parse(readFileSync(0, "utf8"));
        const bytes = (name) => Uint8Array.from(Buffer.from(sent[name], "base64")).buffer;
        const times = { time_s: new Uint16Array(bytes("time_s")), place: new Int16Array(bytes("place")) };
        const areas = [0, 2].flatMap((count) => areasWithin(unpackMesh(bytes("mesh")), times, 300, count));
        console.log(JSON.stringify(areas.map(({ area_m2 }) => area_m2 / 1e6)));
    """
    sent = json.dumps(times | {"mesh": base64.b64encode(client.get("/page/reach/mesh").data).decode()})
    command, root = ["node", "--input-type=module", "-e", script], Path(__file__).parents[2]
    drawn = subprocess.run(command, input=sent, capture_output=True, text=True, cwd=root, check=True).stdout
    in_files = [*areas_km2(client, within_s=300), *areas_km2(client, within_s=300, layer="nearest")]
    assert json.loads(drawn) == pytest.approx(in_files, rel=0.005)


def test_the_command_counts_and_compares(tmp_path, monkeypatch, capsysbinary):
    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(["reach", *arguments])
        output, errors = capsysbinary.readouterr()
        return end.value.code or 0, output.decode("utf-8-sig"), errors.decode()

    monkeypatch.chdir(tmp_path)
    Path("homes.csv").write_text("name;lat;lon;Homes\nHill;-29,9600;-71,3350;1200\n")
    Path("jam.csv").write_text("highway,factor\nresidential,90\nprimary,90\nsecondary,90\ntertiary,90\n")
    asked = "-29.9533,-71.3395", "--within", "5,10", "--count", "homes.csv", "--column", "weight=Homes"
    status, output, errors = run(*asked, "--compare", "jam.csv", "--format", "csv")
    [row] = csv.DictReader(io.StringIO(output))
    assert (status, errors) == (0, "")
    assert (row["name"], row["before_within_s"], row["status"], row["change"]) == (
        "Hill",
        "300.0",
        "beyond",
        "loses",
    )
    assert "--toward" in run(*asked, "--toward")[2]
    assert "clinics.csv" in run("clinics.csv", "--within", "5")[2]

import io

import pytest

from tests.roads.handmade import at, handmade, way
from webapp.api import tables
from webapp.app import create_app

TRIP = {"from": str(at(0, 0)), "to": str(at(1000, 0))}
SLOW = b"name,speed_kmh\nHigh Street,10\nNowhere,5\n"


@pytest.fixture(scope="module")
def client():
    network = handmade({"a": (0, 0), "b": (1000, 0)}, way("ab", name="High Street", maxspeed=36))
    return create_app(network, offline=True).test_client()


def upload(client, data, **query):
    return client.post("/api/v1/scenarios/table", data=data, query_string=query)


def time_s(client, scenario):
    return client.get("/api/v1/route", query_string={**TRIP, "scenario": scenario}).json["route"]["time_s"]


def test_a_table_becomes_a_scenario(client):
    reply = upload(client, SLOW)
    assert reply.status_code == 201
    assert (reply.json["rows_applied"], reply.json["rows_unmatched"]) == (1, 1)
    assert reply.json["unmatched"] == [{"line": 3, "selector": "name Nowhere"}]
    assert time_s(client, reply.json["id"]) == 360
    assert upload(client, {"file": (io.BytesIO(SLOW), "slow.csv")}).json == reply.json


@pytest.mark.parametrize(("mode", "expected_s"), [("add", 720), ("replace", 200)])
def test_a_file_adds_or_replaces(client, mode, expected_s):
    reply = upload(client, b"osm_way_id,factor\n1,2\n", scenario=upload(client, SLOW).json["id"], mode=mode)
    assert time_s(client, reply.json["id"]) == expected_s


def test_refusals(client, monkeypatch):
    for reply, cause in [
        (upload(client, b"name,factor\nA,2\nB,x\n"), "Line 3, column factor"),
        (upload(client, SLOW, scenario="any"), "mode=add or mode=replace"),
        (upload(client, {"other": (io.BytesIO(SLOW), "slow.csv")}), "field named file"),
        (upload(client, b"/etc/hostname"), "no header"),
    ]:
        assert reply.status_code == 400
        assert cause in reply.json["error"]["message"]
    monkeypatch.setattr(tables, "MAX_BYTES", 10)
    assert upload(client, SLOW).status_code == 413


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_the_roads_table_goes_out_and_comes_back(client, form):
    scenario = upload(client, SLOW).json["id"]
    reply = client.get("/api/v1/roads", query_string={"scenario": scenario, "format": form})
    assert reply.headers["Content-Disposition"] == f"attachment; filename=roads.{form}"
    assert time_s(client, upload(client, reply.data).json["id"]) == 360
    assert upload(client, reply.data, scenario=scenario, mode="add").json["id"] == scenario


def test_the_upload_is_in_the_openapi_document(client):
    operation = client.application.api_doc["paths"]["/api/v1/scenarios/table"]["post"]
    assert "multipart/form-data" in operation["requestBody"]["content"]

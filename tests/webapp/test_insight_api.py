"""The endpoints behind Reach and How it works."""

import base64
import time

import numpy as np
import pytest

from routing.demo.insight.junctions import NO_TIME
from routing.legs import dt_graphs
from tests.roads.handmade import at, handmade, way
from webapp.app import create_app

pytestmark = pytest.mark.usefixtures("home")
POINTS = {"s": (-500, 0), "a": (0, 0), "b": (1000, 0), "c": (500, 500), "e": (1500, 0)}
SOURCE, END = at(-400, 0), at(1500, 0)


@pytest.fixture
def client():
    roads = way("sa"), way("ab", maxspeed=10), way("acb", maxspeed=100), way("be", name="Last Lane")
    return create_app(handmade(POINTS, *roads), offline=True).test_client()


def reach(client, **query):
    return client.get("/page/insight/reach", query_string={"at": str(SOURCE), **query}).json


def band_times(reply):
    return np.frombuffer(base64.b64decode(reply["band_time_cs"]), "<u4").reshape(-1, 4)


def test_the_farthest_junction_has_the_times_of_a_trip_there(client):
    front = client.get(f"/api/v1/front?from={SOURCE}&to={END}").json["front"]
    slow, quick = (round(route["time_s"] * 100) for route in front)
    assert max(band_times(reach(client)).tolist()) == [slow, slow, slow, quick]


def test_reach_follows_a_scenario(client):
    made = client.post("/api/v1/scenarios", json={"edits": [{"name": "Last Lane", "closed": True}]}).json
    replies = reach(client), reach(client, scenario=made["id"])
    assert [len(reply["closed_stretches"]) for reply in replies] == [0, 1]
    assert [(band_times(reply)[:, -1] == NO_TIME).sum() for reply in replies] == [0, 1]


@pytest.mark.parametrize(("most_bytes", "outcome"), [(10**8, "ready"), (1, "too_large")])
def test_a_large_dt_graph_is_not_waited_for(client, monkeypatch, most_bytes, outcome):
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", 0)
    monkeypatch.setattr(
        client.application.extensions["dtroute"]._cache.dt_graphs.cache, "_capacity", most_bytes
    )
    assert reach(client) == {"state": "building"}
    deadline = time.monotonic() + 30
    while (reply := reach(client))["state"] == "building" and time.monotonic() < deadline:
        time.sleep(0.01)
    assert (reply["state"], "band_time_cs" in reply, "most_s" in reply) == (
        "ready",
        True,
        outcome == "too_large",
    )
    assert client.get("/page/insight/graph", query_string={"at": SOURCE}).json["state"] == outcome


def test_a_trip_along_one_road_takes_no_leaf(client):
    assert client.get(f"/page/insight/tree?from={SOURCE}&to={at(-200, 0)}").json["route_leaves"] == [None]


def test_only_the_present_version_of_the_halves_may_be_kept(client):
    versions = client.get("/page/network").json["version"], "old"
    replies = [client.get(f"/page/insight/halves?version={version}") for version in versions]
    assert [bool(reply.cache_control.max_age) for reply in replies] == [True, False]


@pytest.mark.parametrize(
    ("path", "code"),
    [
        ("reach", "bad_input"),
        ("graph?at=north", "bad_input"),
        ("reach?at=40,40", "far_from_road"),
        (f"junction?at={SOURCE}&junction=-1", "not_found"),
        (f"junction?at={SOURCE}&junction={10**30}", "not_found"),
        (f"tree?from={SOURCE}&to={END}&leg=1", "not_found"),
    ],
)
def test_a_bad_request_is_refused(client, path, code):
    assert client.get(f"/page/insight/{path}").json["error"]["code"] == code

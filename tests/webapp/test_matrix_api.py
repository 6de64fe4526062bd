"""The public matrix, search and list of networks."""

import pytest

from tests.osrm.test_services import DEPART, EAST, FAR, POINTS, TOWN, WEST
from tests.roads.handmade import at, handmade
from webapp.api import matrix
from webapp.app import create_app

MATRIX = "/api/v1/matrix"


@pytest.fixture
def client(home):
    return create_app(handmade(POINTS, *TOWN), offline=True, token="the-token-of-these-tests").test_client()


@pytest.mark.parametrize("more", [{}, {"depart": DEPART}, {"height": 4}, {"avoid": ["ferries"]}])
def test_each_cell_is_the_route_of_its_pair(client, more):
    ends, more = [str(at(*EAST)), str(at(*FAR)), "Slow Street"], more | {"limit_s": 900}
    reply = client.post(MATRIX, json={"sources": [vars(at(*WEST))], "destinations": ends, **more}).json
    assert set(reply) <= set(matrix.MatrixReply.model_fields), "Describe every array in MatrixReply."
    routes = [
        client.get("/api/v1/route", query_string={"from": str(at(*WEST)), "to": end, **more}).json["route"]
        for end in ends
    ]
    assert list(map(bool, routes)) == [True, False, True]
    for name in ("distance_m", "time_s", *["allow_s"] * ("depart" in more)):
        assert reply[name] == [[route and route[name] for route in routes]]


def test_a_fault_is_named_and_nothing_is_passed_over(client):
    def post(query="", **body):
        return client.post(MATRIX + query, json={"sources": ["0,10"], **body}).json

    assert post(destinations=["0,10", "95,10"])["error"]["message"].startswith("destinations.1: Latitude")
    assert post("?network=elsewhere")["error"]["code"] == "not_found"
    assert "give it once" in post("?network=elsewhere", network="handmade")["error"]["message"]
    assert "limit_s" in post(limit=60)["warnings"][0]["message"]


def test_the_token_lifts_a_visitors_limit(client, monkeypatch):
    monkeypatch.setattr(matrix, "MAX_VISITOR_PAIRS", 3)
    body = {"sources": ["0,10", "0,10.01"]}
    assert client.post(MATRIX, json=body).json["error"]["code"] == "over_budget"
    assert client.get("/table/v1/car/10,0;10.01,0").json["code"] == "TooBig"
    assert (
        client.post(MATRIX, json=body, headers={"X-Dtroute-Token": "the-token-of-these-tests"}).status_code
        == 200
    )


def test_a_listed_network_can_be_searched_and_a_match_driven_to(client):
    listed = client.get("/api/v1/networks").json
    assert {"name": listed["default"], "origin": "file", "problem": None} in listed["networks"]
    best = client.get(f"/api/v1/search?q=slow st&network={listed['default']}").json["matches"][0]
    assert (best["name"], best["kind"]) == ("Slow Street", "road")
    trip = client.get(f"/api/v1/route?from=0,10&to={best['lat']},{best['lon']}").json
    assert trip["waypoints"][1]["road_name"] == "Slow Street"

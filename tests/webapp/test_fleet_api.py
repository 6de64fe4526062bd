"""A fleet's endpoints, and its hand-out."""

import pytest

from routing.fleet import table as fleet_table
from tests.fleet.shortcut import EAST, SHORTCUT, WEST, table
from tests.webapp.test_handout_files import contents_of
from webapp.app import create_app

TRIPS = table((WEST, EAST), (EAST, WEST))


@pytest.fixture(scope="module")
def client():
    return create_app(SHORTCUT, offline=True).test_client()


def post(client, endpoint, data=TRIPS, **query):
    return client.post(f"/page/fleet/{endpoint}", data=data, query_string=query)


def test_the_hand_out_holds_what_the_page_was_sent(client):
    scenario = client.post("/page/edits", json={"last": [{"name": "Bypass", "factor": 2}]}).json["id"]
    sent = post(client, "trips", scenario=scenario, vehicle="van").json
    assert [[len(choices) for choices in trip["cases"]] for trip in sent["trips"]] == [[2, 1], [2, 1]]
    page = post(client, "handout", scenario=scenario, vehicle="van", title="May", name="may.csv").json["html"]
    held = contents_of(page)
    assert held["fleet"] == sent | {"name": "may.csv", "against": "before"}
    assert (held["title"], held["shown"]["edit_count"], held["before"]["edit_count"]) == ("May", 1, 0)


def test_refusals_name_their_cause(client, monkeypatch):
    monkeypatch.setattr(fleet_table, "MAX_FLEET_TRIPS", 1)
    for reply, cause in [
        (post(client, "trips"), "use dtroute batch"),
        (post(client, "trips", table()), "no trip"),
        (post(client, "handout", table(("40,40", EAST))), "nothing to hand out"),
        (post(client, "handout", title="x" * 101), "100 characters"),
        (post(client, "handout", rates="[1]"), "rates"),
    ]:
        assert reply.status_code == 400
        assert cause in reply.json["error"]["message"]

import pytest
from click.testing import CliRunner

from routing import Edit, Scenario, ScenarioStore
from tests.roads.handmade import at
from tests.scenarios.town import TOWN, line
from webapp.app import create_app
from webapp.cli import dtroute

JAM = {"name": "High Street", "factor": 2}
SAVED = "/api/v1/saved-scenarios"
VIEW = {"west": 9, "south": -1, "east": 11, "north": 1}


@pytest.fixture
def client(home):
    return create_app(TOWN, offline=True).test_client()


def create(client, *edits, **query):
    return client.post("/api/v1/scenarios", json={"edits": edits}, query_string=query).json


def front(client, scenario):
    query = {"from": at(0, 0), "to": at(4000, 0), "scenario": scenario}
    return [
        (route["distance_m"], route["time_s"])
        for route in client.get("/api/v1/route", query_string=query).json["front"]
    ]


def test_a_scenario_routes_on_any_worker_and_lists_what_matches_nothing(client):
    made = create(client, JAM, {"name": "Nowhere", "closed": True})
    assert (made["edit_count"], made["unmatched"]) == (2, [1])
    other = create_app(TOWN, offline=True).test_client()
    assert other.get("/api/v1/scenario", query_string={"scenario": made["id"]}).json == made
    assert front(other, made["id"]) == [(4000, 800), (6000, 700)]
    assert front(other, None) == [(4000, 400)]


def test_edits_are_added_exported_and_imported(client):
    both = create(client, {"osm_way_id": 3, "closed": True}, scenario=create(client, JAM)["id"])
    assert front(client, both["id"]) == [(4000, 800)]
    exported = client.get("/api/v1/scenario/edits", query_string={"scenario": both["id"]}).data
    assert client.post("/api/v1/scenarios", data=exported).json == both


def test_a_name_follows_a_save_by_another_process(client):
    assert client.post(SAVED, json={"name": "a/b", "scenario": create(client, JAM)["id"]}).status_code == 201
    assert front(client, "a/b")[0] == (4000, 800)
    ScenarioStore().save("a/b", Scenario([Edit(everything=True, factor=3)]), replace=True)
    assert front(client, "a/b") == [(4000, 1200)]


def test_names_are_duplicated_renamed_and_deleted(client):
    jam = create(client, JAM)["id"]
    client.post(SAVED, json={"name": "jam", "scenario": jam})
    client.post(SAVED, json={"name": "copy", "scenario": "jam"})
    assert client.post(SAVED, json={"name": "jam", "scenario": None}).status_code == 409
    client.post(f"{SAVED}/rename", json={"name": "copy", "new_name": "=1+1"})
    assert client.delete(SAVED, query_string={"name": "jam"}).status_code == 204
    assert [(each["name"], each["id"]) for each in client.get(SAVED).json["scenarios"]] == [("=1+1", jam)]


def test_bad_requests_name_their_cause(client):
    assert create(client, JAM, {"name": "x", "speed_kmh": -1})["error"]["message"].startswith(
        "Edit 2: speed_kmh"
    )
    for unknown in ("nothing", "0" * 20):
        reply = client.get("/api/v1/scenario", query_string={"scenario": unknown})
        assert (reply.status_code, reply.json["error"]["code"]) == (404, "unknown_scenario")


def test_the_page_lists_unmatched_edits_first(client):
    edits = {"osm_way_id": 99, "closed": True}, JAM, {"stretch": line("be"), "speed_kmh": 5}
    query = {"scenario": create(client, *edits)["id"], "count": 2}
    listed = client.get("/page/edits", query_string=query).json["edits"]
    assert [(row["position"], row["road"] and row["road"]["name"]) for row in listed] == [
        (0, None),
        (2, "Hill Road"),
    ]
    assert listed[1]["road"]["box"] == pytest.approx([*line("b")[0], *line("e")[0]])


def test_edited_roads_stand_out_from_rush_hour(client):
    edits = (
        {"everything": True, "factor": 2},
        {"osm_way_id": 1, "factor": 3},
        {"osm_way_id": 4, "closed": True},
    )
    query = VIEW | {"scenario": create(client, *edits)["id"]}
    drawn = client.get("/page/edited-roads", query_string=query).json
    counts = {"closed": 1, "halfClosed": 0, "slower": 2, "faster": 0}
    assert {kind: len(lines) for kind, lines in drawn.items()} == counts
    assert not any(client.get("/page/edited-roads", query_string=query | {"east": 9.5}).json.values())


def test_the_command_lists_names_and_clears_the_unnamed(home):
    store = ScenarioStore()
    saved = store.save("jam", Scenario([Edit(**JAM)]))
    store.add(Scenario([Edit(name="x", closed=True)]))
    assert (
        CliRunner().invoke(dtroute, ["scenarios", "--clear-unnamed"]).output
        == "Unnamed scenarios deleted: 1.\n"
    )
    assert CliRunner().invoke(dtroute, ["scenarios"]).output == f"{saved.id}  jam  (edits: 1)\n"

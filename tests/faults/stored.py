"""What is in the data folder before each fault, and must be there after it."""

import time

from routing.networks.jobs.records import find_job
from routing.networks.store import load_network, stored_networks
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from tests.roads.handmade import at, handmade_with_report, way

TOWN = handmade_with_report(
    {"a": (0, 0), "b": (1000, 0), "c": (1000, 500)}, way("ab"), way("bc"), name="town"
)
JAM = Scenario([Edit(everything=True, factor=2)])
TRIP = {"from": str(at(0, 0)), "to": str(at(1000, 500))}
ROUTE = ["route", "--from", TRIP["from"], "--to", TRIP["to"]]


def assert_intact():
    assert [entry.name for entry in stored_networks()] == ["town"]
    assert load_network("town").version == TOWN[0].version
    assert [saved.name for saved in ScenarioStore().saved()] == ["jam"]
    assert ScenarioStore().load("jam") == JAM


def storage_error(reply):
    assert (reply.status_code, reply.json["error"]["code"]) == (507, "storage"), reply.text
    return reply.json["error"]["message"]


def ended_job(reply):
    assert reply.status_code == 202, reply.text
    while (job := find_job(reply.json["id"])).state == "running":
        time.sleep(0.05)
    return job

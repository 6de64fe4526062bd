"""A store that is cut short or from a newer release is named by the commands and the API, and left alone."""

import json
import sqlite3
import zipfile
from contextlib import closing

import pytest

from routing.networks.archive import FORMAT
from tests.faults.stored import ROUTE, TRIP, storage_error


def truncate(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


def make_network_newer(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("about.json", json.dumps({"format": FORMAT + 1}))


def make_scenarios_newer(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")


@pytest.mark.parametrize(
    ("pattern", "spoil", "cause"),
    [
        ("networks/*", truncate, "damaged or cut short"),
        ("networks/*", make_network_newer, "newer dtroute"),
        ("scenarios.sqlite", truncate, "is damaged"),
        ("scenarios.sqlite", make_scenarios_newer, "newer release"),
    ],
)
def test_it_is_named_and_the_rest_works(stocked, client, refusal_of, pattern, spoil, cause):
    (path,) = stocked.glob(pattern)
    spoil(path)
    content = path.read_bytes()
    assert cause in refusal_of(*ROUTE, "--network", "town", "--scenario", "jam")
    query = TRIP | {"network": "town", "scenario": "jam"}
    assert cause in storage_error(client.get("/api/v1/route", query_string=query))
    assert client.get("/api/v1/route", query_string=TRIP).json["status"] == "ok"
    assert client.get("/page/networks").status_code == 200
    assert path.read_bytes() == content

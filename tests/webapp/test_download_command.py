"""`dtroute download` and the preset, through the real child process."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest

from routing.errors import OfflineError
from routing.networks.jobs.records import list_jobs
from routing.networks.opening import open_network
from routing.networks.store import stored_networks
from routing.roads.coordinates import LatLon
from tests.legs.one_timing import TripFinder
from tests.stand_in import match
from webapp.cli import main

pytestmark = pytest.mark.usefixtures("home")


@pytest.fixture
def download(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["download", *arguments])
        return (stop.value.code or 0, *capsys.readouterr())

    return run


def test_the_preset_is_downloaded_once_and_routes_as_the_file_does(replaying, shared_data, download):
    first = open_network("chongming", offline=True)
    asked = len(replaying.requests)
    assert open_network("chongming").version == first.version
    assert "stored already" in download("chongming")[1]
    assert len(replaying.requests) == asked > 0

    trip = LatLon(lat=31.62, lon=121.4), LatLon(lat=31.52, lon=121.85)
    from_file = TripFinder(open_network(shared_data / "osm" / "chongming.osm.pbf")).plan(*trip).front
    assert TripFinder(first).plan(*trip).front == from_file
    assert len(from_file) > 1


def test_offline_refuses_the_preset_before_any_job_starts(monkeypatch):
    monkeypatch.delenv("DTROUTE_OVERPASS_URL", raising=False)
    monkeypatch.delattr("routing.networks.jobs.downloads.Supervisor")
    with pytest.raises(OfflineError, match="--offline"):
        open_network("chongming", offline=True)


def test_the_user_chooses_among_matches(stand_in, download):
    stand_in.places["two ways"] = [
        match("Sea, Nowhere", 0, 0, box=(0, 0, 0.1, 0.1)),
        match("Islet, Zhejiang", 30.85, 122.67, box=(122.6, 30.8, 122.7, 30.9)),
    ]
    status, out, err = download("two", "ways")
    assert (status, err) == (1, "dtroute: 2 places match: choose one with --match N.\n")
    assert out == "1. Sea, Nowhere (town, 124 km²)\n2. Islet, Zhejiang (town, 106 km²)\n"

    status, out, _ = download("two ways", "--match", "2")
    assert (status, [entry.name for entry in stored_networks()]) == (0, ["Islet"])
    assert "part 1 of 4" in out
    assert "Kept 2 ways" in out
    assert "Another network is named 'Islet'" in download("two ways", "--match", "2")[2]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "either a PLACE or --box"),
        (["Athens"], "only as a point"),
        (["Shanghai", "--match", "2"], "no match 2"),
        (["--box", "-30,-72,-20,-60"], "the limit is"),
        (["--box", "-30,-72,-29.9,-71.9"], "has no roads in Area at -29.950, -71.950"),
    ],
)
def test_a_failure_is_one_line_and_stores_nothing(stand_in, download, arguments, words):
    status, _, err = download(*arguments)
    assert (status, len(err.splitlines()), stored_networks()) == (1, 1, [])
    assert words in err


def test_when_all_fails_it_names_the_extract_and_the_command(stand_in, download):
    stand_in.next_replies += [(406, b"")]
    assert download("chongming")[2].endswith(
        " Or get https://download.geofabrik.de/asia/china/shanghai-latest.osm.pbf and run: "
        "dtroute import shanghai-latest.osm.pbf --area chongming --name chongming\n"
    )
    assert list_jobs()[0].error["code"] == "service_refused"


@pytest.mark.slow
def test_the_child_dies_with_its_parent_and_the_job_is_cleared_up(home, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(120)
        monkeypatch.setenv("DTROUTE_OVERPASS_URL", f"http://127.0.0.1:{silent.getsockname()[1]}")
        command = [sys.executable, "-m", "webapp", "download", "chongming"]
        with subprocess.Popen(command, cwd=Path(__file__).parents[2]) as parent:
            try:
                connection, _ = silent.accept()
                assert [job.state for job in list_jobs()] == ["running"]
            finally:
                parent.kill()
        with connection:
            connection.settimeout(60)
            while connection.recv(2**16):  # it ends when the child's end closes, or else times out
                pass
    [job] = list_jobs()
    assert (job.state, job.error["code"], stored_networks()) == ("failed", "interrupted", [])
    assert not (home / "jobs" / job.id / "work").exists()

"""Two apps on one data folder stand for two workers."""

import io
import json
import subprocess
import time
from pathlib import Path

import geopandas
import pytest
import shapely

from routing.networks import ReadOptions
from routing.networks.jobs import admit_import, records, supervisor
from routing.networks.jobs.supervisor import MAX_JOBS_AT_ONCE, Supervisor
from routing.networks.store import stored_networks
from tests.roads.handmade import handmade, way
from webapp.app import create_app

BOX = "30.8,122.6,30.9,122.7"


@pytest.fixture
def workers(home):
    network = handmade({"a": (0, 0), "b": (1000, 0)}, way("ab"))
    return [create_app(network, offline=True).test_client() for _ in range(2)]


def ended(client, reply):
    assert reply.status_code == 202, reply.json
    deadline = time.monotonic() + 120
    while (job := client.get(f"/page/jobs/{reply.json['id']}").json)["state"] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return job


def upload(client, files, **options):
    data = {"file": [(io.BytesIO(content), name) for name, content in files.items()]}
    return client.post("/page/imports", data=data, query_string=options)


def test_another_worker_sees_a_download_and_cancels_it(stand_in, workers, home):
    one, other = workers
    stand_in.answering.clear()
    started = one.post("/page/downloads", json={"box": BOX})
    assert stand_in.asked.wait(120)
    assert [(job["id"], job["state"]) for job in other.get("/page/jobs").json["jobs"]] == [
        (started.json["id"], "running")
    ]
    assert other.post("/page/downloads", json={"box": BOX}).json["error"]["code"] == "name_taken"
    assert other.post(f"/page/jobs/{started.json['id']}/cancel").status_code == 204
    assert ended(other, started)["state"] == "cancelled"
    assert not stored_networks()
    assert not list(home.glob("jobs/*/work"))


@pytest.mark.slow
def test_a_shapefile_with_its_own_columns_is_imported_from_its_parts(workers, tmp_path):
    line = shapely.LineString([(500_000, 0), (501_000, 0)])
    roads = geopandas.GeoDataFrame({"KIND": ["A"], "SPEED": [36]}, geometry=[line], crs=32632)
    roads.to_file(tmp_path / "x.shp")
    parts = {f"../道路{end.upper()}": (tmp_path / f"x{end}").read_bytes() for end in (".dbf", ".shp", ".shx")}
    options = {
        "highway_column": "KIND",
        "maxspeed_column": "SPEED",
        "classes": "A=primary",
        "crs": "EPSG:32632",
    }
    job = ended(workers[1], upload(workers[0], parts, **options))
    assert (job["state"], job["name"], job["report"]["assumed_speed_share"]) == ("done", "道路", 0)
    front = workers[1].get("/api/v1/front?network=道路&from=0,9&to=0,9.01").json["front"]
    assert front[0]["time_s"] == pytest.approx(100, abs=0.5)


def test_a_bad_file_fails_its_job_alone(workers, home):
    job = ended(workers[0], upload(workers[0], {"town.osm.pbf": b"\x00\x00 not really"}))
    assert job["error"]["message"].startswith("town.osm.pbf is damaged")
    assert not stored_networks()
    assert not list(home.rglob("town*"))


def test_a_killed_child_is_reported(workers, monkeypatch):
    class Doomed(subprocess.Popen):
        def __init__(self, *args, **options):
            super().__init__(*args, **options)
            self.kill()

    monkeypatch.setattr(subprocess, "Popen", Doomed)
    assert ended(workers[1], upload(workers[0], {"a.osm": b"<osm/>"}))["error"]["code"] == "killed"


def test_a_job_that_takes_too_long_is_ended(workers, monkeypatch):
    monkeypatch.setattr(supervisor, "MAX_JOB_S", 0)
    assert ended(workers[1], upload(workers[0], {"a.osm": b"<osm/>"}))["error"]["code"] == "too_slow"


@pytest.mark.parametrize(
    ("names", "options", "words"),
    [
        ([], {}, "no road file"),
        (["a.dbf", "a.shx"], {}, "no road file"),
        (["a.vrt"], {}, "must end in"),
        (["a.osm", "b.osm"], {}, "one at a time"),
        (["a.osm"], {"name": "two\nlines"}, "line break"),
        (["a.osm"], {"classes": "arterial"}, "as pairs"),
        (["a.osm"], {"crs": "+proj=longlat"}, "by its code"),
    ],
)
def test_a_senseless_upload_starts_no_job(workers, names, options, words):
    reply = upload(workers[0], dict.fromkeys(names, b"x"), **options)
    assert (reply.status_code, records.list_jobs()) == (400, [])
    assert words in reply.json["error"]["message"]


def test_the_upload_size_is_bounded(workers, monkeypatch):
    monkeypatch.setattr("webapp.api.jobs.MAX_UPLOAD_BYTES", 1000)
    assert upload(workers[0], {"a.osm": b"x" * 1000}).status_code == 413


def test_jobs_at_once_are_bounded_and_old_ones_forgotten(workers, monkeypatch):
    monkeypatch.setattr(records, "MAX_ENDED_JOBS", 1)
    admitted = [Supervisor("import", f"job {number}", {}) for number in range(MAX_JOBS_AT_ONCE)]
    assert upload(workers[0], {"a.osm": b"x"}).json["error"]["code"] == "too_many_jobs"
    for each in admitted:
        each.end()
    Supervisor("import", "last", {}).end()
    assert len(records.list_jobs()) == 2


def test_a_wait_counts_down_and_another_process_queues_behind_it(stand_in, workers):
    stand_in.next_replies.append((429, b""))
    address = f"/page/jobs/{workers[0].post('/page/downloads', json={'box': BOX}).json['id']}"
    while not 0 < (job := workers[1].get(address).json)["wait_s"] < 30:
        assert job["state"] == "running"
        time.sleep(0.02)
    assert (job["step"], job["server"]) == ("waiting", "127.0.0.1")

    other = f"/page/jobs/{workers[1].post('/page/downloads', json={'box': BOX, 'name': 'b'}).json['id']}"
    while (job := workers[0].get(other).json)["step"] == "starting":
        assert job["state"] == "running"
        time.sleep(0.02)
    for each in (other, address):
        workers[1].post(f"{each}/cancel")
    assert (job["step"], len(stand_in.queries)) == ("queued", 1)


def test_a_record_that_is_in_use_is_written_and_read_once_it_is_free(home, monkeypatch):
    def refusing_twice(method):
        refusals = [PermissionError(13, "Access is denied")] * 2

        def act(path, *args):
            if refusals:
                raise refusals.pop()
            return method(path, *args)

        return act

    admitted = Supervisor("import", "x", {})
    for name in ("replace", "read_bytes"):
        monkeypatch.setattr(Path, name, refusing_twice(getattr(Path, name)))
    admitted.end()
    assert records.find_job(admitted.job.id).state == "cancelled"


def test_an_upload_is_not_kept_under_the_name_of_a_windows_device(home):
    admitted = admit_import({"Aux.osm": io.BytesIO(b"x")}, str, ReadOptions())
    assert [path.name for path in admitted.work_folder.iterdir()] == ["_Aux.osm"]
    admitted.end()


def test_records_of_formats_1_and_2_are_read_and_a_newer_one_is_left_alone(workers, home):
    for number, more in ((1, {}), (2, {"server": "overpass-api.de", "wait_s": 30}), (3, {})):
        folder = home / "jobs" / (str(number) * 16)
        folder.mkdir(parents=True)
        record = {"format": number, "id": folder.name, "kind": "import", "name": "x", "started_s": 0} | more
        (folder / "job.json").write_text(json.dumps(record))
    assert [job["error"]["code"] for job in workers[0].get("/page/jobs").json["jobs"]] == ["interrupted"] * 2
    assert "newer release" in workers[0].get(f"/page/jobs/{folder.name}").json["error"]["message"]
    assert json.loads((folder / "job.json").read_text()) == record
    assert workers[0].get("/page/jobs/nonsense").status_code == 404


def test_a_data_folder_that_cannot_be_written_is_named(workers, home):
    home.mkdir(exist_ok=True)
    (home / "jobs").write_text("a file in its place")
    reply = upload(workers[0], {"a.osm": b"x"})
    assert (reply.status_code, reply.json["error"]["code"]) == (507, "storage")


@pytest.mark.parametrize(
    ("order", "status"),
    [
        ({}, 400),
        ({"box": BOX, "preset": "chongming"}, 400),
        ({"preset": "../coquimbo"}, 404),
        ({"box": "0,0,9,9"}, 400),
        ({"place": {"query": "Shanghai", "id": "relation/1"}}, 404),
    ],
)
def test_a_senseless_order_starts_no_job(stand_in, workers, order, status):
    assert (workers[0].post("/page/downloads", json=order).status_code, records.list_jobs()) == (status, [])

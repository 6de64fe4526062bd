"""Writes fail for real, past a limit on the size of files that child processes inherit."""

import gzip
import io
import random
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.faults.stored import assert_intact, ended_job, storage_error
from tests.importing.saving import save_geojson
from tests.roads.handmade import raw_roads, way

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.usefixtures("stocked")

ROOM_BYTES = 2000
"""Enough for a job's record, and too little for any network."""
ROAD = raw_roads({"a": (0, 0), "b": (700, 0)}, way("ab"))


@contextmanager
def full_disk(room_bytes=ROOM_BYTES):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room_bytes, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture(autouse=True)
def _nothing_is_lost_or_left(stocked, tmp_path, monkeypatch):
    # Python keeps a file of bytecode that was cut short by this limit, and then fails to import it.
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    yield
    assert_intact()
    assert not [*tmp_path.rglob("*.draft"), *stocked.glob("jobs/*/work")]


def test_import(tmp_path, refusal_of):
    plain, packed = save_geojson(ROAD, tmp_path), tmp_path / "map.geojson.gz"
    packed.write_bytes(gzip.compress(plain.read_bytes() + b" " * 10**5))
    with full_disk():
        assert "Cannot write to" in refusal_of("import", plain, "--name", "town", "--overwrite")
        assert "to unpack map.geojson.gz" in refusal_of("import", packed)


@pytest.mark.parametrize("options", [(), ("--area", "chongming")])
def test_import_through_osmium(shared_data, refusal_of, options):
    with full_disk():
        assert "to unpack porto.osm.pbf" in refusal_of(
            "import", shared_data / "osm" / "porto.osm.pbf", *options
        )


def test_download(stand_in, refusal_of):
    with full_disk():
        line = refusal_of("download", "--box", "31.61,121.39,31.63,121.41", "--name", "town", "--overwrite")
    assert "Cannot write to" in line


@pytest.mark.parametrize("ending", ["gpkg", "graphml"])
def test_export_keeps_the_file_that_it_would_replace(tmp_path, refusal_of, ending):
    (file := tmp_path / f"town.{ending}").write_text("before")
    with full_disk(1000):
        assert "Cannot write to" in refusal_of("networks", "export", "town", file, "--overwrite")
    assert file.read_text() == "before"


def test_uploads_and_exports(client, tmp_path):
    content = save_geojson(ROAD, tmp_path).read_bytes()

    def upload(padding_bytes):
        head = b'--x\r\nContent-Disposition: form-data; name="file"; filename="new.geojson"\r\n\r\n'
        form = io.BytesIO(head + content + b" " * padding_bytes + b"\r\n--x--")
        return client.post("/page/imports", input_stream=form, content_type="multipart/form-data; boundary=x")

    with full_disk():
        assert "cannot use its disk" in storage_error(upload(10**6))
        assert "cannot be kept" in storage_error(upload(10**4))
        assert "Cannot write to" in ended_job(upload(0)).error["message"]
        assert "disk full" in storage_error(client.get("/page/networks/export?network=town&format=gpkg"))
    with full_disk(0):
        assert "Cannot write to" in storage_error(upload(0))


def test_scenarios(client):
    edits = [{"name": random.Random(number).randbytes(200).hex(), "factor": 2} for number in range(100)]
    with full_disk():
        for reply in (
            client.post("/api/v1/scenarios", json={"edits": edits}),
            client.post("/api/v1/saved-scenarios", json={"name": "jam", "scenario": None, "replace": True}),
            client.delete("/api/v1/saved-scenarios?name=jam"),
        ):
            assert "disk is full" in storage_error(reply)
        assert client.get("/api/v1/scenario?scenario=jam").json["edit_count"] == 1


def test_a_kernel_runs_whether_or_not_its_cache_can_be_written_and_read(tmp_path):
    script = tmp_path / "double.py"
    script.write_text(
        "from routing.compiler import kernel\n"
        "def double(number): return 2 * number\n"
        "compiled = kernel(double)\n"
        "print(compiled(21), len(compiled.stats.cache_hits))\n"
    )

    def run():
        command = [
            sys.executable,
            "-c",
            f"import runpy; runpy.run_path({str(script)!r}, run_name='__main__')",
        ]
        return subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).strip()

    with full_disk():
        assert run() == "42 0"
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(index.read_bytes()[:40])
    assert [run(), run()] == ["42 0", "42 1"]

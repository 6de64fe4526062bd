"""The system kills the process in the very middle of a write. tests/download kills it during a download."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from routing.home import LEFTOVER_AGE_S
from routing.importing.sources.unpacking import scratch_folder
from routing.networks.jobs.supervisor import Supervisor
from routing.networks.store import save_network
from tests.faults.stored import TOWN, assert_intact
from tests.importing.saving import save_geojson
from tests.roads.handmade import raw_roads, way

DIE_PAST = """
import resource, signal, sys
sys.dont_write_bytecode = True
signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, ({size_bytes}, {size_bytes}))
"""


def kill_past(size_bytes, code):
    """Run `code` until it writes a file past this size."""
    pytest.importorskip("resource")
    command = [sys.executable, "-c", DIE_PAST.format(size_bytes=size_bytes) + code]
    child = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True)
    assert child.returncode == -signal.SIGXFSZ, child.stderr


def age(path):
    then_s = time.time() - LEFTOVER_AGE_S - 1
    os.utime(path, (then_s, then_s))


def test_an_import_over_a_stored_network(stocked, tmp_path):
    file = save_geojson(raw_roads({"a": (0, 0), "b": (700, 0)}, way("ab")), tmp_path)
    arguments = ["import", str(file), "--name", "town", "--overwrite"]
    kill_past(2000, f"from webapp.cli import main; main({arguments!r})")
    (draft,) = stocked.rglob("*.draft")
    assert_intact()

    save_network(*TOWN)
    assert draft.exists(), "another process may still be writing it"
    age(draft)
    save_network(*TOWN)
    assert not draft.exists()


def test_a_save_over_a_named_scenario(stocked, client):
    before = (stocked / "scenarios.sqlite").read_bytes()
    kill_past(
        len(before) + 10_000,
        "import os; from routing import Edit, Scenario, ScenarioStore\n"
        "edits = [Edit(name=os.urandom(400).hex(), factor=2) for _ in range(200)]\n"
        "ScenarioStore().save('jam', Scenario(edits), replace=True)",
    )
    assert (stocked / "scenarios.sqlite").read_bytes() != before
    assert client.get("/api/v1/scenario?scenario=jam").json["edit_count"] == 1
    assert_intact()
    assert not list(stocked.glob("*-journal"))


def test_what_was_being_unpacked_is_cleared_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (own := tmp_path / "dtroute-notes").mkdir()
    with scratch_folder() as abandoned:
        (abandoned / "content").touch()
        age(abandoned)
        age(own)
        with scratch_folder():
            assert (abandoned.exists(), own.exists()) == (False, True)


def test_a_job_that_never_got_a_record_is_cleared(home):
    (work := home / "jobs" / ("0" * 16) / "work").mkdir(parents=True)
    Supervisor("import", "next", {}).end()
    assert not work.parent.exists()

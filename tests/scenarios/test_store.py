import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from routing import Edit, InputError, NotFoundError, Scenario, ScenarioStore
from routing.errors import StorageError

JAM = Scenario([Edit(name="High Street", factor=3)])
WORKS = Scenario([Edit(osm_way_id=2, closed=True)])


def numbered(number, size=1):
    return Scenario(Edit(osm_way_id=(number + 1) * 7919 + n**3, factor=2) for n in range(size))


def names(store):
    return {saved.name: saved.id for saved in store.saved()}


def run_sql(store, statement):
    with closing(sqlite3.connect(store.path)) as connection, connection:
        connection.execute(statement)


@pytest.fixture
def store(tmp_path):
    store = ScenarioStore(tmp_path)
    store.save("jam", JAM)
    return store


def test_reading_creates_nothing(tmp_path):
    store = ScenarioStore(tmp_path / "new")
    assert store.saved() == []
    assert store.load(store.add(Scenario())) == Scenario()
    for unknown in (JAM.id, "jam"):
        with pytest.raises(NotFoundError, match=unknown):
            store.load(unknown)
    assert list(tmp_path.iterdir()) == []


def test_names_are_saved_renamed_duplicated_and_deleted(store):
    odd = "../'; 陈海 </script>"
    store.save(" works ", WORKS)
    store.duplicate("jam", odd)
    store.rename("works", "Works")
    store.delete("jam")
    reopened = ScenarioStore(store.path.parent)
    assert names(reopened) == {odd: JAM.id, "Works": WORKS.id}
    reopened.delete("Works")
    assert (reopened.load(odd), reopened.load(WORKS.id)) == (JAM, WORKS)


def test_a_name_is_replaced_only_on_request(store):
    store.save("works", WORKS)
    for overwrite in (lambda: store.save("jam", WORKS), lambda: store.rename("works", "jam")):
        with pytest.raises(InputError, match="already named"):
            overwrite()
    assert store.load("jam") == JAM
    store.save("jam", WORKS, replace=True)
    assert (store.load("jam"), store.load(JAM.id)) == (WORKS, JAM)


@pytest.mark.parametrize("name", ["", "  ", "x" * 101, "a\0b", WORKS.id])
def test_a_bad_name_is_refused(store, name):
    with pytest.raises(InputError):
        store.save(name, JAM)


def test_past_the_quota_nothing_is_lost_and_names_still_work(tmp_path):
    store, kept = ScenarioStore(tmp_path, quota_bytes=60_000), []
    store.save("large", numbered(99, 20_000))
    with pytest.raises(StorageError, match="--clear-unnamed"):
        kept.extend(store.add(numbered(number, 1000)) for number in range(50))
    assert kept
    assert [store.add(store.load(each)) for each in kept] == kept
    store.save("jam", JAM)
    assert store.clear_unnamed() == len(kept)
    assert store.load(store.add(numbered(60, 1000))) == numbered(60, 1000)
    assert store.load("jam") == JAM


def test_many_writers_lose_nothing(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda n: ScenarioStore(tmp_path).save(f"s{n}", numbered(n)), range(24)))
    assert names(ScenarioStore(tmp_path)) == {f"s{n}": numbered(n).id for n in range(24)}


def test_a_kill_in_mid_write_loses_nothing_confirmed(store):
    # The blob is larger than SQLite's cache, so the file itself is half written.
    writer = """
import pathlib, sys
from routing.scenarios.database import transaction
with transaction(pathlib.Path(sys.argv[1]), writes=True) as connection:
    connection.execute("DELETE FROM names")
    connection.execute("INSERT INTO scenarios VALUES ('x', 1, randomblob(8000000))")
    print("writing", flush=True)
    input()
"""
    command, pipes = [sys.executable, "-c", writer, store.path], {"stdin": -1, "stdout": -1}
    with subprocess.Popen(command, **pipes, cwd=Path(__file__).parents[2]) as process:
        assert process.stdout.readline().strip() == b"writing"
        process.kill()
    assert store.path.stat().st_size > 1_000_000
    assert store.load("jam") == JAM
    store.save("works", WORKS)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda store: run_sql(store, "PRAGMA user_version = 2"), "newer release"),
        (lambda store: run_sql(store, "PRAGMA user_version = 0"), "damaged"),
        (lambda store: store.path.write_bytes(store.path.read_bytes()[:5000]), "damaged"),
        (lambda store: store.path.write_bytes(b"not a database" * 99), "damaged"),
    ],
)
def test_a_newer_or_damaged_store_is_refused_and_left_alone(store, spoil, cause):
    spoil(store)
    content = store.path.read_bytes()
    for use in (store.saved, lambda: store.add(WORKS)):
        with pytest.raises(StorageError, match=cause):
            use()
    assert store.path.read_bytes() == content


def test_a_scenario_that_is_not_what_its_id_says_is_refused(store):
    store.add(WORKS)
    run_sql(
        store, f"UPDATE scenarios SET zlib_json = (SELECT zlib_json FROM scenarios WHERE id = '{WORKS.id}')"
    )
    with pytest.raises(StorageError, match="damaged"):
        store.load("jam")


@pytest.mark.parametrize(
    ("pragma", "cause"), [("max_page_count = 1", "disk is full"), ("query_only = 1", "writable")]
)
def test_a_store_that_cannot_be_written_says_why_and_can_be_read(store, monkeypatch, pragma, cause):
    def connect(*args, real=sqlite3.connect, **options):
        connection = real(*args, **options)
        connection.execute(f"PRAGMA {pragma}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", connect)
    with pytest.raises(StorageError, match=cause):
        store.save("jam", numbered(1, 5000), replace=True)
    assert store.load("jam") == JAM


def test_a_folder_that_cannot_be_made_is_named(store):
    with pytest.raises(StorageError, match="inside"):
        ScenarioStore(store.path / "inside").add(JAM)


def test_a_version_1_store_opens_and_its_ids_hold(tmp_path):
    shutil.copy(Path(__file__).parent / "fixtures" / "scenarios-v1.sqlite", tmp_path / "scenarios.sqlite")
    store = ScenarioStore(tmp_path)
    scenario = store.load("Every kind 全部")
    assert (len(scenario.edits), scenario.edits[1]) == (7, Edit(name="陈海公路", time_s=90.5))
    assert Scenario(scenario.edits).id == store.id_of("Every kind 全部")
    assert store.load(JAM.id) == JAM

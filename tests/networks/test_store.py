import errno
import json
import mmap
import os
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from routing import Router
from routing.errors import InputError, NotFoundError, StorageError
from routing.networks import archive, derived, store
from routing.networks.opening import open_named, open_network
from tests.importing.saving import save_osm, save_shapefile, zipped
from tests.roads.driving import drive
from tests.roads.handmade import at, handmade_with_report, raw_roads, restriction, way

pytestmark = pytest.mark.usefixtures("home")

POINTS = {"m": (0, 0), "w": (-500, 0), "n": (0, 500), "e": (400, 0)}


def town(name="town", maxspeed=50):
    ways = way("wm", name="陈海公路", ref="S128", maxspeed=maxspeed), way("mn"), way("me")
    return handmade_with_report(POINTS, *ways, restriction("no_left_turn", 1, "m", 2), name=name)


def stored_file(home):
    [path] = (home / "networks").iterdir()
    return path


def test_a_network_comes_back_as_it_was():
    network, report = town()
    store.save_network(network, report)
    assert store.load_network("town").version == network.version
    [entry] = store.stored_networks()
    assert (entry.name, entry.about.report, entry.about.bounds) == ("town", report, network.bounds)


def test_a_network_of_format_1_still_opens(home):
    shutil.copytree(Path(__file__).parent / "format_1", home / "networks")
    network = open_named("town")
    assert (drive(network, "wn"), network.way_name[0]) == ("wmemn", "陈海公路")
    assert store.stored_networks()[0].about.report.restrictions_used == 1


def test_names_stay_names(home, tmp_path):
    names = ["../x", "/x", "..", "CON", "a:b\\c", "</script>", "崇明", "長" * 200, "Town", "town", "=1+1"]
    for name in names:
        store.save_network(*town(name))
    assert sorted(entry.name for entry in store.stored_networks()) == sorted(names)
    assert [open_named(name).name for name in names] == names
    assert {path.parent for path in tmp_path.rglob("*") if path.is_file()} == {home / "networks"}


def test_a_name_is_the_same_however_its_accents_are_spelled():
    assert store.save_network(*town(" Co\u0301rdoba ")).name == open_named("C\xf3rdoba").name


@pytest.mark.parametrize("name", ["", "  ", "a\nb", "a\0", "\ud800", "x" * 201, "coquimbo"])
def test_some_names_are_refused(name):
    with pytest.raises(InputError):
        store.save_network(*town(name), overwrite=True)


def test_a_taken_name_loses_nothing():
    first = store.save_network(*town())
    stamp = store.stamp("town")
    store.save_network(*town())
    with pytest.raises(store.NameTakenError):
        store.save_network(*town(maxspeed=30))
    assert (store.load_network("town").version, store.stamp("town")) == (first.version, stamp)
    assert [store.free_name(name) for name in ("town", "city")] == ["town 2", "city"]

    second = store.save_network(*town(maxspeed=30), overwrite=True)
    assert store.load_network("town").version == second.version != first.version
    assert store.stamp("town") not in (stamp, None)
    store.remove_network("town")
    assert (store.stamp("town"), store.stored_networks()) == (None, [])
    with pytest.raises(NotFoundError):
        store.remove_network("town")


def test_of_simultaneous_saves_under_one_name_just_one_succeeds():
    rivals = [town(maxspeed=speed) for speed in range(30, 38)]
    with ThreadPoolExecutor(len(rivals)) as pool:
        saves = [pool.submit(store.save_network, *rival) for rival in rivals]
    [winner] = [save.result() for save in saves if not isinstance(save.exception(), store.NameTakenError)]
    assert store.load_network("town").version == winner.version


def test_a_full_disk_leaves_the_stored_copy(home, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    store.save_network(*town())
    before = stored_file(home).read_bytes()
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(StorageError, match="No space"):
        store.save_network(*town(maxspeed=30), overwrite=True)
    assert stored_file(home).read_bytes() == before


@pytest.mark.parametrize("cause", ["cut short", "newer"])
def test_an_unreadable_file_is_listed_and_left_intact_until_removed(home, cause):
    store.save_network(*town())
    path = stored_file(home)
    if cause == "newer":
        zipped(path, {"about.json": json.dumps({"format": archive.FORMAT + 1})})
    else:
        path.write_bytes(path.read_bytes()[:-100])
    before = path.read_bytes()
    with pytest.raises(StorageError, match=cause):
        open_network("town")
    with pytest.raises(store.NameTakenError):
        store.save_network(*town())
    [entry] = store.stored_networks()
    assert cause in entry.problem
    assert path.read_bytes() == before
    store.remove_network(entry.name)
    assert not path.exists()


@pytest.mark.slow
@pytest.mark.parametrize("mapped_from", [0, 2**30])
def test_no_changed_byte_gives_another_network(home, monkeypatch, mapped_from):
    monkeypatch.setattr(archive, "MAPPED_FROM_BYTES", mapped_from)
    version = store.save_network(*town()).version
    path = stored_file(home)
    content, outcomes = path.read_bytes(), set()
    for position in range(0, len(content), 29):
        path.write_bytes(content[:position] + bytes([content[position] ^ 0x55]) + content[position + 1 :])
        try:
            outcomes.add(store.load_network("town").version)
        except StorageError:
            outcomes.add("refused")
    assert outcomes - {version} == {"refused"}


def test_content_that_was_edited_fails_the_hash(home):
    store.save_network(*town())
    with zipfile.ZipFile(stored_file(home)) as stored:
        members = {name: stored.read(name).replace(b"S128", b"S129") for name in stored.namelist()}
    zipped(stored_file(home), members)
    with pytest.raises(StorageError, match="damaged"):
        store.load_network("town")


def test_a_name_from_a_request_is_never_a_file(tmp_path):
    file = save_osm(raw_roads(POINTS, way("wm")), tmp_path)
    assert open_network(str(file)).name == "map"
    for name in (str(file), "x" * 5000, "\0", "\ud800"):
        with pytest.raises(NotFoundError):
            open_named(name)


@pytest.mark.parametrize("save", [save_osm, save_shapefile])
def test_a_file_is_built_once_and_again_when_it_changes(home, tmp_path, monkeypatch, save):
    file = save(raw_roads(POINTS, way("wm", maxspeed=50)), tmp_path)
    first = open_network(file)
    with monkeypatch.context() as patch:
        patch.delattr(derived, "read_network")
        assert open_network(file).version == first.version
    [entry] = home.rglob("*.network")
    entry.write_bytes(b"damaged")
    assert open_network(file).version == first.version

    monkeypatch.setattr(derived, "MAX_CACHED_NETWORKS", 1)
    save(raw_roads(POINTS, way("wm", maxspeed=30)), tmp_path)
    assert open_network(file).version != first.version
    assert len(list(home.rglob("*.network"))) == 1


def test_files_open_without_a_usable_data_folder(home, tmp_path):
    home.write_text("a file where the folder should be")
    assert open_network(save_osm(raw_roads(POINTS, way("wm")), tmp_path)).stretch_count == 1
    assert store.stored_networks() == []
    with pytest.raises(StorageError, match="Cannot write"):
        store.save_network(*town())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows maps no file")
def test_a_large_network_is_mapped_and_outlives_its_file(monkeypatch):
    monkeypatch.setattr(archive, "MAPPED_FROM_BYTES", 0)
    network, report = handmade_with_report({"a": (0, 0), "b": (900, 0)}, way("ab"))
    store.save_network(network, report)
    opened = store.load_network(network.name)
    store.remove_network(network.name)

    def owner(array):
        return owner(array.base) if isinstance(array, np.ndarray) else getattr(array, "obj", array)

    arrays = [each for each in opened.contents().values() if isinstance(each, np.ndarray) and each.size]
    assert {type(owner(each)) for each in arrays} == {mmap.mmap}
    assert Router(opened).plan(at(0, 0), at(900, 0)).front == Router(network).plan(at(0, 0), at(900, 0)).front

"""`dtroute import --box` and `--area`, and files whose paths are not ASCII."""

import gc
import os
import tempfile
import tracemalloc
from pathlib import Path

import osmium
import pytest

from routing.importing.building import build_network
from routing.importing.clipping import clip
from routing.importing.sources import osm
from routing.networks import ReadOptions, read_network, stored_networks
from routing.networks.download import parse_box
from routing.networks.store import load_network
from webapp.cli import main

ON_CHONGMING = "31.615,121.395,31.625,121.405"
NODES = {1: (31.62, 121.4), 2: (31.62, 121.41), -3: (31.62, 121.42), 4: (31.2, 121.4), 5: (31.2, 121.41)}
WAYS = {1: (1, 2), 2: (2, -3), 3: (4, 5)}


def write_xml(path, *, positions_in_ways=False):
    """The ways come first. Ways 1 and 2 are on the island, and way 3 in the city."""
    at = {node: f'lat="{lat}" lon="{lon}"' for node, (lat, lon) in NODES.items()}
    ways = [
        f'<way id="{way}">'
        + "".join(f'<nd ref="{node}" {at[node] * positions_in_ways}/>' for node in nodes)
        + '<tag k="highway" v="primary"/><tag k="name" v="proxy x1y2 路"/></way>'
        for way, nodes in WAYS.items()
    ]
    nodes = [f'<node id="{node}" {at[node]}/>' for node in NODES if not positions_in_ways]
    path.write_text(f'<osm version="0.6">{"".join(ways + nodes)}</osm>', encoding="utf-8")
    return path


@pytest.fixture
def run(capsys, home):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["import", *map(str, arguments)])
        return stop.value.code or 0, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("positions_in_ways", [False, True])
def test_a_box_keeps_whole_ways_and_a_preset_names_the_network(run, tmp_path, positions_in_ways):
    path = write_xml(tmp_path / "shanghai.osm", positions_in_ways=positions_in_ways)
    assert run(path, "--area", "chongming")[1].endswith("dtroute serve chongming\n")
    assert run(path, "--box", ON_CHONGMING, "--name", "My town")[1].endswith("serve 'My town'\n")
    island, town = load_network("chongming"), load_network("My town")
    assert (island.way_id.tolist(), town.way_id.tolist()) == ([1, 2], [1])
    assert (town.bounds, town.way_name) == ((121.4, 31.62, 121.41, 31.62), ("proxy x1y2 路",))


def test_other_formats_are_clipped_too(run, tmp_path):
    lines = ",".join(
        f'{{"type":"Feature","properties":{{}},"geometry":{{"type":"LineString","coordinates":{line}}}}}'
        for line in ([[-8, -9], [-8, -9.01]], [[5, 5], [5, 5.01]])
    )
    (tmp_path / "two.geojson").write_text(f'{{"type":"FeatureCollection","features":[{lines}]}}')
    assert run(tmp_path / "two.geojson", "--box", "-10,-9,-8,-7")[0] == 0
    assert load_network("two").bounds == (-8, -9.01, -8, -9)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--box", "1,2,3,4"), "no roads in that area, at latitudes 1 to 3 and longitudes 2 to 4"),
        (("--box", ""), "is not a box"),
        (("--area", "paris"), "chongming"),
        (("--area", "chongming", "--box", ON_CHONGMING), "not both"),
    ],
)
def test_a_bad_area_is_named(run, tmp_path, options, words):
    status, said = run(write_xml(tmp_path / "x.osm"), *options)
    assert (status != 0, words in said, stored_networks()) == (True, True, [])


def test_a_position_off_the_globe_is_an_error_and_no_crash(run, tmp_path):
    path = write_xml(tmp_path / "x.osm")
    path.write_bytes(path.read_bytes().replace(b'lat="31.2"', b'lat="95"'))
    assert "invalid location" in run(path)[1]
    gc.collect()  # a failed writer of osmium's aborts the process once it is freed


@pytest.mark.slow
def test_cutting_first_changes_nothing_but_the_memory(shared_data):
    path, outline = shared_data / "osm" / "andorra.osm.pbf", parse_box("42.5,1.52,42.515,1.545").outline
    peaks, versions = [], []
    for options in (ReadOptions(outline=outline), ReadOptions()):
        tracemalloc.start()
        raw = osm.read(path, options)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        clip(raw, outline)
        versions.append(build_network(raw, name="x")[0].version)
    assert versions[0] == versions[1]
    assert peaks[0] < peaks[1] / 2


@pytest.mark.parametrize("can_link", [True, False])
def test_osmium_is_given_only_paths_in_ascii(tmp_path, monkeypatch, can_link):
    def refuse(*_):
        raise PermissionError

    user, public, names, make_file = tmp_path / "张三", tmp_path / "Public", [], osmium.io.File
    for folder in (user, public):
        folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(user))
    monkeypatch.setenv("PUBLIC", str(public))
    monkeypatch.setattr(osmium.io, "File", lambda name, kind: names.append(name) or make_file(name, kind))
    for link in () if can_link else ("symlink_to", "hardlink_to"):
        monkeypatch.setattr(Path, link, refuse)
    network, _ = read_network(write_xml(user / "上海.osm"))
    assert (network.name, len(network.way_id)) == ("上海", 3)
    assert names
    assert all(map(str.isascii, names))
    assert (os.listdir(user), os.listdir(public)) == (["上海.osm"], [])  # noqa: PTH208

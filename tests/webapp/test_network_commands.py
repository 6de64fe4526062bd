import pytest

from routing.networks.opening import open_named
from tests.importing.saving import save_geopackage, save_osm
from tests.roads.handmade import raw_roads, way
from webapp.cli import main

POINTS = {"a": (0, 0), "b": (1000, 0), "c": (2000, 0)}


@pytest.fixture
def dtroute(home, capsys):
    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as caught:
            main(list(map(str, arguments)))
        output = capsys.readouterr()
        assert (caught.value.code or 0, output.err.count("\n")) == (status, bool(status))
        return output.err if status else output.out

    return run


def test_import_list_route_export_and_remove(dtroute, tmp_path):
    file = save_osm(raw_roads(POINTS, way("ab", maxspeed=60), way("bc", highway="footway")), tmp_path)
    report = dtroute("import", file, "--name", "崇明 2")
    assert all(text in report for text in ("Kept 1 way", "highway=footway (1)", "0.0%", "serve '崇明 2'"))
    assert dtroute("networks").splitlines()[-1].endswith("  崇明 2")
    assert "1.000 km" in dtroute("route", "--network", "崇明 2", "--from", "0,10", "--to", "0,10.009")
    assert "turn restrictions" in dtroute("networks", "export", "崇明 2", tmp_path / "out.graphml")
    assert "--overwrite" in dtroute("networks", "export", "崇明 2", tmp_path / "out.graphml", status=1)
    dtroute("networks", "remove", "崇明 2")
    assert "崇明" not in dtroute("networks", "list")
    assert "no network" in dtroute("networks", "remove", "崇明 2", status=1)


def test_a_taken_name_needs_overwrite(dtroute, tmp_path):
    dtroute("import", save_osm(raw_roads(POINTS, way("ab")), tmp_path))
    file = save_geopackage(raw_roads(POINTS, way("ab", kind="big")), tmp_path)
    options = "--column", "highway=kind", "--class", "big=trunk"
    assert "--overwrite" in dtroute("import", file, *options, status=1)
    assert open_named("map").way_highway == ("residential",)
    dtroute("import", file, *options, "--overwrite")
    assert open_named("map").way_highway == ("trunk",)


def test_bad_input_stores_nothing(dtroute, tmp_path, home):
    file = save_osm(raw_roads(POINTS, way("ab")), tmp_path)
    assert "TAG=COLUMN" in dtroute("import", file, "--column", "speed", status=2)
    assert "no layers" in dtroute("import", file, "--layer", "roads", status=1)
    assert "folder" in dtroute("import", tmp_path, status=1)
    assert "no file" in dtroute("import", tmp_path / "absent.osm", status=1)
    assert not home.exists()

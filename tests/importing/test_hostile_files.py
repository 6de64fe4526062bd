"""A file may come from anyone. None may make a reader open another path or address, or fill the disk."""

import bz2
import gzip
import json
import select
import socket
import sqlite3
import tempfile
import zipfile
from contextlib import closing

import pytest

from routing.errors import InputError
from routing.importing.sources import read_network, unpacking
from routing.nesting import MAX_JSON_DEPTH
from tests.importing.saving import save_geojson, save_geopackage, save_shapefile, zipped
from tests.roads.handmade import raw_roads, way

ROAD = raw_roads({"a": (0, 0), "b": (1000, 0)}, way("ab"))


@pytest.fixture
def address():
    """A loopback address that must get no call."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/x"
        assert not select.select([listener], [], [], 0)[0]


def assert_refused(path, cause, content=None):
    if content is not None:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError, match=cause):
        read_network(path)


def change(package, script):
    with closing(sqlite3.connect(package)) as database:
        database.executescript(script)


@pytest.mark.parametrize("ending", [".gpkg", ".shp", ".geojson", ".zip", ".graphml", ".osm"])
def test_a_virtual_file_is_not_followed_under_any_ending(tmp_path, ending):
    source = f"<SrcDataSource>{save_geojson(ROAD, tmp_path)}</SrcDataSource>"
    vrt = f'<OGRVRTDataSource><OGRVRTLayer name="map">{source}</OGRVRTLayer></OGRVRTDataSource>'
    assert_refused(
        tmp_path / f"disguised{ending}", r"(no|not) (Geo|shapefile|zip|GraphML|OpenStreetMap)", vrt
    )
    assert_refused(zipped(tmp_path / "inside.zip", {"a.gpkg": vrt}), "no GeoPackage")


def test_names_in_a_zip_are_never_paths(tmp_path, monkeypatch):
    save_shapefile(ROAD, tmp_path)
    (tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    for name in ("../escaped", "../../escaped", f"{tmp_path}/escaped", "..\\escaped"):
        members = {name + part.suffix: part.read_bytes() for part in tmp_path.glob("map.*")}
        assert read_network(zipped(tmp_path / "a.zip", members))[1].ways_kept == 1
    assert not [*tmp_path.rglob("*escaped*"), *(tmp_path / "scratch").iterdir()]


@pytest.mark.parametrize("root", ["osm", "graphml"])
def test_xml_entities_are_refused(tmp_path, address, root):
    for entity in (f'SYSTEM "{address}"', f'SYSTEM "{(tmp_path / "secret").as_uri()}"', '"laugh"'):
        document = f'<!DOCTYPE {root} [<!ENTITY e {entity}>]><{root} version="0.6">&e;</{root}>'
        assert_refused(tmp_path / f"a.{root}", "entities", document)


def test_a_coordinate_system_is_never_fetched(tmp_path, address):
    path = save_geojson(ROAD, tmp_path)
    document = json.loads(path.read_text())
    for properties, cause in (
        ({"href": address, "type": "proj4"}, "only links"),
        ({"name": address}, "unknown"),
        ({"name": f"+init={tmp_path}/secret:1"}, "another file"),
        ({"name": f"+proj=utm +zone=32 +nadgrids=@null,{address}"}, "another file"),
    ):
        assert_refused(path, cause, json.dumps(document | {"crs": {"properties": properties}}))


def test_a_coordinate_system_may_not_name_a_grid_file(tmp_path):
    wkt = f'PROJCS["x",EXTENSION["PROJ4","+proj=merc +nadgrids={tmp_path}/secret"]]'
    shapefile, package = save_shapefile(ROAD, tmp_path), save_geopackage(ROAD, tmp_path)
    shapefile.with_suffix(".prj").write_text(wkt)
    change(package, f"UPDATE gpkg_spatial_ref_sys SET definition = '{wkt}'")
    assert_refused(shapefile, "another file")
    assert_refused(package, "another file")


@pytest.mark.parametrize(
    "definition",
    ["CREATE VIRTUAL TABLE streets USING VirtualOGR(''{}'')", "CREATE VIEW streets AS SELECT ''{}'' AS geom"],
)
def test_a_geopackage_layer_must_be_a_plain_table(tmp_path, definition):
    package, sql = save_geopackage(ROAD, tmp_path), definition.format(save_geojson(ROAD, tmp_path))
    kind = "view" if "VIEW" in sql else "table"
    change(
        package,
        "DROP TABLE streets; PRAGMA writable_schema = ON;"
        f"INSERT INTO sqlite_master VALUES ('{kind}', 'streets', 'streets', 0, '{sql}')",
    )
    before = package.read_bytes()
    assert_refused(package, "views or virtual tables")
    assert package.read_bytes() == before


def test_a_geopackage_may_not_compute_its_columns(tmp_path):
    package = save_geopackage(ROAD, tmp_path)
    change(package, "ALTER TABLE streets ADD COLUMN name TEXT AS (hex(zeroblob(10)))")
    assert_refused(package, "computed columns")


def test_unpacking_stops_far_short_of_a_bomb(tmp_path):
    megabyte = b" " * 2**20
    assert_refused(tmp_path / "a.osm.bz2", "unpacks to over 17 MB", bz2.compress(megabyte) * 100)
    for ending in ("osm", "geojson", "graphml"):
        assert_refused(tmp_path / f"a.{ending}.gz", "unpacks to over", gzip.compress(megabyte) * 20)
    assert_refused(zipped(tmp_path / "a.zip", {"a.gpkg": megabyte * 20}), "unpacks to over")
    assert_refused(zipped(tmp_path / "b.zip", {"a.gpkg": b" "}, zipfile.ZIP_BZIP2), "plain deflate")


def test_sizes_have_a_limit_whatever_the_packing(tmp_path, monkeypatch):
    monkeypatch.setattr(unpacking, "MAX_UNPACKED_BYTES", 100)
    monkeypatch.setattr(unpacking, "MAX_PARSED_BYTES", 100)
    assert_refused(tmp_path / "a.osm.gz", "unpacks to over", gzip.compress(b" " * 101))
    assert_refused(save_geojson(ROAD, tmp_path), "smaller area")


def test_json_has_a_limit_on_depth_that_text_does_not_count_towards(tmp_path):
    assert_refused(tmp_path / "a.geojson", "levels deep", "[" * (MAX_JSON_DEPTH + 1))
    name = '\\"' + "[{" * 100
    raw = raw_roads({"a": (0, 0), "b": (1000, 0)}, way("ab", name=name + "\ud800"))
    document = {"type": "LineString", "coordinates": [[10, 0], [10.01, 0]], "properties": raw.ways[0].tags}
    (tmp_path / "a.geojson").write_text(json.dumps(document))
    assert read_network(tmp_path / "a.geojson")[0].way_name == (name + "?",)

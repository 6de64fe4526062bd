import geopandas
import pytest
import shapely

from routing.errors import InputError
from routing.importing.sources import read_network
from routing.importing.sources.options import ReadOptions
from routing.roads.network import CLOSED
from tests.importing.saving import UTM, zipped
from tests.roads.driving import edge_times_cs


def table(*rows, crs="EPSG:4326"):
    """One street of 1112 m for each row, drawn eastward."""
    lines = [shapely.LineString([(10, row / 1000), (10.01, row / 1000)]) for row in range(len(rows))]
    return geopandas.GeoDataFrame(list(rows), geometry=lines, crs="EPSG:4326").to_crs(crs)


def read(path, **options):
    return read_network(path, options=ReadOptions(**options))


def speeds_kmh(network):
    """For each kept row, as drawn and against that. 0 is closed."""
    speeds = {}
    for segment, way in enumerate(network.segment_way):
        times_cs = network.segment_time_cs[segment][:: -1 if network.segment_is_against_way[segment] else 1]
        length_dm = network.segment_length_dm[segment]
        speeds[way] = tuple(0 if cs == CLOSED else round(36 * length_dm / cs) for cs in times_cs)
    return [speeds[way] for way in sorted(speeds)]


def parts_of(folder, stem):
    return {part.suffix: part.read_bytes() for part in folder.glob(f"{stem}.*")}


def test_a_geofabrik_zip_gives_its_roads(tmp_path):
    rows = [("primary", "B", 0), ("primary", "F", 70), ("unknown", "T", 0), ("track_grade1", "B", 0)]
    columns = "fclass", "oneway", "maxspeed"
    table(*(dict(zip(columns, row, strict=True)) for row in rows)).to_file(tmp_path / "roads.shp")
    table({"fclass": "river"}).to_file(tmp_path / "waterways.shp")
    members = {
        f"{folder}gis_osm_{layer}_free_1{ending.upper()}": content
        for layer in ("waterways", "roads")
        for ending, content in parts_of(tmp_path, layer).items()
        for folder in ("", "__MACOSX/._")
    }
    network, report = read(zipped(tmp_path / "region.shp.zip", members))
    assert (network.name, speeds_kmh(network)) == ("region", [(60, 60), (70, 0), (0, 30)])
    assert report.ways_dropped == {"highway=track_grade1": 1}
    with pytest.raises(InputError, match="highway=river"):
        read(tmp_path / "region.shp.zip", layer="gis_osm_waterways_free_1.shp")


def test_other_columns_and_classes_can_be_named(tmp_path):
    rows = [
        {"TYPE": "Arterial", "KMH": 45, "DIR": "TF", "道路名": "陈海公路", "SECS": None},
        {"TYPE": "local", "KMH": None, "DIR": "odd", "道路名": None, "SECS": 111.2},
    ]
    table(*rows).to_file(tmp_path / "city.gpkg")
    columns = {"highway": "type", "maxspeed": "KMH", "oneway": "DIR", "name": "道路名", "travel_time": "SECS"}
    classes = {"arterial": "primary", "local": "residential"}
    network, report = read(tmp_path / "city.gpkg", columns=columns, classes=classes)
    assert (speeds_kmh(network), network.way_name) == ([(0, 45), (36, 36)], ("陈海公路", ""))
    assert "odd (1)" in report.notes[0]
    with pytest.raises(InputError, match=r"'speed'.*'kmh'"):
        read(tmp_path / "city.gpkg", columns={"maxspeed": "SPEED"})
    with pytest.raises(InputError, match="no road class"):
        read(tmp_path / "city.gpkg", classes={"local": "small"})


def test_a_length_of_unknown_unit_is_passed_over(tmp_path):
    table({"highway": "primary", "length": 1.112}).to_file(tmp_path / "km.gpkg")
    assert read(tmp_path / "km.gpkg")[0].stretch_length_dm.tolist() == [11_120]


def test_t_and_f_alone_are_true_and_false(tmp_path):
    table({"highway": "primary", "oneway": "T"}, {"highway": "primary", "oneway": "F"}).to_file(
        tmp_path / "a.shp"
    )
    network, report = read(tmp_path / "a.shp")
    assert speeds_kmh(network) == [(60, 0), (60, 60)]
    assert "true and false" in report.notes[0]


def test_tags_that_qgis_packs_into_one_column_count(tmp_path):
    packed = '"maxspeed"=>"30","note"=>"a \\"b\\"","oneway"=>"yes"'
    table({"highway": "primary", "other_tags": packed}).to_file(tmp_path / "qgis.gpkg", layer="lines")
    table({"type": "route"}).to_file(tmp_path / "qgis.gpkg", layer="multilinestrings")
    assert speeds_kmh(read(tmp_path / "qgis.gpkg")[0]) == [(30, 0)]


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_the_parts_of_a_line_are_not_bridged_and_share_its_time(tmp_path, ending):
    line = shapely.MultiLineString([[(10, 0, 5), (10.01, 0, 6)], [(10.02, 0, 7), (10.05, 0, 8)]])
    frame = geopandas.GeoDataFrame({"s": [400, 1]}, geometry=[line, None], crs="EPSG:4326")
    frame.to_crs("EPSG:3857").to_file(tmp_path / f"multi.{ending}")
    network, report = read(tmp_path / f"multi.{ending}", columns={"travel_time": "s"})
    assert sorted(edge_times_cs(network)) == [10_000, 10_000, 30_000, 30_000]
    assert report.ways_dropped == {"not a line": 1}


def test_node_columns_that_contradict_the_lines_are_passed_over(tmp_path):
    table({"u": 1, "v": 2}, {"u": 2, "v": 3}).to_file(tmp_path / "edited.gpkg")
    assert read(tmp_path / "edited.gpkg")[0].junction_count == 4


def test_a_choice_of_layers_is_left_to_the_user(tmp_path):
    table({"highway": "primary"}).to_file(tmp_path / "two.gpkg", layer="today")
    table({"highway": "trunk"}).to_file(tmp_path / "two.gpkg", layer="planned")
    for options in ({}, {"layer": "other"}):
        with pytest.raises(InputError, match="'today', 'planned'"):
            read(tmp_path / "two.gpkg", **options)
    assert read(tmp_path / "two.gpkg", layer="Planned")[0].way_highway == ("trunk",)


def test_a_missing_coordinate_system_is_asked_for(tmp_path):
    table({"highway": "primary"}, crs=UTM).to_file(tmp_path / "bare.shp")
    (tmp_path / "bare.prj").unlink()
    for options in ({}, {"crs": "EPSG:0"}):
        with pytest.raises(InputError, match="--crs"):
            read(tmp_path / "bare.shp", **options)
    assert read(tmp_path / "bare.shp", crs=UTM)[0].bounds == pytest.approx((10, 0, 10.01, 0), abs=1e-7)


@pytest.mark.parametrize(
    ("saved_as", "has_cpg", "option"), [("GBK", True, None), ("UTF-8", False, None), ("GBK", False, "gbk")]
)
def test_names_survive_in_any_encoding(tmp_path, saved_as, has_cpg, option):
    table({"highway": "primary", "name": "陈海公路"}).to_file(tmp_path / "a.shp", encoding=saved_as)
    if not has_cpg:
        (tmp_path / "a.cpg").unlink()
    assert read(tmp_path / "a.shp", encoding=option)[0].way_name == ("陈海公路",)
    if option:
        assert "--encoding" in read(tmp_path / "a.shp")[1].notes[0]


@pytest.mark.parametrize("ending", [".shp", ".shx", ".dbf", ".gpkg"])
def test_a_part_that_is_cut_short_is_refused(tmp_path, ending):
    path = tmp_path / ("a.gpkg" if ending == ".gpkg" else "a.shp")
    table(*[{"highway": "primary"}] * 20).to_file(path)
    content = path.with_suffix(ending).read_bytes()
    path.with_suffix(ending).write_bytes(content[: len(content) * 3 // 4])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_a_lone_shp_says_what_it_lacks(tmp_path):
    table({"highway": "primary"}).to_file(tmp_path / "a.shp")
    (tmp_path / "a.dbf").unlink()
    with pytest.raises(InputError, match=r"lacks its \.dbf"):
        read(tmp_path / "a.shp")


def test_a_geopackage_may_be_zipped_and_have_any_file_name(tmp_path):
    table({"highway": "trunk"}).to_file(tmp_path / "a.gpkg")
    zipped(tmp_path / "a.gpkg.zip", {"x/a.gpkg": (tmp_path / "a.gpkg").read_bytes(), "README": b""})
    odd = (tmp_path / "a.gpkg").rename(tmp_path / "崇明 a.zip!b#1.gpkg")
    assert read(tmp_path / "a.gpkg.zip")[0].way_highway == read(odd)[0].way_highway == ("trunk",)

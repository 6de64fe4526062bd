import bz2
import gzip
import json
from importlib.resources import files

import numpy as np
import osmium
import pytest

from routing.errors import InputError
from routing.importing.sources import geojson, read_network
from routing.roads.network import CLOSED, NO_ID
from tests.roads.driving import Driver, edge_times_cs

POSITIONS = {1: (10, 50), 2: (10.01, 50), 3: (10.02, 50), 4: (10.01, 50.01), 5: (10.01, 50.02)}
WAYS = {
    11: ([1, 2, 3], {"highway": "primary", "maxspeed": "30 mph", "name": "Große Straße"}),
    12: ([2, 4, 5], {"highway": "residential"}),
    13: ([3, 5], {"waterway": "river"}),
}


def osm_xml(*, sign=1, ways_first=False, inline=False, missing=(), extra=""):
    def place(node):
        return 'lon="{}" lat="{}"'.format(*POSITIONS[node])

    barrier = {4: '<tag k="barrier" v="bollard"/>'}
    listed = [4] if inline else [node for node in reversed(POSITIONS) if node not in missing]
    nodes = "".join(f'<node id="{sign * n}" {place(n)}>{barrier.get(n, "")}</node>\n' for n in listed)
    ways = "".join(
        f'<way id="{way}">'
        + "".join(f'<nd ref="{sign * node}" {place(node) if inline else ""}/>' for node in refs)
        + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
        + "</way>\n"
        for way, (refs, tags) in WAYS.items()
    )
    body = ways + nodes if ways_first else nodes + ways
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n{body}{extra}</osm>\n'.encode()


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members}, ensure_ascii=False)


GEOJSON = collection(
    *(
        feature("LineString", [POSITIONS[n] for n in refs], osm_id=w, **tags)
        for w, (refs, tags) in WAYS.items()
    ),
    feature("Point", POSITIONS[4], barrier="bollard"),
)
LINE = [POSITIONS[1], POSITIONS[2]]


@pytest.fixture
def read(tmp_path):
    def write_and_read(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_network(tmp_path / name)

    return write_and_read


@pytest.fixture
def pbf(tmp_path):
    (tmp_path / "source.osm").write_bytes(osm_xml())
    with osmium.SimpleWriter(tmp_path / "source.osm.pbf") as writer:
        osmium.apply(tmp_path / "source.osm", writer)
    return (tmp_path / "source.osm.pbf").read_bytes()


def assert_is_the_sample(network, report):
    assert sorted(network.stretch_length_dm) == [7147, 7147, 11120, 11120]
    assert sorted(edge_times_cs(network)) == [5329] * 4 + [16012] * 4
    assert (network.way_id.tolist(), network.way_name) == ([11, 12], ("Große Straße", ""))
    assert (report.barriers, report.ways_dropped) == (1, {"no highway tag": 1})
    assert "OpenStreetMap" in network.attribution


SAMPLES = {
    "town.osm": osm_xml(),
    "TOWN.OSM.GZ": gzip.compress(osm_xml()),
    "town.osm.bz2": bz2.compress(osm_xml()),
    "unpacked by the browser.osm.gz": osm_xml(),
    "崇明.osm": osm_xml(ways_first=True),
    "drawn in an editor.osm": osm_xml(sign=-1),
    "positions inside ways.osm": osm_xml(inline=True),
    "town.geojson": GEOJSON.encode(),
    "town.geojson.gz": gzip.compress(GEOJSON.encode()),
    "notepad.geojson": GEOJSON.encode("utf-8-sig"),
    "powershell.geojson": GEOJSON.encode("utf-16"),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_every_form_of_a_file_gives_the_same_network(read, name):
    assert_is_the_sample(*read(name, SAMPLES[name]))


def test_pbf_is_read_whole_and_refused_when_cut_short(read, pbf):
    assert_is_the_sample(*read("town.osm.pbf", pbf))
    with pytest.raises(InputError, match="cut short"):
        read("town.osm.pbf", pbf[:-20])


def test_a_node_that_the_file_lacks_is_a_gap(read):
    network, report = read("clipped.osm", osm_xml(missing=[4]))
    assert (network.way_id.tolist(), network.stretch_count) == ([11], 1)
    assert sum(report.ways_dropped.values()) == 2


def test_restrictions_are_read_and_other_relations_are_not(read):
    members = '<member type="way" ref="12" role="from"/><member type="node" ref="2" role="via"/>'
    members += '<member type="way" ref="12" role="to"/><tag k="restriction" v="no_u_turn"/>'
    relations = [
        f'<relation id="{n}">{members}<tag k="type" v="{t}"/></relation>'
        for n, t in ((7, "restriction"), (8, "route"))
    ]
    _, report = read("turns.osm", osm_xml(extra="".join(relations)))
    assert (report.restrictions_used, report.restrictions_unusable) == (1, {})


BAD_FILES = {
    "empty.osm.pbf": (b"", "is empty"),
    "empty.geojson": (b"\n", "is empty"),
    "cut.osm": (osm_xml()[:-30], "cut short"),
    "cut.osm.gz": (gzip.compress(osm_xml())[:-30], "cut short"),
    "cut.osm.bz2": (bz2.compress(osm_xml())[:-30], "cut short"),
    "cut.geojson": (GEOJSON[:-30], "cut short"),
    "cut.geojson.gz": (gzip.compress(GEOJSON.encode())[:-30], "cut short"),
    "page.osm.pbf": ("<html><body>Not found</body></html>", "no OpenStreetMap file"),
    "position.osm": (osm_xml().replace(b'lat="50"', b'lat="north"'), "damaged"),
    "timed out.osm": (osm_xml(extra="<remark> runtime error: Query timed out </remark>"), "incomplete"),
    "nothing.osm": ('<osm version="0.6"/>', "no roads"),
    "nothing.geojson": (collection(), "no roads"),
    "river.geojson": (collection(feature("LineString", LINE, waterway="river")), "no roads"),
    "lake.geojson": (collection(feature("Polygon", [LINE])), r"no roads.*not a line"),
    "list.geojson": ("[1, 2]", "not GeoJSON"),
    "flat.geojson": (collection(feature("LineString", [10, 50])), "not GeoJSON"),
    "metres.geojson": (collection(feature("LineString", [[500_000, 4e6], [500_100, 4e6]])), "--crs"),
    "typo.geojson": (collection(feature("Linestring", LINE)), "type 'Linestring'"),
    "latin.geojson": (GEOJSON.encode("latin-1"), "UTF-8"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_gets_one_line_with_the_cause(read, name):
    content, cause = BAD_FILES[name]
    with pytest.raises(InputError, match=cause) as caught:
        read(name, content)
    assert "\n" not in str(caught.value)


def test_properties_of_any_type_are_tags(read):
    parts = [[[*POSITIONS[1], 300], [*POSITIONS[2], 310]], [POSITIONS[4], POSITIONS[5]]]
    properties = {"HIGHWAY": ["primary"], "oneway": True, "maxspeed": 36.0, "name": None, "osmid": [1, 2]}
    network, _ = read("typed.geojson", collection(feature("MultiLineString", parts, **properties)))
    assert np.sort(network.segment_time_cs, axis=None).tolist() == [CLOSED, CLOSED, 7147, 11120]
    assert network.way_id.tolist() == [NO_ID, NO_ID]


def test_lines_with_no_class_are_roads_and_the_report_says_so(tmp_path):
    (tmp_path / "sketch.geojson").write_text(collection(feature("LineString", LINE)))
    raw = geojson.read(tmp_path / "sketch.geojson")
    assert [way.tags for way in raw.ways] == [{"highway": "road"}]
    assert "unknown class" in raw.notes[0]


def test_a_route_number_leaves_such_a_line_a_road_but_a_ferry_is_none(tmp_path):
    lines = [feature("LineString", LINE, route=route) for route in ("A18", "ferry")]
    (tmp_path / "sketch.geojson").write_text(collection(*lines))
    ways = geojson.read(tmp_path / "sketch.geojson").ways
    assert [way.tags.get("highway") for way in ways] == ["road", None]


@pytest.mark.slow
def test_the_built_in_network_keeps_every_line():
    network, report = read_network(files("routing.bundle") / "coquimbo-roads.geojson.gz")
    assert (report.ways_kept, report.parts) == (19_846, 1)
    assert 0.98 < network.stretch_is_snappable.mean() < 1


def test_raw_ways_join_at_their_inner_points(shared_data):
    _, report = read_network(shared_data / "gis" / "tetovo_roads.geojson")
    assert report.unsnappable_km < 0.03 * report.length_km


@pytest.mark.slow
@pytest.mark.parametrize("name", ["andorra", "chongming-all-ways", "isle-of-man", "liechtenstein"])
def test_real_files_give_believable_connected_roads(shared_data, name):
    network, report = read_network(shared_data / "osm" / f"{name}.osm.pbf")
    is_timed = (network.segment_time_cs != CLOSED) & (network.segment_length_dm[:, None] > 50)
    speed_kmh = 36 * network.segment_length_dm[np.nonzero(is_timed)[0]] / network.segment_time_cs[is_timed]
    assert 3 <= speed_kmh.min() < speed_kmh.max() < 140
    assert report.unsnappable_km < 0.03 * report.length_km
    if report.parts == 1:
        driver = Driver(network)
        ends = driver.node_point[network.stretch_ends[network.stretch_is_snappable, 0]][::100]
        assert all(points for _, points in driver.routes(ends[0], ends))

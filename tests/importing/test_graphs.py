import copy
import gzip

import networkx
import numpy as np
import osmnx
import pytest

import routing
from routing.errors import InputError
from routing.importing.building import build_network
from routing.importing.sources import read_network
from routing.importing.sources.graph import read_graph
from routing.networks.opening import open_network
from tests.importing.saving import UTM, as_osmnx_graph
from tests.roads.driving import Driver, drive, edge_times_cs
from tests.roads.handmade import raw_roads, way

POINTS = {"a": (0, 0), "b": (1000, 0), "c": (2000, 0), "d": (3000, 0), "x": (1500, 900), "y": (1500, -400)}
TOWN = raw_roads(POINTS, way("ab"), way("bxc"), way("byc", oneway=-1), way("cd"))


def network_of(graph):
    return build_network(read_graph(graph), name="graph")[0]


def line_graph(*edges, nodes=(1, 2), kind=networkx.MultiDiGraph, **attributes):
    graph = kind(**attributes)
    graph.add_nodes_from((node, {"x": 10 + index / 100, "y": 0.0}) for index, node in enumerate(nodes))
    graph.add_edges_from(edges)
    return graph


FORMS = {
    "unsimplified": lambda graph: graph,
    "simplified": osmnx.simplify_graph,
    "projected": lambda graph: osmnx.project_graph(osmnx.simplify_graph(graph), to_crs=UTM),
    "undirected": lambda graph: osmnx.convert.to_undirected(osmnx.simplify_graph(graph)),
}


@pytest.mark.parametrize("form", [*FORMS, "all_oneway"])
def test_every_form_of_a_graph_gives_the_same_roads(form, tmp_path):
    graph = as_osmnx_graph(TOWN, tmp_path, all_oneway=form == "all_oneway")
    graph = FORMS[form](graph) if form in FORMS else graph
    before = copy.deepcopy(graph)
    network = network_of(graph)
    assert (network.stretch_count, len(network.arc_edge)) == (4, 7)
    driver = Driver(network)
    [(there_dm, _)], [(back_dm, _)] = driver.routes(ord("a"), [ord("d")]), driver.routes(ord("d"), [ord("a")])
    assert (there_dm, back_dm) == pytest.approx((40_591, 32_806), abs=3)
    assert networkx.utils.graphs_equal(graph, before)


def test_each_direction_keeps_its_own_travel_time():
    road = {"highway": "primary", "length": 1200.0}
    network = network_of(line_graph((1, 2, road | {"travel_time": 60}), (2, 1, road | {"travel_time": 95.5})))
    assert (network.stretch_length_dm.tolist(), sorted(edge_times_cs(network))) == ([12_000], [6000, 9550])


def test_a_directed_edge_is_open_one_way_whatever_its_tags_say():
    nodes = ord("a"), ord("b")
    network = network_of(line_graph((*nodes, {"oneway": False, "reversed": True}), nodes=nodes))
    assert (drive(network, "ab"), drive(network, "ba")) == ("ab", None)


@pytest.mark.parametrize("nodes", [(0, 1, -1), ("west", "1", 1), ((0, 0), 2**70, "w5")])
def test_nodes_may_have_any_ids(nodes):
    network = network_of(line_graph(nodes[:2], nodes[1:], nodes=nodes, kind=networkx.Graph))
    assert (network.stretch_count, len(set(network.point_id.tolist()) - {0})) == (1, 3)


def test_a_merged_edge_keeps_its_names_as_they_were_saved():
    network = network_of(line_graph((1, 2, {"name": """["King's Road", 'B']""", "highway": "['primary']"})))
    assert network.way_name == ("King's Road;B",)


@pytest.mark.parametrize(
    "crs",
    [
        "+init=epsg:32632",
        "{'init': 'epsg:32632', 'no_defs': True}",
        "+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs",
        {"datum": "WGS84", "ellps": "WGS84", "proj": "utm", "zone": 32, "units": "m", "south": False},
    ],
)
def test_the_coordinate_systems_of_old_versions_are_understood(crs):
    graph = networkx.MultiDiGraph([(1, 2)], crs=crs)
    networkx.set_node_attributes(graph, {1: {"x": 500_000, "y": 0}, 2: {"x": 500_000, "y": 1000}})
    assert network_of(graph).bounds == pytest.approx((9, 0, 9, 0.00905), abs=1e-5)


def test_a_graph_from_python_is_stored(home, tmp_path):
    routing.Router.from_osmnx(as_osmnx_graph(TOWN, tmp_path), store_as="town")
    assert open_network("town").junction_count == 4


def test_graphml_may_be_gzipped_or_in_any_encoding_and_is_refused_when_cut_short(tmp_path):
    osmnx.save_graphml(as_osmnx_graph(TOWN, tmp_path, simplify=True), tmp_path / "town.graphml")
    content = (tmp_path / "town.graphml").read_bytes()
    (tmp_path / "town.graphml.gz").write_bytes(gzip.compress(content))
    assert (
        read_network(tmp_path / "town.graphml.gz")[0].version
        == read_network(tmp_path / "town.graphml")[0].version
    )
    for encoding, declared in (("utf-16", "utf-8"), ("utf-8-sig", "utf-8"), ("gbk", "GBK")):
        text = content.decode().replace("utf-8", declared).replace(">residential<", ">primary<")
        (tmp_path / "town.graphml").write_bytes(text.encode(encoding))
        assert set(read_network(tmp_path / "town.graphml")[0].way_highway) == {"primary"}
    for bad, cause in ((content[:-40], "cut short"), (content.replace(b"LINESTRING (", b"(("), "no line")):
        (tmp_path / "town.graphml").write_bytes(bad)
        with pytest.raises(InputError, match=cause):
            read_network(tmp_path / "town.graphml")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "lon", "lat"),
    [
        ("graphml/osmnx0x_2018.graphml", -64.19, -31.41),
        ("graphml/osmnx1.1.1_piedmont.graphml", -122.23, 37.82),
        ("graphml/osmnx2.0.6_utm21s.graphml", -54.71, -2.43),
        ("gis/osmnx_piedmont.gpkg", -122.23, 37.82),
        ("gis/osmnx_shapefile/edges.shp", -122.41, 37.79),
    ],
)
def test_files_that_osmnx_saved_give_connected_roads_in_the_right_place(shared_data, file, lon, lat):
    network, report = read_network(shared_data / file)
    assert network.bounds == pytest.approx((lon, lat, lon, lat), abs=0.03)
    assert report.unsnappable_km < 0.15 * report.length_km
    assert "OpenStreetMap" in network.attribution


@pytest.mark.slow
def test_quickest_times_equal_those_of_networkx_on_the_same_file(shared_data):
    file = shared_data / "graphml" / "osmnx2.0.6_utm21s.graphml"
    graph = osmnx.load_graphml(file)
    graph.remove_edges_from([edge for edge in graph.edges if "service" in graph.edges[edge]["highway"]])
    driver = Driver(read_network(file)[0], fastest=True)
    start, *ends = (node for node in driver.node_point[::10].tolist() if node > 0)
    expected_s = networkx.single_source_dijkstra_path_length(graph, start, weight="travel_time")
    found_s = [cost / 100 for cost, _ in driver.routes(start, ends)]
    assert np.isfinite(found_s).sum() > 50
    assert found_s == pytest.approx([expected_s.get(end, np.inf) for end in ends], abs=0.1)


def test_a_gephi_export_is_refused_with_the_cause(shared_data):
    with pytest.raises(InputError, match=r"no coordinates.*Gephi"):
        read_network(shared_data / "graphml" / "osmnx1x_piedmont_gephi.graphml")

import geopandas
import numpy as np
import osmnx
import pytest

from routing.errors import InputError
from routing.importing.sources import read_network
from routing.networks.exporting import export_network
from tests.roads.driving import Driver, junction_point_ids
from tests.roads.handmade import barrier, handmade, way

NAME = '陈海公路 </data> & "=1+1"'
POINTS = {letter: (1000 * place, 0) for place, letter in enumerate("abcdefg")}
POINTS |= {"x": (1500, 900), "y": (4000, 2000), "z": (5500, 700), "p": (-300, 300), "q": (-300, -300)}
TOWN = handmade(
    POINTS,
    way("ab", name=NAME, ref="S128", maxspeed__forward=70, maxspeed__backward=30),
    way("bc", access="destination", name="not XML \uffff"),
    way("bxc", highway="motorway", oneway="no"),
    way("cdef"),
    way("dy", maxspeed=20),
    way("fy", maxspeed=100),
    way("fzg", oneway=-1),
    way("fg"),
    way("apqa", junction="roundabout"),
    barrier("e"),
)
ENDINGS = pytest.mark.parametrize("ending", [".graphml", ".gpkg"])


def costs(network, ids):
    drivers = Driver(network), Driver(network, fastest=True)
    return [[cost for cost, _ in driver.routes(start, ids)] for driver in drivers for start in ids]


@ENDINGS
def test_an_export_reads_back_with_equal_routes(tmp_path, ending):
    export_network(TOWN, tmp_path / f"town{ending}")
    network, _ = read_network(tmp_path / f"town{ending}")
    ids = sorted(set(junction_point_ids(TOWN).tolist()) - {ord("e")})
    assert costs(network, ids) == costs(TOWN, ids)
    assert (network.stretch_count, len(network.arc_edge)) == (TOWN.stretch_count, len(TOWN.arc_edge))
    assert network.way_aliases[network.way_name.index(NAME)] == ("S128",)
    assert network.way_is_roundabout.sum() == 1


@ENDINGS
def test_osmnx_loads_an_export_and_routes_on_it(tmp_path, ending):
    export_network(TOWN, path := tmp_path / f"town{ending}")
    if ending == ".graphml":
        graph = osmnx.load_graphml(path)
    else:
        nodes, edges = (geopandas.read_file(path, layer=layer) for layer in ("nodes", "edges"))
        graph = osmnx.graph_from_gdfs(nodes.set_index("osmid"), edges.set_index(["u", "v", "key"]))
    route = osmnx.routing.route_to_gdf(graph, osmnx.shortest_path(graph, ord("d"), ord("g")))
    [(distance_dm, _)] = Driver(TOWN).routes(ord("d"), [ord("g")])
    assert route["length"].sum() == pytest.approx(distance_dm / 10)
    assert len(osmnx.project_graph(graph)) == len(graph)


@pytest.mark.slow
@ENDINGS
def test_a_real_network_reads_back_with_equal_routes(shared_data, tmp_path, ending):
    original, _ = read_network(shared_data / "osm" / "andorra.osm.pbf")
    export_network(original, tmp_path / f"andorra{ending}")
    ids = junction_point_ids(original)[::150].tolist()
    expected = costs(original, ids)
    assert np.isfinite(expected).mean() > 0.5
    assert costs(read_network(tmp_path / f"andorra{ending}")[0], ids) == expected


def test_another_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.gpkg or \.graphml"):
        export_network(TOWN, tmp_path / "town.shp")

"""The rules of the road hold whatever the format: one map, saved in each and read back."""

import numpy as np
import pytest

from routing.importing.sources import read_network
from routing.roads.network import CLOSED
from tests.importing import saving
from tests.roads.handmade import at, barrier, raw_roads, way

# The tags of a street 1 km long, and its speed as drawn and against that. 0 is closed.
STREETS = [
    ({"maxspeed": "30 mph"}, 48.3, 48.3),
    ({"maxspeed": "10 knots"}, 18.5, 18.5),
    ({"maxspeed": "50;70"}, 50, 50),
    ({"maxspeed": "70|100"}, 70, 70),
    ({"maxspeed": "['80', '40']"}, 40, 40),
    ({"maxspeed": "walk"}, 5, 5),
    ({"maxspeed": "none"}, 50, 50),
    *(({"maxspeed": unusable}, 25, 25) for unusable in ("signals", "0", "-5")),
    ({"maxspeed": "CN:urban"}, 50, 50),
    ({"maxspeed": "RU:urban"}, 60, 60),
    ({"maxspeed__forward": 70, "maxspeed__backward": 30}, 70, 30),
    ({"oneway": "yes"}, 25, 0),
    ({"oneway": -1}, 0, 25),
    ({"junction": "roundabout"}, 25, 0),
    ({"junction": "circular"}, 25, 0),
    ({"highway": "motorway"}, 100, 0),
    ({"highway": None, "building": "yes"}, 0, 0),
    ({"highway": None, "waterway": "river"}, 0, 0),
    *(({"highway": other}, 0, 0) for other in ("footway", "track", "construction")),
    ({"highway": "service", "service": "parking_aisle"}, 0, 0),
    ({"access": "private"}, 0, 0),
    ({"access": "no", "vehicle": "yes"}, 25, 25),
    ({"vehicle": "yes", "motor_vehicle": "no"}, 0, 0),
    ({"motor_vehicle": "no", "motorcar": "yes"}, 25, 25),
]
# osmnx turns `oneway` into true or false, so its graphs cannot tell these.
BEYOND_OSMNX = [
    ({"oneway": "reversible"}, 0, 0),
    ({"highway": "motorway", "oneway": "no"}, 100, 100),
    ({"junction": "roundabout", "oneway": "no"}, 25, 25),
]
FROM_OSMNX = [saving.save_graphml, saving.save_osmnx_geopackage]
WITH_POINTS = [*FROM_OSMNX, saving.save_osm, saving.save_geopackage, saving.save_geojson]
SAVERS = [*WITH_POINTS, saving.save_shapefile, saving.save_zip]


@pytest.mark.parametrize("save", SAVERS)
def test_tags_give_the_same_speeds_and_directions(save, tmp_path):
    streets = STREETS if save in FROM_OSMNX else STREETS + BEYOND_OSMNX
    points, ways = {}, []
    for row, (tags, *_) in enumerate(streets):
        west, east = chr(256 + 2 * row), chr(257 + 2 * row)
        points |= {west: (0, 100 * row), east: (1000, 100 * row)}
        ways.append(way(west + east, **tags))
    network, _ = read_network(save(raw_roads(points, *ways), tmp_path))

    found_kmh = np.zeros((len(streets), 2))
    for segment, times_cs in enumerate(network.segment_time_cs):
        is_eastward = network.point_lon[2 * segment] < network.point_lon[2 * segment + 1]
        speeds_kmh = np.where(times_cs == CLOSED, 0, 360_000 / times_cs)
        found_kmh[network.way_id[network.segment_way[segment]] - 1] = speeds_kmh[:: 1 if is_eastward else -1]
    assert found_kmh == pytest.approx(np.array([speeds for _, *speeds in streets]), abs=0.1)


@pytest.mark.parametrize("save", SAVERS)
def test_halves_add_up_and_only_shared_points_connect(save, tmp_path):
    points = {"a": (0, 0), "b": (1000, 0), "c": (2000, 0), "s": (500, -300), "n": (500, 300)}
    points |= {"i": (0, 9000), "j": (1500, 9000), "k": (3000, 9000), "l": (1500, 9400)}
    ways = way("ab", maxspeed=20), way("bc", maxspeed=100), way("sn"), way("ijk"), way("jl")
    network, report = read_network(save(raw_roads(points, *ways), tmp_path))
    assert sorted(np.rint(network.stretch_length_dm / 10)) == [400, 600, 1500, 1500, 2000]
    times_cs = np.add.reduceat(network.segment_time_cs, network.first_segment[:-1])
    assert times_cs[network.stretch_length_dm.argmax()] == pytest.approx([18_000 + 3_600] * 2, abs=2)
    assert network.stretch_is_snappable.sum() == 4
    assert report.parts == 2
    south_west, north_east = at(0, -300), at(3000, 9400)
    assert network.bounds == pytest.approx(
        (south_west.lon, south_west.lat, north_east.lon, north_east.lat), abs=1e-6
    )


@pytest.mark.parametrize("save", WITH_POINTS)
def test_a_bollard_blocks(save, tmp_path):
    raw = raw_roads({"a": (0, 0), "b": (1000, 0), "c": (2000, 0)}, way("abc"), barrier("b"))
    network, report = read_network(save(raw, tmp_path))
    assert (report.barriers, network.junction_count) == (1, 4)

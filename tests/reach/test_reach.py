"""Reach agrees with the planner, and its shapes keep to the roads."""

import csv
import io
import json

import geopandas
import numpy as np
import pytest
import shapely

from routing import Edit, InputError, LatLon, Router, Scenario
from routing.networks import open_network
from routing.roads.runs import positions
from tests.roads.handmade import at, handmade, way

DEPART = "2027-01-12T08:00"
POINTS = {
    "a": (0, 0),
    "b": (4000, 0),
    "c": (4000, 4000),
    "d": (0, 4000),
    "e": (10_000, 0),
    "f": (10_000, 200),
}


@pytest.fixture(scope="module")
def ring():
    """A square of 4 km, with a long road out to the east that ends in a drive. All at 10 m/s."""
    roads = way("abcda", maxspeed=36), way("be", maxspeed=36, name="East"), way("ef", highway="service")
    return Router(handmade(POINTS, *roads))


def holds(shape, east_m, north_m):
    position = at(east_m, north_m)
    return shapely.contains_xy(shape, position.lon, position.lat)


def on_roads(network, count, seed):
    random = np.random.default_rng(seed)
    length = network.segment_length_dm * network.stretch_is_snappable[network.segment_stretch]
    length = length + network.segment_length_dm * ~network.stretch_is_through[network.segment_stretch]
    segments = random.choice(len(length), count, p=length / length.sum())
    places = segments + network.segment_stretch[segments] + random.random(count)
    return [LatLon(lat=lat, lon=lon) for lon, lat in positions(network, places).tolist()]


@pytest.mark.parametrize("towards", [False, True])
@pytest.mark.parametrize("more", [{}, {"depart": DEPART, "vehicle": "lorry"}], ids=["limits", "traffic"])
def test_times_and_bands_agree_with_the_matrix(shared_data, towards, more):
    network = open_network(shared_data / "osm" / "liechtenstein.osm.pbf")
    router, places, points = Router(network), on_roads(network, 3, 1), on_roads(network, 200, 2)
    matrix = router.matrix(points, places, **more) if towards else router.matrix(places, points, **more)
    times_s = np.nan_to_num(matrix.fastest_time_s.T if towards else matrix.fastest_time_s, nan=np.inf)
    within_s = [180, 360, 720]

    counted = router.reach(places, within_s, towards=towards, count=points, layer="points", **more)
    assert counted.time_s.fillna(np.inf).to_numpy() == pytest.approx(times_s.min(axis=0), abs=0.03)
    is_reached = counted.time_s.notna()
    assert list(counted.nearest[is_reached]) == [str(places[i]) for i in times_s.argmin(axis=0)[is_reached]]

    bands = router.reach(places, within_s, towards=towards, **more)
    assert bands.is_valid.all()
    assert bands.geometry[2].covers(bands.geometry[1]) and bands.geometry[1].covers(bands.geometry[0])  # noqa: PT018
    inside = np.array([counted.intersects(shape) for shape in bands.geometry])
    assert (inside == (times_s.min(axis=0) <= np.array(within_s)[:, None])).all(axis=0).mean() >= 0.97


def test_a_long_road_is_cut_where_the_time_runs_out(ring):
    time_s = ring.plan(at(0, 0), at(7000, 0)).front[-1][1]
    [shape] = ring.reach(at(0, 0), time_s).geometry
    assert holds(shape, 6995, 0)
    assert not holds(shape, 7005, 0)
    assert holds(shape, 6000, -400)
    assert not holds(shape, 6000, -600)


def test_land_far_from_every_road_stays_a_hole(ring):
    [shape] = ring.reach(at(0, 0), 3600).geometry
    assert [len(part.interiors) for part in shape.geoms] == [1]
    assert not holds(shape, 2000, 2000)


def test_a_road_that_cannot_be_reached_is_left_out():
    points = {"a": (0, 0), "b": (3000, 0), "c": (500, 100), "d": (1500, 100)}
    [shape] = Router(handmade(points, way("ab"), way("cd"))).reach(at(0, 0), 3600).geometry
    assert holds(shape, 1000, 0)
    assert not holds(shape, 1000, 100)


def test_a_ferry_leads_on_and_is_not_covered():
    points = {"a": (0, 0), "b": (1000, 0), "c": (5000, 0), "d": (6000, 0)}
    ferry = "bc", {"route": "ferry", "motor_vehicle": "yes"}
    [shape] = Router(handmade(points, way("ab"), ferry, way("cd"))).reach(at(0, 0), 7200).geometry
    assert [holds(shape, east_m, 0) for east_m in (500, 3000, 5500)] == [True, False, True]


@pytest.mark.slow
def test_the_sea_is_not_covered():
    [shape] = Router.open().reach("-29.9533,-71.3395", 900).geometry
    assert shapely.contains_xy(shape, -71.3395, -29.9533)
    assert not shapely.contains_xy(shape, -71.3310, -29.9500)  # the harbour, under 500 m from a road


def test_each_part_belongs_to_its_nearest_place(ring):
    places = [{"name": "West", "place": at(0, 0)}, {"name": "East", "place": at(10_000, 0)}]
    nearest = ring.reach(places, 3600, layer="nearest").set_index("place")
    assert holds(nearest.geometry["West"], 4900, 0)
    assert holds(nearest.geometry["East"], 5100, 0)
    assert nearest.area_km2.sum() == pytest.approx(ring.reach(places, 3600).area_km2[0], rel=0.01)


def villages():
    spots = {"Near": (1000, 0), "Far": (9000, 0), "=Corner": (4000, 4000), "At sea": (30_000, 0)}
    return [
        {"Village": name, "lat": at(*spot).lat, "lon": at(*spot).lon, "Population": 10**number}
        for number, (name, spot) in enumerate(spots.items())
    ]


def test_points_are_counted_with_their_weights(ring):
    bands = ring.reach(at(0, 0), [3600, 300], count=villages())
    assert bands[["within_s", "points", "weight"]].to_numpy().tolist() == [[300, 1, 1], [3600, 3, 111]]
    points = ring.reach(at(0, 0), 300, count=villages(), layer="points")
    assert list(points.status) == ["within", "beyond", "beyond", "unreachable"]


def test_a_closure_is_compared_with_the_roads_before(ring):
    asked = {"count": villages(), "compare": Scenario([Edit(name="East", closed=True)])}
    points = ring.reach(at(0, 0), [300, 3600], layer="points", **asked)
    assert list(points.change) == ["same", "cut_off", "same", "same"]
    lost = ring.reach(at(0, 0), [300, 3600], layer="lost", **asked)
    assert list(lost.weight) == [0, 10, 10]
    assert [holds(shape, 9000, 0) for shape in lost.geometry] == [False, True, True]
    before, after = (each.reach(at(0, 0), 500).geometry[0] for each in (ring, ring.under(asked["compare"])))
    assert after.difference(before).area < 1e-12


def test_a_confidence_goes_by_the_time_to_allow(ring):
    asked = {"depart": DEPART, "confidence": 90}
    [[allow_s]] = ring.matrix(at(0, 0), at(7000, 0), **asked).fastest_allow_s
    assert list(ring.reach(at(0, 0), 60, count=[at(7000, 0)], layer="points", **asked).time_s) == [allow_s]
    [shape] = ring.reach(at(0, 0), allow_s, **asked).geometry
    assert [holds(shape, east_m, 0) for east_m in (6970, 7030)] == [True, False]


def test_the_files_agree(ring, tmp_path):
    asked = {"count": villages(), "compare": Scenario([Edit(name="East", closed=True)])}
    for ending in ("gpkg", "geojson", "csv", "xlsx", "html", "txt"):
        bands = ring.reach([at(0, 0), at(0, 4000)], [300, 3600], output=tmp_path / f"a.{ending}", **asked)
    assert list(geopandas.list_layers(tmp_path / "a.gpkg").name) == [
        "bands",
        "nearest",
        "points",
        "lost",
        "places",
    ]
    assert list(geopandas.read_file(tmp_path / "a.gpkg", layer="bands").weight) == list(bands.weight[::-1])
    features = json.loads((tmp_path / "a.geojson").read_bytes())["features"]
    assert [shapely.geometry.shape(each["geometry"]).area for each in features] == pytest.approx(
        [shape.area for shape in bands.geometry], rel=1e-3
    )
    rows = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text("utf-8-sig"))))
    assert [row["Village"] for row in rows] == ["Near", "Far", "'=Corner", "At sea"]
    for ending in ("html", "txt"):
        told = (tmp_path / f"a.{ending}").read_text("utf-8")
        assert all(each in told for each in ("Far", "cut off", f"{bands.area_km2[1]:.1f}", "1,111"))


@pytest.mark.parametrize(
    ("places", "within_s", "more", "told"),
    [
        (at(0, 0), [], {}, "1 to 24 bands"),
        (at(0, 0), [-5], {}, "more than 0"),
        (at(0, 0), "15", {}, "more than 0"),
        ([], 60, {}, "no places"),
        ([at(0, 0)] * 1001, 60, {}, "1,000 places"),
        ([at(0, 0), at(50_000, 0)], 60, {}, "Line 2"),
        (at(0, 0), 60, {"layer": "lost"}, "needs a scenario"),
        (at(0, 0), 60, {"count": [{"place": at(0, 0), "weight": -1}]}, "negative"),
    ],
)
def test_bad_input_is_named(ring, places, within_s, more, told):
    with pytest.raises(InputError, match=told):
        ring.reach(places, within_s, **more)

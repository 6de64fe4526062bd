"""What the map's tiles hold."""

import dataclasses

import numpy as np
import pytest
import shapely

from routing.places import RoadTiles
from routing.places.sea import sea_beside
from routing.places.shapes import mercator
from routing.roads.details import pack_scenery
from tests.roads.handmade import at, handmade, way

POINTS = {"a": (100, 100), "b": (250, 100), "c": (400, 100), "d": (250, 300), "e": (550, 100)}


def position(east_m, north_m):
    return [at(east_m, north_m).lon, at(east_m, north_m).lat]


def ring(west, south, east, north):
    return [position(*each) for each in shapely.box(west, south, east, north).exterior.coords]


def with_scenery(*features):
    network = handmade(POINTS, way("abce"))
    scenery = pack_scenery(
        [{"properties": tags, "geometry": {"type": kind, "coordinates": at}} for tags, kind, at in features]
    )
    return dataclasses.replace(network, details=dataclasses.replace(network.details, scenery=scenery))


def shapes_of(network, map_zoom, kind):
    """Those of the tile that holds the sketch."""
    x, y = (int(each * 2 ** (map_zoom - 1)) for each in mercator(*position(300, 150)))
    return [shape for shape in RoadTiles(network).tile(map_zoom - 1, x, y)["shapes"] if shape["kind"] == kind]


def words_of(shapes):
    return [
        {key: text for key, text in shape.items() if key not in ("kind", "parts", "rank")} for shape in shapes
    ]


@pytest.mark.parametrize("has_details", [True, False], ids=["format 2", "format 1"])
def test_a_street_is_one_line_across_junctions_with_its_names_and_number(has_details):
    tags = {"name": "陈海公路", "name__en": "Chenhai Highway", "ref": "S109"}
    network = handmade(
        POINTS, way("ab", **tags), way("cb", **tags), way("ce", name="East; West"), way("bd", ref="X 4")
    )
    network = network if has_details else dataclasses.replace(network, details=None)
    streets = shapes_of(network, 16, "street")
    assert words_of(streets) == [{"name": "陈海公路", "en": "Chenhai Highway"}, {"name": "East / West"}]
    ([long], [short]) = (street["parts"] for street in streets)
    assert np.ptp(long[::2]) == pytest.approx(2 * np.ptp(short[::2]), abs=2)
    assert words_of(shapes_of(network, 16, "number")) == [{"name": "S109"}, {"name": "X 4"}]
    assert shapes_of(network, 11, "street") == []


@pytest.mark.parametrize(
    ("letters", "oneway", "heading"), [("ac", "yes", 1), ("ca", "yes", -1), ("ac", "-1", -1)]
)
def test_an_arrow_points_the_way_that_is_open(letters, oneway, heading):
    network = handmade(POINTS, way(letters, oneway=oneway), way("adc"))
    [[line]] = (arrow["parts"] for arrow in shapes_of(network, 16, "arrow"))
    assert np.sign(line[-2] - line[0]) == heading
    assert shapes_of(network, 15, "arrow") == []


def test_scenery_shows_by_its_size_and_kind():
    network = with_scenery(
        (
            {"natural": "water", "name": "Mere"},
            "Polygon",
            [ring(100, 150, 400, 400), ring(200, 200, 250, 250)],
        ),
        (
            {"leisure": "park"},
            "Polygon",
            [[position(*each) for each in [(0, 0), (90, 90), (90, 0), (0, 90), (0, 0)]]],
        ),
        ({"railway": "rail"}, "LineString", [position(-90_000, 50), position(90_000, 50)]),
        ({"railway": "rail", "tunnel": "yes"}, "LineString", [position(0, 70), position(500, 70)]),
        ({"place": "village", "name": "Au", "name:zh": "奥"}, "Point", position(300, 120)),
        ({"addr:housenumber": "5", "addr:street": "Lane", "name": "Home"}, "Point", position(300, 120)),
    )
    [lake] = shapes_of(network, 16, "water")
    assert {shapely.LinearRing(np.reshape(part, (-1, 2))).is_ccw for part in lake["parts"]} == {True, False}
    assert len(shapes_of(network, 16, "park")[0]["parts"]) == 2, "an outline that crosses itself is mended"
    [[rail]] = (each["parts"] for each in shapes_of(network, 16, "rail"))
    assert sorted(rail[::2]) == [-160, 4256]
    assert words_of(shapes_of(network, 16, "lake")) == [{"name": "Mere"}]
    assert words_of(shapes_of(network, 11, "village")) == [{"name": "Au", "zh": "奥"}]
    assert (
        shapes_of(network, 16, "landmark")
        == shapes_of(network, 11, "lake")
        == shapes_of(network, 8, "water")
        == []
    )


@pytest.mark.parametrize(
    ("coast", "wet", "dry"),
    [
        ([[(0, 0), (1, 0), (1, 1)], [(1, 1), (0, 1), (0, 0)]], [(-2, 0.5), (1.1, 1.1)], [(0.5, 0.5)]),
        ([[(0, 0), (1, 0), (1, 1)], [(0.995, 1), (0, 1), (0, 0.005)]], [(-2, 0.5), (1.1, 1.1)], [(0.5, 0.5)]),
        ([[(0.25, 1), (0.25, 0)]], [(0.1, 0.5), (-1, 2)], [(0.3, 0.5), (1, -2)]),
        ([[(0.25, 0), (0.25, 1)]], [], [(0.5, 0.5), (0.1, 0.5)]),
    ],
    ids=["island", "island with gaps", "coast that stops short", "coast drawn backwards"],
)
def test_the_sea_is_right_of_the_coast_and_never_over_the_roads(coast, wet, dry):
    roads = np.array([(0.3, 0.1), (0.7, 0.9), (0.5, 0.5)])
    sea = shapely.union_all(sea_beside([shapely.LineString(line) for line in coast], roads))
    assert [point for point in wet + dry if sea.contains(shapely.Point(point))] == wet

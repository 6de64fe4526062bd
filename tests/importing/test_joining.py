"""Which lines of a drawing meet."""

import pytest

from routing.importing.sources import geojson
from tests.importing.drawing import line, metres, notes, save, street

DETOUR = street((0, 0), (0, -500), (2000, -500), (2000, 0))


@pytest.mark.parametrize(("gap_m", "expected_m"), [(0, 2000), (0.02, 2000), (0.9, 2000), (3, 3000)])
def test_ends_that_nearly_meet_are_joined(tmp_path, gap_m, expected_m):
    path = save(tmp_path, street((0, 0), (1000, 0)), street((1000 + gap_m, 0), (2000, 0)), DETOUR)
    assert metres(path, (0, 0), (2000, 0)) == expected_m
    assert ("Joined" in notes(path), "Left loose" in notes(path)) == (0 < gap_m < 1, gap_m > 1)


def test_four_loose_ends_become_one_junction(tmp_path):
    ends = {(-500, 0): (-0.3, 0), (0, 500): (-0.3, 0.1), (500, 0): (0.3, 0), (0, -500): (0.3, -0.1)}
    ways = geojson.read(save(tmp_path, *(street(*pair) for pair in ends.items()))).ways
    assert len({(way.lat[-1], way.lon[-1]) for way in ways}) == 1


def test_a_ring_that_nearly_closes_is_closed(tmp_path):
    (way,) = geojson.read(save(tmp_path, street((0, 0), (50, 0), (50, 50), (0, 50), (0, 0.1)))).ways
    assert (way.lat[0], way.lon[0]) == (way.lat[-1], way.lon[-1])


@pytest.mark.parametrize(
    ("end_y", "main", "side", "expected_m"),
    [
        (0, {}, {}, 1500),
        (0.5, {}, {}, 1500),
        (-0.5, {}, {}, 1500),
        (0, {"bridge": "T"}, {}, 3500),
        (0, {"highway": "motorway", "oneway": "no"}, {}, 3500),
        (0, {"osm_id": 1}, {}, 1500),
        (0, {"osm_id": 1}, {"osm_id": 2}, 3500),
    ],
)
def test_a_side_street_joins_a_road_that_has_no_vertex_there(tmp_path, end_y, main, side, expected_m):
    around = street((2000, 0), (2000, 500), (1000, 500))
    roads = street((0, 0), (2000, 0), **main), street((1000, 500), (1000, end_y), **side), around
    assert metres(save(tmp_path, *roads), (0, 0), (1000, 500)) == expected_m


def test_short_links_and_crossings_of_a_clean_file_stay_as_they_are(tmp_path):
    roads = street((0, 0), (500, 0)), street((500, 0), (500.5, 0)), street((500.5, 0), (900, 0))
    path = save(tmp_path, *roads, street((200, -100), (200, 100)))
    assert [len(way.lat) for way in geojson.read(path).ways] == [2] * 4
    assert notes(path) == "Took lines that cross with no shared point as overpasses (1)."


LOW = street((-500, 0), (0, 0), (500, 0))
LINK = street((500, 0), (500, 500), (0, 500))
HIGH = (0, -500), (0, 0), (0, 500)
OVERPASSES = {
    "layer": [LOW, street(*HIGH, layer=1)],
    "level": [LOW, street(*HIGH, LEVEL=-1)],
    "bridge": [LOW, street(*HIGH, bridge="T")],
    "tunnel": [LOW, street(*HIGH, tunnel=True)],
    "cut at the crossing": [LOW, street(*HIGH[:2], bridge="yes"), street(*HIGH[1:], bridge="yes")],
    "heights": [street((-500, 0, 0), (0, 0, 0), (500, 0, 0)), street((0, -500, 0), (0, 0, 6), (0, 500, 0))],
    "ending below": [street((-500, 0, 9), (0, 0, 9), (500, 0, 9)), street((0, 0, 3), (0, 500, 9))],
    "levels of ends": [
        *(street((x, 0), (0, 0), F_ZLEV=0, T_ZLEV=0) for x in (-500, 500)),
        *(street((0, y), (0, 0), F_ZLEV=0, T_ZLEV=1) for y in (-500, 500)),
    ],
}
JUNCTIONS = {
    "no bridge": [LOW, street(*HIGH, bridge="F", layer=0)],
    "a layer's name": [LOW, street(*HIGH, layer="north")],
    "a bridge begins": [LOW, street(*HIGH[:2]), street(*HIGH[1:], bridge="yes", layer=1)],
    "rough heights": [street((-500, 0, 9), (0, 0, 9), (500, 0, 9)), street(*((*at, 10) for at in HIGH))],
}


@pytest.mark.parametrize("name", [*OVERPASSES, *JUNCTIONS])
def test_lines_at_different_levels_do_not_join(tmp_path, name):
    path = save(tmp_path, *(OVERPASSES | JUNCTIONS)[name], LINK)
    assert metres(path, (-500, 0), (0, 500)) == (2000 if name in OVERPASSES else 1000)
    assert ("other levels (1)" in notes(path)) == (name in OVERPASSES)


@pytest.mark.parametrize("is_cut", [False, True])
def test_a_tiger_freeway_is_reached_by_its_ramps_alone(tmp_path, is_cut):
    freeway = (-500, 0), (0, 0), (500, 0), (900, 0)
    pieces = [freeway[:2], freeway[1:3], freeway[2:]] if is_cut else [freeway]
    path = save(
        tmp_path,
        *(line(*piece, MTFCC="S1100") for piece in pieces),
        line(*HIGH, MTFCC="S1400", FULLNAME="Oak St"),
        line((0, 500), (200, 300), (500, 0), MTFCC="S1630"),
        line((0, -500), (900, 0), MTFCC="S1710"),
    )
    assert metres(path, (0, -500), (900, 0)) == 2110
    assert [way.tags["name"] for way in geojson.read(path).ways if "name" in way.tags] == ["Oak St"]
    assert "TIGER" in notes(path)

"""Speeds, one-way streets and axes as tables have them, and how guesses are told."""

import pytest

from routing import Router
from routing.importing.sources import geojson, read_network
from routing.importing.sources.options import ReadOptions
from routing.importing.tags import road_of
from tests.importing.drawing import EUROPE, KANSAS, line, notes, save, street
from webapp.cli import main

ALONG, AGAINST, BOTH = (True, False), (False, True), (True, True)


def roads_of(folder, rows, origin=EUROPE):
    path = save(folder, *(street((0, 99 * n), (900, 99 * n), origin=origin, **r) for n, r in enumerate(rows)))
    raw = geojson.read(path)
    return [road_of(way.tags) for way in raw.ways], " ".join(raw.notes)


@pytest.mark.parametrize(
    ("row", "origin", "expected_kmh"),
    [
        ({"speed_mph": 45}, EUROPE, (72, 72)),
        ({"Speed (km/h)": 70}, KANSAS, (70, 70)),
        ({"kmh": 70.0}, EUROPE, (70, 70)),
        ({"限速": "70"}, EUROPE, (70, 70)),
        ({"SPEED_LIMIT": 45}, EUROPE, (45, 45)),
        ({"SPEED_LIMIT": 45}, KANSAS, (72, 72)),
        ({"SPD_LIM": "45 mph"}, EUROPE, (72, 72)),
        ({"speed": 45, "speed_unit": "mph"}, EUROPE, (72, 72)),
        ({"avg_speed": 30, "PostedSpeed": 50}, EUROPE, (50, 50)),
        ({"FT_SPEED": 70, "TF_SPEED": 50}, EUROPE, (70, 50)),
        ({"maxspeed.forward": 70, "maxspeed": 50}, KANSAS, (70, 50)),
        ({"maxspeed": 50, "speed_kph": 70}, EUROPE, (50, 50)),
    ],
)
def test_speed_columns(tmp_path, row, origin, expected_kmh):
    (road,), told = roads_of(tmp_path, [row], origin)
    assert tuple(map(round, road.speed_kmh)) == expected_kmh
    assert "maxspeed" in row or "Took speed limits" in told


@pytest.mark.parametrize(
    ("column", "values", "expected"),
    [
        ("ONE_WAY", ["FT", "TF", "B", None], [ALONG, AGAINST, BOTH, BOTH]),
        ("DIR_TRAVEL", ["F", "T"], [ALONG, AGAINST]),
        ("IsOneWay", ["T", "F"], [ALONG, BOTH]),
        ("Dir", [1, -1, 0], [ALONG, AGAINST, BOTH]),
        ("TrafficDirection", ["With", "Against", "Two-way"], [ALONG, AGAINST, BOTH]),
    ],
)
def test_oneway_columns(tmp_path, column, values, expected):
    roads, told = roads_of(tmp_path, [{column: value} for value in values])
    assert [road.is_open for road in roads] == expected
    assert f"streets from the column {column.lower()!r}" in told


@pytest.mark.parametrize(
    ("column", "values"), [("DIR", "NE"), ("one_way", "123"), ("TRAFDIR", "WAT"), ("speed_cat", "567")]
)
def test_a_column_that_is_not_understood_is_named(tmp_path, column, values):
    roads, told = roads_of(tmp_path, [{column: value} for value in values])
    assert all(road.is_open == BOTH and all(road.speed_is_assumed) for road in roads)
    assert f"Did not use these columns: {column.lower()!r}" in told


def test_pgrouting_costs_close_directions(tmp_path):
    costs = (5, -1), (-1, 5), (5, 5), (5, 1e6), (-1, -1)
    roads, _ = roads_of(tmp_path, [{"cost": cost, "reverse_cost": back} for cost, back in costs])
    assert [road.is_open for road in roads[:4]] == [ALONG, AGAINST, BOTH, ALONG]
    assert roads[4] == "closed to cars"


def test_equal_costs_do_not_open_a_one_way_street(tmp_path):
    (road,), _ = roads_of(tmp_path, [{"cost": 5, "reverse_cost": 5, "one_way": "TF"}])
    assert road.is_open == AGAINST


def test_osm2pgrouting_tables_have_classes_and_lengths_in_degrees(tmp_path):
    row = {"osm_id": 7, "tag_id": 106, "source": 1, "target": 2, "length": 0.01, "cost": 1, "reverse_cost": 1}
    network, report = read_network(save(tmp_path, line((0, 0), (900, 0), **row)))
    assert (network.way_highway, report.length_km) == (("primary",), pytest.approx(0.9, 0.001))


@pytest.mark.parametrize(("origin", "swap_axes"), [((121.4, 31.6), False), (KANSAS, False), (EUROPE, True)])
def test_swapped_axes(tmp_path, origin, swap_axes):
    road = street((0, 0), (900, 0), origin=origin)
    for position in road["geometry"]["coordinates"]:
        position.reverse()
    network, report = read_network(save(tmp_path, road), options=ReadOptions(swap_axes=swap_axes))
    assert network.bounds[:2] == pytest.approx(origin)
    assert any("swapped" in note for note in report.notes) != swap_axes


def test_a_position_that_is_no_number_is_told(tmp_path):
    road = street((0, 0), (900, 0), (1800, 0))
    road["geometry"]["coordinates"][2] = [float("nan"), 48]
    assert "positions that are not numbers (1)" in notes(save(tmp_path, road))
    road["geometry"]["coordinates"][2] = [None, 48]
    with pytest.raises(ValueError, match="See feature 2"):
        geojson.read(save(tmp_path, street((0, 0), (0, 900)), road))


def test_guesses_are_told_each_time_that_a_file_is_opened(tmp_path, capsys):
    path = save(tmp_path, street((0, 0), (900, 0), speed=70))
    for _ in ("built", "cached"):
        with pytest.raises(SystemExit):
            main(["route", "--network", str(path), "--from", "48,11", "--to", "48,11.01"])
        assert f"roads.json: {notes(path)}\n" in capsys.readouterr().err
    with pytest.warns(UserWarning, match="column 'speed', in km/h") as caught:
        Router.open(path)
    assert caught[0].filename == __file__

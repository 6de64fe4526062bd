import csv
import io
import random

import numpy as np
import pytest

from routing.errors import InputError
from routing.networks.opening import open_network
from routing.scenarios.applying import apply
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.files import read_edits, write_roads
from routing.scenarios.tables.roads_out import roads_file
from routing.scenarios.tables.settings import settings_of
from routing.traffic import Times
from routing.trips import ScenarioRouter
from tests.roads.handmade import handmade, way

POINTS = {"a": (0, 0), "b": (333, 7), "c": (1000, 0), "d": (1000, 517), "e": (0, 500), "f": (2, 497)}
A, B, C, D = map(ord, "abcd")


@pytest.fixture(scope="module")
def network():
    return handmade(
        POINTS,
        way("abc", name="通学路", maxspeed=50),
        way("dc", name="=1+1", highway="primary"),
        way("defa", name="Peñuelas", oneway="yes", maxspeed="35 mph"),
        way("ac"),
    )


def edits(text, network, encoding="utf-8"):
    return list(read_edits(text.encode(encoding), network).scenario.edits)


def times(scenario, network):
    return apply(scenario, network).segment_time_cs


def rush_hour_times(scenario, network):
    router = ScenarioRouter.of(network, scenario)
    return router.finder_at(router.schedule(Times(depart="2026-12-21T08:00"))).timing.segment_time_cs


def test_each_selector_and_effect(network):
    table = (
        "osm_way_id,direction,name,highway,from_node,to_node,speed_kmh,factor,time_s,closed\n"
        "1,Backward,,,,,20,,,no\n,,通学路,,,,,1.5,,\n,,,primary,,,,,60,\n,,,,97,98,,,,yes\n2,both,,,,,,,,no\n"
    )
    assert edits(table, network) == [
        Edit(osm_way_id=1, direction="backward", speed_kmh=20),
        Edit(name="通学路", factor=1.5),
        Edit(highway="primary", time_s=60),
        Edit(from_node=A, to_node=B, closed=True),
        Edit(osm_way_id=2, closed=False),
    ]


def test_the_names_of_the_roads_tell_the_encoding(network):
    assert edits("name,factor\n通学路,2\n", network, "gbk") == [Edit(name="通学路", factor=2)]


def test_unmatched_rows_are_listed_by_line_and_kept(network):
    base = Scenario([Edit(name="Gone", factor=3)])
    read = read_edits(b"Jams\nname,osm_way_id,factor\n,1,2\n\nNowhere,,2\n,99,2\n", network, add_to=base)
    assert (read.rows_applied, read.unmatched) == (1, {5: "name Nowhere", 6: "osm_way_id 99"})
    assert [edit.target for edit in read.scenario.edits] == ["Gone", 1, "Nowhere", 99]


def test_osrm_file(network):
    read = read_edits(
        f"{A},{B},10,2.8,jam, bad\n{B},{A},0\n{B},{C},0\n{B},{C},20\n1,2,30\n".encode(), network
    )
    meant = [
        Edit(from_node=A, to_node=B, speed_kmh=10),
        Edit(from_node=B, to_node=A, closed=True),
        Edit(from_node=B, to_node=C, speed_kmh=20),
    ]
    assert np.array_equal(times(read.scenario, network), times(Scenario(meant), network))
    assert (read.rows_applied, read.unmatched) == (4, {5: "from_node 1, to_node 2"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,speed_kmh\nA,20\nB,-5\n", "Line 3, column speed_kmh: speed_kmh must be a number from"),
        ("name,speed_kmh\nA,0\n", "use closed"),
        ("name,speed_kmh,factor\nA,20,2\n", "Line 2, column factor: a row has one effect"),
        ("name,speed_kmh,factor\nA,,\n", "Line 2, column speed_kmh or factor: it is empty"),
        ("name,highway,factor\nA,primary,2\n", "Line 2, column highway: a row has one selector"),
        ("name,factor\n,2\n", "Line 2, column name: it is empty"),
        ("from_node,to_node,factor\n1,,2\n", "Line 2, column to_node"),
        ("name,pace\nA,2\n", "only the columns name, pace"),
        ("stretch,factor\nPOINT (1 2),2\n", "Line 2, column stretch: write it as LINESTRING"),
        ("1,2,30\n1.23E+09,2,30\n", "Line 2, column from_node: a spreadsheet has cut"),
        ("1,2,30\n2,3\n", "Line 2, column speed_kmh: it is empty"),
        ("osm_way_id,speed_kmh,slowed_by\n1,20,0\n", "Line 2, column slowed_by"),
        ("osm_way_id,speed_kmh,time_s,slowed_by\n1,20,5,\n", "a row has one effect"),
    ],
)
def test_a_malformed_row_refuses_the_file(network, text, cause):
    with pytest.raises(InputError, match=cause):
        edits(text, network)


def random_scenario(rng):
    places = [
        {"osm_way_id": 1}, {"osm_way_id": 2, "direction": "backward"}, {"name": "Peñuelas"},
        {"everything": True},
        {"from_node": A, "to_node": B}, {"from_node": C, "to_node": B}, {"from_node": D, "to_node": ord("e")},
    ]  # fmt: skip
    amounts = {"speed_limit_kmh": (1, 130), "speed_kmh": (1, 130), "time_s": (1, 9000), "factor": (0.2, 9)}
    effects = [{name: round(rng.uniform(*span), rng.randrange(1, 5))} for name, span in amounts.items()]
    effects += [{"closed": True}, {"closed": False}]
    return Scenario(Edit(**rng.choice(places), **rng.choice(effects)) for _ in range(rng.randrange(7)))


@pytest.mark.slow
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_the_roads_table_read_back_changes_no_time(network, form):
    def closed(scenario):
        return settings_of(scenario, network).closed

    def is_plain(scenario):
        return np.equal(settings_of(scenario, network), settings_of(Scenario(), network)).all(axis=0)

    rng = random.Random(4)
    for _ in range(60):
        scenario, other = random_scenario(rng), random_scenario(rng)
        file = roads_file(network, scenario, form)
        assert read_edits(file, network, add_to=scenario).scenario == scenario
        read = read_edits(file, network)
        assert np.array_equal(times(read.scenario, network), times(scenario, network))
        assert np.array_equal(rush_hour_times(read.scenario, network), rush_hour_times(scenario, network))
        assert (read.unmatched, read.warnings) == ({}, ())

        added = read_edits(file, network, add_to=other).scenario
        assert np.array_equal(settings_of(added, network).closed, closed(other) | closed(scenario))
        is_left_alone = is_plain(scenario)
        assert np.array_equal(*(times(each, network).ravel()[is_left_alone] for each in (added, other)))


def test_a_changed_cell_of_the_roads_table_is_the_new_limit(network, tmp_path):
    rush = Scenario([Edit(everything=True, factor=1.3)])
    write_roads(tmp_path / "roads.csv", network, rush)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "roads.csv").read_text("utf-8-sig"))))
    assert [(row["name"], row["direction"], row["speed_kmh"]) for row in rows[:2]] == [
        ("通学路", "forward", "38.46"),
        ("通学路", "backward", "38.46"),
    ]
    rows[0]["speed_kmh"], rows[2]["closed"] = "20", "x"
    text = "\n".join(";".join(row) for row in (rows[0], *map(dict.values, rows))).replace(".", ",")
    read = read_edits(text.encode("utf-16"), network, add_to=rush)
    assert read.scenario.edits[1:] == (
        Edit(osm_way_id=1, direction="forward", speed_limit_kmh=20 * 1.3),
        Edit(osm_way_id=2, direction="forward", closed=True),
    )
    assert (read.rows_applied, read.rows_unchanged) == (2, len(rows) - 2)


def changed(network, scenario, changes):
    """The roads table with the cells `changes[row][column]`, and without the rows that are None."""
    rows = list(csv.DictReader(io.StringIO(roads_file(network, scenario, "csv").decode("utf-8-sig"))))
    kept = [row | change for at, row in enumerate(rows) if (change := changes.get(at, {})) is not None]
    return "\n".join("\t".join(row) for row in (rows[0], *map(dict.values, kept))).encode()


FIRST_ROW = {"osm_way_id": 1, "direction": "forward"}
SHUT, RUSH = Edit(name="通学路", closed=True), Edit(everything=True, factor=1.2)
CRAWL, REOPENED = Edit(**FIRST_ROW, speed_limit_kmh=5), Edit(**FIRST_ROW, closed=False)
JAM = Edit(**FIRST_ROW, speed_kmh=5)


@pytest.mark.parametrize(
    ("written_with", "cells", "added_to", "new_edits"),
    [
        ([], {"speed_kmh": "5", "speed_source": " TAGGED"}, [SHUT, RUSH], [CRAWL]),
        ([RUSH], {}, [RUSH, SHUT, CRAWL], []),
        ([], {"closed": "no"}, [SHUT], [REOPENED]),
        ([SHUT], {"closed": ""}, [SHUT], [REOPENED]),
        ([CRAWL], {"speed_kmh": "50"}, [CRAWL], [Edit(**FIRST_ROW, speed_limit_kmh=50)]),
        ([CRAWL], {"speed_limit_kmh": "50"}, [CRAWL], [Edit(**FIRST_ROW, speed_limit_kmh=50)]),
        ([], {"speed_limit_kmh": "5"}, [], [CRAWL]),
        ([], {"speed_limit_kmh": "5", "speed_kmh": ""}, [], [CRAWL]),
        ([], {"speed_kmh": "5", "measured": "yes"}, [], [JAM]),
        ([], {"measured": "yes"}, [], [Edit(**FIRST_ROW, speed_kmh=50)]),
        ([], {"speed_kmh": "", "time_s": "90"}, [], [Edit(**FIRST_ROW, time_s=90)]),
        ([JAM], {"speed_kmh": "4"}, [JAM], [Edit(**FIRST_ROW, speed_kmh=4)]),
        ([RUSH], {}, [SHUT], [RUSH]),
        ([RUSH], {"slowed_by": "2", "speed_kmh": "25"}, [], [RUSH, Edit(**FIRST_ROW, factor=2)]),
    ],
)
def test_a_roads_table_adds_only_what_was_meant(network, written_with, cells, added_to, new_edits):
    file = changed(network, Scenario(written_with), {0: cells})
    assert read_edits(file, network, add_to=Scenario(added_to)).scenario == Scenario(added_to + new_edits)


def test_two_changed_speeds_in_one_row_are_a_warning(network):
    read = read_edits(changed(network, Scenario(), {0: {"speed_limit_kmh": "5", "speed_kmh": "7"}}), network)
    assert read.scenario == Scenario([CRAWL])
    assert "Line 2: speed_limit_kmh is used" in read.warnings[0].message


@pytest.mark.parametrize("mistake", [CRAWL, JAM, Edit(**FIRST_ROW, closed=True)])
def test_a_row_that_leaves_an_earlier_edit_in_force_is_counted(network, mistake):
    corrected = changed(network, Scenario(), {})
    read = read_edits(corrected, network, add_to=Scenario([mistake]))
    assert (read.scenario, read.rows_overruled) == (Scenario([mistake]), 1)
    assert read_edits(corrected, network).rows_overruled == 0


def test_a_roads_table_without_the_limit_column_edits_limits_and_keeps_its_measured_speeds(network):
    table = (
        "osm_way_id,direction,name,highway,length_m,speed_kmh,time_s,closed,speed_source,slowed_by,stretch\n"
        "1,forward,通学路,residential,1000.1,49,,,tagged,,\n"
        "1,backward,通学路,residential,1000.1,50,,,tagged,,\n"
        "2,forward,,primary,517,10,,,edited,2,\n"
    )
    assert edits(table, network) == [
        Edit(**FIRST_ROW, speed_limit_kmh=49),
        Edit(osm_way_id=2, direction="forward", speed_kmh=20),
        Edit(osm_way_id=2, direction="forward", factor=2),
    ]


@pytest.mark.parametrize(
    ("effect", "headers"),
    [
        (
            "speed_limit_kmh",
            ["speed_limit_kmh", "Speed limit (km/h)", "maxspeed", "max_speed", "限速", "最高限速"],
        ),
        ("speed_kmh", ["speed_kmh", "speed", "Measured speed", "avg speed (km/h)", "车速", "实测速度"]),
    ],
)
def test_a_header_tells_a_limit_from_a_measured_speed(network, effect, headers):
    for header in headers:
        assert edits(f"name,{header}\nA,30\n", network) == [Edit(name="A", **{effect: 30})], header


def test_a_factor_spares_the_roads_that_the_table_leaves_out(network):
    read = read_edits(changed(network, Scenario([RUSH]), {0: None}), network)
    meant = Scenario([RUSH, Edit(**FIRST_ROW, factor=1)])
    assert np.array_equal(times(read.scenario, network), times(meant, network))


def test_a_limit_in_mph_reads_the_same_on_long_and_short_roads():
    points = {"a": (0, 0), "b": (3000, 0), "c": (3200, 0), "d": (3230, 0), "e": (3234, 0)}
    network = handmade(points, *(way(ends, maxspeed="30 mph") for ends in ("ab", "bc", "cd", "de")))
    rows = csv.DictReader(io.StringIO(roads_file(network, Scenario(), "csv").decode("utf-8-sig")))
    assert {row["speed_kmh"] for row in rows} == {"48.28"}


def test_real_roads_read_back_unchanged(shared_data):
    network = open_network(shared_data / "osm" / "chongming.osm.pbf")
    assert read_edits(roads_file(network, Scenario(), "csv"), network).scenario == Scenario()
    west, south, east, north = network.bounds
    area = [(west, south), (east, south), (east, north)]
    scenario = Scenario([Edit(area=area, factor=1.7), Edit(name="陈海公路", time_s=7200)])
    read = read_edits(roads_file(network, scenario, "csv"), network)
    assert np.array_equal(times(read.scenario, network), times(scenario, network))

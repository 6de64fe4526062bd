import json
import math
from dataclasses import replace

import numpy as np
import pytest

from routing.errors import InputError
from routing.importing.building import build_network
from routing.importing.report import Report
from routing.roads.network import CLOSED
from tests.roads.driving import drive, edge_point_ids, edge_times_cs
from tests.roads.handmade import barrier, handmade, handmade_with_report, raw_roads, way

LINE = {letter: (1000 * place, 0) for place, letter in enumerate("abcdef")}
BYPASS = {**LINE, "x": (2000, 1500)}
CROSS = {"w": (-500, 0), "e": (500, 0), "s": (0, -500), "n": (0, 500), "m": (0, 0), "o": (0, 0)}


def spell(network, chosen=slice(None)):
    """The stretches as words, each in whichever direction comes first in the alphabet."""
    stretches = np.arange(network.stretch_count)[chosen]
    words = ["".join(map(chr, edge_point_ids(network, 2 * stretch))) for stretch in stretches]
    return sorted(min(word, word[::-1]) for word in words)


def without_ids(raw):
    return replace(raw, ways=[replace(each, point_ids=None) for each in raw.ways])


def test_two_halves_take_the_sum_of_their_times():
    network = handmade(LINE, way("ab", maxspeed=20), way("cb", maxspeed=100))
    assert spell(network) == ["abc"]
    assert network.stretch_length_dm.tolist() == [20_000]
    assert edge_times_cs(network).tolist() == [18_000 + 3_600] * 2


def test_times_follow_the_direction_of_each_way_through_a_stretch():
    limits = {"maxspeed__forward": 36, "maxspeed__backward": 72}
    network = handmade(LINE, way("abc", **limits), way("dc", **limits))
    time_cs = {chr(edge_point_ids(network, edge)[0]): edge_times_cs(network)[edge] for edge in (0, 1)}
    assert time_cs == {"a": 25_000, "d": 20_000}
    along_stretch_cs = np.where(network.segment_is_against_way, 5_000, 10_000)
    assert network.segment_time_cs[:, 0].tolist() == along_stretch_cs.tolist()


def test_a_stretch_ends_where_the_open_directions_change():
    network = handmade(
        LINE, way("ab"), way("bc", oneway="yes"), way("dc", oneway=-1), way("ed", oneway="yes")
    )
    assert spell(network) == ["ab", "bcd", "de"]
    assert [drive(network, trip) for trip in ("ad", "da", "ae")] == ["abcd", None, None]
    assert (network.segment_time_cs == CLOSED).sum() == 3


def test_rings_loops_and_parallel_roads_survive():
    ring = handmade(BYPASS, way("bcd", oneway="yes"), way("dxb", oneway="yes"))
    assert (ring.junction_count, len(ring.segment_way), len(ring.arc_edge)) == (1, 4, 1)
    assert spell(handmade(BYPASS, way("abcxb"))) == ["ab", "bcxb"]
    assert spell(handmade(BYPASS, way("abcde"), way("bxd"))) == ["ab", "bcd", "bxd", "de"]


def test_a_repeated_point_is_passed_over_and_a_segment_may_have_no_length():
    network = handmade(CROSS, way("wwmoe"), way("n"), way(""))
    assert spell(network) == ["eomw"]
    assert network.segment_length_dm.tolist() == [5000, 0, 5000]
    assert network.way_id.tolist() == [1]


def test_roads_that_cross_connect_only_at_a_shared_node():
    assert drive(handmade(CROSS, way("wme"), way("smn")), "wn") == "wmn"
    assert drive(handmade(CROSS, way("we"), way("sn")), "wn") is None
    assert drive(handmade(CROSS, way("wme"), way("son")), "wn") is None


def test_points_without_ids_join_by_position_but_not_inside_the_edges_of_a_graph():
    raw = without_ids(raw_roads(CROSS, way("wme"), way("son")))
    assert build_network(raw, name="lines")[0].stretch_count == 4
    assert build_network(replace(raw, joins_at_inner_points=False), name="graph")[0].stretch_count == 2


def test_a_road_listed_once_in_each_direction_is_one_road():
    raw = raw_roads(LINE, way("abc"), way("cba"))
    raw.ways[1].id = raw.ways[0].id
    assert spell(build_network(raw, name="twice")[0]) == ["abc"]


def test_a_clipped_way_is_split_at_the_gap():
    network, report = handmade_with_report(LINE, way("?ab?de?f"))
    assert spell(network) == ["ab", "de"]
    assert report.ways_with_gaps == 1


def test_a_bollard_blocks_and_both_sides_stay_reachable():
    roads = way("abcde"), way("bxd")
    network, report = handmade_with_report(BYPASS, *roads, barrier("c"))
    assert drive(network, "ae") == "abxde"
    assert spell(network, network.stretch_is_snappable) == ["ab", "bc", "bxd", "cd", "de"]
    assert report.barriers == 1
    assert drive(handmade(BYPASS, *roads, barrier("c", "gate")), "ae") == "abcde"


@pytest.mark.parametrize(
    "tags",
    [
        {"highway": "footway"},
        {"highway": "service", "service": "parking_aisle"},
        {"access": "private"},
        {"motor_vehicle": "destination"},
        {"oneway": "reversible"},
        {"oneway": -1},
    ],
)
def test_an_illegal_short_cut_is_not_in_the_graph(tags):
    assert drive(handmade(BYPASS, way("abxde"), way("bcd", **tags)), "ae") == "abxde"


def test_a_destination_zone_is_open_to_trips_that_start_or_end_in_or_behind_it():
    points = {**BYPASS, "y": (2000, -500), "z": (2000, -900)}
    zone = way("bcd", access="destination"), way("cy", access="destination")
    network, report = handmade_with_report(points, way("abxde"), *zone, way("yz"))
    trips = {"ac": "abc", "ce": "cde", "az": "abcyz", "ze": "zycde", "ea": "edxba"}
    assert {trip: drive(network, trip) for trip in trips} == trips
    assert network.stretch_is_snappable.all()
    assert report.local_km == 2.5


def test_a_destination_road_that_is_the_only_link_stays_open():
    network = handmade(LINE, way("abc"), way("cd", access="destination"), way("def"))
    assert (drive(network, "af"), drive(network, "fa")) == ("abcdef", "fedcba")


def test_islands_stay_snappable_but_fragments_and_traps_do_not():
    points = {"a": (0, 0), "b": (90_000, 0), "t": (0, 900)}
    points |= {"i": (0, 5000), "j": (11_000, 5000), "p": (0, 2000), "q": (300, 2000)}
    network, report = handmade_with_report(points, way("ab"), way("at", oneway="yes"), way("ij"), way("pq"))
    assert spell(network, network.stretch_is_snappable) == ["ab", "ij"]
    assert (report.parts, report.unsnappable_km) == (2, 1.2)


def test_a_lone_one_way_road_is_snappable():
    assert handmade(LINE, way("abc", oneway="yes")).stretch_is_snappable.all()


def test_the_lengths_and_times_of_the_source_are_kept_exactly():
    raw = raw_roads(LINE, way("abcd"))
    raw.ways[0] = replace(raw.ways[0], length_m=3100.1, forward_time_s=100.01)
    network, _ = build_network(raw, name="own")
    assert network.stretch_length_dm.tolist() == [31_001]
    assert sorted(edge_times_cs(network)) == [10_001, pytest.approx(3100.1 / 25 * 360, abs=2)]
    assert network.way_speed_is_assumed.tolist() == [[False, True]]


@pytest.mark.parametrize("value", [0, -1, math.nan, math.inf, 1e30])
def test_an_unbelievable_length_or_time_of_the_source_is_replaced(value):
    raw = raw_roads(LINE, way("ab", maxspeed=36))
    raw.ways[0] = replace(raw.ways[0], length_m=value, forward_time_s=value, backward_time_s=value)
    assert build_network(raw, name="own")[0].segment_time_cs.tolist() == [[10_000, 10_000]]


def test_junctions_are_numbered_along_an_unbroken_curve():
    grid = {chr(256 + 8 * row + column): (100 * column, 100 * row) for row in range(8) for column in range(8)}
    letters = "".join(grid)
    rows = [way(letters[start : start + 8]) for start in range(0, 64, 8)]
    columns = [way(letters[start::8], oneway="yes") for start in range(8)]
    network = handmade(grid, *rows, *columns)
    assert (abs(np.diff(network.stretch_ends)) == 1).sum() == 63


def test_the_report_accounts_for_every_way_and_survives_json():
    ways = way("ab", maxspeed=50), way("bcde"), way("ef", highway="path"), way("af", access="no")
    _, report = handmade_with_report(LINE, *ways)
    assert Report(**json.loads(json.dumps(report.to_json()))) == report
    assert report.describe() == [
        "Kept 2 ways: 4.0 km of road with 2 junctions.",
        "Dropped 2 ways: closed to cars (1), highway=path (1).",
        "Speeds are assumed from the road class on 75.0% of the length.",
    ]


def test_no_roads_is_an_error_that_says_what_there_was():
    with pytest.raises(InputError, match=r"no roads.*highway=footway \(1\)"):
        handmade(LINE, way("ab", highway="footway"))

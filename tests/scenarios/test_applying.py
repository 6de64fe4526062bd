import numpy as np
import pytest

from routing import Edit, Scenario
from routing.networks.opening import open_network
from routing.scenarios.applying import MAX_SEGMENT_TIME_CS
from routing.scenarios.applying import apply as apply_scenario
from routing.scenarios.inspection import describe_stretch
from routing.scenarios.speeds import way_speed_kmh
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way
from tests.scenarios.town import POINTS, TOWN, WAYS, changes, line, nodes, position

HIGH_STREET = "ab ba bc cb cd dc"
ACROSS_CD = [position(2900, -50), position(3100, -50), position(3000, 50)]
BOW_TIE = [position(900, 900), position(1100, 1100), position(1100, 900), position(900, 1100)]


@pytest.mark.parametrize(
    ("selector", "selected"),
    [
        ({"osm_way_id": 1}, "ab ba bc cb"),
        ({"osm_way_id": 1, "direction": "forward"}, "ab bc"),
        ({"osm_way_id": 2, "direction": "forward"}, "dc"),
        ({"osm_way_id": 3, "direction": "backward"}, ""),
        ({"osm_way_id": 9}, ""),
        ({"name": "HIGH  street"}, HIGH_STREET),
        ({"name": "a 1"}, "ab ba bc cb"),
        ({"name": "High"}, ""),
        ({"highway": "primary"}, HIGH_STREET),
        (nodes("cb"), "cb"),
        (nodes("bd"), "bc cd"),
        (nodes("fb"), "fd dc cb"),
        (nodes("eb"), ""),
        (nodes("ac"), ""),
        (nodes("aa"), ""),
        ({"stretch": line("bcd")}, "bc cb cd dc"),
        ({"stretch": line("dcb"), "direction": "forward"}, "dc cb"),
        ({"stretch": line("dcb"), "direction": "backward"}, "bc cd"),
        ({"stretch": line("abbe")}, "ab ba be"),
        ({"stretch": line("abd")}, ""),
        ({"area": ACROSS_CD}, "cd dc"),
        ({"area": BOW_TIE}, "be ef"),
        ({"area": [[0, 0], [0, 0], [0, 0]]}, ""),
        ({"everything": True}, f"{HIGH_STREET} be ef fd df"),
    ],
)
def test_what_a_selector_picks(selector, selected):
    edit = Edit(**selector, closed=True)
    assert changes(edit) == dict.fromkeys(selected.split())
    assert apply_scenario(Scenario([edit]), TOWN).unmatched == (() if selected else (0,))


def test_two_nodes_mean_their_own_segment_or_else_the_shortest_road():
    points = POINTS | {"x": (500, 100), "y": (500, 900), "z": (-500, 0)}
    stubs = way("za"), way("bc")
    loops = way("ayb"), way("axb")
    edit = Edit(**nodes("ab"), closed=True)
    assert set(changes(edit, network=handmade(points, *stubs, *loops))) == {"ax", "xb"}
    assert set(changes(edit, network=handmade(points, *stubs, *loops, way("ab")))) == {"ab"}


def test_an_area_catches_a_short_segment_that_only_passes_through():
    network = handmade({"a": (0, 0), "b": (80, 0), "c": (160, 0)}, way("abc"))
    sliver = [position(70, -9), position(75, -9), position(72, 9)]
    assert set(changes(Edit(area=sliver, closed=True), network=network)) == {"ab", "ba"}


def test_a_time_is_shared_by_length_in_each_direction():
    shared = changes(Edit(name="High Street", time_s=1000), Edit(name="Hill Road", time_s=40))
    assert shared == {"ab": 250, "ba": 250, "bc": 250, "cb": 250, "cd": 500, "dc": 500, "be": 10, "ef": 30}
    odd = changes(Edit(name="High Street", time_s=100.01))
    assert round(odd["ab"] + odd["bc"] + odd["cd"], 2) == 100.01


@pytest.mark.parametrize(
    ("effects", "time_s"),
    [
        ([{"speed_kmh": 18}], 200),
        ([{"speed_kmh": 18}, {"time_s": 7}], 7),
        ([{"time_s": 7}, {"speed_kmh": 18}], 200),
        ([{"factor": 2}, {"factor": 3}], 300),
        ([{"factor": 3}, {"speed_kmh": 18}], 600),
        ([{"speed_kmh": 18}, {"factor": 3}], 600),
        ([{"closed": True}, {"speed_kmh": 18}], None),
        ([{"closed": True}, {"speed_kmh": 18}, {"closed": False}], 200),
        ([{"speed_kmh": 0.1}, {"factor": 1000}], MAX_SEGMENT_TIME_CS / 100),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_how_effects_combine(effects, time_s, order):
    selectors = [{"stretch": line("ab")}, nodes("ab"), {"stretch": line("ba")}][::order]
    edits = [Edit(**selector, **effect) for selector, effect in zip(selectors, effects, strict=False)]
    assert changes(*edits)["ab"] == time_s


def test_no_edit_opens_a_one_way_road_or_changes_the_network():
    own = TOWN.segment_time_cs.copy()
    applied = apply_scenario(Scenario([Edit(everything=True, closed=False), Edit(name="x", factor=2)]), TOWN)
    assert applied.segment_time_cs is TOWN.segment_time_cs
    assert np.array_equal(own, TOWN.segment_time_cs)


def test_every_copy_of_an_unmatched_edit_is_listed():
    lost, found = Edit(name="Nowhere", factor=2), Edit(name="Hill Road", factor=2)
    assert apply_scenario(Scenario([lost, found, lost, found]), TOWN).unmatched == (0, 2)


def test_edits_fit_a_later_map_with_a_new_junction():
    later = handmade(POINTS | {"g": (2000, -500)}, *WAYS, way("cg"))
    edits = Edit(stretch=line("bcd"), factor=2), Edit(osm_way_id=3, closed=True)
    assert changes(*edits, network=later) == changes(*edits)


def test_a_closed_road_leaves_the_graph():
    planner = TripFinder(TOWN)
    closed = planner.with_times(
        apply_scenario(Scenario([Edit(osm_way_id=2, closed=True)]), TOWN).segment_time_cs
    )
    assert len(closed.timing.graph.edges) == len(planner.timing.graph.edges) - 2
    assert closed.plan(at(0, 0), at(4000, 0)).front == [(6000, 600)]


def test_a_stretch_tells_where_its_speed_comes_from():
    network = handmade(POINTS, way("ab", maxspeed=36), way("ef"))
    planner = TripFinder(network)
    slowed = planner.with_times(
        apply_scenario(Scenario([Edit(**nodes("ab"), factor=2)]), network).segment_time_cs
    )
    facts = {
        (passage["speed_kmh"], passage["source"])
        for segment in (0, 1)
        for passage in describe_stretch(slowed.timing, segment)["directions"]
    }
    assert facts == {(36, "tagged"), (18, "edited"), (25, "assumed")}


@pytest.mark.slow
def test_setting_each_way_to_its_own_speed_changes_nothing(shared_data):
    network = open_network(shared_data / "osm" / "isle-of-man.osm.pbf")
    edits = [
        Edit(osm_way_id=way_id, direction=direction, speed_kmh=speed_kmh)
        for way_id, speeds in zip(network.way_id, way_speed_kmh(network), strict=True)
        for direction, speed_kmh in zip(("forward", "backward"), speeds, strict=True)
        if not np.isnan(speed_kmh)
    ]
    applied = apply_scenario(Scenario(edits), network)
    assert (applied.segment_time_cs is network.segment_time_cs, applied.unmatched) == (True, ())

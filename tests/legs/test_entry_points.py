"""Minor roads, ferries, snapping and stops: a trip gets from door to door, and keeps the rules on the way."""

import random

import networkx as nx
import pytest

from routing import Edit, LatLon, Router, Scenario
from routing.importing.building import build_network
from routing.importing.sources import read_network
from routing.legs import dt_graphs
from routing.networks.exporting import export_network
from routing.output import front_answer, route_answer
from routing.output.directions import directions
from routing.roads.snapping import snap
from tests.dt.oracle import fixed_point_fronts
from tests.legs.one_timing import TripFinder
from tests.roads import handmade as sketch
from tests.roads.handmade import at, barrier, handmade, raw_roads, restriction, way
from tests.trips.test_planner import check_geometry, cut_at

BEND = {"a": (0, 0), "b": (300, 0), "c": (300, 500), "d": (900, 500), "e": (900, 0), "f": (1200, 0)}
BEND |= {"g": (1200, -400), "h": (1300, -400)}
MONDAY = "2026-12-21T11:00"
WITH_AND_WITHOUT_TURN_COSTS = pytest.mark.parametrize("depart", [None, MONDAY])


def metres(network, *stops, depart=None):
    source, *via, destination = (at(*stop) for stop in stops)
    trip = Router(network).plan(source, destination, via, depart=depart)
    check_geometry(trip)
    if route := trip.shortest_within():
        assert sum(step.time_s for step in directions(route)) == pytest.approx(route.time_s)
    return route and round(route.distance_m)


@WITH_AND_WITHOUT_TURN_COSTS
@pytest.mark.parametrize(
    "tags", [{"highway": "service"}, {"access": "private"}, {"highway": "service", "access": "destination"}]
)
def test_a_minor_road_serves_ends_and_stops_but_cuts_no_corner(tags, depart):
    network = handmade(BEND, way("abcdef"), way("be", **tags), way("fg", **tags))
    assert (network.through_count, len(network.arc_edge)) == (1, 2)
    assert metres(network, (0, 0), (1200, -400), depart=depart) == 2600
    assert metres(network, (1200, -400), (0, 0), depart=depart) == 2600
    assert metres(network, (0, 0), (600, 0), (1200, -400), depart=depart) == 1600
    assert metres(network, (400, 0), (800, 0), depart=depart) == 400


@pytest.mark.parametrize(
    "closed_off", [[way("fg", highway="service")], [way("fg"), barrier("g", "gate", access="private")]]
)
def test_public_roads_behind_a_drive_or_a_private_gate_are_reached(closed_off):
    assert metres(handmade(BEND, way("abcdef"), *closed_off, way("gh")), (0, 0), (1300, -400)) == 2700


def test_a_private_gate_lets_nobody_through():
    network = handmade(
        BEND | {"x": (600, 0)}, way("abcdef"), way("bxe"), barrier("x", "gate", access="private")
    )
    assert metres(network, (0, 0), (1200, 0)) == 2200


def test_a_map_of_nothing_but_service_roads_works():
    assert metres(handmade(BEND, way("abc", highway="service")), (0, 0), (300, 500)) == 800


@WITH_AND_WITHOUT_TURN_COSTS
def test_a_restriction_at_a_gate_holds(depart):
    points = {"w": (-500, 0), "m": (0, 0), "e": (200, 0), "s": (0, -100)}
    roads = way("wm"), way("me"), way("sm", highway="service")
    network = handmade(
        points, *roads, restriction("no_left_turn", 3, "m", 1), restriction("no_right_turn", 1, "m", 3)
    )
    assert metres(network, (0, -100), (-400, 0), depart=depart) == 900
    assert metres(network, (-400, 0), (0, -100), depart=depart) == 900
    assert metres(network, (0, -100), (0, 0), depart=depart) == 100


def town_with_drives(rng):
    letters = "abcdefghijklmnop"
    points = {
        each: (i % 4 * 300 + rng.randint(-90, 90), i // 4 * 300 + rng.randint(-90, 90))
        for i, each in enumerate(letters)
    }
    inner = ["bf", "fj", "jn", "cg", "gk", "ko", "ef", "fg", "gh", "ij", "jk", "kl", "af", "kp"]
    drives = [
        way(
            pair,
            highway=rng.choice(["service"] * 3 + ["residential"]),
            maxspeed=rng.choice([5, 20, 90]),
            oneway=rng.choice(["no", "no", "yes"]),
        )
        for pair in rng.sample(inner, 11)
    ]
    return handmade(points, way("abcdhlponmiea", maxspeed=rng.choice([20, 90])), *drives)


def front_by_tiers(network, waypoints):
    """Search three copies of the roads in a row: minor ones, through ones, minor ones."""
    roads, (source, destination) = cut_at(network, waypoints)
    minor_points = network.point_id[network.first_point[network.through_count] :].tolist()
    through_end = network.first_point[network.through_count]
    through_pairs = {
        frozenset(network.point_id[[p, p + 1]].tolist())
        for p in network.segment_stretch + range(len(network.segment_way))
        if p < through_end
    }
    graph = nx.MultiDiGraph()
    for u, v, edge in roads.edges(data=True):
        places = [node[1] for node in (u, v) if isinstance(node, tuple)]
        is_through = places[0] < through_end if places else {u, v} in through_pairs
        graph.add_edges_from(((tier, u), (tier, v), edge) for tier in ([1] if is_through else [0, 2]))
    for node in {*minor_points, source, destination}:
        graph.add_edges_from([((0, node), (1, node)), ((1, node), (2, node))], length=0, travel_time=0)
    first, last = (waypoint.place >= through_end for waypoint in waypoints)
    fronts = fixed_point_fronts(graph, (0 if first else 1, source))
    return [(d / 10, t / 100) for d, t in fronts.get((2 if last else 1, destination), [])]


@pytest.mark.slow
@pytest.mark.parametrize("quick_dt_nodes", [10**6, 0], ids=["DT graph", "directed search"])
def test_trips_with_minor_roads_equal_a_plain_search(quick_dt_nodes, monkeypatch):
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", quick_dt_nodes)
    minor_ends, sizes = 0, []
    for seed in range(20):
        rng = random.Random(seed)
        planner = TripFinder(town_with_drives(rng))
        for _ in range(8):
            trip = planner.plan(*(at(rng.uniform(-50, 950), rng.uniform(-50, 950)) for _ in range(2)))
            assert trip.front == front_by_tiers(planner.network, trip.waypoints), seed
            check_geometry(trip)
            minor_ends += sum(each.stretch >= planner.network.through_count for each in trip.waypoints)
            sizes.append(len(trip.front))
    assert minor_ends > 100
    assert max(sizes) > 2


def test_an_export_keeps_its_minor_roads_and_ferries(tmp_path):
    network = handmade(
        BEND, way("abcdef"), way("be", access="private"), ferry("fg", duration="10"), way("gh")
    )
    export_network(network, tmp_path / "roads.graphml")
    again = read_network(tmp_path / "roads.graphml")[0]
    for ends in ((at(0, 0), at(1300, -400)), (at(600, 0), at(1100, 0))):
        assert Router(again).plan(*ends).front == Router(network).plan(*ends).front


def ferry(letters, **tags):
    return way(letters, highway=None, route="ferry", **tags)


def test_a_ferry_is_reached_over_its_slipways_and_takes_its_duration():
    points = {"a": (-900, 0), "b": (0, 0), "c": (100, 0), "d": (3100, 0), "e": (3200, 0), "f": (3300, 0)}
    slipways = way("bc", highway="service", maxspeed=36), way("de", highway="service", maxspeed=36)
    roads = way("ab", maxspeed=36), way("ef", maxspeed=36, name="Quay")
    router = Router(handmade(points, *roads, *slipways, ferry("cd", duration="00:40", name="Swift")))
    trip = router.plan(at(-900, 0), at(3300, 0))
    answer = route_answer(trip, None)
    assert trip.front == [(4200, 120 + 2400 + 240)]
    told = [step["instruction"] for step in answer["route"]["steps"]]
    assert told[1:3] == ["Take the ferry: Swift", "Leave the ferry"]
    assert "timetable is not known" in answer["warnings"][0]["message"]
    assert front_answer(trip)["front"][0]["warnings"] == answer["warnings"]
    afloat = directions(router.plan(at(-900, 0), at(3300, 0), depart=MONDAY).route(0))[1]
    assert afloat.time_s == 2640
    assert snap(trip.timing.network, at(1000, 0)).gap_m == pytest.approx(900, abs=1)


PARALLEL = {"a": (0, 0), "b": (1000, 0), "c": (1000, 20), "d": (0, 20)}


@pytest.mark.parametrize(
    ("tags", "north_m", "name"),
    [
        ({}, 14, "Other"),
        ({"tunnel": "yes"}, 20, "Street"),
        ({"bridge": "viaduct"}, 14, "Street"),
        ({"highway": "motorway", "oneway": "no"}, 17, "Street"),
        ({"highway": "motorway", "oneway": "no"}, 20, "Other"),
        ({"highway": "motorway", "oneway": "no"}, 200, "Street"),
    ],
)
def test_a_street_that_is_about_as_near_comes_first(tags, north_m, name):
    network = handmade(PARALLEL, way("dabc", name="Street"), way("cd", name="Other", **tags))
    assert snap(network, at(500, north_m)).road_name == name
    assert snap(network, at(500, north_m), on_any_road=True).road_name == "Other"


@pytest.mark.parametrize(
    ("tags", "name"), [({"waterway": "river"}, "Street"), ({"railway": "rail"}, "Other")]
)
def test_a_point_does_not_snap_across_water(tags, name):
    raw = raw_roads(
        PARALLEL | {"c": (1000, 200), "d": (0, 200)}, way("dabc", name="Street"), way("cd", name="Other")
    )
    line = [[end.lon, end.lat] for end in (at(-50, 170), at(1050, 170))]
    raw.scenery.append(
        {"type": "Feature", "properties": tags, "geometry": {"type": "LineString", "coordinates": line}}
    )
    assert snap(build_network(raw, name="banks")[0], at(500, 130)).road_name == name


def test_a_point_that_moved_far_is_told():
    trip = Router(handmade(PARALLEL, way("ab"))).plan(at(0, 30), at(500, -450))
    assert [(each.code, "450 m" in each.message) for each in trip.warnings] == [("moved_far", True)]


BLOCK = {"s": (0, -500), "m": (0, 0), "w": (-500, 0), "n": (0, 300), "x": (-500, 300)}


@WITH_AND_WITHOUT_TURN_COSTS
def test_a_stop_on_a_junction_cancels_no_restriction(depart):
    network = handmade(BLOCK, way("sm"), way("mw"), way("mnxw"), restriction("no_left_turn", 1, "m", 2))
    assert metres(network, (0, -500), (0, 0), (-500, 0), depart=depart) == 1600
    assert metres(network, (0, 200), (0, 0), (-500, 0), depart=depart) == 700
    assert metres(network, (0, -500), (0, 0), (0, -200), (0, 0), (-300, 0), depart=depart) == 2200


def test_a_stop_where_a_restriction_by_a_way_begins_cancels_nothing():
    network = handmade(
        BLOCK | {"y": (0, 900)},
        way("sm"),
        way("mn"),
        way("nx"),
        way("mwx"),
        way("ny"),
        restriction("no_left_turn", 1, [2], 3),
    )
    assert metres(network, (0, -500), (0, 0), (-100, 300)) == metres(network, (0, -500), (-100, 300)) == 1500


def test_a_ramp_allows_no_hairpin_onto_its_motorway():
    points = {
        "r": (-400, -30),
        "m": (0, 0),
        "w": (-3000, 0),
        "e": (4000, 0),
        "q": (-400, -1000),
        "p": (-3000, -1000),
    }
    motorway = way("wme", highway="motorway", oneway="no")
    network = handmade(points, way("rm", highway="motorway_link"), motorway, way("rqpw"))
    assert metres(network, (-400, -30), (-3000, 0)) == 4570


def test_a_service_road_is_an_exit_of_a_roundabout():
    points = {
        "a": (0, -25),
        "b": (25, 0),
        "c": (0, 25),
        "d": (-25, 0),
        "s": (0, -400),
        "e": (150, 0),
        "n": (0, 400),
    }
    network = handmade(
        points, way("abcda", junction="roundabout"), way("as"), way("cn"), way("be", highway="service")
    )
    exits = [directions(Router(network).plan(at(0, -400), at(*points[end])).route(0))[1].exit for end in "en"]
    assert exits == [1, 2]


@pytest.mark.parametrize("is_cut", [False, True])
def test_a_road_crosses_longitude_180(is_cut, monkeypatch):
    monkeypatch.setattr(sketch, "at", lambda east, _: LatLon(lat=0, lon=east))
    points = {
        "a": (179.98, 0),
        "b": (179.995, 0),
        "c": (180, 0),
        "d": (-180, 0),
        "e": (-179.995, 0),
        "f": (-179.98, 0),
    }
    router = Router(handmade(points, *([way("abc"), way("def")] if is_cut else [way("abef")])))
    assert router.plan("0,179.998", "0,-179.99").front[0][0] == pytest.approx(1334.3, abs=0.3)
    assert router.plan("0,-179.999", "0,179.99").front[0][0] == pytest.approx(1223.1, abs=0.3)


CROSS = {"w": (-500, 0), "m": (0, 0), "e": (500, 0), "n": (0, 300), "s": (0, -300), "q": (400, 300)}


@WITH_AND_WITHOUT_TURN_COSTS
@pytest.mark.parametrize("stops", [[], [(0, 0)], [(1, 0)], [(0, 0), (0, 0)]])
@pytest.mark.parametrize(
    ("first", "second", "length_m"), [("wm", "ms", 1800), ("sm", "mw", 1800), ("nm", "ms", 1600)]
)
def test_a_restriction_of_a_drive_holds_whatever_stops_lie_on_it(first, second, length_m, stops, depart):
    pair = [way(ends, highway="residential" if "w" in ends else "service") for ends in (first, second)]
    network = handmade(CROSS, *pair, way("me"), way("mq"), restriction("no_entry", 1, "m", 2))
    assert metres(network, CROSS[first[0]], *stops, CROSS[second[1]], depart=depart) == length_m


@pytest.mark.parametrize("stops", [[(2, 0)], [(0, -2)], [(0, 0), (0, 0)]])
def test_neither_a_stop_beside_a_junction_nor_two_on_it_cancel_a_restriction(stops):
    network = handmade(CROSS, way("wm"), way("me"), way("ms"), restriction("only_straight_on", 1, "m", 2))
    assert metres(network, (-500, 0), *stops, (0, -300)) == 1800


@pytest.mark.parametrize("tags", [{"highway": "service"}, {"access": "private"}])
def test_the_only_link_between_two_towns_is_a_through_road(tags):
    network = handmade(BEND, way("abc"), way("cd", **tags), way("def"), way("fg", **tags))
    assert metres(network, (0, 0), (1200, -400)) == metres(network, (1200, -400), (0, 0)) == 2600
    assert network.stretch_length_dm[network.through_count :].tolist() == [4000]


@pytest.mark.parametrize(("highway", "length_m"), [("tertiary", 1800), ("motorway_link", 2200)])
def test_no_car_turns_round_on_a_two_way_ramp(highway, length_m):
    points = CROSS | {"x": (700, 0), "y": (500, -900)}
    roads = way("wm"), way("ms"), way("me", highway=highway, oneway="no"), way("ex"), way("ey")
    network = handmade(points, *roads, restriction("no_right_turn", 1, "m", 2))
    assert metres(network, (-500, 0), (0, -300)) == length_m


def island(**tags):
    return handmade(BEND, way("ab"), way("be", highway=None, route="ferry", **tags), way("ef"))


@pytest.mark.parametrize(
    "tags",
    [
        *({"duration": text} for text in ("P0DT0H40M", "30-40", "40分钟")),
        {"duration": "40", "foot": "no"},
        {"duration": "40", "foot": "yes", "hgv": "yes"},
    ],
)
def test_ferries_as_they_are_tagged(tags):
    assert Router(island(**tags)).plan(at(300, 0), at(900, 0)).front == [(600, 44 * 60)]


def test_an_edit_of_everything_leaves_ferries_alone_and_one_of_their_class_does_not():
    def front(**edit):
        return Router(island(duration="40"), Scenario([Edit(**edit)])).plan(at(0, 0), at(1200, 0)).front

    assert front(everything=True, speed_kmh=36) == [(1200, 44 * 60 + 60)]
    assert front(highway="ferry", closed=True) == []


def test_a_stop_at_the_landing_is_followed_by_the_ferry():
    route = Router(island()).plan(at(0, 0), at(1200, 0), [at(300, 0)]).shortest_within()
    assert [step.turn for step in directions(route)] == ["depart", "via", "ferry", "leave_ferry", "arrive"]

"""What Reach and How it works are told, against a plain search and against trips."""

import random
from collections import Counter
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from routing.demo.insight.edges import DROPPED, KEPT, UNSEEN, edge_fates
from routing.demo.insight.halves import WORLD, half_lines
from routing.demo.insight.junctions import DETOURS_PERCENT, NO_TIME, arrivals_at, survey
from routing.demo.insight.tree import tree_answer
from routing.dt.dt_graph import build_from_access
from routing.legs import dt_graphs
from routing.places.shapes import mercator
from routing.roads.coordinates import LatLon, great_circle_m
from routing.roads.network import CLOSED
from routing.roads.snapping import snap
from routing.traffic import Times
from routing.trips import ScenarioRouter
from tests.dt.oracle import fixed_point_fronts, irreducible
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, restriction, way

OUT_OF_REACH = len(DETOURS_PERCENT) + 1


def random_planner(rng):
    """A crooked grid with one-way streets, forbidden turns and closed roads."""
    letters = np.array(list("abcdefghijklmnop")).reshape(4, 4)
    points = {
        str(letters[x, y]): (x * 500 + rng.randint(-90, 90), y * 500 + rng.randint(-90, 90))
        for x, y in product(range(4), repeat=2)
    }
    pairs = [one + other for line in (*letters, *letters.T) for one, other in pairwise(line)]
    streets = [
        way(pair, maxspeed=rng.choice([10, 30, 50, 110]), oneway=rng.choice(["no"] * 5 + ["yes"]))
        for pair in pairs
    ]
    turns = [(i, j) for i, j in product(range(len(pairs)), repeat=2) if pairs[i][1] == pairs[j][0]]
    bans = [restriction("no_left_turn", i + 1, pairs[i][1], j + 1) for i, j in rng.sample(turns, 6)]
    network = handmade(points, *streets, *bans)
    times_cs = network.segment_time_cs.copy()
    times_cs[rng.sample(range(len(times_cs)), 3)] = CLOSED
    return TripFinder(network).with_times(times_cs)


def random_position(rng):
    return at(rng.uniform(-100, 1600), rng.uniform(-100, 1600))


def plain_fronts(graph, way_out):
    plain = nx.MultiDiGraph()
    plain.add_nodes_from(["source", *graph.nodes])
    arcs = np.column_stack((graph.tail, graph.distance, graph.time, graph.head)).tolist()
    for tail, distance, time, head in [*arcs, *(["source", *row] for row in way_out.table.tolist())]:
        plain.add_edge(tail, head, length=distance, travel_time=time)
    return fixed_point_fronts(plain, "source")


@pytest.fixture(scope="module")
def cases():
    """A planner, a source, its DT graph, and each node's front by a plain search."""
    found = []
    for seed in range(15):
        rng = random.Random(seed)
        planner = random_planner(rng)
        source = snap(planner.network, random_position(rng))
        way_out, dt_graph, _ = planner.dt_graph_of(source)
        found.append((planner, source, dt_graph, plain_fronts(planner.timing.graph, way_out)))
    return found


def junction_front(network, fronts, junction):
    copies = np.flatnonzero(network.node_junction == junction).tolist()
    return irreducible([pair for copy in copies for pair in fronts.get(copy, [])])


def junction_position(network, junction):
    stretch, end = np.argwhere(network.stretch_ends == junction)[0]
    point = network.first_point[stretch + end] - end
    return LatLon(lat=float(network.point_lat[point]), lon=float(network.point_lon[point]))


def band_of(front, limit_cs):
    """Straight from the definition: the shortest route in time, against the shortest of all."""
    in_time = [distance for distance, time in front if time <= limit_cs]
    if not in_time:
        return OUT_OF_REACH
    shortest = min(distance for distance, _ in front)
    return sum(100 * (min(in_time) - shortest) > percent * shortest for percent in DETOURS_PERCENT)


def test_a_junctions_band_is_what_a_plain_search_and_a_trip_there_give(cases):
    seen = set()
    for planner, source, dt_graph, fronts in cases:
        network = planner.network
        assert len(network.node_junction) > network.junction_count
        counts, times_cs = survey(planner.timing, dt_graph)
        for junction in range(network.junction_count):
            front = junction_front(network, fronts, junction)
            trip = planner.plan(source.asked, junction_position(network, junction))
            if trip.waypoints[-1].junction == junction:
                assert [tuple(pair) for pair in trip.pairs.tolist()] == front
                seen.add("trip")
            assert counts[junction] == len(front)
            for limit_cs in (NO_TIME - 1, *(time + step for _, time in front for step in (-1, 0))):
                band = band_of(front, limit_cs)
                assert (times_cs[junction] > limit_cs).sum() == band
                seen.add(band)
    assert seen == {"trip", *range(OUT_OF_REACH + 1)}


def test_arrivals_are_the_junctions_dt_nodes_and_pairs_that_those_beat(cases):
    beaten = 0
    for planner, _, dt_graph, fronts in cases:
        for junction in range(planner.network.junction_count):
            kept, reducible = (pairs.tolist() for pairs in arrivals_at(planner.timing, dt_graph, junction))
            assert [tuple(pair) for pair in kept] == junction_front(planner.network, fronts, junction)
            for distance, time in reducible:
                assert [distance, time] not in kept
                assert any(d <= distance and t <= time for d, t in kept)
            beaten += len(reducible)
    assert beaten > 100


def edges_of_best_ways(timing, fronts):
    """Straight from the definition: those from which a pair of some junction's front can be reached."""
    graph, steps = timing.graph, nx.empty_graph(["best"], nx.DiGraph)
    arcs = np.column_stack((timing.arc_edge, graph.tail, graph.head, graph.distance, graph.time))
    for edge, tail, head, distance, time in arcs.tolist():
        for d, t in fronts.get(tail, []):
            if (d + distance, t + time) in fronts[head]:
                nx.add_path(steps, [(tail, d, t), (head, d + distance, t + time)])
                steps.add_edge(edge, (head, d + distance, t + time))
    for node, junction in enumerate(timing.arcs.node_junction.tolist()):
        steps.add_edges_from(
            ((node, *pair), "best") for pair in junction_front(timing.arcs, fronts, junction)
        )
    return {each for each in nx.ancestors(steps, "best") if isinstance(each, int)}


@pytest.mark.parametrize("depart", [None, "2026-12-22T08:30"])
def test_an_edge_is_kept_if_a_best_way_to_some_junction_takes_it(cases, depart):
    seen = Counter()
    for planner, source, *_ in cases:
        if depart:
            router = ScenarioRouter.of(planner.network)
            planner = router.finder_at(router.schedule(Times(depart=depart)))
        way_out, dt_graph, _ = planner.dt_graph_of(source)
        kept = edges_of_best_ways(planner.timing, plain_fronts(planner.timing.graph, way_out))
        fates = edge_fates(planner.timing, source, dt_graph)
        elsewhere = [edge for edge in range(len(fates)) if edge >> 1 != source.stretch]
        assert [edge for edge in elsewhere if fates[edge] == KEPT] == sorted(kept.intersection(elsewhere))
        assert all(fates[edge] == UNSEEN for edge in elsewhere if planner.timing.edge_time_cs[edge] == CLOSED)
        seen.update(fates.tolist())
    assert seen[UNSEEN]
    assert seen[DROPPED] > seen[KEPT] / 4


@pytest.mark.parametrize(("oneway", "fates"), [("no", [KEPT, KEPT]), ("yes", [DROPPED, KEPT])])
def test_the_sources_own_road_is_kept_the_ways_that_it_is_left(oneway, fates):
    points = {"a": (0, 0), "b": (900, 0), "c": (900, 900), "d": (-500, 0), "e": (1400, 0)}
    network = handmade(points, way("ab", oneway=oneway), way("bca"), way("ad"), way("be"))
    planner, source = TripFinder(network), snap(network, at(400, 0))
    found = edge_fates(planner.timing, source, planner.dt_graph_of(source)[1]).reshape(-1, 2)
    assert sorted(max(fate, DROPPED) for fate in found[source.stretch]) == fates


def test_a_half_runs_from_its_junction_to_the_middle_by_length():
    network = handmade({"a": (0, 0), "b": (100, 0), "c": (100, 900)}, way("abc"))
    first, points = half_lines(network, np.arange(network.through_count))
    for half, junction in enumerate(network.stretch_ends.flat):
        ends = (junction_position(network, junction), at(100, 400))
        expected = np.array([mercator(end.lon, end.lat) for end in ends]) * WORLD
        assert points[[first[half], first[half + 1] - 1]] == pytest.approx(expected, abs=20)
    assert first[-1] == 5


def decoded(shape):
    """Latitudes and longitudes of a polyline with six decimals."""
    numbers, bits, shift = [], 0, 0
    for chunk in (ord(character) - 63 for character in shape):
        bits, shift = bits | (chunk & 31) << shift, shift + 5
        if chunk < 32:
            numbers.append(~(bits >> 1) if bits & 1 else bits >> 1)
            bits = shift = 0
    return np.cumsum(np.reshape(numbers, (-1, 2)), axis=0) / 1e6


@pytest.mark.parametrize("quick_dt_nodes", [10**6, 0], ids=["DT graph", "directed search"])
def test_the_leaves_that_a_route_takes_add_up_to_it_and_branches_join_up(monkeypatch, quick_dt_nodes):
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", quick_dt_nodes)
    compared = 0
    for rng in map(random.Random, range(60)):
        source, via, destination = (random_position(rng) for _ in range(3))
        trip = random_planner(rng).plan(source, destination, [via])
        trees = [tree_answer(trip, leg) for leg in (0, 1)]
        for tree, start, end in zip(trees, trip.waypoints, trip.waypoints[1:], strict=False):
            check_branches(tree["nodes"], start.on_road, end.on_road)
        for cost, *leaves in zip(trip.front, *(tree["route_leaves"] for tree in trees), strict=True):
            if None not in leaves:
                legs = [behind(tree["nodes"], 0, leaf) for tree, leaf in zip(trees, leaves, strict=True)]
                assert np.sum(legs, axis=0) == pytest.approx(cost)
                compared += 1
        if trip.front:
            assert trees[0]["others_s"] == trip.legs[1].pairs[-1, 1] / 100
    assert compared > 30


def behind(nodes, upper, lower):
    return [nodes[upper][name] - nodes[lower][name] for name in ("sd_m", "st_s")]


def check_branches(nodes, start, end):
    parents = {node["parent"] for node in nodes}
    for number, node in enumerate(nodes):
        line = decoded(node["shape"])
        goal = (end.lat, end.lon) if number == 0 else decoded(nodes[node["parent"]]["shape"])[0]
        assert line[-1] == pytest.approx(goal, abs=2e-6)
        if number not in parents:
            assert line[0] == pytest.approx((start.lat, start.lon), abs=2e-6)
        lat, lon = line.T
        length_m = great_circle_m(lat1=lat[:-1], lon1=lon[:-1], lat2=lat[1:], lon2=lon[1:]).sum()
        assert length_m == pytest.approx(behind(nodes, node["parent"] or 0, number)[0], abs=1)


def test_a_dt_graph_with_a_limit_gives_the_same_bands_up_to_that_limit():
    too_slow_but_shorter = 0
    for seed in range(20):
        planner = random_planner(random.Random(seed))
        way_out, whole, _ = planner.dt_graph_of(snap(planner.network, at(200, 10)))
        expected = survey(planner.timing, whole).band_time_cs
        most_cs = int(np.median(expected))
        expected[expected > most_cs] = NO_TIME
        bounded = build_from_access(whole.graph, way_out.table, lambda _: None, most_time=most_cs)
        assert survey(planner.timing, bounded).band_time_cs.tolist() == expected.tolist()
        too_slow_but_shorter += ((expected[:, 0] == NO_TIME) & (expected[:, -1] != NO_TIME)).sum()
    assert too_slow_but_shorter > 5

import json
import random

import networkx as nx
import numpy as np
import pytest

import routing
from routing.dt import hierarchy, search, sweep
from tests.dt.oracle import (
    brute_force_fronts,
    check_route,
    exponential_graph,
    fixed_point_fronts,
    random_multigraph,
)

CORES = {
    "usual core": hierarchy.ROUNDS,
    "large core": [2],
    "thinned core": [hierarchy.THIN, 2, hierarchy.THIN],
    "all core": [],
}


def check_all_destinations(graph, source, fronts):
    dt_graph = routing.build_dt_graph(routing.Graph.from_networkx(graph), source)
    assert len(dt_graph) == sum(map(len, fronts.values()))
    for destination, front in fronts.items():
        tree = routing.build_variant_tree(dt_graph, destination)
        assert tree.front == front
        for leaf, (distance, time) in enumerate(front):
            route = routing.shortest_within(tree, time)
            assert (route.distance, route.time) == (distance, time)
            check_route(graph, route, source, destination)
            tighter = routing.shortest_within(tree, time - 1)
            assert (tighter and [(tighter.distance, tighter.time)]) == (front[leaf + 1 : leaf + 2] or None)


@pytest.mark.parametrize("rounds", CORES.values(), ids=CORES)
def test_fronts_equal_brute_force(rounds, monkeypatch):
    monkeypatch.setattr(hierarchy, "ROUNDS", np.array(rounds, np.int64))
    for seed in range(700):
        graph = random_multigraph(seed)
        check_all_destinations(graph, 0, brute_force_fronts(graph, 0))


@pytest.mark.parametrize("unit", [1, 10**12], ids=["32 bits", "64 bits"])
def test_grids_with_a_real_core_equal_plain_relaxation(unit):
    for seed in range(4):
        rng = random.Random(seed)
        graph = nx.MultiDiGraph(nx.grid_2d_graph(9, 9))
        graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(30))
        for *_, edge in graph.edges(data=True):
            edge.update(length=rng.randint(0, 9) * unit, travel_time=rng.randint(0, 9) * unit)
        assert routing.Graph.from_networkx(graph).hierarchy.core_size > 0
        check_all_destinations(graph, (0, 0), fixed_point_fronts(graph, (0, 0)))


def test_no_shortcut_outgrows_rows_of_32_bits():
    ring = nx.MultiDiGraph()
    nx.add_cycle(ring, range(200), length=2**27 - 1, travel_time=1)
    assert routing.Graph.from_networkx(ring).hierarchy.upward.rows.dtype == np.int32
    check_all_destinations(ring, 0, fixed_point_fronts(ring, 0))


@pytest.mark.parametrize("source", [0, 19])
def test_work_that_takes_many_slices_is_complete(source):
    graph = exponential_graph(19)
    graph.add_edges_from([(v, u, edge) for u, v, edge in graph.edges(data=True)])
    graph.add_edges_from(((19 - source, leaf) for leaf in "abc"), length=1, travel_time=1)
    dt_graph = routing.build_dt_graph(routing.Graph.from_networkx(graph), source)
    assert len(dt_graph) == 2**20 - 1 + 3 * 2**19 > max(search.SLICE, sweep.SLICE)
    pairs = dt_graph.pairs_at(19 - source)
    assert (pairs[:, 0] == np.arange(2**19)).all()
    assert (pairs.sum(axis=1) == 2**19 - 1).all()


@pytest.mark.slow
def test_a_hub_with_thousands_of_arcs():
    graph = nx.MultiDiGraph()
    for spoke in range(1, 6000):
        graph.add_edge(0, spoke, length=spoke, travel_time=6000 - spoke)
        graph.add_edge(spoke, "end", length=0, travel_time=0)
    tree = routing.build_variant_tree(routing.build_dt_graph(routing.Graph.from_networkx(graph), 0), "end")
    assert tree.front == [(spoke, 6000 - spoke) for spoke in range(1, 6000)]


def test_each_child_in_the_tree_is_its_parent_less_its_edges():
    for seed in range(300):
        graph = routing.Graph.from_networkx(random_multigraph(seed))
        tree = routing.build_variant_tree(routing.build_dt_graph(graph, 0), graph.nodes[-1])
        parents = {branch.parent for branch in tree.branches}
        leaves = [branch for index, branch in enumerate(tree.branches) if index not in parents]
        assert sorted(branch.leaves for branch in leaves) == [[leaf] for leaf in range(len(tree.front))]
        for branch in leaves:
            root, leaf = tree.branches[0], branch.leaves[0]
            assert (root.sd, root.st) == tree.front[0]
            assert (root.sd - branch.sd, root.st - branch.st) == tree.front[leaf]
            arcs, above = [], branch
            while above.parent is not None:
                arcs, above = arcs + above.arcs, tree.branches[above.parent]
            assert arcs == tree.arcs_of(leaf).tolist()


def graph_of(rows):
    graph = nx.MultiDiGraph()
    graph.add_edges_from((u, v, {"length": d, "travel_time": t}) for u, v, d, t in rows)
    return graph


@pytest.fixture(scope="module")
def answers(shared_data):
    return json.loads((shared_data / "published" / "answers.json").read_text())


def test_published_front_sizes_of_washington(shared_data, answers):
    graph = graph_of(np.loadtxt(shared_data / "published" / "DC.txt", int, skiprows=3).tolist())
    prepared = routing.Graph.from_networkx(graph)
    assert answers["DC.txt"]
    for case in answers["DC.txt"]:
        tree = routing.build_variant_tree(routing.build_dt_graph(prepared, case["source"]), case["target"])
        assert len(tree.front) == case["front_size"]
        for leaf in range(len(tree.front)):
            check_route(graph, tree.route(leaf), case["source"], case["target"])


def test_published_optima_of_beasley_and_christofides(shared_data, answers):
    names = [name for name in answers if name.startswith("rcsp")]
    assert names
    for name in names:
        last, _, _, _, limit, *rest = map(int, (shared_data / "published" / name).read_text().split())
        graph = graph_of(np.reshape(rest[last:], (-1, 4)).tolist())
        tree = routing.build_variant_tree(routing.build_dt_graph(routing.Graph.from_networkx(graph), 1), last)
        route = routing.shortest_within(tree, limit)
        assert route.distance == answers[name]["optimum"], name
        assert route.time <= limit
        check_route(graph, route, 1, last)

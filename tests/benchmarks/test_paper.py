import random
from itertools import pairwise

import networkx as nx
import pytest

import routing
from benchmarks.paper import baselines, experiment, trials
from benchmarks.paper.dt import DT
from benchmarks.paper.small_map import derive_map
from benchmarks.paper.solver import arcs_of
from benchmarks.paper.trials import ALGORITHMS, Trial, compare
from routing.networks.opening import open_network
from tests.dt.oracle import brute_force_fronts
from tests.roads.handmade import handmade, way


def random_graph(seed):
    """Small weights make ties common, and opposed ones make long fronts."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 7), rng.uniform(0.3, 0.9), seed, directed=seed % 2 == 0)
    top = rng.choice([2, 5, 40])
    for _, _, edge in graph.edges(data=True):
        edge["length"] = rng.randint(1, top)
        edge["travel_time"] = rng.choice([rng.randint(1, top), 2 * (top - edge["length"]) + 1])
    return graph


def triangle():
    """From 0 to 2 the direct road is short and slow."""
    graph = nx.Graph()
    graph.add_edge(0, 2, length=3, travel_time=9)
    nx.add_path(graph, [0, 1, 2], length=2, travel_time=1)
    return arcs_of(graph)


def ladder(**tags):
    points = {letter: (1000 * (at % 4), 700 * (at // 4)) for at, letter in enumerate("abcdefgh")}
    rungs = [way(letters, **tags) for letters in ("efgh", "ae", "bf", "cg", "dh")]
    stubs = {"w": (-99, 0), "x": (3099, 0), "y": (-99, 700), "z": (3099, 700)}
    return handmade(points | stubs, way("wabcdx", maxspeed=90, **tags), way("ye"), way("hz"), *rungs)


@pytest.mark.slow
@pytest.mark.parametrize("name", ALGORITHMS)
def test_each_algorithm_agrees_with_brute_force_and_with_the_product(name):
    for seed in range(150):
        graph = random_graph(seed)
        solver = ALGORITHMS[name](arcs_of(graph), 0)
        dt_graph = routing.build_dt_graph(routing.Graph.from_networkx(graph), 0)
        for destination, front in brute_force_fronts(graph.to_directed(), 0).items():
            tree = routing.build_variant_tree(dt_graph, destination)
            for limit in {999, *(max(time - less, 0) for _, time in front for less in (0, 1))}:
                expected = min((distance for distance, time in front if time <= limit), default=None)
                route, ours = solver.shortest_within(destination, limit), routing.shortest_within(tree, limit)
                assert (route and route.distance) == (ours and ours.distance) == expected
                if route:
                    edges = [graph.edges[arc] for arc in pairwise(route.nodes)]
                    assert (route.nodes[0], route.nodes[-1]) == (0, destination)
                    assert sum(edge["length"] for edge in edges) == route.distance
                    assert sum(edge["travel_time"] for edge in edges) == route.time <= limit


def test_dt_repeats_only_the_stages_that_a_question_changes():
    costs = compare(triangle(), [Trial(0, [(2, 9), (2, 2), (1, 9)])])["DT"]
    # Four dt nodes of two arcs each; three arcs back and a leaf; two leaves; an arc back and a leaf.
    assert costs.iterations.tolist() == [[8 + 4, 12 + 2, 14 + 2]]


def test_a_wrong_distance_stops_the_run(monkeypatch):
    class Careless(DT):
        def shortest_within(self, destination, limit):
            return super().shortest_within(destination, 999)

    monkeypatch.setitem(ALGORITHMS, "FIFO", Careless)
    with pytest.raises(AssertionError, match="distances from node 0 differ"):
        compare(triangle(), [Trial(0, [(2, 2)])])


def test_a_baseline_that_gives_up_is_counted_and_is_no_disagreement(monkeypatch):
    for module in (baselines, trials):
        monkeypatch.setattr(module, "MAX_ITERATIONS", 1)
    costs = compare(triangle(), [Trial(0, [(2, 2)])])
    assert [costs[name].given_up for name in ("FIFO", "FILO", "Dijkstra")] == [1, 1, 1]


def test_the_map_of_chongming_is_about_the_size_of_the_papers(shared_data):
    small = derive_map(open_network(shared_data / "osm" / "chongming.osm.pbf"))
    assert len(small) == 78
    assert 250 <= 2 * small.number_of_edges() <= 264
    assert nx.is_connected(small)


@pytest.mark.parametrize("highway", ["primary", "residential"])
def test_the_whole_experiment_runs_on_a_small_network(highway):
    small = derive_map(ladder(highway=highway))
    results = experiment.measure(small)
    assert experiment.describe(small)["map_edges"] == 20
    assert [costs["DT"].iterations.shape for costs in results] == [(50, 1), (50, 1), (10, 5), (10, 4)]
    figures = experiment.summarise(results)
    assert figures["trials_given_up"] == 0
    assert figures["limits_fifo_mean_iterations"] >= 4 * figures["limits_fifo_first_mean_iterations"] > 0


def test_a_network_without_loops_is_refused():
    with pytest.raises(routing.InputError, match="too few loops"):
        derive_map(handmade({"a": (0, 0), "b": (500, 0)}, way("ab")))

import random

import networkx as nx
import numpy as np
import pytest

import routing
from routing.dt import hierarchy
from routing.dt.arcs import NODE, access_at
from routing.dt.directed import search_between
from routing.dt.dt_graph import build_from_access, within_budget
from routing.dt.variant_tree import build_to_access
from tests.dt.oracle import exponential_graph, random_multigraph
from tests.dt.test_exactness import CORES

ROOMY = within_budget(10**6)


def random_access(rng, graph):
    rows = [(rng.randint(0, 3), rng.randint(0, 3), rng.randrange(len(graph.nodes))) for _ in range(3)]
    return np.array(rows[: rng.randint(0, 3)], np.int64).reshape(-1, 3)


def check_against_dt_graph(graph, source, destination):
    tree = search_between(graph, source, destination, ROOMY)
    assert tree.front == build_to_access(build_from_access(graph, source, ROOMY), destination).front
    for leaf, pair in enumerate(tree.front):
        arcs, way_out, way_in = tree.arcs_of(leaf), source[tree.start[leaf]], destination[tree.end[leaf]]
        assert [way_out[NODE], *graph.head[arcs]] == [*graph.tail[arcs], way_in[NODE]]
        along = graph.distance[arcs].sum(), graph.time[arcs].sum()
        assert tuple(way_out[:NODE] + along + way_in[:NODE]) == pair
    return len(tree.front)


@pytest.mark.parametrize("rounds", CORES.values(), ids=CORES)
def test_fronts_equal_those_of_the_dt_graph(rounds, monkeypatch):
    monkeypatch.setattr(hierarchy, "ROUNDS", np.array(rounds, np.int64))
    routes = 0
    for seed in range(400):
        rng, graph = random.Random(seed), routing.Graph.from_networkx(random_multigraph(seed, most_nodes=12))
        routes += check_against_dt_graph(graph, random_access(rng, graph), random_access(rng, graph))
    assert routes > 150


def test_a_grid_gives_equal_fronts_from_fewer_dt_nodes():
    rng, grid = random.Random(1), nx.MultiDiGraph(nx.grid_2d_graph(30, 30))
    for *_, edge in grid.edges(data=True):
        edge.update(length=rng.randint(0, 50), travel_time=rng.randint(0, 50))
    graph = routing.Graph.from_networkx(grid)
    assert (
        sum(check_against_dt_graph(graph, *(random_access(rng, graph) for _ in "ab")) for _ in range(40)) > 99
    )
    counts = []
    search_between(graph, access_at(0), access_at(155), counts.append)
    assert 0 < 20 * counts[-1] < len(routing.build_dt_graph(graph, (0, 0)))


def test_the_budget_holds_too():
    graph = routing.Graph.from_networkx(exponential_graph(40))
    with pytest.raises(routing.BudgetError):
        search_between(graph, access_at(0), access_at(40), within_budget(100_000))

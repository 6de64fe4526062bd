import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import routing
from routing.dt import directed, hierarchy
from routing.dt.arcs import NODE
from routing.dt.directed import Between
from routing.dt.dt_graph import build_from_access, within_budget
from routing.dt.graph import UNPREPARED_SEARCHES
from routing.dt.variant_tree import build_to_access
from tests.dt.oracle import check_route, exponential_graph, random_multigraph
from tests.dt.test_exactness import CORES
from tests.legs.one_timing import TripFinder
from tests.limits.ladder import ladder

ROOMY = within_budget(10**6)


def random_access(rng, graph):
    rows = [(rng.randint(0, 3), rng.randint(0, 3), rng.randrange(len(graph.nodes))) for _ in range(3)]
    return np.array(rows[: rng.randint(0, 3)], np.int64).reshape(-1, 3)


def routes_of(tree):
    return [(pair, tree.start[i], tree.arcs_of(i).tolist(), tree.end[i]) for i, pair in enumerate(tree.front)]


def check_against_dt_graph(graph, source, destination):
    whole = build_to_access(build_from_access(graph, source, ROOMY), destination)
    for searched in (replace(graph), graph):  # a copy is not prepared
        between = Between(searched, source, destination)
        assert routes_of(between.quickest(10**6)) == routes_of(whole)[-1:]
        for leaf, (_, time) in list(enumerate(whole.front))[:: len(whole.front) // 4 + 1]:
            assert routes_of(between.within(time, 10**6)) == routes_of(whole)[leaf : leaf + 1]
            assert routes_of(between.within(time - 1, 10**6)) == routes_of(whole)[leaf + 1 : leaf + 2]
        tree = between.tree(10**6)
        assert routes_of(tree) == routes_of(whole)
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


@pytest.mark.parametrize("plain_dt_nodes", [10**5, 0], ids=["plain", "mixed bound"])
@pytest.mark.parametrize("top", [2, 50], ids=["many ties", "few ties"])
def test_a_grid_gives_equal_routes_from_fewer_dt_nodes(top, plain_dt_nodes, monkeypatch):
    monkeypatch.setattr(directed, "PLAIN_DT_NODES", plain_dt_nodes)
    rng, grid = random.Random(1), nx.MultiDiGraph(nx.grid_2d_graph(30, 30))
    for *_, edge in grid.edges(data=True):
        edge.update(length=rng.randint(0, top), travel_time=rng.randint(0, top))
    graph = routing.Graph.from_networkx(grid)
    assert (
        sum(check_against_dt_graph(graph, *(random_access(rng, graph) for _ in "ab")) for _ in range(40)) > 99
    )
    tree = routing.search_between(
        graph, (0, 0), (5, 5), budget=len(routing.build_dt_graph(graph, (0, 0))) // 20
    )
    check_route(grid, tree.route(0), (0, 0), (5, 5))


@pytest.mark.parametrize(("other_way", "is_prepared"), [(3, False), (2, True)], ids=["one best", "a tie"])
def test_a_first_search_prepares_the_graph_only_to_settle_a_tie(other_way, is_prepared):
    roads = nx.DiGraph()
    nx.add_path(roads, "sabt", length=2, travel_time=2)
    nx.add_path(roads, "scb", length=other_way, travel_time=2)
    graph = routing.Graph.from_networkx(roads)
    assert routing.search_between(graph, "s", "t").front == [(6, 6)]
    assert graph.is_prepared == is_prepared
    for _ in range(UNPREPARED_SEARCHES):
        routing.search_between(graph, "s", "t")
    assert graph.is_prepared


def test_near_ends_cost_little_though_their_climbs_meet_in_billions_of_ways():
    graph = TripFinder(ladder(17, "ladder")[0]).timing.graph
    first, third = graph.nodes[0], graph.nodes[2]
    front = routing.search_between(graph, first, third, budget=1000).front
    assert front == routing.build_variant_tree(routing.build_dt_graph(graph, first), third).front
    assert len(front) > 1


def test_the_budget_holds_too():
    graph = routing.Graph.from_networkx(exponential_graph(40))
    with pytest.raises(routing.BudgetError):
        routing.search_between(graph, 0, 40, budget=100_000)


@pytest.mark.parametrize("rounds", CORES.values(), ids=CORES)
def test_a_bounded_dt_graph_has_just_the_routes_within_its_limit(rounds, monkeypatch):
    monkeypatch.setattr(hierarchy, "ROUNDS", np.array(rounds, np.int64))
    for seed in range(150):
        graph = routing.Graph.from_networkx(random_multigraph(seed, most_nodes=12))
        whole = routing.build_dt_graph(graph, 0)
        limit = int(np.median(whole.pairs[:, 1]))
        bounded = routing.build_dt_graph(graph, 0, limit=limit)
        assert len(bounded) == (whole.pairs[:, 1] <= limit).sum()
        tree, whole_tree = (routing.build_variant_tree(each, graph.nodes[-1]) for each in (bounded, whole))
        assert routing.shortest_within(tree, limit) == routing.shortest_within(whole_tree, limit)
        with pytest.raises(routing.InputError, match="built for limits up to"):
            routing.shortest_within(tree, limit + 1)


def test_a_limit_is_a_way_out_of_the_budget():
    graph = routing.Graph.from_networkx(exponential_graph(40))
    with pytest.raises(routing.BudgetError, match="give a limit, use search_between"):
        routing.build_dt_graph(graph, 0, budget=10_000)
    assert len(routing.build_dt_graph(graph, 0, limit=100, budget=10_000).pairs_at(40)) == 101

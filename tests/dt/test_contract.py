import json
import math
import random
from decimal import Decimal
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import routing
from routing.dt.selection import select_leaf
from tests.dt.oracle import exponential_graph

SELECTION_CASES = json.loads((Path(__file__).parents[1] / "selection_cases.json").read_text())


def tree_of(graph, source, destination, **names):
    dt_graph = routing.build_dt_graph(routing.Graph.from_networkx(graph, **names), source)
    return routing.build_variant_tree(dt_graph, destination)


def chain(*weights):
    return nx.DiGraph((i, i + 1, {"length": d, "travel_time": t}) for i, (d, t) in enumerate(weights))


@pytest.mark.parametrize(
    ("kind", "edges"),
    [
        (nx.Graph, [("c", "b"), ("b", "a")]),
        (nx.MultiGraph, [("c", "b", 0), ("b", "a", 0)]),
        (nx.DiGraph, None),
        (nx.MultiDiGraph, None),
    ],
)
def test_only_undirected_edges_can_be_taken_backwards(kind, edges):
    graph = kind([("a", "b", {"km": 1, "min": 2}), ("b", "c", {"km": 3, "min": 4})])
    assert tree_of(graph, "a", "c", distance="km", time="min").front == [(4, 6)]
    back = routing.shortest_within(tree_of(graph, "c", "a", distance="km", time="min"), None)
    assert (back and back.edges) == edges


def test_a_trip_to_the_source_is_empty():
    assert routing.shortest_within(tree_of(chain((1, 1)), 0, 0), 0) == routing.Route(0, 0, [0], [])


def test_a_graph_may_have_no_edges():
    assert tree_of(nx.empty_graph(2), 0, 1).front == []


def test_decimals_are_exact():
    tree = tree_of(chain((1.6, 0.1), (Decimal("0.25"), 0.2), (np.int32(2), np.float64(0))), 0, 3)
    assert tree.front == [(3.85, 0.3)]
    assert routing.shortest_within(tree, Decimal("0.3"))
    assert routing.shortest_within(tree, math.nextafter(0.3, 0)) is None


def test_large_integers_are_exact():
    tree = tree_of(chain((2**58 + 1, 2**58 + 1), (2, 2)), 0, 2)
    assert tree.front == [(2**58 + 3, 2**58 + 3)]
    assert routing.shortest_within(tree, 2**58 + 2) is None


def test_other_floats_are_cut_so_that_their_true_sum_is_a_limit_that_fits():
    rng = random.Random(1)
    for _ in range(20):
        times = [rng.random() * 100 for _ in range(30)]
        route = routing.shortest_within(tree_of(chain(*((1, t) for t in times)), 0, 30), sum(times))
        assert route.time == pytest.approx(sum(times), abs=30e-9)


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        (-1, "is negative"),
        (None, "is missing"),
        (math.nan, "is NaN"),
        (math.inf, "is infinite"),
        ("12", "is not a number"),
        (10**400, "would overflow"),
        (1e300, "would overflow"),
    ],
)
def test_a_bad_weight_is_refused_by_name(weight, cause):
    with pytest.raises(routing.InputError, match=rf"'travel_time' of edge \(1, 2\) {cause}"):
        routing.Graph.from_networkx(chain((1, 1), (1, weight)))


def test_sums_that_would_overflow_are_refused():
    with pytest.raises(routing.InputError, match="Sums of 'length' would overflow"):
        routing.Graph.from_networkx(chain(*[(2**59, 1)] * 20))


@pytest.mark.parametrize(("source", "destination"), [("x", 1), (0, "x")])
def test_an_unknown_node_is_refused_by_name(source, destination):
    with pytest.raises(routing.NotFoundError, match="Node 'x' is not in the graph"):
        tree_of(chain((1, 1)), source, destination)


@pytest.mark.parametrize("limit", [math.nan, "45"])
def test_a_limit_must_be_a_number(limit):
    with pytest.raises(routing.InputError, match="limit must be a number"):
        routing.shortest_within(tree_of(chain((1, 1)), 0, 1), limit)


def test_the_budget_stops_an_exponential_front():
    with pytest.raises(routing.BudgetError, match="budget of 100,000 dt nodes"):
        routing.build_dt_graph(routing.Graph.from_networkx(exponential_graph(50)), 0, budget=100_000)


def test_the_budget_is_inclusive():
    graph = routing.Graph.from_networkx(exponential_graph(5))
    assert len(routing.build_dt_graph(graph, 0, budget=63)) == 63
    with pytest.raises(routing.BudgetError):
        routing.build_dt_graph(graph, 0, budget=62)


@pytest.mark.parametrize("case", SELECTION_CASES, ids=lambda case: case["name"])
def test_selection_agrees_with_the_page(case):
    assert select_leaf([time for _, time in case["front"]], case["limit_s"]) == case["expected"]

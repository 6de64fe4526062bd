import random

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import routing
from benchmarks.published import read_problem
from routing.dt.dt_graph import within_budget
from routing.dt.labels import Multigraph, Query
from tests.dt.oracle import exponential_graph, irreducible, random_multigraph

NAMES = ("length", "travel_time", "toll", "turns")
OPTIMA = {"rcsp5": 100, "rcsp6": 100, "rcsp7": 6, "rcsp8": 14, "rcsp13": 448, "rcsp14": None}


def with_more_weights(seed):
    rng, graph = random.Random(seed), random_multigraph(seed)
    for *_, edge in graph.edges(data=True):
        edge.update(toll=rng.choice([0, 0, 1, 5]), turns=rng.randint(0, 2))
    last = len(graph) - 1
    paths = list(nx.all_simple_edge_paths(graph, 0, last)) if last else [[]]
    sums = [[sum(graph.edges[edge][name] for edge in path) for name in NAMES] for path in paths]
    most = [rng.choice(sums)[column] - (seed % 5 == column) if sums else 0 for column in range(len(NAMES))]
    return rng, graph, sums, most


def test_paths_equal_brute_force():
    found = refused = 0
    for seed in range(1200):
        rng, graph, sums, most = with_more_weights(seed)
        limits = {name: most[NAMES.index(name)] for name in rng.sample(NAMES, rng.randint(0, 4))}
        kept = [row for row in sums if all(row[NAMES.index(name)] <= limit for name, limit in limits.items())]
        given = routing.PreparedGraph(graph, NAMES) if seed % 2 else graph
        path = routing.constrained_path(given, 0, len(graph) - 1, "length", limits)
        assert (path and path.cost) == min((row[0] for row in kept), default=None), seed
        if path:
            assert path.totals == {
                name: sum(graph.edges[e][name] for e in path.edges) for name in ("length", *limits)
            }
            assert all(path.totals[name] <= limit for name, limit in limits.items())
            assert [edge[:2] for edge in path.edges] == list(zip(path.nodes, path.nodes[1:], strict=False))
            assert (path.nodes[0], path.nodes[-1], len(set(path.nodes))) == (
                0,
                len(graph) - 1,
                len(path.nodes),
            )
        found, refused = found + bool(path), refused + bool(sums and not path)
    assert found > 300
    assert refused > 30


def test_fronts_under_other_limits_equal_brute_force():
    sizes = []
    for seed in range(800):
        _, graph, sums, most = with_more_weights(seed)
        rows = np.array([[u, v, *map(edge.get, NAMES)] for u, v, edge in graph.edges(data=True)]).reshape(
            -1, 6
        )
        arcs = Multigraph.of(len(graph), rows[:, 0], rows[:, 1], rows[:, 2:])
        front = Query(arcs, 0, len(graph) - 1, np.array([2**60, 2**60, *most[2:]])).front(
            within_budget(10**6)
        )
        kept = [tuple(row[:2]) for row in sums if row[2] <= most[2] and row[3] <= most[3]]
        assert [tuple(path.sums[:2]) for path in front] == irreducible(kept), seed
        sizes.append(len(front))
    assert max(sizes) > 2


@pytest.mark.parametrize(("name", "optimum"), OPTIMA.items())
def test_published_optima_with_ten_limits(shared_data, name, optimum):
    graph, last, limits = read_problem(shared_data / "published" / "ten-limits" / f"{name}.txt")
    path = routing.constrained_path(graph, 1, last, "cost", limits)
    assert (path and path.cost) == optimum


@pytest.mark.parametrize(("seed", "count"), [(1, 1), (2, 1), (3, 10), (4, 10)])
def test_problems_like_the_published_ones_have_the_optima_of_an_integer_program(tmp_path, seed, count):
    """They are too large for brute force. The program sends one unit of flow from node 1 to the last."""
    rng, last = np.random.default_rng(seed), 60
    ends = np.array([(u, v) for u in range(1, last) for v in range(u + 1, min(u + 7, last + 1))])
    costs, uses = rng.integers(1, 100, len(ends)), rng.integers(1, 100, (len(ends), count))
    most = [350 if count == 1 else 600] * count
    numbers = [last, len(ends), count, *[0] * count, *most, *[0] * (last * count)]
    (file := tmp_path / "problem.txt").write_text(
        " ".join(map(str, [*numbers, *np.column_stack((ends, costs, uses)).flat]))
    )
    nodes = np.arange(1, last + 1)[:, None]
    supply = np.r_[1, np.zeros(last - 2), -1]
    flow = LinearConstraint(1 * (ends[:, 0] == nodes) - (ends[:, 1] == nodes), supply, supply)
    rules = [flow, LinearConstraint(uses.T, 0, most)]
    optimum = round(milp(costs, constraints=rules, integrality=1, options={"mip_rel_gap": 0}).fun)

    graph, last, limits = read_problem(file)
    assert routing.constrained_path(graph, 1, last, "cost", limits).cost == optimum
    assert optimum > nx.shortest_path_length(graph, 1, last, "cost"), "the limits bind"
    if count == 1:
        prepared = routing.Graph.from_networkx(graph, distance="cost", time="use_0")
        tree = routing.build_variant_tree(routing.build_dt_graph(prepared, 1), last)
        assert routing.shortest_within(tree, most[0]).distance == optimum


def test_decimal_limits_are_inclusive_and_undirected_edges_go_both_ways():
    graph = nx.Graph()
    graph.add_edges_from(["ba", "cb"], length=1, toll=0.1)
    graph.add_edges_from(["cd"], length=1, toll=0.1)
    graph.add_edge("a", "d", length=9, toll=0)
    assert routing.constrained_path(graph, "a", "d", limits={"toll": 0.3}).edges == [
        ("a", "b"),
        ("b", "c"),
        ("c", "d"),
    ]
    assert routing.constrained_path(graph, "a", "d", limits={"toll": 0.2999}).cost == 9
    assert routing.constrained_path(graph, "a", "d", limits={"toll": float("inf")}).totals == {
        "length": 3,
        "toll": 0.3,
    }
    assert routing.constrained_path(graph, "a", "d", limits={"toll": -1}) is None


@pytest.mark.parametrize(
    ("toll", "limits", "message"),
    [
        (-1, {"toll": 1}, r"'toll' of edge \('a', 'b'\) is negative"),
        (None, {"toll": 1}, "is missing"),
        (float("nan"), {"toll": 1}, "is NaN"),
        (1, {"toll": "5"}, "limit on 'toll' must be a number"),
        (1, [5], "must map attributes to numbers"),
    ],
)
def test_bad_values_are_named(toll, limits, message):
    with pytest.raises(routing.InputError, match=message):
        routing.constrained_path(
            nx.DiGraph([("a", "b", {"length": 1, "toll": toll})]), "a", "b", limits=limits
        )


def test_what_is_not_there_is_named():
    prepared = routing.PreparedGraph(nx.DiGraph([("a", "b", {"length": 1})]), ["length"])
    with pytest.raises(routing.NotFoundError, match="'z'"):
        routing.constrained_path(prepared, "a", "z")
    with pytest.raises(routing.InputError, match="without 'toll'"):
        routing.constrained_path(prepared, "a", "b", limits={"toll": 1})


def test_a_search_stops_at_its_budget():
    graph = nx.MultiDiGraph()
    graph.add_edges_from((39 - u, 40 - u, edge) for u, _, edge in exponential_graph(40).edges(data=True))
    for *_, edge in graph.edges(data=True):
        edge["toll"] = edge["length"]
    with pytest.raises(routing.BudgetError, match="100,000 labels"):
        routing.constrained_path(
            graph.reverse(), 40, 0, limits={"travel_time": 2**39 + 12345}, budget=100_000
        )

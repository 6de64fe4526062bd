"""One pair's front, and its route under one limit: against scipy's Dijkstra and three published solvers."""

import dataclasses
import random
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from benchmarks.measuring import SAMPLES, SEED, Figures, best_ms, shortest_arcs
from benchmarks.pair_solvers import ContractionHierarchy, Found, Roadhog
from routing import Graph, build_dt_graph, search_between
from routing.arrays import Floats
from routing.dt.arcs import DISTANCE, access_at
from routing.dt.directed import Between
from routing.dt.dt_graph import DEFAULT_BUDGET

Pairs = Sequence[tuple[int, int]]


def run(graph: Graph, positions: Floats | None, roadhog: Path | None, hierarchy: Path | None) -> Figures:
    matrix = shortest_arcs(graph)
    part = connected_components(matrix, connection="strong")[1]
    nodes, rng = np.flatnonzero(part == np.bincount(part).argmax()).tolist(), random.Random(SEED)
    pairs = [(rng.choice(nodes), rng.choice(nodes)) for _ in range(SAMPLES)]
    cold_ms = [best_ms(partial(_cold_search, graph, *pair)) for pair in pairs]
    graph.prepare()
    sizes = [len(search_between(graph, *pair).front) for pair in pairs]
    front_ms = [best_ms(partial(search_between, graph, *pair)) for pair in pairs]
    dijkstra_ms = [best_ms(partial(dijkstra, matrix, indices=source)) for source, _ in pairs]
    dt_graph_ms = [best_ms(partial(build_dt_graph, graph, source)) for source, _ in pairs]
    figures = {
        "nodes": len(graph.nodes),
        "preparation_ms": best_ms(lambda: dataclasses.replace(graph).prepare()),
        "routes_median": median(sizes),
        "front_median_ms": median(front_ms),
        "cold_front_median_ms": median(cold_ms),
        "front_in_dijkstras": _ratio(front_ms, dijkstra_ms),
        "fronts_in_a_dt_graph": _ratio(dt_graph_ms, front_ms),
    }
    with tempfile.TemporaryDirectory() as folder:
        if roadhog:
            solver = Roadhog(roadhog, graph, positions, Path(folder))
            settings = [solver.front(*pair) for pair in pairs]
            fronts = list(map(min, settings))
            figures |= _against("enhanced_boa", fronts, sizes, front_ms)
            figures["cold_speedup_over_enhanced_boa"] = _ratio([each.time_ms for each in fronts], cold_ms)
            if positions is not None:
                figures["its_heuristic_speedup"] = geometric_mean(a.time_ms / b.time_ms for a, b in settings)
            figures |= _under_one_limit(graph, pairs, [min(solver.halfway(*pair)) for pair in pairs])
        if hierarchy:
            contracted = ContractionHierarchy(hierarchy, graph, Path(folder))
            fronts = contracted.fronts(pairs)
            figures |= _speed("hierarchy", fronts, front_ms)
            # It can lose routes, where its own two modes disagree too. So this is a count and not a check.
            figures["hierarchy_fronts_differing"] = np.not_equal(
                [each.answer for each in fronts], sizes
            ).sum()
            figures["hierarchy_preparation_s"] = contracted.preparation_s
    return figures


def _cold_search(graph: Graph, source: int, destination: int) -> None:
    """Search a copy, which has only the list of arcs. The peers get theirs grouped by node, off the clock."""
    search_between(dataclasses.replace(graph), source, destination)


def _under_one_limit(graph: Graph, pairs: Pairs, theirs: list[Found]) -> Figures:
    def distance(source: int, destination: int, limit: int) -> int:
        tree = Between(graph, access_at(source), access_at(destination)).within(limit, DEFAULT_BUDGET)
        return int(tree.pairs[0, DISTANCE])

    searches = [partial(distance, *pair, found.limit) for pair, found in zip(pairs, theirs, strict=True)]
    distances, own_ms = [search() for search in searches], list(map(best_ms, searches))
    return {"one_limit_median_ms": median(own_ms)} | _against("wc_a", theirs, distances, own_ms)


def _against(name: str, theirs: list[Found], answers: list[int], own_ms: list[float]) -> Figures:
    if (given := [found.answer for found in theirs]) != answers:
        raise AssertionError(f"{name} answers {given}, and we answer {answers}.")
    return _speed(name, theirs, own_ms)


def _speed(name: str, theirs: list[Found], own_ms: list[float]) -> Figures:
    their_ms = [found.time_ms for found in theirs]
    return {f"{name}_median_ms": median(their_ms), f"speedup_over_{name}": _ratio(their_ms, own_ms)}


def _ratio(times_ms: list[float], others_ms: list[float]) -> float:
    return geometric_mean(np.divide(times_ms, others_ms))

"""The three stages alone, on one thread, against one scipy Dijkstra and against BOD."""

import dataclasses
import tempfile
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
from scipy.sparse.csgraph import dijkstra

import routing
from benchmarks.bod import Bod
from benchmarks.measuring import SAMPLES, SEED, Figures, best_ms, seeded_junctions, shortest_arcs
from routing.dt.dt_graph import DEFAULT_BUDGET
from routing.legs import LegFinder
from routing.roads.network import Network
from routing.traffic import Times
from routing.trips import ScenarioRouter

REPEATS = 3


def run(network: Network, bod_binary: Path | None = None) -> Figures:
    graph = LegFinder(network).timing.graph
    sources = seeded_junctions(network, SAMPLES)
    destinations = seeded_junctions(network, SAMPLES, SEED + 1)
    _later_stages(routing.build_dt_graph(graph, sources[0]), destinations[0])  # loads the kernels

    matrix = shortest_arcs(graph)
    sizes, bytes_each, stage_1_ms, dijkstra_ms, later_ms = [], [], [], [], []
    for source in sources:
        dt_graph = routing.build_dt_graph(graph, source)
        sizes.append(len(dt_graph))
        bytes_each.append(dt_graph.nbytes / len(dt_graph))
        later_ms += [best_ms(partial(_later_stages, dt_graph, end), repeats=1) for end in destinations]
        stage_1_ms.append(best_ms(partial(routing.build_dt_graph, graph, source), REPEATS))
        dijkstra_ms.append(best_ms(partial(dijkstra, matrix, indices=source), REPEATS))

    figures = {
        "nodes": len(graph.nodes),
        "arcs": len(graph.edges),
        "core_nodes": graph.hierarchy.core_size,
        "preparation_ms": best_ms(lambda: dataclasses.replace(graph).prepare()),
        "dt_nodes_median": median(sizes),
        "bytes_per_dt_node_most": max(bytes_each),
        "stage_1_median_ms": median(stage_1_ms),
        "stage_1_most_ms": max(stage_1_ms),
        "stage_1_in_dijkstras": geometric_mean(np.divide(stage_1_ms, dijkstra_ms)),
        "stages_2_and_3_median_ms": median(later_ms),
    }
    figures |= _with_turn_costs(network, sources, stage_1_ms)
    if bod_binary:
        bod_ms = _bod_times_ms(bod_binary, graph, sources, sizes)
        figures["bod_median_ms"] = median(bod_ms)
        figures["speedup_over_bod"] = geometric_mean(np.divide(bod_ms, stage_1_ms))
    return figures


def _with_turn_costs(network: Network, sources: list[int], plain_ms: list[float]) -> Figures:
    router = ScenarioRouter.of(network)
    graph = router.finder_at(router.schedule(Times(depart="2026-12-21T08:30"))).timing.graph
    build = partial(routing.build_dt_graph, graph, budget=10 * DEFAULT_BUDGET)
    sizes = [len(build(source)) for source in sources]
    turning_ms = [best_ms(partial(build, source), REPEATS) for source in sources]
    return {
        "turn_costs_core_nodes": graph.hierarchy.core_size,
        "turn_costs_preparation_ms": best_ms(lambda: dataclasses.replace(graph).prepare()),
        "turn_costs_dt_nodes_median": median(sizes),
        "turn_costs_stage_1_median_ms": median(turning_ms),
        "turn_costs_stage_1_ratio": geometric_mean(np.divide(turning_ms, plain_ms)),
    }


def _later_stages(dt_graph: routing.DTGraph, destination: int) -> None:
    routing.shortest_within(routing.build_variant_tree(dt_graph, destination), None)


def _bod_times_ms(binary: Path, graph: routing.Graph, sources: list[int], sizes: list[int]) -> list[float]:
    times_ms = []
    with tempfile.TemporaryDirectory() as folder:
        bod = Bod(binary, graph, Path(folder))
        for source, size in zip(sources, sizes, strict=True):
            time_ms, bod_size = min(bod.search(source) for _ in range(REPEATS))
            if bod_size != size:
                raise AssertionError(f"From node {source} BOD finds {bod_size} dt nodes, and we find {size}.")
            times_ms.append(time_ms)
    return times_ms

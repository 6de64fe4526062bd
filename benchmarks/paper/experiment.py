"""The paper's three experiments: random pairs, more and more destinations, more and more limits."""

import random
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import numpy as np

import routing
from benchmarks.measuring import SEED, Figures
from benchmarks.paper.small_map import derive_map, with_drawn_speeds
from benchmarks.paper.solver import arcs_of
from benchmarks.paper.trials import ALGORITHMS, Costs, Trial, compare
from routing.roads.network import Network

PAIRS = 10
LIMITS_PERCENT = (100, 105, 110, 120, 130)
"""Of the time of a pair's fastest route, so that every question has an answer."""
MOST_DESTINATIONS = 5
MOST_LIMITS = 4


class Results(NamedTuple):
    """The costs of each algorithm in each experiment."""

    pairs: dict[str, Costs]
    """A trial for each pair and limit, pair by pair."""
    pairs_drawn_speeds: dict[str, Costs]
    destinations: dict[str, Costs]
    limits: dict[str, Costs]


def run(network: Network, plots_folder: Path) -> Figures:
    """Return the figures of docs/experiment.md, and draw its plots as `experiment-*.png`."""
    from benchmarks.paper import plots  # only here, so that the rest works without matplotlib

    small = derive_map(network)
    results = measure(small)
    plots_folder.mkdir(parents=True, exist_ok=True)
    plots.draw_map(small, network.attribution, plots_folder / "experiment-map.png")
    plots.draw_averages(results.pairs, plots_folder / "experiment-averages.png")
    plots.draw_pairs(results.pairs, PAIRS, plots_folder / "experiment-pairs.png")
    plots.draw_growth(results.destinations, "Destinations", plots_folder / "experiment-destinations.png")
    plots.draw_growth(results.limits, "Limits", plots_folder / "experiment-limits.png")
    return describe(small) | summarise(results)


def measure(small: "nx.Graph[int]") -> Results:
    arcs, drawn = arcs_of(small), with_drawn_speeds(small)
    return Results(
        pairs=compare(arcs, _single_questions(small)),
        pairs_drawn_speeds=compare(arcs_of(drawn), _single_questions(drawn)),
        destinations=compare(arcs, [_more_destinations(small, pair) for pair in _pairs(small)]),
        limits=compare(arcs, [Trial(pair.source, pair.questions[:MOST_LIMITS]) for pair in _pairs(small)]),
    )


def describe(small: "nx.Graph[int]") -> Figures:
    """Return the size of the map, and how many questions the shortest route of all would fail."""
    return {
        "map_nodes": len(small),
        "map_edges": 2 * small.number_of_edges(),
        "pairs_binding_limits": _count_binding(small),
        "pairs_drawn_speeds_binding_limits": _count_binding(with_drawn_speeds(small)),
    }


def summarise(results: Results) -> Figures:
    """Return the cost of a whole trial, and of its first question where it has several."""
    figures: Figures = {}
    for name in ALGORITHMS:
        key = name.lower().replace("-", "_")
        for experiment, costs in results._asdict().items():
            for unit, values in costs[name]._asdict().items():
                figures[f"{experiment}_{key}_mean_{unit}"] = float(values[:, -1].mean())
                figures[f"{experiment}_{key}_median_{unit}"] = float(np.median(values[:, -1]))
                if values.shape[1] > 1:
                    figures[f"{experiment}_{key}_first_mean_{unit}"] = float(values[:, 0].mean())
    return figures | {"trials_given_up": sum(each.given_up for costs in results for each in costs.values())}


def _pairs(small: "nx.Graph[int]") -> list[Trial]:
    rng, pairs = random.Random(SEED), []
    for _ in range(PAIRS):
        source, destination = rng.sample(sorted(small), 2)
        fastest = int(nx.dijkstra_path_length(small, source, destination, "travel_time"))
        pairs.append(Trial(source, [(destination, fastest * percent // 100) for percent in LIMITS_PERCENT]))
    return pairs


def _single_questions(small: "nx.Graph[int]") -> list[Trial]:
    return [Trial(pair.source, [question]) for pair in _pairs(small) for question in pair.questions]


def _more_destinations(small: "nx.Graph[int]", pair: Trial) -> Trial:
    """Draw destinations within the pair's middle limit, which is raised if too few nodes lie within it."""
    fastest = nx.single_source_dijkstra_path_length(small, pair.source, weight="travel_time")
    _, middle = pair.questions[len(pair.questions) // 2]
    limit = max(middle, int(sorted(fastest.values())[MOST_DESTINATIONS]))
    in_time = sorted(node for node, time in fastest.items() if 0 < time <= limit)
    drawn = random.Random(SEED + pair.source).sample(in_time, MOST_DESTINATIONS)
    return Trial(pair.source, [(destination, limit) for destination in drawn])


def _count_binding(small: "nx.Graph[int]") -> int:
    graph, count = routing.Graph.from_networkx(small), 0
    for source, questions in _pairs(small):
        dt_graph = routing.build_dt_graph(graph, source)
        count += sum(
            routing.build_variant_tree(dt_graph, end).front[0][1] > limit for end, limit in questions
        )
    return count

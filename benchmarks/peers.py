"""One trip from cold, against cspy and against networkx's k shortest paths run until one fits.

Each `speedup` is a geometric mean over the trips, and a lower bound if the peer has time-outs.

| figure | the peer's time | ours |
|---|---|---|
| `speedup_over_*_search` | its search alone | stages 1 to 3 |
| `speedup_over_*` | and the loading that it repeats for each trip | stages 1 to 3 |
| `speedup_over_*_with_preparation` | the same | and all of the preparation per network |

No peer is charged for making its networkx graph. All run on one thread. Our trips take so little time
that one busy moment would skew them all, so each is the median of rounds before, between and after the peers.
"""

import dataclasses
from functools import partial
from importlib.util import find_spec
from statistics import geometric_mean, median

import numpy as np

import routing
from benchmarks.measuring import SAMPLES, SEED, Figures, best_ms, seeded_junctions
from benchmarks.peer_solvers import PEERS, Outcome, Trip, run_peer
from routing.legs.finder import LegFinder
from routing.roads.network import Network

CAP_S = 10.0
"""For one search of a peer."""


def run(network: Network) -> Figures:
    graph = LegFinder(network).timing.graph
    trips, fronts = _seeded_trips(network, graph)  # which also loads the kernels
    distances = [_from_cold(graph, trip) for trip in trips]
    preparation_ms = best_ms(lambda: dataclasses.replace(graph).prepare())

    arcs = np.column_stack((graph.tail, graph.head, graph.distance, graph.time)).tolist()
    rounds, outcomes = [_our_round_ms(graph, trips)], {}
    for peer in filter(find_spec, PEERS):  # cspy has no build for recent Pythons
        outcomes[peer] = run_peer(peer, arcs, trips, CAP_S)
        rounds.append(_our_round_ms(graph, trips))
    ours_ms = np.median(rounds, axis=0).tolist()

    figures: Figures = {
        "trips": len(trips),
        "trips_with_binding_limit": sum(size > 1 for size in fronts),
        "preparation_ms": preparation_ms,
        "trip_median_ms": median(ours_ms),
        "cap_s": CAP_S,
    }
    for peer, theirs in outcomes.items():
        figures |= compare(peer, theirs, distances, ours_ms, preparation_ms)
    return figures


def compare(
    peer: str,
    outcomes: list[Outcome],
    distances: list[float | None],
    ours_ms: list[float],
    preparation_ms: float,
) -> Figures:
    """Set a peer's outcomes against our distances and times for the same trips."""
    search_ms = np.array([outcome.search_ms for outcome in outcomes])
    load_ms = np.array([outcome.load_ms for outcome in outcomes])
    whole_ms = load_ms + search_ms
    return {
        f"{peer}_load_median_ms": median(load_ms),
        f"{peer}_search_median_ms": median(search_ms),
        f"{peer}_time_outs": sum(outcome.has_timed_out for outcome in outcomes),
        f"{peer}_disagreements": sum(
            not outcome.has_timed_out and outcome.distance != distance
            for outcome, distance in zip(outcomes, distances, strict=True)
        ),
        f"speedup_over_{peer}_search": geometric_mean(search_ms / ours_ms),
        f"speedup_over_{peer}": geometric_mean(whole_ms / ours_ms),
        f"speedup_over_{peer}_with_preparation": geometric_mean(whole_ms / np.add(ours_ms, preparation_ms)),
    }


def _seeded_trips(network: Network, graph: routing.Graph) -> tuple[list[Trip], list[int]]:
    """Return trips whose limit is halfway along the times of the front, and the size of each front."""
    trips, sizes = [], []
    spare = 5 * SAMPLES  # turn restrictions can leave a junction's own node with no way in
    ends = zip(seeded_junctions(network, spare), seeded_junctions(network, spare, SEED + 1), strict=True)
    for source, destination in ends:
        front = routing.build_variant_tree(routing.build_dt_graph(graph, source), destination).front
        if front and source != destination:
            trips.append(Trip(source, destination, int(front[0][1] + front[-1][1]) // 2))
            sizes.append(len(front))
        if len(trips) == SAMPLES:
            break
    return trips, sizes


def _our_round_ms(graph: routing.Graph, trips: list[Trip]) -> list[float]:
    return [best_ms(partial(_from_cold, graph, trip), repeats=1) for trip in trips]


def _from_cold(graph: routing.Graph, trip: Trip) -> float | None:
    tree = routing.build_variant_tree(routing.build_dt_graph(graph, trip.source), trip.destination)
    route = routing.shortest_within(tree, trip.limit)
    return route.distance if route else None

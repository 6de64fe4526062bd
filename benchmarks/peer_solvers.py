"""cspy and networkx, each in a child process that can be stopped when it takes too long."""

import time
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from importlib import import_module
from itertools import pairwise
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import NamedTuple

import networkx as nx

Arc = tuple[int, int, int, int]
"""Tail, head, distance and time."""
Search = Callable[[], float | None]
"""Returns the distance of the route that it finds."""

INSTANT = 2**-20
"""cspy's backward search charges 1 for a time of 0. No path has enough of these to add up to a half."""


class Trip(NamedTuple):
    """In the graph's own nodes and units."""

    source: int
    destination: int
    limit: int


class Outcome(NamedTuple):
    """What one trip cost a peer. A search that timed out is counted at the cap."""

    load_ms: float
    search_ms: float
    distance: float | None
    has_timed_out: bool = False


def simple_digraph(arcs: Sequence[Arc]) -> "nx.DiGraph[Hashable]":
    """Neither peer takes parallel arcs, so each repeat passes through a node of its own, half and half."""
    graph: nx.DiGraph[Hashable] = nx.DiGraph(n_res=1)
    for index, (tail, head, distance, arc_time) in enumerate(arcs):
        if tail != head:
            path = [tail, -1 - index, head] if graph.has_edge(tail, head) else [tail, head]
            parts = len(path) - 1
            nx.add_path(graph, path, weight=distance / parts, res_cost=[arc_time / parts or INSTANT])
    return graph


def load_cspy(graph: "nx.DiGraph[Hashable]", trip: Trip) -> Search:
    """Load the graph into cspy's exact solver, which takes the ends and the limit with it, for each trip.

    Its defaults suit roads: both directions at once, and no check for cycles, as no weight is negative.
    `preprocess` runs Bellman-Ford in Python and costs more than it saves. In cspy 1.0.3 `bounds_pruning=True`
    never reaches the C++ solver.
    """
    from cspy import BiDirectional

    graph.remove_nodes_from(["Source", "Sink"])
    graph.add_edges_from([("Source", trip.source), (trip.destination, "Sink")], weight=0, res_cost=[INSTANT])
    solver = BiDirectional(graph, max_res=[trip.limit + 0.5], min_res=[0])

    def search() -> float | None:
        solver.run()
        distance: float | None = solver.total_cost
        return distance

    return search


def load_networkx(graph: "nx.DiGraph[Hashable]", trip: Trip) -> Search:
    return partial(_first_that_fits, graph, trip)


def _first_that_fits(graph: "nx.DiGraph[Hashable]", trip: Trip) -> float | None:
    for path in nx.shortest_simple_paths(graph, trip.source, trip.destination, "weight"):
        if sum(graph.edges[arc]["res_cost"][0] for arc in pairwise(path)) <= trip.limit + 0.5:
            return nx.path_weight(graph, path, "weight")
    return None


PEERS = {"cspy": load_cspy, "networkx": load_networkx}


def run_peer(peer: str, arcs: Sequence[Arc], trips: Sequence[Trip], cap_s: float) -> list[Outcome]:
    """Have a peer answer the trips in order. After a time-out, a new process takes those that are left."""
    context = get_context("spawn")
    outcomes: list[Outcome] = []
    while len(outcomes) < len(trips):
        reader, writer = context.Pipe(duplex=False)
        child = context.Process(target=_work, args=(peer, arcs, trips[len(outcomes) :], writer))
        child.start()
        writer.close()  # so that a child that fails ends the wait with EOFError
        try:
            while len(outcomes) < len(trips):
                load_ms = reader.recv()
                if not reader.poll(cap_s):
                    outcomes.append(Outcome(load_ms, cap_s * 1000, None, has_timed_out=True))
                    break
                outcomes.append(Outcome(load_ms, *reader.recv()))
        finally:
            child.kill()
            child.join()
            reader.close()
    return outcomes


def _work(peer: str, arcs: Sequence[Arc], trips: Sequence[Trip], parent: Connection) -> None:
    import_module(peer)  # before any clock starts
    graph = simple_digraph(arcs)
    for trip in trips:
        began = time.perf_counter()
        search = PEERS[peer](graph, trip)
        parent.send((time.perf_counter() - began) * 1000)
        began = time.perf_counter()
        distance = search()
        parent.send(((time.perf_counter() - began) * 1000, distance))
        del search  # or freeing it would count as the next trip's loading

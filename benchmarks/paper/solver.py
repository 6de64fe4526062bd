"""What the five algorithms have in common, so that their work is counted and timed alike."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import networkx as nx

Arcs = dict[int, list[tuple[int, int, int]]]
"""For each node, the head, distance and time of each arc that leaves it."""

MAX_ITERATIONS = 20_000_000
"""The baselines that list paths one by one can take exponential time, so they give up here."""


class GaveUpError(Exception):
    """A solver has passed `MAX_ITERATIONS`."""


class Route(NamedTuple):
    """A path from the source. Routes sort by distance, then time."""

    distance: int
    time: int
    nodes: tuple[int, ...]


def arcs_of(graph: "nx.Graph[int]") -> Arcs:
    """List the arcs of a graph that has positive weights and no parallel edges."""
    return {
        tail: [(head, edge["length"], edge["travel_time"]) for head, edge in graph[tail].items()]
        for tail in graph
    }


class Solver(ABC):
    """Answers questions about one source, one at a time, and may keep what it learns for the next."""

    def __init__(self, arcs: Arcs, source: int) -> None:
        self.arcs = arcs
        self.source = source
        self.iterations = 0
        """One iteration tries one arc on one path, whether or not the longer path is kept."""

    @abstractmethod
    def shortest_within(self, destination: int, limit: int) -> Route | None:
        """Return the shortest route whose time is at most `limit`, if there is one."""

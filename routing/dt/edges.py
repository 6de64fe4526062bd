"""A networkx graph as arrays."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.dt.units import MAX_SUM, Scale, to_integers
from routing.errors import InputError


class EdgeList:
    """An undirected edge is listed both ways, each named in its direction of travel."""

    def __init__(self, graph: Any) -> None:
        if not hasattr(graph, "is_multigraph"):
            raise InputError(f"A networkx graph is needed, not a {type(graph).__name__}.")
        found = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
        if not graph.is_directed():
            found += [(v, u, *rest) for u, v, *rest in found if u != v]
        self._attributes = [edge[-1] for edge in found]
        self.edges: list[Hashable] = [edge[:-1] for edge in found]
        self.nodes: list[Hashable] = list(graph)
        self.numbers = {node: index for index, node in enumerate(self.nodes)}
        self.tail = np.array([self.numbers[edge[0]] for edge in found], np.int64)
        self.head = np.array([self.numbers[edge[1]] for edge in found], np.int64)

    def weights(self, name: str) -> tuple[Ints, Scale]:
        weights = [attributes.get(name) for attributes in self._attributes]
        values, scale = to_integers(weights, lambda arc: f"The {name!r} of edge {self.edges[arc]!r}")
        if longest_path_bound(len(self.nodes), self.tail, values) >= MAX_SUM:
            raise InputError(f"Sums of {name!r} would overflow: use a larger unit or fewer decimals.")
        return values, scale


def longest_path_bound(node_count: int, tail: Ints, weight: Ints) -> float:
    """A simple path leaves each node at most once, at worst by its heaviest arc."""
    heaviest = np.zeros(node_count, weight.dtype)
    np.maximum.at(heaviest, tail, weight)
    return float(heaviest.sum(dtype=np.float64))

"""The graph that the three stages run on."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from numbers import Integral
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import Adjacency, adjacency
from routing.dt.edges import EdgeList, longest_path_bound
from routing.dt.hierarchy import Hierarchy, build_hierarchy, flat_hierarchy
from routing.dt.units import Scale
from routing.errors import NotFoundError

UNPREPARED_SEARCHES = 3
"""Preparing a graph costs about as much as it saves in this many searches for one pair."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Graph:
    """A directed graph whose arcs each have a distance and a time. Make one with `from_networkx`.

    Loops, parallel arcs and zero weights are all welcome. A graph never changes: for other travel times,
    make another.
    """

    nodes: Sequence[Hashable]
    """The caller's id of each node. The arrays hold positions in this list."""
    edges: Sequence[Hashable]
    """The caller's id of each arc."""
    tail: Ints
    head: Ints
    distance: Ints
    time: Ints
    distance_scale: Scale = field(default_factory=Scale)
    time_scale: Scale = field(default_factory=Scale)

    @classmethod
    def from_networkx(cls, graph: Any, distance: str = "length", time: str = "travel_time") -> "Graph":
        """Copy a networkx graph of any class, reading the edge attributes named `distance` and `time`.

        Edges are known as `(u, v)`, or `(u, v, key)` in a multigraph. An undirected edge can be taken
        both ways, and is named in the direction of travel. Integers, and decimals of up to nine places,
        are exact; other floats are cut to nine places.

        Raises:
            InputError: A weight is missing, negative or not finite, or a sum of weights would overflow.
        """
        listed = EdgeList(graph)
        (distances, distance_scale), (times, time_scale) = listed.weights(distance), listed.weights(time)
        return cls(
            nodes=listed.nodes, edges=listed.edges, tail=listed.tail, head=listed.head,
            distance=distances, time=times, distance_scale=distance_scale, time_scale=time_scale,
        )  # fmt: skip

    def __repr__(self) -> str:
        return f"<Graph of {len(self.nodes):,} nodes and {len(self.edges):,} arcs>"

    def number_of(self, node: Hashable) -> int:
        """Return the position of `node` in `nodes`."""
        try:
            if isinstance(self.nodes, range) and isinstance(node, Integral):
                return self.nodes.index(int(node))
            return self._numbers[node]
        except (KeyError, TypeError, ValueError):
            raise NotFoundError(f"Node {node!r} is not in the graph.") from None

    def prepare(self) -> None:
        """Do now the work that all sources share, which the first search would otherwise do."""
        _ = self.hierarchy, self.sum_bound, self.entered_count, self.has_weightless_arcs

    @property
    def is_prepared(self) -> bool:
        return "hierarchy" in vars(self)

    @property
    def nbytes(self) -> int:
        """The memory of its arrays, once prepared."""
        arrays = (self.tail, self.head, self.distance, self.time)
        return self.hierarchy.nbytes + sum(array.nbytes for array in arrays)

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def sum_bound(self) -> float:
        """No simple path has a greater distance or time than this."""
        return max(longest_path_bound(len(self.nodes), self.tail, w) for w in (self.distance, self.time))

    @cached_property
    def incoming(self) -> tuple[Adjacency, Ints]:
        """The arcs by head, and which arc each row is."""
        return adjacency(len(self.nodes), self.head, self.tail, self.distance, self.time)

    @cached_property
    def entered_count(self) -> int:
        """How many nodes an arc leads to. The others have a dt node only as the source."""
        return int(np.count_nonzero(np.bincount(self.head)))

    @cached_property
    def has_weightless_arcs(self) -> bool:
        return bool(((self.distance == 0) & (self.time == 0)).any())

    @cached_property
    def hierarchy(self) -> Hierarchy:
        """What stage 1 prepares once, and shares between all sources."""
        hierarchy = build_hierarchy(len(self.nodes), self.tail, self.head, self.distance, self.time)
        vars(self).pop("_flat_hierarchy", None)
        return hierarchy

    def hierarchy_for_one_pair(self) -> tuple[Hierarchy, bool]:
        """Count a search for one pair. Return a hierarchy for it, and whether that is the prepared one."""
        if self.is_prepared or next(self._searches) >= UNPREPARED_SEARCHES:
            return self.hierarchy, True
        return self._flat_hierarchy, False

    @cached_property
    def _searches(self) -> Iterator[int]:
        return count()

    @cached_property
    def _flat_hierarchy(self) -> Hierarchy:
        return flat_hierarchy(len(self.nodes), self.tail, self.head, self.distance, self.time)

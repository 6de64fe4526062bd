"""The cheapest path of any networkx graph under limits on any number of other attributes."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from routing.dt.dt_graph import within_budget
from routing.dt.edges import EdgeList
from routing.dt.labels import Multigraph, Query
from routing.dt.units import MAX_SUM, plain_number
from routing.errors import InputError, NotFoundError

MAX_LABELS = 5_000_000


@dataclass(frozen=True)
class ConstrainedPath:
    """A path in the graph's own ids and units."""

    cost: float
    totals: dict[str, float]
    """The sum of the cost, and of each attribute that has a limit."""
    nodes: list[Hashable]
    edges: list[Hashable]
    """`(u, v)`, or `(u, v, key)` in a multigraph."""


class PreparedGraph:
    """A copy of a networkx graph with some of its edge attributes, for many calls of `constrained_path`.

    Raises:
        InputError: A value is missing, negative or not finite, or a sum of values would overflow.
    """

    def __init__(self, graph: Any, attributes: Iterable[str]) -> None:
        self._list = listed = EdgeList(graph)
        self.attributes = tuple(dict.fromkeys([attributes] if isinstance(attributes, str) else attributes))
        if not self.attributes:
            raise InputError("Name the edge attributes to prepare: the cost, and each that may have a limit.")
        columns, self._scales = zip(*map(listed.weights, self.attributes), strict=True)
        self._graph = Multigraph.of(len(listed.nodes), listed.tail, listed.head, np.column_stack(columns))

    def __repr__(self) -> str:
        return (
            f"<PreparedGraph of {len(self._list.nodes):,} nodes, with {', '.join(map(str, self.attributes))}>"
        )

    def _path(
        self, source: Hashable, destination: Hashable, cost: str, limits: Mapping[str, float], budget: int
    ) -> ConstrainedPath | None:
        names = list(dict.fromkeys((cost, *limits)))
        if missing := [name for name in names if name not in self.attributes]:
            raise InputError(f"The graph was prepared with {self.attributes}, and without {missing[0]!r}.")
        columns = [self.attributes.index(name) for name in names]
        scales, graph, listed = [self._scales[column] for column in columns], self._graph, self._list
        if columns != list(range(len(self.attributes))):
            graph = graph._replace(weights=np.ascontiguousarray(graph.weights[:, columns]))
        most = [
            MAX_SUM
            if limits.get(name) is None
            else scale.most_within(plain_number(limits[name], f"limit on {name!r}"))
            for name, scale in zip(names, scales, strict=True)
        ]
        start, goal = self._number_of(source), self._number_of(destination)
        found = Query(graph, start, goal, np.array(most)).best(
            within_budget(budget, "labels", "tighten or drop a limit")
        )
        if found is None:
            return None
        totals = {
            name: scale.in_units(total) for name, scale, total in zip(names, scales, found.sums, strict=True)
        }
        nodes = [listed.nodes[node] for node in (start, *graph.head[found.arcs].tolist())]
        return ConstrainedPath(
            totals[cost], totals, nodes, [listed.edges[arc] for arc in found.arcs.tolist()]
        )

    def _number_of(self, node: Hashable) -> int:
        try:
            return self._list.numbers[node]
        except (KeyError, TypeError):
            raise NotFoundError(f"Node {node!r} is not in the graph.") from None


def constrained_path(
    graph: Any,
    source: Hashable,
    destination: Hashable,
    cost: str = "length",
    limits: Mapping[str, float] | None = None,
    *,
    budget: int = MAX_LABELS,
) -> ConstrainedPath | None:
    """Return the path with the least `cost` whose sums keep all `limits`, or None if there is none.

    It is exact, and the limits are inclusive. `graph` is a networkx graph of any class, or a `PreparedGraph`.
    Of equally cheap paths it returns one with the least of the first limited attribute.

    Raises:
        InputError: A value is missing, negative or not finite, or a limit is no number.
        NotFoundError: `source` or `destination` is not a node of the graph.
        BudgetError: The search needs more than `budget` labels. Their number can grow exponentially.
    """
    if not isinstance(limits := {} if limits is None else limits, Mapping):
        raise InputError(
            f"The limits must map attributes to numbers, as {{'toll': 5}} does, not {limits!r:.40}."
        )
    prepared = graph if isinstance(graph, PreparedGraph) else PreparedGraph(graph, (cost, *limits))
    return prepared._path(source, destination, cost, limits, budget)

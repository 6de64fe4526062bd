"""Stage 2: the variant DT tree of a destination."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, access_at
from routing.dt.climbing import MAX_CLIMB, ROW, climb
from routing.dt.dt_graph import DTGraph
from routing.dt.graph import Graph
from routing.dt.hierarchy import Hierarchy
from routing.dt.unfold import front_at, unfold, without_loops
from routing.dt.units import MAX_SUM
from routing.errors import BudgetError

MAX_TREE_ARCS = 20_000_000
"""The routes times their length, which the budget of dt nodes does not bound."""

Narrowing = Callable[[Ints], Ints]
"""Picks the rows of a front that are worth unfolding, for a caller that knows its limit already."""


@dataclass(frozen=True)
class Route:
    """A path from the source to the destination, in the graph's own ids and units."""

    distance: float
    time: float
    nodes: list[Hashable]
    edges: list[Hashable]
    """`(u, v)`, or `(u, v, key)` in a multigraph, where the nodes alone do not tell the path."""


@dataclass(frozen=True)
class Branch:
    """A node of the variant DT tree, with the chain of only children that leads to it folded in."""

    parent: int | None
    """Its position in `VariantTree.branches`. None at the root."""
    arcs: list[int]
    """From this node to its parent, in the order of travel."""
    leaves: list[int]
    """The routes that pass through it."""
    sd: int
    st: int
    """The root's distance and time, less those of the way from here to it (formulas 8 and 9)."""


@dataclass(frozen=True, eq=False, repr=False)
class VariantTree:
    """The routes of a destination's Pareto front, a leaf each, shortest first."""

    graph: Graph
    source: Ints
    destination: Ints
    """Both are access tables."""
    pairs: Ints
    """Each leaf's distance and time differences to the root, which are its route's distance and time."""
    start: Ints
    end: Ints
    """The rows of `source` and `destination` that each route takes."""
    first_arc: Ints
    arcs: Ints
    most_time: int = MAX_SUM
    """Routes that take longer were not looked for."""

    def __repr__(self) -> str:
        return f"<VariantTree of {len(self.pairs):,} routes>"

    @property
    def front(self) -> list[tuple[float, float]]:
        """The distance and time of each route, shortest and slowest first. Empty if there is no route."""
        distance_scale, time_scale = self.graph.distance_scale, self.graph.time_scale
        return [(distance_scale.in_units(d), time_scale.in_units(t)) for d, t in self.pairs.tolist()]

    def arcs_of(self, leaf: int) -> Ints:
        return self.arcs[self.first_arc[leaf] : self.first_arc[leaf + 1]]

    def route(self, leaf: int) -> Route:
        """Return the route of `front[leaf]`."""
        graph, leaf = self.graph, range(len(self.pairs))[leaf]
        arcs = self.arcs_of(leaf)
        nodes = [int(self.source[self.start[leaf], NODE]), *graph.head[arcs].tolist()]
        return Route(
            distance=graph.distance_scale.in_units(int(self.pairs[leaf, DISTANCE])),
            time=graph.time_scale.in_units(int(self.pairs[leaf, TIME])),
            nodes=[graph.nodes[node] for node in nodes],
            edges=[graph.edges[arc] for arc in arcs.tolist()],
        )

    @cached_property
    def branches(self) -> list[Branch]:
        """The tree itself, parents before children. Routes share a branch for as long as they end alike."""
        if not len(self.pairs):
            return []
        # A step is (arc, distance, time). The rows of the access tables are steps too, numbered below zero.
        paths = [self._steps_back(leaf) for leaf in range(len(self.pairs))]
        branches = [Branch(None, [], list(range(len(paths))), *self.pairs[0].tolist())]
        depths = [0]
        for index, parent in enumerate(branches):  # the list grows as it is read
            groups: dict[_Step, list[int]] = {}
            for leaf in parent.leaves:
                if depths[index] < len(paths[leaf]):
                    groups.setdefault(paths[leaf][depths[index]], []).append(leaf)
            for leaves in groups.values():
                chain = _common_start([paths[leaf][depths[index] :] for leaf in leaves])
                arcs = [arc for arc, _, _ in reversed(chain) if arc >= 0]
                sd, st = (
                    parent.sd - sum(step[1] for step in chain),
                    parent.st - sum(step[2] for step in chain),
                )
                branches.append(Branch(index, arcs, leaves, sd, st))
                depths.append(depths[index] + len(chain))
        return branches

    def _steps_back(self, leaf: int) -> list["_Step"]:
        arcs, start, end = self.arcs_of(leaf)[::-1], int(self.start[leaf]), int(self.end[leaf])
        middle = zip(
            arcs.tolist(), self.graph.distance[arcs].tolist(), self.graph.time[arcs].tolist(), strict=True
        )
        way_in, way_out = self.destination[end].tolist(), self.source[start].tolist()
        steps = [(-1 - end, way_in[DISTANCE], way_in[TIME])] if any(self.destination[:, :NODE].flat) else []
        return [*steps, *middle, (-1 - len(self.destination) - start, way_out[DISTANCE], way_out[TIME])]


_Step = tuple[int, int, int]


def _common_start(paths: list[list[_Step]]) -> list[_Step]:
    common = []
    for steps in zip(*paths, strict=False):
        if len(set(steps)) > 1:
            break
        common.append(steps[0])
    return common


def require_few_arcs(count: int) -> None:
    if count > MAX_TREE_ARCS:
        raise BudgetError(
            f"The best routes have over {MAX_TREE_ARCS:,} edges in all: try a nearer destination."
        )


def build_variant_tree(dt_graph: DTGraph, destination: Hashable) -> VariantTree:
    """Run stage 2. The result serves every limit.

    Raises:
        NotFoundError: `destination` is not a node of the graph.
        BudgetError: The routes have more than MAX_TREE_ARCS edges in all.
    """
    return build_to_access(dt_graph, access_at(dt_graph.graph.number_of(destination)))


def build_to_access(dt_graph: DTGraph, destination: Ints, narrow: Narrowing | None = None) -> VariantTree:
    """Run stage 2 for a destination that may lie between nodes."""
    front = front_at(dt_graph.slot, dt_graph.first, dt_graph.pairs, destination)
    front = front[front[:, TIME] <= dt_graph.most_time]
    ends = Ends(dt_graph.graph, dt_graph.graph.hierarchy, dt_graph.access, destination)
    return ends.tree(dt_graph.first, dt_graph.pairs, narrow(front) if narrow else front, dt_graph.most_time)


class Ends:
    """A source and a destination, each with its climb to the core."""

    def __init__(self, graph: Graph, hierarchy: Hierarchy, source: Ints, destination: Ints) -> None:
        self.graph, self.hierarchy, self.source, self.destination = graph, hierarchy, source, destination
        self.up = climb(hierarchy.upward, hierarchy.core_size, hierarchy.rank, source)
        self.down = climb(hierarchy.downward, hierarchy.core_size, hierarchy.rank, destination)
        if min(self.up.shape[1], self.down.shape[1]) <= ROW:
            raise BudgetError(f"The search needs over {MAX_CLIMB:,} dt nodes round one end of the route.")

    def least_time_below_core(self) -> int:
        """Return the least time of a route where the climbs meet. A node's first row is its quickest."""
        _, above, below = np.intersect1d(self.up[:, NODE], self.down[:, NODE], return_indices=True)
        return int((self.up[above, TIME] + self.down[below, TIME]).min(initial=NEVER))

    def tree(self, first: Ints, pairs: Ints, front: Ints, most_time: int = MAX_SUM) -> VariantTree:
        """Unfold a front over the dt nodes of the core."""
        graph, front = self.graph, np.ascontiguousarray(front[:, :NODE])
        start, end, first_arc, arcs = unfold(
            self.hierarchy, first, pairs, self.up, self.down, front, MAX_TREE_ARCS
        )
        require_few_arcs(len(arcs))
        if self.hierarchy.core_size < len(graph.nodes) and graph.has_weightless_arcs:
            first_arc, arcs = without_loops(graph.tail, graph.head, first_arc, arcs)
        return VariantTree(
            graph, self.source, self.destination, front, start, end, first_arc, arcs, most_time
        )

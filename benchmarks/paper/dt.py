"""The paper's three stages in plain Python, with nothing compiled or contracted, like the baselines."""

import math
from heapq import heappop, heappush
from typing import NamedTuple

from benchmarks.paper.solver import Arcs, Route, Solver


class DTNode(NamedTuple):
    """The sums of a path from the source, with the dt node before it: the paper's `dt` and `Path`."""

    distance: int
    time: int
    node: int
    precursor: "DTNode | None"


class DT(Solver):
    """Builds the DT graph once, and a variant DT tree once for each destination."""

    def __init__(self, arcs: Arcs, source: int) -> None:
        super().__init__(arcs, source)
        self._dt_nodes = self._build_dt_graph()
        self._leaves: dict[int, list[Route]] = {}

    def shortest_within(self, destination: int, limit: int) -> Route | None:
        if destination not in self._leaves:
            self._leaves[destination] = [self._unfold(dt_node) for dt_node in self._dt_nodes[destination]]
        for leaf in self._leaves[destination]:
            self.iterations += 1
            if leaf.time <= limit:
                return leaf
        return None

    def _build_dt_graph(self) -> dict[int, list[DTNode]]:
        """Paths are taken shortest first, so one is reducible unless it is the quickest yet at its node."""
        dt_nodes: dict[int, list[DTNode]] = {node: [] for node in self.arcs}
        least_time = dict.fromkeys(self.arcs, math.inf)
        waiting = [DTNode(0, 0, self.source, None)]
        while waiting:
            distance, time, node, _ = dt_node = heappop(waiting)
            if time >= least_time[node]:
                continue
            least_time[node] = time
            dt_nodes[node].append(dt_node)
            self.iterations += len(self.arcs[node])
            for head, arc_distance, arc_time in self.arcs[node]:
                if time + arc_time < least_time[head]:
                    heappush(waiting, DTNode(distance + arc_distance, time + arc_time, head, dt_node))
        return dt_nodes

    def _unfold(self, end: DTNode) -> Route:
        """Follow one branch of the tree to its leaf. The leaf differs from the root by the sums of `end`."""
        nodes, dt_node = [end.node], end
        while dt_node.precursor:
            dt_node = dt_node.precursor
            nodes.append(dt_node.node)
        self.iterations += len(nodes) - 1
        return Route(end.distance, end.time, tuple(reversed(nodes)))

"""The four classical algorithms that the paper measures itself against, as its section 2 outlines them."""

import math
from collections import deque
from heapq import heappop, heappush

from benchmarks.paper.solver import MAX_ITERATIONS, Arcs, GaveUpError, Route, Solver


class Fifo(Solver):
    """Breadth-first branch and bound: a path ends once it is too slow, or no shorter than the best route."""

    take = staticmethod(deque[Route].popleft)

    def shortest_within(self, destination: int, limit: int) -> Route | None:
        best, bound = None, math.inf
        waiting = deque([Route(0, 0, (self.source,))])
        while waiting:
            distance, time, nodes = path = self.take(waiting)
            if distance >= bound:
                continue
            if nodes[-1] == destination:
                best, bound = path, distance
                continue
            if self.iterations > MAX_ITERATIONS:
                raise GaveUpError
            self.iterations += len(self.arcs[nodes[-1]])
            for head, arc_distance, arc_time in self.arcs[nodes[-1]]:
                if time + arc_time <= limit and distance + arc_distance < bound and head not in nodes:
                    waiting.append(Route(distance + arc_distance, time + arc_time, (*nodes, head)))
        return best


class Filo(Fifo):
    """The same search, depth first."""

    take = staticmethod(deque[Route].pop)


class BellmanFord(Solver):
    """Relaxes every arc, round after round, until a round changes nothing. One run serves all destinations.

    One path a node would lose routes, so a node keeps each path in time that no other beats or equals.
    """

    def __init__(self, arcs: Arcs, source: int) -> None:
        super().__init__(arcs, source)
        self._paths_by_limit: dict[int, dict[int, list[Route]]] = {}

    def shortest_within(self, destination: int, limit: int) -> Route | None:
        if limit not in self._paths_by_limit:
            paths: dict[int, list[Route]] = {node: [] for node in self.arcs}
            paths[self.source].append(Route(0, 0, (self.source,)))
            while self._relax_all(paths, limit):
                pass
            self._paths_by_limit[limit] = paths
        return min(self._paths_by_limit[limit][destination], default=None)

    def _relax_all(self, paths: dict[int, list[Route]], limit: int) -> bool:
        has_changed = False
        for tail, arcs in self.arcs.items():
            for tail_distance, tail_time, nodes in paths[tail]:
                self.iterations += len(arcs)
                for head, arc_distance, arc_time in arcs:
                    distance, time = tail_distance + arc_distance, tail_time + arc_time
                    if time > limit:
                        continue
                    for other in paths[head]:
                        if other.distance <= distance and other.time <= time:
                            break
                    else:
                        kept = [old for old in paths[head] if old.distance < distance or old.time < time]
                        paths[head] = [*kept, Route(distance, time, (*nodes, head))]
                        has_changed = True
        return has_changed


class BacktrackingDijkstra(Solver):
    """Finds the shortest route, and while that is too slow, backs up along it to find the next shortest.

    Each candidate is the shortest route that starts with a fixed stem and does not go on to a barred node.
    These sets never overlap, so no route is found twice (Lawler's form of Yen's method).
    """

    def shortest_within(self, destination: int, limit: int) -> Route | None:
        candidates: list[tuple[Route, Route, frozenset[int]]] = []

        def branch(stem: Route, barred: frozenset[int]) -> None:
            if route := self._complete(stem, barred, destination):
                heappush(candidates, (route, stem, barred))

        branch(Route(0, 0, (self.source,)), frozenset())
        while candidates:
            route, stem, barred = heappop(candidates)
            if route.time <= limit:
                return route
            if self.iterations > MAX_ITERATIONS:
                raise GaveUpError
            for node in route.nodes[len(stem.nodes) :]:
                branch(stem, barred | {node})
                _, distance, time = next(arc for arc in self.arcs[stem.nodes[-1]] if arc[0] == node)
                stem = Route(stem.distance + distance, stem.time + time, (*stem.nodes, node))
                barred = frozenset()
                if stem.time > limit:
                    break
        return None

    def _complete(self, stem: Route, barred: frozenset[int], destination: int) -> Route | None:
        """Run Dijkstra's algorithm on distance alone, from the end of the stem."""
        least = dict.fromkeys(stem.nodes, stem.distance)
        waiting = [stem]
        while waiting:
            distance, time, nodes = path = heappop(waiting)
            if nodes[-1] == destination:
                return path
            if distance > least[nodes[-1]]:
                continue
            self.iterations += len(self.arcs[nodes[-1]])
            for head, arc_distance, arc_time in self.arcs[nodes[-1]]:
                is_shorter = distance + arc_distance < least.get(head, math.inf)
                if is_shorter and not (path is stem and head in barred):
                    least[head] = distance + arc_distance
                    heappush(waiting, Route(least[head], time + arc_time, (*nodes, head)))
        return None

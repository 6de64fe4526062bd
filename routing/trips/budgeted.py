"""A trip under budgets: one search over a copy of the roads for each leg, so that a budget covers all."""

from collections.abc import Sequence
from itertools import chain, pairwise, product

import numpy as np

from routing.arrays import Ints, offsets_of
from routing.cancelling import stop_if_abandoned
from routing.dt.arcs import NODE, TIME
from routing.dt.constrained import MAX_LABELS
from routing.dt.dt_graph import within_budget
from routing.dt.labels import Multigraph, Path, Query
from routing.dt.search import Watcher
from routing.dt.units import MAX_SUM
from routing.roads.runs import edge_runs
from routing.roads.timing import Timing
from routing.roads.turning import TurnArcs
from routing.trips.access import Access, Direct, Runs, direct_routes, ways_in, ways_out
from routing.trips.budgets import TURNS, Budgets, Meter, in_search_units
from routing.trips.doors import End
from routing.trips.leg import Leg, leg_of_routes

FIRST_BUDGET = 2
"""The weights are distance, time, and then the budgets."""


def label_watcher(budget: int = MAX_LABELS) -> Watcher:
    check = within_budget(budget, "labels", "tighten or drop a limit, or try a shorter trip")

    def watch(count: int) -> None:
        stop_if_abandoned()
        check(count)

    return watch


class BudgetedTrip:
    """Each way of passing a waypoint is a *hub*: a node that joins one leg's copy of the roads to the next.

    With a budget for turns, `timing` must have an arc for each turn.
    """

    def __init__(
        self, timing: Timing, meter: Meter, budgets: Budgets, starts: list[list[End]], ends: list[list[End]]
    ) -> None:
        self._timing, self._meter, self.names = timing, meter, list(budgets)
        self._most = np.array([MAX_SUM, MAX_SUM, *(in_search_units(*each) for each in budgets.items())])
        graph, size = timing.graph, len(timing.graph.nodes)
        first_hub = len(starts) * size + offsets_of(np.array([1, *map(len, ends)]))
        self._first_hub, self._goal = first_hub, int(first_hub[-2])
        self._ways = [
            (ways_out(timing, s[0]), ways_in(timing, e[0])) for s, e in zip(starts, ends, strict=True)
        ]

        joins: list[tuple[int, int, Sequence[int], Runs, int | None]] = []  # the last is the node turned from
        for leg, (leg_starts, leg_ends) in enumerate(zip(starts, ends, strict=True)):
            outs, ins = (
                list(enumerate(each, first_hub[leg + i])) for i, each in enumerate((leg_starts, leg_ends))
            )
            for hub, start in outs:
                joins += [
                    (hub, leg * size + row[NODE], row, runs, None)
                    for row, runs in _rows(ways_out(timing, start))
                ]
            for hub, end in ins:
                joins += [
                    (leg * size + row[NODE], hub, row, runs, row[NODE])
                    for row, runs in _rows(ways_in(timing, end))
                ]
            for (hub, start), (next_hub, end) in product(outs, ins):
                joins += [
                    (hub, next_hub, route[:2], route.runs, None)
                    for route in direct_routes(timing, start, end)
                ]
        self._join_runs = [runs for *_, runs, _ in joins]

        shifts = np.arange(len(starts))[:, None] * size
        tail, head = (
            np.append(nodes + shifts, [join[side] for join in joins])
            for side, nodes in enumerate((graph.tail, graph.head))
        )
        join_weights = np.array([self._weights_of(*join[2:]) for join in joins], np.int64).reshape(
            -1, len(self._most)
        )
        weights = np.vstack((*[self._arc_weights()] * len(starts), join_weights))
        self._graph = Multigraph.of(self._goal + 1, tail, head, weights)
        self._query = Query(self._graph, int(first_hub[0]), self._goal, self._most)

    def front(self, watch: Watcher) -> list[Path]:
        return self._query.front(watch)

    def quickest(self, watch: Watcher) -> Path | None:
        return self._query.best(watch, cost=TIME)

    def within(self, most_time: int, watch: Watcher) -> Path | None:
        return self._query.best(watch, most=self._with_time(most_time))

    def least_of(self, name: str, most_time: int, watch: Watcher) -> int | None:
        """Return the least budget of this name with which a route keeps all the other limits."""
        weight, most = FIRST_BUDGET + self.names.index(name), self._with_time(most_time)
        most[weight] = MAX_SUM
        path = Query(self._graph, int(self._first_hub[0]), self._goal, most).best(watch, cost=weight)
        return path and path.sums[weight]

    def legs(self, paths: Sequence[Path]) -> list[Leg]:
        """Return legs that have a route for each path, in the same order. They have no tree."""
        routes = [self._cut_at_hubs(path) for path in paths]
        return [
            leg_of_routes(self._timing, *ways, [route[number] for route in routes])
            for number, ways in enumerate(self._ways)
        ]

    def _with_time(self, most_time: int) -> Ints:
        most = self._most.copy()
        most[TIME] = most_time
        return most

    def _arc_weights(self) -> Ints:
        timing, meter = self._timing, self._meter
        columns = [timing.graph.distance, timing.graph.time]
        for name in self.names:
            if name == TURNS:
                assert isinstance(timing.arcs, TurnArcs)
                columns.append(np.append(meter.turn_counts, 0)[timing.arcs.turn[timing.open_arcs]])
            else:
                stretches = edge_runs(timing.network, 2 * np.arange(timing.network.through_count))
                columns.append(meter.along(name, stretches)[timing.arc_edge >> 1])
        return np.column_stack(columns)

    def _weights_of(self, pair: Sequence[int], runs: Runs, turned_from: int | None) -> list[int]:
        meter, arcs, driven = self._meter, self._timing.arcs, np.array(runs, np.float64)
        weights = [*pair[:2]]
        for name in self.names:
            if name != TURNS:
                weights.append(int(meter.along(name, driven).sum()))
                continue
            assert isinstance(arcs, TurnArcs)
            edge = -1 if turned_from is None else int(arcs.node_edge[turned_from])
            before = edge_runs(self._timing.network, np.array([edge] if edge >= 0 else [], np.int64))
            weights.append(int(meter.turn_counts[meter.turns.taken(np.vstack((before, driven)))[1]].sum()))
        return weights

    def _cut_at_hubs(self, path: Path) -> list[Direct]:
        timing, graph, routes = self._timing, self._graph, []
        first_join = len(graph.tail) - len(self._join_runs)
        cuts = np.flatnonzero(graph.head[path.arcs] >= self._first_hub[0]) + 1
        for start, stop in pairwise([0, *cuts.tolist()]):
            arcs = path.arcs[start:stop]
            between = edge_runs(timing.network, timing.arc_edge[arcs[1:-1] % max(len(timing.arc_edge), 1)])
            first, last = (self._join_runs[arc - first_join] for arc in arcs[[0, -1]])
            runs = tuple(chain(first, map(tuple, between.tolist()), last if len(arcs) > 1 else ()))
            distance_dm, time_cs = graph.weights[arcs, :FIRST_BUDGET].sum(axis=0).tolist()
            routes.append(Direct(distance_dm, time_cs, runs))
        return routes


def _rows(access: Access) -> list[tuple[list[int], Runs]]:
    return list(zip(access.table.tolist(), access.runs, strict=True))

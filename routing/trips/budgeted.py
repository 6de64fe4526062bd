"""A trip under budgets: one search over a copy of the roads for each leg, so that a budget covers all."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise, product, starmap
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints, offsets_of
from routing.cancelling import stop_if_abandoned
from routing.dt.arcs import NEVER, NODE, TIME
from routing.dt.constrained import MAX_LABELS
from routing.dt.dt_graph import within_budget
from routing.dt.labels import EARLIEST, LATEST, Multigraph, Path, Query
from routing.dt.search import Watcher
from routing.dt.units import MAX_SUM
from routing.errors import BudgetError
from routing.legs.access import Access, ListedRoute, Runs, direct_routes, ways_in, ways_out
from routing.legs.leg import Leg, PartialSearch, leg_of_routes
from routing.roads.runs import edge_runs
from routing.roads.timing import Timing
from routing.roads.turning import TurnArcs
from routing.trips.budgets import TURNS, in_search_units, meter_of
from routing.trips.constraints import Constraints
from routing.trips.timed_legs import TimedLeg

MAX_COPIED_ARCS = 20_000_000
"""Over all the legs before the last."""
FIRST_BUDGET = 2
"""The weights are distance, time, and then the budgets."""


class _Join(NamedTuple):
    """An arc between a hub and a leg's roads, or between two hubs."""

    tail: int
    head: int
    weights: list[int]
    runs: Runs


def _label_watcher(budget: int = MAX_LABELS) -> Watcher:
    check = within_budget(min(budget, MAX_LABELS), "labels", "tighten or drop a limit, or try a shorter trip")

    def watch(count: int) -> None:
        stop_if_abandoned()
        check(count)

    return watch


class BudgetedSearch:
    """The search for one trip under budgets. With a budget for turns, each timing needs an arc for each turn.

    Each way of passing a waypoint is a *hub*: a node that joins one leg's copy of the roads to the next.
    `bounds` has the earliest and the latest clock at each via point, as for `chain`.
    """

    def __init__(
        self, legs: Sequence[TimedLeg], constraints: Constraints, bounds: Ints | None = None
    ) -> None:
        self._legs, self._timings, self._bounds = legs, [leg.finder.timing for leg in legs], bounds
        self._meter, self._vehicle = meter_of(self._timings[0].network), constraints.driving.vehicle
        self._schedules = {leg.finder.timing: leg.schedule for leg in legs}
        self._names, most = list(constraints.at_most), starmap(in_search_units, constraints.at_most.items())
        self._most = np.array([MAX_SUM, MAX_SUM, *most])
        graphs = [timing.graph for timing in self._timings]
        self._first_arc = offsets_of(np.array([len(graph.tail) for graph in graphs]))
        if self._first_arc[-2] > MAX_COPIED_ARCS:
            raise BudgetError("A budget covers too many legs for a network this large: use fewer via points.")
        self._first_node = offsets_of(np.array([len(graph.nodes) for graph in graphs]))
        self._first_hub = self._first_node[-1] + offsets_of(np.array([1, *(len(leg.ends) for leg in legs)]))
        joins = [join for number in range(len(legs)) for join in self._joins(number)]
        self._join_runs = [join.runs for join in joins]

        copies = list(zip(graphs, self._first_node, strict=False))
        tail = np.concatenate(
            [*(graph.tail + shift for graph, shift in copies), [join.tail for join in joins]]
        )
        head = np.concatenate(
            [*(graph.head + shift for graph, shift in copies), [join.head for join in joins]]
        )
        by_timing = {timing: self._arc_weights(timing) for timing in set(self._timings)}
        join_weights = np.array([join.weights for join in joins], np.int64).reshape(-1, len(self._most))
        weights = np.vstack((*map(by_timing.__getitem__, self._timings), join_weights))
        self._graph = Multigraph.of(int(self._first_hub[-1]), tail, head, weights)

    def front(self, partial: PartialSearch | None) -> tuple[list[Path], bool]:
        """Return the paths of the front, and whether they are all of them."""
        try:
            return self._query.front(_label_watcher(partial.dt_nodes if partial else MAX_LABELS)), True
        except BudgetError:
            if not partial:
                raise
        quickest = self.quickest()
        chosen = self.within(partial.most_time(quickest[0].sums[TIME])) if quickest else []
        return list({tuple(path.sums[:2]): path for path in (*chosen, *quickest)}.values()), not quickest

    def quickest(self) -> list[Path]:
        """Return the quickest path, or none. Where waiting decides the time, it is the shortest such."""
        windows = self._query.windows
        if len(windows) and (waiting := self.within(int(windows[-1, EARLIEST]))):
            return waiting
        return [*filter(None, [self._query.best(_label_watcher(), cost=TIME)])]

    def within(self, most_time: int) -> list[Path]:
        """Return the shortest path within this time, or none."""
        return [*filter(None, [self._query.best(_label_watcher(), most=self._with_time(most_time))])]

    def least_of(self, name: str, most_time: int) -> int | None:
        """Return the least budget of this name with which a route keeps all the other limits."""
        weight, most = FIRST_BUDGET + self._names.index(name), self._with_time(most_time)
        most[weight] = MAX_SUM
        path = self._query_within(most).best(_label_watcher(), cost=weight)
        return path and path.sums[weight]

    def legs(self, paths: Sequence[Path]) -> list[Leg]:
        """Return legs that have a route for each path, in the same order. They have no tree."""
        routes = [self._cut_at_hubs(path) for path in paths]
        return [
            leg_of_routes(
                timing,
                ways_out(timing, leg.starts[0]),
                ways_in(timing, leg.ends[0]),
                [each[number] for each in routes],
            )
            for number, (leg, timing) in enumerate(zip(self._legs, self._timings, strict=True))
        ]

    @cached_property
    def _query(self) -> Query:
        return self._query_within(self._most)

    def _query_within(self, most: Ints) -> Query:
        query = Query(self._graph, int(self._first_hub[0]), int(self._first_hub[-2]), most)
        if self._bounds is not None and (self._bounds != (0, MAX_SUM)).any():
            query.windows = self._node_windows(self._bounds, query.left[:, TIME])
        return query

    def _node_windows(self, bounds: Ints, left_cs: Ints) -> Ints:
        """Put the windows on the hubs, and what follows from them on every node. `left_cs` is to the goal."""
        windows, latest_end = np.tile((0, MAX_SUM), (len(left_cs), 1)), MAX_SUM
        for leg in reversed(range(len(bounds))):
            hubs, nodes = slice(*self._first_hub[leg + 1 : leg + 3]), slice(*self._first_node[leg : leg + 2])
            windows[hubs] = bounds[leg]
            if len(onward_cs := left_cs[hubs][left_cs[hubs] < NEVER]):
                windows[-1, EARLIEST] = max(windows[-1, EARLIEST], bounds[leg, EARLIEST] + onward_cs.min())
                latest_end = min(latest_end, bounds[leg, LATEST] + onward_cs.max())
            windows[nodes, LATEST] = latest_end - left_cs[nodes]
        return windows

    def _with_time(self, most_time: int) -> Ints:
        most = self._most.copy()
        most[TIME] = most_time
        return most

    def _joins(self, number: int) -> Iterator[_Join]:
        leg, timing, shift = self._legs[number], self._timings[number], self._first_node[number]
        outs = list(enumerate(leg.starts, self._first_hub[number]))
        ins = list(enumerate(leg.ends, self._first_hub[number + 1]))
        for hub, start in outs:
            for row, runs in _rows(ways_out(timing, start)):
                yield _Join(hub, shift + row[NODE], self._weights_of(timing, row, runs), runs)
        for hub, end in ins:
            for row, runs in _rows(ways_in(timing, end)):
                yield _Join(shift + row[NODE], hub, self._weights_of(timing, row, runs, row[NODE]), runs)
        for (hub, start), (next_hub, end) in product(outs, ins):
            for route in direct_routes(timing, start, end):
                yield _Join(hub, next_hub, self._weights_of(timing, route[:2], route.runs), route.runs)

    def _arc_weights(self, timing: Timing) -> Ints:
        meter, columns = self._meter, [timing.graph.distance, timing.graph.time]
        for name in self._names:
            if name == TURNS:
                assert isinstance(timing.arcs, TurnArcs)
                columns.append(np.append(meter.turn_counts, 0)[timing.arcs.turn[timing.open_arcs]])
            else:
                edges = edge_runs(timing.network, np.arange(2 * timing.network.through_count))
                columns.append(
                    meter.along(name, edges, self._vehicle, self._schedules[timing])[timing.arc_edge]
                )
        return np.column_stack(columns)

    def _weights_of(
        self, timing: Timing, pair: Sequence[int], runs: Runs, turned_from: int | None = None
    ) -> list[int]:
        meter, arcs, driven = self._meter, timing.arcs, np.array(runs, np.float64)
        weights = [*pair[:2]]
        for name in self._names:
            if name != TURNS:
                weights.append(int(meter.along(name, driven, self._vehicle, self._schedules[timing]).sum()))
                continue
            assert isinstance(arcs, TurnArcs)
            edge = -1 if turned_from is None else int(arcs.node_edge[turned_from])
            before = edge_runs(timing.network, np.array([edge] if edge >= 0 else [], np.int64))
            weights.append(int(meter.turn_counts[meter.turns.taken(np.vstack((before, driven)))[1]].sum()))
        return weights

    def _cut_at_hubs(self, path: Path) -> list[ListedRoute]:
        graph, routes = self._graph, []
        cuts = np.flatnonzero(graph.head[path.arcs] >= self._first_hub[0]) + 1
        for number, (start, stop) in enumerate(pairwise([0, *cuts.tolist()])):
            arcs, timing = path.arcs[start:stop], self._timings[number]
            between = edge_runs(timing.network, timing.arc_edge[arcs[1:-1] - self._first_arc[number]])
            first, last = (self._join_runs[arc - self._first_arc[-1]] for arc in arcs[[0, -1]])
            runs = tuple(chain(first, map(tuple, between.tolist()), last if len(arcs) > 1 else ()))
            distance_dm, time_cs = graph.weights[arcs, :FIRST_BUDGET].sum(axis=0).tolist()
            routes.append(ListedRoute(distance_dm, time_cs, runs))
        return routes


def _rows(access: Access) -> list[tuple[list[int], Runs]]:
    return list(zip(access.table.tolist(), access.runs, strict=True))

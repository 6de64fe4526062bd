"""The routes between two neighbouring waypoints."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.dt.arcs import DISTANCE, NEVER, TIME
from routing.dt.dijkstra import quickest_path
from routing.dt.directed import Between
from routing.dt.dt_graph import DTGraph
from routing.dt.variant_tree import VariantTree, build_to_access
from routing.errors import BudgetError
from routing.legs.access import Access, ListedRoute, direct_routes, ways_in, ways_out
from routing.legs.entry_points import LegEnd, end_at, start_at
from routing.roads.runs import edge_runs
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing


class PartialSearch(NamedTuple):
    """When a search may give up the whole front, and find only the quickest route and the limit's."""

    dt_nodes: int
    """The most dt nodes to spend on the whole front. With 0 it is not tried."""
    most_time: Callable[[int], int]
    """Turns the quickest route's centiseconds of driving into those that the limit allows."""


@dataclass(frozen=True, eq=False)
class Leg:
    """A variant DT tree, joined to the exact places where the leg starts and ends."""

    timing: Timing
    tree: VariantTree
    way_out: Access
    way_in: Access
    direct: list[ListedRoute]
    pairs: Ints
    """Decimetres and centiseconds, shortest first."""
    leaves: Ints
    """The tree's leaf for each route. Those past the last leaf count on into `direct`."""
    is_whole: bool = True
    """False if it has only the quickest route, and the one that the trip's limit picks."""

    def runs_of(self, route: int) -> Floats:
        """Return the runs of one of its routes."""
        tree, leaf = self.tree, self.leaves[route]
        if leaf >= len(tree.pairs):
            return np.array(self.direct[leaf - len(tree.pairs)].runs, np.float64)
        between = edge_runs(self.timing.network, self.timing.arc_edge[tree.arcs_of(leaf)])
        return np.concatenate(
            (self.way_out.runs[tree.start[leaf]], between, self.way_in.runs[tree.end[leaf]])
        )

    @cached_property
    def all_runs(self) -> tuple[Ints, Floats]:
        """`first` and `runs`: `runs_of(r)` is `runs[first[r]:first[r + 1]]`."""
        tree, outs, ins = self.tree, self.way_out.runs, self.way_in.runs
        ends = [*outs, *ins, *(route.runs for route in self.direct)]
        first = offsets_of(np.array([len(runs) for runs in ends], np.int64))
        between = edge_runs(self.timing.network, self.timing.arc_edge[tree.arcs])
        pool = np.concatenate((np.reshape([*chain.from_iterable(ends)], (-1, 2)), between))

        # Each route is three ranges of the pool. A direct one leaves two of them empty.
        starts, stops = np.zeros((2, len(tree.pairs) + len(self.direct), 3), np.int64)
        direct = len(outs) + len(ins) + np.arange(len(self.direct))
        for bounds, shift in ((starts, 0), (stops, 1)):
            middle = first[-1] + tree.first_arc[shift : len(tree.pairs) + shift]
            parts = first[tree.start + shift], middle, first[len(outs) + tree.end + shift]
            bounds[: len(tree.pairs)], bounds[len(tree.pairs) :, 0] = (
                np.transpose(parts),
                first[direct + shift],
            )
        starts, stops = starts[self.leaves], stops[self.leaves]
        return offsets_of((stops - starts).sum(axis=1)), pool[
            concatenate_ranges(starts.ravel(), stops.ravel())
        ]


def build_leg(
    timing: Timing, dt_graph: DTGraph, way_out: Access, end: LegEnd, partial: PartialSearch | None = None
) -> Leg:
    """Run stage 2 on a DT graph, which must have been built from `way_out`."""
    way_in = ways_in(timing, end)
    if not partial or partial.dt_nodes or direct_routes(timing, way_out.end, end):
        return _leg_of(timing, build_to_access(dt_graph, way_in.table), way_out, way_in)

    def chosen_and_quickest(front: Ints) -> Ints:
        late = int((front[:, TIME] > partial.most_time(int(front[-1, TIME]))).sum()) if len(front) else 0
        return front[-1:] if late >= len(front) - 1 else front.take([late, -1], axis=0)

    tree = build_to_access(dt_graph, way_in.table, chosen_and_quickest)
    return Leg(timing, tree, way_out, way_in, [], tree.pairs, np.arange(len(tree.pairs)), not len(tree.pairs))


def search_leg(
    timing: Timing, budget: int, way_out: Access, end: LegEnd, partial: PartialSearch | None = None
) -> Leg:
    """Find the same front without a DT graph, by a search towards `end`."""
    way_in = ways_in(timing, end)
    between = Between(timing.graph, way_out.table, way_in.table)
    if not partial:
        return _leg_of(timing, between.tree(budget), way_out, way_in)
    if partial.dt_nodes:
        with suppress(BudgetError):
            return _leg_of(timing, between.tree(min(budget, partial.dt_nodes)), way_out, way_in)
    quickest = _route_within(_leg_of(timing, between.quickest(budget), way_out, way_in), None)
    if quickest is None:
        return leg_of_routes(timing, way_out, way_in, [])
    chosen = None
    if (most_time := partial.most_time(quickest.time_cs)) > quickest.time_cs:
        chosen = _route_within(_leg_of(timing, between.within(most_time, budget), way_out, way_in), most_time)
    routes = [chosen, quickest] if chosen and chosen[:2] != quickest[:2] else [quickest]
    return replace(leg_of_routes(timing, way_out, way_in, routes), is_whole=False)


def _route_within(leg: Leg, most_time: int | None) -> ListedRoute | None:
    """Return the shortest route that takes at most this long. None asks for the quickest."""
    times = leg.pairs[:, TIME]
    rows = np.flatnonzero(times <= (times.min(initial=NEVER) if most_time is None else most_time))
    if not len(rows):
        return None
    distance_dm, time_cs = leg.pairs[rows[0]].tolist()
    return ListedRoute(distance_dm, time_cs, tuple(map(tuple, leg.runs_of(rows[0]).tolist())))


def leg_of_routes(timing: Timing, way_out: Access, way_in: Access, routes: list[ListedRoute]) -> Leg:
    """Return a leg with just these routes, in this order, and an empty tree."""
    none = np.empty(0, np.int64)
    tree = VariantTree(
        timing.graph, way_out.table, way_in.table, none.reshape(0, 2), none, none, np.zeros(1, np.int64), none
    )
    pairs = np.array([route[:2] for route in routes], np.int64).reshape(-1, 2)
    return Leg(timing, tree, way_out, way_in, routes, pairs, np.arange(len(routes)))


def quickest_runs(timing: Timing, source: Waypoint, destination: Waypoint) -> Floats:
    """Return the quickest route alone, with no preparation. It has no runs if there is none."""
    start, end = start_at(timing, source), end_at(timing, destination)
    way_out, way_in = ways_out(timing, start), ways_in(timing, end)
    routes = [
        (route.time_cs, np.array(route.runs, np.float64)) for route in direct_routes(timing, start, end)
    ]
    if path := quickest_path(timing.graph, way_out.table, way_in.table):
        out, arcs, into = path
        time_cs = way_out.table[out, TIME] + timing.graph.time[arcs].sum() + way_in.table[into, TIME]
        between = edge_runs(timing.network, timing.arc_edge[arcs])
        routes.append((time_cs, np.concatenate((way_out.runs[out], between, way_in.runs[into]))))
    return min(routes, key=itemgetter(0))[1] if routes else np.empty((0, 2))


def side_by_side(legs: Sequence[Leg]) -> tuple[Leg, Ints]:
    """Return one leg with the routes of all these, which differ in how they pass a via point at either end.

    Also return which of `legs` each route is from. A route may beat another that it cannot stand in for.
    """
    trees = [leg.tree for leg in legs]

    def counted_on(numbers: list[Ints], sizes: list[int]) -> Ints:
        return np.concatenate(
            [each + before for each, before in zip(numbers, np.cumsum([0, *sizes]), strict=False)]
        )

    def joined(parts: list[Access]) -> Access:
        return Access(parts[0].end, np.vstack([p.table for p in parts]), [r for p in parts for r in p.runs])

    way_out, way_in = joined([leg.way_out for leg in legs]), joined([leg.way_in for leg in legs])
    tree = replace(
        trees[0],
        source=way_out.table,
        destination=way_in.table,
        pairs=np.vstack([tree.pairs for tree in trees]),
        start=counted_on([tree.start for tree in trees], [len(tree.source) for tree in trees]),
        end=counted_on([tree.end for tree in trees], [len(tree.destination) for tree in trees]),
        first_arc=offsets_of(np.concatenate([np.diff(tree.first_arc) for tree in trees])),
        arcs=np.concatenate([tree.arcs for tree in trees]),
    )
    in_tree = counted_on([leg.leaves for leg in legs], [len(tree.pairs) for tree in trees])
    past_tree = counted_on(
        [leg.leaves - len(leg.tree.pairs) for leg in legs], [len(leg.direct) for leg in legs]
    )
    is_direct = np.concatenate([leg.leaves >= len(leg.tree.pairs) for leg in legs])
    leaves, pairs = (
        np.where(is_direct, len(tree.pairs) + past_tree, in_tree),
        np.vstack([leg.pairs for leg in legs]),
    )
    order = np.lexsort(pairs.T[::-1])
    direct = [route for leg in legs for route in leg.direct]
    whole = Leg(legs[0].timing, tree, way_out, way_in, direct, pairs[order], leaves[order])
    return whole, np.repeat(np.arange(len(legs)), [len(leg.pairs) for leg in legs])[order]


def _leg_of(timing: Timing, tree: VariantTree, way_out: Access, way_in: Access) -> Leg:
    """Return the leg of a tree's routes, and of those that pass no junction."""
    direct = direct_routes(timing, way_out.end, way_in.end)
    pairs = np.vstack((tree.pairs, [route[:2] for route in direct])) if direct else tree.pairs
    leaves = irreducible(pairs) if direct else np.arange(len(pairs))
    return Leg(timing, tree, way_out, way_in, direct, pairs[leaves], leaves)


def irreducible(pairs: Ints) -> Ints:
    """Return the rows that no other beats, shortest first. Of equal rows, the first is kept."""
    order = np.lexsort((pairs[:, TIME], pairs[:, DISTANCE]))
    times = pairs[order, TIME]
    least_before = np.minimum.accumulate(np.concatenate(([NEVER], times)))[:-1]
    return order[np.flatnonzero(times < least_before)]

"""The routes between two neighbouring waypoints."""

from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.dt.arcs import NODE, TIME
from routing.dt.directed import search_between
from routing.dt.dt_graph import DTGraph, within_budget
from routing.dt.quickest import quickest_path
from routing.dt.unfold import front_at
from routing.dt.variant_tree import Narrowing, VariantTree, build_to_access
from routing.roads.runs import Run, edge_runs
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.trips.access import Access, ways_in, ways_out
from routing.trips.fronts import irreducible


@dataclass(frozen=True, eq=False)
class Leg:
    """A variant DT tree, joined to the exact places where the leg starts and ends."""

    timing: Timing
    tree: VariantTree
    way_out: Access
    way_in: Access
    direct_run: tuple[float, float]
    pairs: Ints
    """Decimetres and centiseconds, shortest first."""
    leaves: Ints
    """The tree's leaf for each route. One past the last leaf is `direct_run`, which passes no junction."""

    def runs_of(self, route: int) -> Floats:
        tree, leaf = self.tree, self.leaves[route]
        if leaf == len(tree.pairs):
            return np.array([self.direct_run])
        between = edge_runs(self.timing.network, self.timing.arc_edge[tree.arcs_of(leaf)])
        return np.vstack((self.way_out.runs[tree.start[leaf]], between, self.way_in.runs[tree.end[leaf]]))

    @cached_property
    def all_runs(self) -> tuple[Ints, Floats]:
        """`first` and `runs`: `runs_of(r)` is `runs[first[r]:first[r + 1]]`."""
        tree, leaves = self.tree, self.leaves
        is_direct = leaves == len(tree.pairs)
        in_tree = leaves[~is_direct]
        starts, stops = tree.first_arc[in_tree], tree.first_arc[in_tree + 1]
        sizes = np.ones(len(leaves), np.int64)
        sizes[~is_direct] = stops - starts + 2
        first = offsets_of(sizes)
        begin, end = first[:-1][~is_direct], first[1:][~is_direct] - 1

        runs = np.empty((first[-1], 2))
        runs[first[:-1][is_direct]] = self.direct_run
        runs[begin], runs[end] = self.way_out.runs[tree.start[in_tree]], self.way_in.runs[tree.end[in_tree]]
        edges = self.timing.arc_edge[tree.arcs[concatenate_ranges(starts, stops)]]
        runs[concatenate_ranges(begin + 1, end)] = edge_runs(self.timing.network, edges)
        return first, runs


def build_leg(
    timing: Timing,
    dt_graph: DTGraph,
    way_out: Access,
    start: Waypoint,
    end: Waypoint,
    narrow: Narrowing | None = None,
) -> Leg:
    """Run stage 2 on the DT graph of `start`, which must have been built from `way_out`."""
    way_in = ways_in(timing, end)
    return _leg_of(timing, build_to_access(dt_graph, way_in.table, narrow), way_out, way_in, start, end)


def leg_pairs(timing: Timing, dt_graph: DTGraph, way_out: Access, start: Waypoint, end: Waypoint) -> Ints:
    """Return the `pairs` that `build_leg` would give, without the cost of unfolding the routes."""
    front = front_at(dt_graph.slot, dt_graph.first, dt_graph.pairs, ways_in(timing, end).table)
    pairs, _ = _with_direct_run(timing, front[:, :NODE], way_out, start, end)
    return pairs


def search_leg(timing: Timing, budget: int, way_out: Access, start: Waypoint, end: Waypoint) -> Leg:
    """Find the same front without a DT graph, by a search towards `end`."""
    way_in = ways_in(timing, end)
    tree = search_between(timing.graph, way_out.table, way_in.table, within_budget(budget))
    return _leg_of(timing, tree, way_out, way_in, start, end)


def quickest_runs(timing: Timing, start: Waypoint, end: Waypoint) -> Floats:
    """Return the quickest route alone, with no preparation. It has no runs if there is none."""
    way_out, way_in = ways_out(timing, start), ways_in(timing, end)
    routes = []
    if path := quickest_path(timing.graph, way_out.table, way_in.table):
        out, arcs, into = path
        time_cs = way_out.table[out, TIME] + timing.graph.time[arcs].sum() + way_in.table[into, TIME]
        between = edge_runs(timing.network, timing.arc_edge[arcs])
        routes.append((time_cs, np.vstack((way_out.runs[out], between, way_in.runs[into]))))
    if direct := _direct_cost(timing, way_out, start, end):
        routes.append((direct[TIME], np.array([_direct_run(start, end)])))
    return min(routes, key=itemgetter(0))[1] if routes else np.empty((0, 2))


def _leg_of(
    timing: Timing, tree: VariantTree, way_out: Access, way_in: Access, start: Waypoint, end: Waypoint
) -> Leg:
    pairs, leaves = _with_direct_run(timing, tree.pairs, way_out, start, end)
    return Leg(timing, tree, way_out, way_in, _direct_run(start, end), pairs, leaves)


def _with_direct_run(
    timing: Timing, pairs: Ints, way_out: Access, start: Waypoint, end: Waypoint
) -> tuple[Ints, Ints]:
    """Return a leg's `pairs` and `leaves`, from the pairs of the routes that pass a junction."""
    direct = _direct_cost(timing, way_out, start, end)
    if direct is None:
        return pairs, np.arange(len(pairs))
    pairs = np.vstack((pairs, direct))
    leaves = irreducible(pairs)
    return pairs[leaves], leaves


def _direct_run(start: Waypoint, end: Waypoint) -> Run:
    is_same_junction = start.junction is not None and start.junction == end.junction
    return end.place if is_same_junction else start.place, end.place


def _direct_cost(timing: Timing, way_out: Access, start: Waypoint, end: Waypoint) -> tuple[int, int] | None:
    run = _direct_run(start, end)
    if run[0] == run[1]:
        return 0, 0
    cost = timing.cost(start.stretch, *run) if start.stretch == end.stretch else None
    return cost and (cost[0], cost[1] + way_out.start_cs)

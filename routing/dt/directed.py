"""Stages 1 and 2 for one destination alone, by bi-objective A*. For graphs whose DT graphs are too large.

A* is the plain search on other weights: each arc counts what it adds to the least distance, and to the
least time, in which the destination can still be reached. Only the core is searched, with the arcs that
climb to it from the source and descend from it to the destination.
"""

from dataclasses import replace

import numpy as np

from routing.arrays import Ints, concatenate_ranges
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency, adjacency
from routing.dt.dt_graph import DTGraph
from routing.dt.graph import Graph
from routing.dt.hierarchy import unpack
from routing.dt.search import Watcher, search
from routing.dt.variant_tree import MAX_TREE_ARCS, VariantTree, build_to_access, require_few_arcs


def search_between(graph: Graph, source: Ints, destination: Ints, watch: Watcher) -> VariantTree:
    """Return the tree that the DT graph would give, but for which of several equal routes it holds."""
    corridor, arc_numbers, start, end = _corridor(graph, source, destination)
    tree = build_to_access(_dt_nodes_towards(corridor, start, end, watch), end)
    first_arc, arcs = unpack(
        graph.hierarchy.halves, len(graph.edges), tree.first_arc, arc_numbers[tree.arcs], MAX_TREE_ARCS
    )
    require_few_arcs(len(arcs))
    return replace(tree, graph=graph, source=source, destination=destination, first_arc=first_arc, arcs=arcs)


def _corridor(graph: Graph, source: Ints, destination: Ints) -> tuple[Graph, Ints, Ints, Ints]:
    """Return the part of the hierarchy that a route may use, its arcs' numbers, and both access tables."""
    rank, core_size, upward, downward, upward_arcs, downward_arcs, _ = graph.hierarchy
    climb = _cone(upward, rank[source[:, NODE]], core_size)
    descent = _cone(downward, rank[destination[:, NODE]], core_size)
    ranks = np.concatenate((np.arange(core_size), np.union1d(climb, descent)))
    number = np.empty(len(rank), np.int64)
    number[ranks] = np.arange(len(ranks))

    def arcs_at(arcs: Adjacency, nodes: Ints) -> tuple[Ints, Ints]:
        begin, end = arcs.first[nodes], arcs.first[nodes + 1]
        return concatenate_ranges(begin, end), np.repeat(nodes, end - begin)

    def renumbered(access: Ints) -> Ints:
        return np.column_stack((access[:, :NODE], number[rank[access[:, NODE]]]))

    up, tails = arcs_at(upward, np.concatenate((ranks[:core_size], climb)))
    down, heads = arcs_at(downward, descent)
    rows = np.concatenate((upward.rows.take(up, axis=0), downward.rows.take(down, axis=0)))
    corridor = Graph(
        nodes=range(len(ranks)),
        edges=range(len(rows)),
        tail=number[np.concatenate((tails, rows[len(up) :, NODE]))],
        head=number[np.concatenate((rows[: len(up), NODE], heads))],
        distance=rows[:, DISTANCE],
        time=rows[:, TIME],
    )
    arc_numbers = np.concatenate((upward_arcs[up], downward_arcs[down])).astype(np.int64)
    return corridor, arc_numbers, renumbered(source), renumbered(destination)


@kernel
def _cone(arcs: Adjacency, starts: Ints, core_size: int) -> Ints:
    """Return the nodes outside the core that `arcs` lead to from `starts`."""
    is_seen = np.zeros(len(arcs.first) - 1, np.bool_)
    pending, cone = list(starts), []
    while pending:
        node = pending.pop()
        if node >= core_size and not is_seen[node]:
            is_seen[node] = True
            cone.append(node)
            pending.extend(arcs.rows[arcs.first[node] : arcs.first[node + 1], NODE])
    return np.array(cone, np.int64)


def _dt_nodes_towards(graph: Graph, source: Ints, destination: Ints, watch: Watcher) -> DTGraph:
    """Return a part of the DT graph that holds every route of the destination's front."""
    goal = len(graph.nodes)
    left = np.zeros((goal + 1, 2), np.int64)
    for column in (DISTANCE, TIME):
        left[:goal, column] = _least_sums(graph.incoming[0], destination, column)

    tail = np.concatenate((graph.tail, destination[:, NODE]))
    head = np.concatenate((graph.head, np.full(len(destination), goal)))
    useful = np.flatnonzero(left[head, DISTANCE] != NEVER)
    tail, head = tail[useful], head[useful]
    excess = [
        np.concatenate((weight, destination[:, column]))[useful] + left[head, column] - left[tail, column]
        for column, weight in ((DISTANCE, graph.distance), (TIME, graph.time))
    ]
    start = source[left[source[:, NODE], DISTANCE] != NEVER]
    start[:, :NODE] += left[start[:, NODE]]
    least = start[:, :NODE].min(axis=0, initial=NEVER)
    start[:, :NODE] -= least

    first, pairs = search(adjacency(goal + 1, tail, head, *excess)[0], start, watch, goal)
    pairs += np.repeat(least - left, np.diff(first), axis=0)
    return DTGraph(graph, source, np.arange(goal), first, pairs)


def _least_sums(incoming: Adjacency, destination: Ints, column: int) -> Ints:
    """Return each node's least distance or time to the destination, by a search on that weight alone."""

    def alone(table: Ints) -> Ints:
        rows = table.copy()
        rows[:, DISTANCE], rows[:, TIME] = table[:, column], 0
        return rows

    first, pairs = search(Adjacency(incoming.first, alone(incoming.rows)), alone(destination), lambda _: None)
    sums = np.full(len(first) - 1, NEVER)
    sums[np.flatnonzero(np.diff(first))] = pairs[:, DISTANCE]
    return sums

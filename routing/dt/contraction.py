"""The kernels of one round of contraction: take some nodes out of a graph, and put shortcuts in their place.

A round reads the graph from front to back and writes a smaller one, so it stays in the processor's caches.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Ints
from routing.compiler import inlined, kernel, unsigned
from routing.dt.arcs import DISTANCE, NODE, TIME, put_row

HUB_DEGREE = 64
"""The neighbours of a node with more arcs stay, as a shortcut from it may mean reading all its arcs."""


class NumberedArcs(NamedTuple):
    """An `Adjacency`, with the number of the arc or shortcut in each row. It may have spare rows."""

    first: Ints
    rows: Ints
    arcs: Ints


@inlined
def _rows_of(first: Ints, node: int) -> range:
    return range(unsigned(first[unsigned(node)]), unsigned(first[unsigned(node + 1)]))


@kernel
def choose_nodes(
    graph: NumberedArcs, most_each: int, most_in_all: int, never: int
) -> tuple[Bools, Ints, int]:
    """Choose nodes that need few shortcuts, of which no two are neighbours. No weight may reach `never`.

    Returns:
        Which nodes are chosen, how many arcs enter each node, and the most shortcuts that they need.
    """
    first, rows, node_count = graph.first, graph.rows.reshape(len(graph.rows), 3), len(graph.first) - 1
    arcs_in = np.zeros(node_count, np.int32)
    is_chosen, must_stay = np.zeros(node_count, np.bool_), np.zeros(node_count, np.bool_)
    heaviest = 0
    for row in range(first[node_count]):
        arcs_in[unsigned(rows[row, NODE])] += 1
        heaviest = max(heaviest, rows[row, DISTANCE], rows[row, TIME])
    for node in range(node_count):
        is_hub = first[node + 1] - first[node] > HUB_DEGREE
        if is_hub or heaviest >= never // 2:
            for row in _rows_of(first, node):
                is_heavy = max(rows[row, DISTANCE], rows[row, TIME]) >= never // 2
                must_stay[node] |= is_heavy
                must_stay[rows[row, NODE]] |= is_heavy or is_hub
    total = 0
    for node in range(node_count):
        shortcuts = arcs_in[node] * (first[node + 1] - first[node])
        if must_stay[node] or shortcuts > min(most_each, most_in_all - total):
            continue
        leads_to_chosen = False
        for row in _rows_of(first, node):
            leads_to_chosen |= is_chosen[unsigned(rows[row, NODE])]
        if not leads_to_chosen:
            is_chosen[node], total = True, total + shortcuts
            for row in _rows_of(first, node):
                must_stay[unsigned(rows[row, NODE])] = True
    return is_chosen, arcs_in, total


@kernel
def copy_arcs_leaving(graph: NumberedArcs, nodes: Ints, names: Ints, into: NumberedArcs) -> None:
    """Fill `into` with the arcs that leave these nodes. Their heads are given by `names`."""
    (first, rows, arcs), (_, out_rows, out_arcs), out = graph, into, 0
    for node in nodes:
        for row in _rows_of(first, node):
            head = names[unsigned(rows[row, NODE])]
            put_row(out_rows, unsigned(out), rows[row, DISTANCE], rows[row, TIME], head)
            out_arcs[unsigned(out)] = arcs[row]
            out += 1


@kernel
def bypass(
    graph: NumberedArcs, place: Ints, names: Ints, smaller: NumberedArcs, entering: NumberedArcs,
    halves: Ints, next_arc: int,
) -> int:  # fmt: skip
    """Fill `smaller` with the graph less the chosen nodes, and `entering` with the arcs into those.

    `place` is a node's number in `smaller`, or for a chosen one the complement of its first row of
    `entering`. Shortcuts are numbered from `next_arc`, and listed in `halves`. Return how many there are.

    Invariant: between two nodes that stay, both graphs have paths with the same irreducible pairs.
    """
    (first, rows, arcs), (new_first, new_rows, new_arcs), (_, in_rows, in_arcs) = graph, smaller, entering
    rows, new_rows = rows.reshape(len(rows), 3), new_rows.reshape(len(new_rows), 3)  # tells the widths
    last_tail = np.full(len(new_first), -1, np.int32)  # the latest node with an arc to each
    to_chosen = np.empty(HUB_DEGREE + 1, np.int64)
    out = made = 0
    for node in range(len(place)):
        tail, begin, count = place[node], out, 0
        if tail < 0:
            continue
        for row in _rows_of(first, node):  # without a branch, which could not be predicted
            head = place[unsigned(rows[row, NODE])]
            put_row(new_rows, unsigned(out), rows[row, DISTANCE], rows[row, TIME], head)
            new_arcs[unsigned(out)], to_chosen[unsigned(count)] = arcs[row], row
            out, count = out + (head >= 0), count + (head < 0)
        for row in range(unsigned(begin), unsigned(out if count else begin)):
            last_tail[unsigned(new_rows[row, NODE])] = tail
        for index in range(count):
            into = unsigned(to_chosen[index])
            middle = rows[into, NODE]
            at = unsigned(~place[unsigned(middle)])
            put_row(in_rows, at, rows[into, DISTANCE], rows[into, TIME], names[node])
            in_arcs[at] = arcs[into]
            place[unsigned(middle)] -= 1
            for onward in _rows_of(first, middle):
                head = place[unsigned(rows[onward, NODE])]
                if head == tail:
                    continue
                distance = rows[into, DISTANCE] + rows[onward, DISTANCE]
                time = rows[into, TIME] + rows[onward, TIME]
                if last_tail[unsigned(head)] == tail:
                    out, is_reducible = _reduce_parallels(
                        new_rows, new_arcs, begin, out, distance, time, head
                    )
                    if is_reducible:
                        continue
                put_row(new_rows, unsigned(out), distance, time, head)
                new_arcs[unsigned(out)], last_tail[unsigned(head)] = next_arc + made, tail
                halves[unsigned(made), 0], halves[unsigned(made), 1] = arcs[into], arcs[onward]
                out, made = out + 1, made + 1
        new_first[tail + 1] = out
    return made


@inlined
def _reduce_parallels(
    rows: Ints, arcs: Ints, row: int, end: int, distance: int, time: int, head: int
) -> tuple[int, bool]:
    """Drop the rows to `head` that this pair reduces. Return the new end, and whether it is reducible."""
    while row < end:
        at = unsigned(row)
        if rows[at, NODE] == head:
            if rows[at, DISTANCE] <= distance and rows[at, TIME] <= time:
                break
            if distance <= rows[at, DISTANCE] and time <= rows[at, TIME]:
                end, row = end - 1, row - 1
                put_row(rows, at, rows[end, DISTANCE], rows[end, TIME], rows[end, NODE])
                arcs[at] = arcs[end]
        row += 1
    return end, row < end


@kernel
def thin(graph: NumberedArcs, never: int) -> None:
    """Drop each arc that a way round of two arcs reduces. One at a time, so that of equal ways one stays."""
    first, rows, arcs = graph.first, graph.rows.reshape(len(graph.rows), 3), graph.arcs
    longest = np.full(len(first), -1)  # of one tail's arcs to each node
    for tail in range(len(first) - 1):
        if first[tail + 1] - first[tail] > HUB_DEGREE:
            continue
        for row in _rows_of(first, tail):
            head = unsigned(rows[row, NODE])
            longest[head] = max(longest[head], rows[row, DISTANCE])
        for row in _rows_of(first, tail):
            distance, time, middle = rows[row, DISTANCE], rows[row, TIME], rows[row, NODE]
            if time == never or first[middle + 1] - first[middle] > HUB_DEGREE:
                continue
            for onward in _rows_of(first, middle):
                head, round_distance = rows[onward, NODE], distance + rows[onward, DISTANCE]
                if round_distance <= longest[unsigned(head)]:
                    _mark_reduced(
                        rows, _rows_of(first, tail), round_distance, time + rows[onward, TIME], head, never
                    )
        for row in _rows_of(first, tail):
            longest[unsigned(rows[row, NODE])] = -1

    out = begin = 0
    for tail in range(len(first) - 1):
        for row in range(unsigned(begin), unsigned(first[tail + 1])):
            put_row(rows, unsigned(out), rows[row, DISTANCE], rows[row, TIME], rows[row, NODE])
            arcs[unsigned(out)] = arcs[row]
            out += rows[row, TIME] != never
        begin, first[tail + 1] = first[tail + 1], out


@inlined
def _mark_reduced(rows: Ints, among: range, distance: int, time: int, head: int, never: int) -> None:
    """Give the time `never` to the rows to `head` that this pair reduces. They then reduce no other."""
    for row in among:
        is_reduced = (rows[row, NODE] == head) & (distance <= rows[row, DISTANCE]) & (time <= rows[row, TIME])
        rows[row, TIME] = never if is_reduced else rows[row, TIME]

"""Turn the junctions and edges into nodes and arcs, along which no forbidden move can be made.

A restriction forbids sequences of edges. A copy of a junction stands for "the last edges driven are
the beginning of such a sequence", and lacks the arcs that would complete one. The copies are thus the
states of an Aho-Corasick matcher, which keeps overlapping restrictions exact.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from routing.arrays import Bools, Ints, group_by
from routing.importing.building.restrictions import Manoeuvre
from routing.importing.building.stretches import Stretches
from routing.roads.arcs import Arcs

Edges = tuple[int, ...]


def lay_arcs(stretches: Stretches, edge_is_open: Bools, manoeuvres: Sequence[Manoeuvre]) -> Arcs:
    """Return a graph whose paths are exactly the legal sequences of edges."""
    edge_tail, edge_head = stretches.ends.ravel(), stretches.ends[:, ::-1].ravel()
    junction_count = int(edge_tail.max()) + 1
    open_edges = np.flatnonzero(edge_is_open)
    first, order = group_by(edge_tail[open_edges], junction_count)
    open_edges = open_edges[order]

    def ways_on(edge: int) -> list[int]:
        return list(open_edges[first[edge_head[edge]] : first[edge_head[edge] + 1]].tolist())

    forbidden: set[Edges] = set()
    if manoeuvres:  # without restrictions a U-turn gains nothing, and needs no ban
        forbidden.update(_mid_road_u_turns(edge_tail, edge_is_open))
        step_edge = stretches.edge_of_each_step()
        for manoeuvre in manoeuvres:
            lead, exits = _lead_edges(manoeuvre, step_edge), step_edge[list(manoeuvre.exits)].tolist()
            if not manoeuvre.is_only:
                forbidden.update((*lead, edge) for edge in exits)
                continue
            for count, allowed in enumerate([*([edge] for edge in lead[1:]), exits], start=1):
                forbidden.update((*lead[:count], e) for e in ways_on(lead[count - 1]) if e not in allowed)

    histories = sorted({edges[:count] for edges in forbidden for count in range(1, len(edges))})
    copies = {history: node for node, history in enumerate(histories, start=junction_count)}
    entered = edge_head.copy()
    rows = []
    for history, node in copies.items():
        if len(history) == 1:
            entered[history[0]] = node
        for edge in ways_on(history[-1]):
            endings = [(*history[start:], edge) for start in range(len(history) + 1)]  # longest first
            if forbidden.isdisjoint(endings):
                rows.append((node, next((copies[e] for e in endings if e in copies), edge_head[edge]), edge))

    of_junctions = np.column_stack((edge_tail[open_edges], entered[open_edges], open_edges))
    tail, head, arc_edge = np.concatenate((of_junctions, np.array(rows, np.int64).reshape(-1, 3))).T
    copied = edge_head[[history[-1] for history in histories]]
    return Arcs(np.concatenate((np.arange(junction_count), copied)), tail, head, arc_edge)


def _lead_edges(manoeuvre: Manoeuvre, step_edge: Ints) -> Edges:
    first, *via = step_edge[list(manoeuvre.lead)].tolist()
    return first, *(edge for edge, _ in groupby(via))


def _mid_road_u_turns(edge_tail: Ints, edge_is_open: Bools) -> Iterator[Edges]:
    """Yield the U-turns at junctions where no other road joins and the road goes on."""
    first, edges_out = group_by(edge_tail, 0)
    pairs = first[:-1][np.diff(first) == 2]
    for back, onward in ((edges_out[pairs], edges_out[pairs + 1]), (edges_out[pairs + 1], edges_out[pairs])):
        for edge in back[edge_is_open[back] & edge_is_open[back ^ 1] & edge_is_open[onward]].tolist():
            yield edge ^ 1, edge

"""Keep through traffic out of zones that are open only to trips that start or end there.

A legal route is local edges, then public ones, then local ones. So a node in or beside a zone exists up
to three times: as itself, for a car that has yet to leave the zone where it started; *outside*, for one
that came by a public road; and *inside*, for one that has entered a zone and may not leave again.
"""

from dataclasses import replace

import numpy as np

from routing.arrays import Bools
from routing.importing.building.parts import part_of_each_arc
from routing.roads.arcs import Arcs


def bar_through_traffic(arcs: Arcs, edge_is_local: Bools) -> Arcs:
    """Return a graph in which no path goes from a public road over local ones to a public road."""
    if not edge_is_local.any():
        return arcs
    is_local = _with_pockets(arcs, edge_is_local)[arcs.edge]
    node_count = len(arcs.node_junction)
    entrances = np.intersect1d(arcs.head[~is_local], arcs.tail[is_local])
    within = np.unique(arcs.head[is_local])
    outside, inside = np.arange(node_count), np.arange(node_count)
    outside[entrances] = node_count + np.arange(len(entrances))
    inside[within] = node_count + len(entrances) + np.arange(len(within))

    head_at_first = np.where(is_local, arcs.head, outside[arcs.head])
    head_later = np.where(is_local, inside[arcs.head], outside[arcs.head])
    from_outside = np.isin(arcs.tail, entrances)
    from_inside = np.isin(arcs.tail, within) & is_local
    return replace(
        arcs,
        node_junction=arcs.node_junction[np.concatenate((np.arange(node_count), entrances, within))],
        tail=np.concatenate((arcs.tail, outside[arcs.tail[from_outside]], inside[arcs.tail[from_inside]])),
        head=np.concatenate((head_at_first, head_later[from_outside], head_later[from_inside])),
        edge=np.concatenate((arcs.edge, arcs.edge[from_outside], arcs.edge[from_inside])),
    )


def _with_pockets(arcs: Arcs, edge_is_local: Bools) -> Bools:
    """Count as local the public roads that can be reached or left only through a zone."""
    is_public = ~edge_is_local[arcs.edge]
    part = part_of_each_arc(arcs, np.ones_like(is_public))
    public_part = part_of_each_arc(arcs, is_public)
    is_local = edge_is_local.copy()
    for zoned_part in np.unique(part[~is_public & (part >= 0)]):
        members = np.flatnonzero(part == zoned_part)
        public = members[public_part[members] >= 0]
        is_local[arcs.edge[members]] = True
        if len(public):
            core = np.bincount(public_part[public]).argmax()
            is_local[arcs.edge[public[public_part[public] == core]]] = False
    return is_local

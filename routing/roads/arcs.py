"""The graph that the search sees, whose paths are the legal sequences of edges."""

import hashlib
from collections.abc import Set
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from routing.arrays import Ints, group_by, narrow

Edges = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Arcs:
    """The first nodes are the junctions themselves. The others are copies, which remember the way in."""

    node_junction: Ints
    tail: Ints
    head: Ints
    edge: Ints
    minor_bans: Set[Edges] = field(default=frozenset(), kw_only=True)
    """Forbidden turns from or onto a minor road, which has no arcs to hold them."""

    def along(self, edge: int) -> Ints:
        """Return the arcs that drive this edge."""
        first, arcs = self._by_edge
        return arcs[first[edge] : first[edge + 1]] if edge + 1 < len(first) else arcs[:0]

    def leaving(self, node: int) -> Ints:
        first, arcs = self._by_tail
        return arcs[first[node] : first[node + 1]]

    def copies_of(self, junction: int) -> Ints:
        first, nodes = self._by_junction
        return nodes[first[junction] : first[junction + 1]]

    @property
    def legal(self) -> "Arcs":
        """The least graph with the same paths. That is this one, unless it has an arc for each turn."""
        return self

    def legal_node(self, node: int) -> int:
        return node

    def prepare(self) -> None:
        """Build now the indexes that the first trip would."""
        _ = self.digest, self._by_edge, self._by_junction

    @cached_property
    def digest(self) -> bytes:
        """A hash that tells these arcs from the others of their network."""
        return hashlib.sha256(np.ascontiguousarray(self.head).data).digest()

    @cached_property
    def _by_junction(self) -> tuple[Ints, Ints]:
        return _narrow_groups(self.node_junction, 0)

    @cached_property
    def _by_edge(self) -> tuple[Ints, Ints]:
        return _narrow_groups(self.edge, 0)

    @cached_property
    def _by_tail(self) -> tuple[Ints, Ints]:
        return _narrow_groups(self.tail, len(self.node_junction))


def _narrow_groups(keys: Ints, key_count: int) -> tuple[Ints, Ints]:
    first, members = group_by(keys, key_count)
    return narrow(first), narrow(members)


def forbid(arcs: Arcs, forbidden: Set[Edges]) -> Arcs:
    """Return a graph with the same paths, but for those that drive one of these sequences of edges.

    A new copy of a node stands for "the last edges driven are the beginning of such a sequence", and lacks
    the arcs that would complete one. The copies are thus the states of an Aho-Corasick matcher, which keeps
    overlapping restrictions exact.
    """
    beginnings = {edges[:count] for edges in forbidden for count in range(1, len(edges))}
    number: dict[tuple[int, Edges], int] = {}
    copies: list[tuple[int, Edges]] = []

    def entered(arc: int, history: Edges) -> int:
        node = int(arcs.head[arc])
        longest = next(
            (history[start:] for start in range(len(history)) if history[start:] in beginnings), ()
        )
        if longest and (node, longest) not in number:
            number[node, longest] = len(arcs.node_junction) + len(copies)
            copies.append((node, longest))
        return number.get((node, longest), node)

    head, rows = arcs.head.copy(), []
    for arc in np.flatnonzero(np.isin(arcs.edge, [edges[0] for edges in forbidden])).tolist():
        head[arc] = entered(arc, (int(arcs.edge[arc]),))
    for node, history in copies:  # the list grows as it is read
        for arc in arcs.leaving(node).tolist():
            driven = (*history, int(arcs.edge[arc]))
            if forbidden.isdisjoint(driven[start:] for start in range(len(history))):
                rows.append((number[node, history], entered(arc, driven), driven[-1]))
    added = np.array(rows, arcs.head.dtype).reshape(-1, 3).T
    return replace(
        arcs,
        node_junction=np.append(arcs.node_junction, arcs.node_junction[[node for node, _ in copies]]),
        tail=np.append(arcs.tail, added[0]),
        head=np.append(head, added[1]),
        edge=np.append(arcs.edge, added[2]),
    )

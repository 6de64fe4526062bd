"""The graph that the search sees, whose paths are the legal sequences of edges."""

from dataclasses import dataclass
from functools import cached_property

from routing.arrays import Ints, group_by


@dataclass(frozen=True, eq=False)
class Arcs:
    """The first nodes are the junctions themselves. The others are copies, which remember the way in."""

    node_junction: Ints
    tail: Ints
    head: Ints
    edge: Ints

    def along(self, edge: int) -> Ints:
        """Return the arcs that drive this edge."""
        first, arcs = self._by_edge
        return arcs[first[edge] : first[edge + 1]] if edge + 1 < len(first) else arcs[:0]

    @cached_property
    def _by_edge(self) -> tuple[Ints, Ints]:
        return group_by(self.edge, 0)

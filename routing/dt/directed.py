"""Stages 1 and 2 for one destination alone. It needs no DT graph, and gives the routes that one would."""

from collections.abc import Hashable
from contextlib import suppress

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, NEVER, TIME, access_at
from routing.dt.bounds import find_bounds
from routing.dt.dt_graph import DEFAULT_BUDGET, within_budget
from routing.dt.graph import Graph
from routing.dt.search import by_node, require_few_candidates
from routing.dt.towards import MIXED, search_core
from routing.dt.unfold import has_tie
from routing.dt.variant_tree import Ends, VariantTree
from routing.errors import BudgetError

PLAIN_DT_NODES = 30_000
"""A search under one limit that needs more is steered by a mixed bound too."""
_MIXES, _MIX_SCALE = 8, 1 << 12
_NO_MIX = np.zeros(3, np.int64)


def search_between(
    graph: Graph, source: Hashable, destination: Hashable, *, budget: int = DEFAULT_BUDGET
) -> VariantTree:
    """Return the variant DT tree of one pair, with the same routes as `build_variant_tree` gives.

    It is many times quicker than building the source's DT graph, which pays only for many destinations.

    Raises:
        NotFoundError: `source` or `destination` is not a node of the graph.
        BudgetError: The search needs more than `budget` dt nodes.
    """
    return Between(graph, *(access_at(graph.number_of(node)) for node in (source, destination))).tree(budget)


class Between:
    """The searches between two places, which may lie between nodes. They share their bounds.

    A graph's first few go without its preparation, unless that would take longer or could change a route.
    """

    def __init__(self, graph: Graph, source: Ints, destination: Ints) -> None:
        hierarchy, self._is_prepared = graph.hierarchy_for_one_pair()
        self._start(Ends(graph, hierarchy, source, destination))

    def tree(self, budget: int) -> VariantTree:
        """Return every route of the front."""
        if tree := self._unprepared(NEVER - 1, budget, is_one=False):
            return tree
        return self._ends.tree(*self._search(NEVER - 1, budget, is_one=False))

    def quickest(self, budget: int) -> VariantTree:
        """Return the last route of the front alone."""
        return self.within(min(self._quickest[TIME], self._ends.least_time_below_core(), NEVER - 1), budget)

    def within(self, most_time: int, budget: int) -> VariantTree:
        """Return the shortest route that takes at most this long, or none."""
        most_time = min(most_time, NEVER - 1)
        if tree := self._unprepared(most_time, budget, is_one=True):
            return tree
        is_trade = (
            self._quickest[TIME] <= most_time < self._shortest[TIME] and self._ends.graph.sum_bound < 2**44
        )
        if is_trade and budget > PLAIN_DT_NODES:
            try:
                return self._ends.tree(*self._search(most_time, PLAIN_DT_NODES, is_one=True))
            except BudgetError:
                return self._within_by_mix(most_time, budget)
        return self._ends.tree(*self._search(most_time, budget, is_one=True))

    def _start(self, ends: Ends) -> None:
        self._ends, self._left = ends, np.zeros((ends.hierarchy.core_size + 1, 3), np.int64)
        self._shortest, self._quickest = self._bound(1, 0, DISTANCE), self._bound(0, 1, TIME)

    def _unprepared(self, most_time: int, budget: int, *, is_one: bool) -> VariantTree | None:
        """Return the routes if they can be had without the preparation. Else see that the graph has it.

        Which of two equal routes is taken depends on the hierarchy, so a tie is left to the prepared one.
        """
        if self._is_prepared:
            return None
        ends, graph = self._ends, self._ends.graph
        with suppress(BudgetError):
            first, pairs, front = self._search(most_time, min(budget, len(graph.tail)), is_one=is_one)
            is_tied = _has_equal_rows(ends.source) or _has_equal_rows(ends.destination)
            if not (is_tied or has_tie(ends.hierarchy.into_core, first, pairs, ends.up, ends.down, front)):
                return ends.tree(first, pairs, front)
        ends, self._is_prepared = Ends(graph, graph.hierarchy, ends.source, ends.destination), True
        self._start(ends)
        return None

    def _within_by_mix(self, most_time: int, budget: int) -> VariantTree:
        """A weighted sum of a route's distance and time bounds it from below (Lagrange's relaxation).

        So guessing the distance leaves a thin wedge to search. A route within the guess proves it right.
        """
        late, early = self._shortest, self._quickest
        for _ in range(_MIXES):
            weights = np.array((late[TIME] - early[TIME], early[DISTANCE] - late[DISTANCE]), np.float64)
            per_distance, per_time = (
                np.maximum(np.rint(weights * _MIX_SCALE / weights.max()), 1).astype(int).tolist()
            )
            best = self._bound(per_distance, per_time, MIXED)
            if best in (late, early):
                break
            late, early = (late, best) if best[TIME] <= most_time else (best, early)
        least = best[DISTANCE] + per_time * (best[TIME] - most_time) // per_distance
        for share in (64, 16, 4, 1):
            guess = least + (early[DISTANCE] - least) // share
            mix = np.array((per_distance, per_time, per_distance * guess + per_time * most_time))
            first, pairs, front = self._search(most_time, budget, is_one=True, mix=mix)
            if len(front) and front[0, DISTANCE] <= guess:
                break
        self._left[:, MIXED] = 0
        return self._ends.tree(first, pairs, front)

    def _bound(self, per_distance: int, per_time: int, column: int) -> tuple[int, int]:
        ends = self._ends
        return find_bounds(
            ends.hierarchy.into_core, ends.up, ends.down, per_distance, per_time, self._left, column
        )

    def _search(
        self, most_time: int, budget: int, *, is_one: bool, mix: Ints = _NO_MIX
    ) -> tuple[Ints, Ints, Ints]:
        ends, hierarchy = self._ends, self._ends.hierarchy
        found, front, waiting = search_core(
            hierarchy.upward, self._left, ends.up, ends.down, most_time, mix, is_one, budget
        )
        within_budget(budget)(len(found) + len(front))
        require_few_candidates(waiting)
        return *by_node(found, hierarchy.core_size), front


def _has_equal_rows(access: Ints) -> bool:
    return len(set(map(tuple, access.tolist()))) < len(access)

"""Stage 1: the DT graph of a source."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import NODE, Adjacency, access_at
from routing.dt.graph import Graph
from routing.dt.search import Watcher, search
from routing.dt.sweep import sweep
from routing.dt.units import MAX_SUM, plain_number
from routing.errors import BudgetError

DEFAULT_BUDGET = 20_000_000
MOST_SPREAD = 25
"""In guessing a DT graph's size, a dt node of the core stands for at most this many."""


@dataclass(frozen=True, eq=False, repr=False)
class DTGraph:
    """For every node, its dt nodes: the (distance, time) pairs of paths from the source that none beats.

    `len()` counts the dt nodes. It holds no parents, as formulas 8 and 9 find them again.
    """

    graph: Graph
    access: Ints
    """The source, as an access table."""
    slot: Ints
    """Node `n` has the dt nodes `pairs[first[slot[n]]:first[slot[n] + 1]]`, shortest first."""
    first: Ints
    pairs: Ints
    most_time: int = MAX_SUM
    """Dt nodes that take longer were left out."""

    def __len__(self) -> int:
        return len(self.pairs)

    def __repr__(self) -> str:
        return f"<DTGraph of {len(self):,} dt nodes>"

    @property
    def nbytes(self) -> int:
        """The memory that it does not share with other DT graphs."""
        return self.first.nbytes + self.pairs.nbytes

    def pairs_at(self, node: int) -> Ints:
        """Return the dt nodes of the node at this position, in the search's integers."""
        slot = self.slot[node]
        return self.pairs[self.first[slot] : self.first[slot + 1]]


def build_dt_graph(
    graph: Graph, source: Hashable, *, limit: float | None = None, budget: int = DEFAULT_BUDGET
) -> DTGraph:
    """Run stage 1. The result serves every destination, and every limit up to `limit` if that is given.

    Raises:
        NotFoundError: `source` is not a node of the graph.
        BudgetError: There are more than `budget` dt nodes. Their number can grow exponentially.
    """
    most_time = MAX_SUM if limit is None else graph.time_scale.most_within(plain_number(limit))
    ways_out = "give a limit, use search_between for one destination, or raise the budget"
    watch = within_budget(budget, advice=ways_out)
    return build_from_access(graph, access_at(graph.number_of(source)), watch, most_time=most_time)


def within_budget(budget: int, things: str = "dt nodes", advice: str = "") -> Watcher:
    """Return a watcher that stops a search once it has more than `budget` dt nodes."""

    def watch(count: int) -> None:
        if count > budget:
            raise BudgetError(
                f"The search needs more than its budget of {budget:,} {things}{advice and ': '}{advice}."
            )

    return watch


def build_from_access(
    graph: Graph,
    access: Ints,
    watch: Watcher,
    foresee: Watcher | None = None,
    most_time: int = MAX_SUM,
    descents: Adjacency | None = None,
) -> DTGraph:
    """Run stage 1 from a source that may lie between nodes: search the core, then sweep down from it.

    `foresee` is told how many dt nodes the search so far seems to imply, so that it can give up early.
    With `descents`, from `descents_to`, only the nodes that those lead to get all their dt nodes.
    """
    hierarchy = graph.hierarchy
    ranked_access = access.copy()
    ranked_access[:, NODE] = hierarchy.rank[access[:, NODE]]
    swept = (
        hierarchy.core_size + np.count_nonzero(np.diff(descents.first)) if descents else graph.entered_count
    )
    spread = min(swept / max(hierarchy.core_size, 1), MOST_SPREAD)

    def watch_search(count: int) -> None:
        watch(count)
        if foresee:
            foresee(int(count * spread))

    found = search(hierarchy.upward, ranked_access, watch_search, most_time)
    expected = int(min(1.25 * spread * len(found[1]) + 2 * len(graph.nodes), 2 * DEFAULT_BUDGET))
    is_narrow = 2 * (graph.sum_bound + int(access[:, :NODE].max(initial=0))) < 2**32
    first, pairs = sweep(
        descents or hierarchy.downward,
        found,
        expected,
        np.uint32 if is_narrow else np.int64,
        watch,
        most_time,
    )
    return DTGraph(graph, access, hierarchy.rank, first, pairs, most_time)

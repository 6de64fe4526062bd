"""The DT graphs of recent sources: kept, built at once, built in the background, or known to be too large."""

import time
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count

from routing.arrays import Ints
from routing.cache import Cache
from routing.cancelling import stop_if_abandoned
from routing.dt.dt_graph import DEFAULT_BUDGET, DTGraph, build_from_access, within_budget
from routing.dt.search import Watcher
from routing.errors import BudgetError
from routing.legs.background import Background
from routing.legs.stages import Stages
from routing.roads.timing import Timing

CACHE_BYTES = 256 * 2**20
MOST_CACHED = 64
"""The most DT graphs that the cache keeps. A small one is built again in a millisecond or two."""
QUICK_DT_NODES = 8_000_000
"""A DT graph of this size takes about a fifth of a second, which is as long as a trip should wait."""
UNNOTICED_DT_NODES = 500_000
"""A larger one that nobody has asked for is left to the background, so that a drag does not stutter."""
PAYS_AFTER_TRIPS = 24
"""A DT graph costs about as much as this many searches towards one destination each."""


@dataclass(frozen=True)
class _Built:
    dt_graph: DTGraph
    build_ms: float
    nbytes: int


class DTGraphs:
    """A cache of DT graphs. Any networks, scenarios and threads can share one."""

    def __init__(self, capacity_bytes: int = CACHE_BYTES, background: Background | None = None) -> None:
        least_bytes = capacity_bytes // MOST_CACHED
        self.cache: Cache[_Built] = Cache(capacity_bytes, lambda built: max(built.nbytes, least_bytes))
        self._background = background
        self._slow_timings: Cache[bool] = Cache(1024)
        self._too_large: Cache[bool] = Cache(1024)
        self._trips: Cache[Iterator[int]] = Cache(1024)

    def get(self, timing: Timing, access: Ints, budget: int = DEFAULT_BUDGET) -> tuple[DTGraph, Stages]:
        """Return the DT graph of a source, however long it takes.

        Raises:
            BudgetError: It has more than `budget` dt nodes, or the search of the core shows that it will.
        """
        key = _key(timing, access)
        was_cached = self.cache.peek(key) is not None
        built = self.cache.get(key, partial(_build, timing, access, budget), terms=budget)
        return built.dt_graph, Stages(len(built.dt_graph), built.build_ms, was_cached)

    def get_if_it_pays(self, timing: Timing, access: Ints, budget: int) -> tuple[DTGraph | None, Stages]:
        """Count a trip from this source, and see to its DT graph once there have been enough."""
        key = _key(timing, access)
        if self.cache.peek(key) or next(self._trips.get(key, count)) >= PAYS_AFTER_TRIPS:
            quick = min(UNNOTICED_DT_NODES, QUICK_DT_NODES) if self._background else QUICK_DT_NODES
            dt_graph, stages = self._get_if_small(timing, access, budget, quick)
            # Once dropped it must pay again, or many sources in turn would build one for every trip.
            if dt_graph is not None:
                self._trips.drop(key)
            return dt_graph, stages
        return None, Stages(0, 0, dt_graph_cached=False, dt_graph_state="skipped")

    def get_if_quick(self, timing: Timing, access: Ints, budget: int) -> tuple[DTGraph | None, Stages]:
        """Return the DT graph of a source if it is at hand or soon built. Else say how it stands."""
        return self._get_if_small(timing, access, budget, QUICK_DT_NODES)

    def _get_if_small(
        self, timing: Timing, access: Ints, budget: int, dt_nodes: int
    ) -> tuple[DTGraph | None, Stages]:
        key = _key(timing, access)
        if self.cache.peek(key) or not self._slow_timings.peek((timing.key, dt_nodes)):
            try:
                return self.get(timing, access, min(budget, dt_nodes))
            except BudgetError:
                self._slow_timings.put((timing.key, dt_nodes), True)
        if self._background is None or self._too_large.peek(key):
            return None, Stages(0, 0, dt_graph_cached=False, dt_graph_state="too_large")
        so_far = self._background.ask(key, partial(self._build_and_keep, timing, access, budget))
        return None, Stages(so_far, 0, dt_graph_cached=False, dt_graph_state="building")

    def prepare_in_background(self, timing: Timing) -> None:
        """See that a timing's graph is prepared soon, if there is a background to do it."""
        if self._background and not timing.graph.is_prepared:
            self._background.ask(timing.key, lambda _: timing.graph.prepare(), at_once=True)

    def _build_and_keep(self, timing: Timing, access: Ints, budget: int, watch: Watcher) -> None:
        key = _key(timing, access)
        with suppress(BudgetError):
            self.cache.put(key, _build(timing, access, budget, watch))
        if not self.cache.peek(key):  # over the budget, or larger than the whole cache
            self._too_large.put(key, True)


def _key(timing: Timing, access: Ints) -> Hashable:
    return timing.key, access.tobytes()


def _build(timing: Timing, access: Ints, budget: int, watch: Watcher = lambda _: None) -> _Built:
    graph, check = timing.graph, within_budget(budget)
    graph.prepare()

    def watch_and_check(so_far: int) -> None:
        stop_if_abandoned()
        watch(so_far)
        check(so_far)

    began = time.perf_counter()
    dt_graph = build_from_access(graph, access, watch_and_check, foresee=check)
    build_ms = round((time.perf_counter() - began) * 1000, 3)
    # A scenario's graph may outlive its timing through this entry alone, so it counts too.
    is_edited = timing.segment_time_cs is not timing.network.segment_time_cs
    return _Built(dt_graph, build_ms, dt_graph.nbytes + is_edited * graph.nbytes)

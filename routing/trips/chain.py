"""Chaining legs: the paper's idea one level up, with stops as nodes and the routes of a leg as arcs.

At each stop it keeps the (distance, clock) pairs that no other beats, waits where a window is not yet open,
and drops what comes too late. Arriving earlier never makes a later stop later, so that pruning is exact.
"""

from collections.abc import Sequence

import numpy as np

from routing.arrays import Ints, offsets_of
from routing.cancelling import stop_if_abandoned
from routing.compiler import kernel
from routing.dt.arcs import DISTANCE, NEVER, TIME
from routing.dt.labels import EARLIEST, LATEST
from routing.errors import BudgetError
from routing.legs.finder import FoundLeg

MAX_ROUTES = 50_000
MAX_COMBINATIONS = 1_000_000_000
MAX_KEPT_PAIRS = 40_000_000
"""The most sums that one chain may try, and the most that it may keep, over all its stops."""
_ORIGIN = 2
"""The column that says where a pair comes from: the pair before, times the leg's routes, plus its route."""


def require_few_routes(count: int, most: int = MAX_ROUTES) -> None:
    if count > most:
        raise BudgetError(
            f"There are {count:,} best routes, and the limit is {most:,}: try a shorter trip.",
            reason="too_many_routes",
            limit=most,
        )


def chain(legs: Sequence[FoundLeg], bounds: Ints, most_routes: int = MAX_ROUTES) -> Ints:
    """Return `[route, leg]`: which of each leg's routes the routes of the front take, shortest first.

    `bounds` has the earliest and the latest clock at the end of each leg. Where both are the same at the
    destination, only the shortest route within that time is found, which is far less work.

    Raises:
        BudgetError: The front has more than `most_routes`, or the legs combine in too many ways.
    """
    if not all(len(found.leg.pairs) for found in legs):
        return np.empty((0, len(legs)), np.int64)
    is_one = bounds[-1, EARLIEST] >= bounds[-1, LATEST]
    most_pairs = MAX_KEPT_PAIRS if is_one else 20 * most_routes
    pairs, first = np.zeros((1, 3), np.int64), np.array([0, 1])
    origins, tried, kept = [], 0, 0
    for found, (opens, early, late) in zip(legs, _narrowed(legs, bounds), strict=True):
        stop_if_abandoned()
        tried += len(pairs) * len(found.leg.pairs)
        if tried > MAX_COMBINATIONS or kept > MAX_KEPT_PAIRS or len(pairs) > most_pairs:
            raise BudgetError("The legs combine in too many ways: use fewer via points.")
        routes = np.column_stack((found.leg.pairs, found.start, found.end))
        by_passage = [
            _extend(pairs, first, routes, passage, opens, early, late)
            for passage in range(found.end.max() + 1)
        ]
        pairs, first = np.concatenate(by_passage), offsets_of(np.array(list(map(len, by_passage))))
        origins.append(pairs[:, _ORIGIN].copy())
        kept += len(pairs)
    require_few_routes(len(pairs), most_routes)
    choices, rows = np.empty((len(pairs), len(legs)), np.int64), np.arange(len(pairs))
    for number in reversed(range(len(legs))):
        rows, choices[:, number] = np.divmod(origins[number][rows], len(legs[number].leg.pairs))
    return choices


def quickest_chain(legs: Sequence[FoundLeg]) -> Ints:
    """Return the choices of the route that drives least long, or none. The passages must fit together."""
    least_cs: dict[int, tuple[int, int, list[int]]] = {0: (0, 0, [])}
    for each in legs:
        before, least_cs = least_cs, {}
        routes = zip(each.leg.pairs.tolist(), each.start.tolist(), each.end.tolist(), strict=True)
        for route, ((distance_dm, time_cs), start, end) in enumerate(routes):
            if start in before:
                total = before[start][0] + time_cs, before[start][1] + distance_dm
                if end not in least_cs or total < least_cs[end][:2]:
                    least_cs[end] = *total, [*before[start][2], route]
    return np.array([choices for *_, choices in least_cs.values()], np.int64).reshape(-1, len(legs))


def _narrowed(legs: Sequence[FoundLeg], bounds: Ints) -> list[tuple[int, int, int]]:
    """Return for each stop when it opens, and the clocks that are so early or late that the rest is decided.

    Of pairs that are early enough for any roads up to the next wait, only the shortest matters. A pair
    that is too late for the quickest roads is dropped now.
    """
    narrowed, early, late = [], 0, NEVER
    for found, (opens, closes) in zip(legs[::-1], bounds[::-1].tolist(), strict=True):
        early, late = max(early, opens), min(late, closes) if opens <= late else -1
        narrowed.append((opens, early, late))
        times = found.leg.pairs[:, TIME]
        early, late = min(early, late) - int(times.max()), late - int(times.min())
    return narrowed[::-1]


@kernel
def _extend(pairs: Ints, first: Ints, routes: Ints, passage: int, opens: int, early: int, late: int) -> Ints:
    """Add each route that ends in this passage to the pairs that it can follow, and return the best sums.

    Those of passage `p` are `pairs[first[p]:first[p + 1]]`. A route has a pair and two passages.
    Invariant: `best[:count]` is the front of the routes so far, so the next is added by one merge.
    """
    best, merged, count = np.empty((0, 3), np.int64), np.empty((0, 3), np.int64), 0
    for route in range(len(routes)):
        distance, time, start, end = routes[route]
        if end != passage or start + 1 >= len(first):
            continue
        row, stop = first[start], first[start + 1]
        if len(merged) < count + stop - row:
            merged = np.empty((2 * (count + stop - row), 3), np.int64)
        old, size, least = 0, 0, late + 1
        while (old < count or row < stop) and (not size or least > early):
            far, clock = (
                (pairs[row, DISTANCE] + distance, pairs[row, TIME] + time) if row < stop else (NEVER, 0)
            )
            if old < count and (best[old, DISTANCE], best[old, TIME]) <= (far, clock):
                far, clock, origin = best[old, DISTANCE], best[old, TIME], best[old, _ORIGIN]
                old += 1
            else:
                origin = row * len(routes) + route
                row += 1
            if clock < least:
                merged[size, DISTANCE], merged[size, TIME], merged[size, _ORIGIN] = far, clock, origin
                size, least = size + 1, clock
        best, merged, count = merged, best, size
    if count:
        best[count - 1, TIME] = max(best[count - 1, TIME], opens)
    return best[:count]

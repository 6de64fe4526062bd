"""Arithmetic on whole Pareto fronts, each an array of (distance, time) rows."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, NEVER, TIME
from routing.errors import BudgetError

MAX_ROUTES = 50_000
MAX_COMBINATIONS = 4_000_000


def require_few_routes(count: int) -> None:
    if count > MAX_ROUTES:
        raise BudgetError(
            f"There are {count:,} best routes, and the limit is {MAX_ROUTES:,}: try a shorter trip.",
            reason="too_many_routes",
            limit=MAX_ROUTES,
        )


def irreducible(pairs: Ints) -> Ints:
    """Return the rows that no other beats, shortest first. Of equal rows, the first is kept."""
    order = np.lexsort((pairs[:, TIME], pairs[:, DISTANCE]))
    times = pairs[order, TIME]
    least_before = np.minimum.accumulate(np.concatenate(([NEVER], times)))[:-1]
    return order[np.flatnonzero(times < least_before)]


class LegFront(NamedTuple):
    """A leg's routes. Each passes the via points at its two ends in one of their ways, counted from 0."""

    pairs: Ints
    start: Ints
    end: Ints


def combine(fronts: Sequence[LegFront]) -> tuple[Ints, Ints]:
    """Return the front of legs driven one after another, and which row of each leg its routes take.

    A route that is reducible on its first legs, by one that passes the last via point in the same way,
    stays so whatever follows. So pruning leg by leg is exact.
    """
    total, passage, choices = fronts[0].pairs, fronts[0].end, np.arange(len(fronts[0].pairs))[:, None]
    for front in fronts[1:]:
        if len(total) * len(front.pairs) > MAX_COMBINATIONS:
            raise BudgetError(f"The legs combine in over {MAX_COMBINATIONS:,} ways: use fewer via points.")
        before, added = np.nonzero(passage[:, None] == front.start)
        sums, passage = total[before] + front.pairs[added], front.end[added]
        alike = (np.flatnonzero(passage == way) for way in range(front.end.max(initial=0) + 1))
        kept = np.concatenate([rows[irreducible(sums[rows])] for rows in alike])
        total, passage, choices = (
            sums[kept],
            passage[kept],
            np.column_stack((choices[before[kept]], added[kept])),
        )
    require_few_routes(len(total))
    return total, choices

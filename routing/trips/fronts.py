"""Arithmetic on whole Pareto fronts, each an array of (distance, time) rows."""

from collections.abc import Sequence

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, NEVER, TIME
from routing.errors import BudgetError

MAX_ROUTES = 50_000
MAX_COMBINATIONS = 4_000_000


def require_few_routes(count: int) -> None:
    if count > MAX_ROUTES:
        raise BudgetError(
            f"There are {count:,} best routes, and the limit is {MAX_ROUTES:,}: try a shorter trip."
        )


def irreducible(pairs: Ints) -> Ints:
    """Return the rows that no other beats, shortest first. Of equal rows, the first is kept."""
    order = np.lexsort((pairs[:, TIME], pairs[:, DISTANCE]))
    times = pairs[order, TIME]
    least_before = np.minimum.accumulate(np.concatenate(([NEVER], times)))[:-1]
    return order[np.flatnonzero(times < least_before)]


def combine(fronts: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Return the front of legs driven one after another, and which row of each leg its routes take.

    A route that is reducible on its first legs stays so whatever follows, so pruning leg by leg is exact.
    """
    total, choices = fronts[0], np.arange(len(fronts[0]))[:, None]
    for front in fronts[1:]:
        if len(total) * len(front) > MAX_COMBINATIONS:
            raise BudgetError(f"The legs combine in over {MAX_COMBINATIONS:,} ways: use fewer via points.")
        sums = (total[:, None] + front[None]).reshape(-1, 2)
        kept = irreducible(sums)
        before, added = np.divmod(kept, max(len(front), 1))
        total, choices = sums[kept], np.column_stack((choices[before], added))
    require_few_routes(len(total))
    return total, choices

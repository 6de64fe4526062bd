"""Stage 3: the route that a limit picks."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from routing.dt.arcs import TIME
from routing.dt.units import MAX_SUM, plain_number
from routing.dt.variant_tree import Route, VariantTree
from routing.errors import InputError


def shortest_within(tree: VariantTree, limit: float | None) -> Route | None:
    """Run stage 3: return the shortest route whose time is at most `limit`, or None if none is that quick.

    The limit is inclusive, and a route's own `time` always returns that route. None means no limit.

    Raises:
        InputError: The limit is no number, or more than the one that the tree's DT graph was bounded by.
    """
    scale = tree.graph.time_scale
    if tree.most_time < MAX_SUM and (
        limit is None or scale.most_within(plain_number(limit)) > tree.most_time
    ):
        bound = scale.in_units(tree.most_time)
        raise InputError(f"The DT graph was built for limits up to {bound:g}: build it with a greater limit.")
    leaf = select_leaf([scale.in_units(time) for time in tree.pairs[:, TIME].tolist()], limit)
    return None if leaf is None else tree.route(leaf)


def select_leaf(times: Sequence[float], limit: float | None) -> int | None:
    """Return the first of a front's falling `times` that meets `limit` (formulas 11 and 12).

    The times are compared as they are reported, so no rounding comes between a time and the same limit.
    """
    bound = math.inf if limit is None else plain_number(limit)
    leaf = bisect_left(times, True, key=lambda time: time <= bound)
    return leaf if leaf < len(times) else None

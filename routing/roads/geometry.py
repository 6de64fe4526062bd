"""The lines of routes, in longitude and latitude. Many are made at once, as one alone is mostly overhead."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.roads.network import Network
from routing.roads.runs import lines

if TYPE_CHECKING:
    import shapely

_DECIMALS = 7
_ROUTES_AT_ONCE = 100
"""Enough to share the overhead, and few enough for the arrays in between to stay small."""


def coordinates(network: Network, routes: Sequence[Floats]) -> tuple[Ints, Floats]:
    """Return `first` and `points`: the runs `routes[r]` pass through `points[first[r]:first[r + 1]]`.

    No point repeats the one before it, except that a route of no length keeps the two that a line needs.
    """
    first_run = offsets_of(np.array([len(runs) for runs in routes]))
    first, points = lines(network, np.concatenate(routes), first_run)
    points = points.round(_DECIMALS)
    steps, starts = np.diff(points, axis=0, prepend=0), first[:-1]
    is_kept = (steps[:, 0] != 0) | (steps[:, 1] != 0)
    is_kept[starts] = True
    is_kept[starts + 1] |= np.add.reduceat(is_kept, starts) == 1
    return offsets_of(is_kept.astype(np.int64))[first], points.compress(is_kept, axis=0)


def line_strings(network: Network, routes: Sequence[Floats]) -> "list[shapely.LineString]":
    """Return the `coordinates` of each route as a line."""
    import shapely

    made: list[shapely.LineString] = []
    for start in range(0, len(routes), _ROUTES_AT_ONCE):
        first, points = coordinates(network, routes[start : start + _ROUTES_AT_ONCE])
        made.extend(shapely.from_ragged_array(shapely.GeometryType.LINESTRING, points, (first,)))
    return made

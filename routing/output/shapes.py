"""The geometry of a whole front, with each piece of road sent once however many routes use it."""

from itertools import pairwise

import numpy as np

from routing.arrays import Bools, Ints, concatenate_ranges, offsets_of
from routing.errors import BudgetError
from routing.output.polyline import encode_polylines
from routing.roads.runs import lines
from routing.trips.leg import Leg
from routing.trips.trip import Trip

MAX_LISTED_SHAPES = 5_000_000
"""Over all the routes. With via points, each route of a leg is listed many times."""
_NONE = -1


def shared_shapes(trip: Trip) -> tuple[list[str], list[list[int]]]:
    """Return encoded polylines, and for each route of the front the polylines that it follows in turn."""
    shapes: list[str] = []
    routes: list[list[int]] = [[] for _ in trip.pairs]
    listed = 0
    if routes:
        for leg, choices in zip(trip.legs, trip.choices.T.tolist(), strict=True):
            leg_shapes, leg_routes = _shapes_of(leg, first_number=len(shapes))
            shapes += leg_shapes
            listed += sum(len(leg_routes[choice]) for choice in choices)
            if listed > MAX_LISTED_SHAPES:
                raise BudgetError(
                    f"The best routes have over {MAX_LISTED_SHAPES:,} pieces to draw: try a shorter trip."
                )
            for route, choice in zip(routes, choices, strict=True):
                route += leg_routes[choice]
    return shapes, routes


def _shapes_of(leg: Leg, first_number: int) -> tuple[list[str], list[list[int]]]:
    """A shape ends wherever routes part or meet, so its first run identifies it."""
    first, runs = leg.all_runs
    ids = np.unique(runs.view(np.complex128).ravel(), return_inverse=True)[1]
    before, after = np.roll(ids, 1), np.roll(ids, -1)
    before[first[:-1]] = after[first[1:] - 1] = _NONE
    continues = (before != _NONE) & _is_always(ids, before) & np.roll(_is_always(ids, after), 1)

    starts = np.flatnonzero(~continues)
    stops = np.append(starts[1:], len(runs))
    _, examples, numbers = np.unique(ids[starts], return_index=True, return_inverse=True)
    starts_of_shapes, stops_of_shapes = starts[examples], stops[examples]
    shape_runs = runs[concatenate_ranges(starts_of_shapes, stops_of_shapes)]
    shapes = encode_polylines(
        *lines(leg.timing.network, shape_runs, offsets_of(stops_of_shapes - starts_of_shapes))
    )
    flat = (numbers + first_number).tolist()
    return shapes, [flat[a:b] for a, b in pairwise(np.searchsorted(starts, first).tolist())]


def _is_always(ids: Ints, neighbour: Ints) -> Bools:
    """Whether a run has the same neighbour on every route that uses it."""
    any_neighbour = np.empty(len(ids), ids.dtype)
    any_neighbour[ids] = neighbour
    varies = np.zeros(len(ids), np.bool_)
    varies[ids[neighbour != any_neighbour[ids]]] = True
    return ~varies[ids]

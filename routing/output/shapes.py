"""The geometry of a whole front, with each piece of road sent once however many routes use it."""

from itertools import pairwise

import numpy as np

from routing.arrays import Ints
from routing.compiler import kernel
from routing.errors import BudgetError
from routing.legs.leg import Leg
from routing.output.polyline import encode_polylines
from routing.roads.runs import lines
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
    first, runs = leg.all_runs
    first_shape, numbers, first_run, members = _cut(first, first_equals(runs.view(np.int64)))
    shapes = encode_polylines(*lines(leg.timing.network, runs.take(members, axis=0), first_run))
    flat = (numbers + first_number).tolist()
    return shapes, [flat[a:b] for a, b in pairwise(first_shape.tolist())]


@kernel
def first_equals(pairs: Ints) -> Ints:
    """Name each row by the first that equals it. The hash table is never more than half full."""
    table, ids = np.empty(2 * len(pairs) + 1, np.int64), np.empty(len(pairs), np.int64)
    table[:] = _NONE
    for row in range(len(pairs)):
        slot = (pairs[row, 0] + (pairs[row, 1] >> 7)) % 2_147_483_647 * 48_271 % len(table)
        ids[row] = row
        while table[slot] != _NONE:
            if pairs[table[slot], 0] == pairs[row, 0] and pairs[table[slot], 1] == pairs[row, 1]:
                ids[row] = table[slot]
                break
            slot = (slot + 1) % len(table)
        table[slot] = ids[row]
    return ids


@kernel
def _cut(first: Ints, ids: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """Return each route's shapes, and each shape's runs: offsets and then members, for both.

    A shape ends wherever routes part or meet, so its first run identifies it, and a run lies in one shape.
    """
    # A run's neighbour, if that is the same on every route that uses it.
    before, after = np.empty(len(ids), np.int64), np.empty(len(ids), np.int64)
    for route in range(len(first) - 1):
        for at in range(first[route], first[route + 1]):
            run = ids[at]
            behind = ids[at - 1] if at > first[route] else _NONE
            ahead = ids[at + 1] if at + 1 < first[route + 1] else _NONE
            before[run] = behind if run == at or before[run] == behind else _NONE
            after[run] = ahead if run == at or after[run] == ahead else _NONE

    first_shape, first_run = np.empty(len(first), np.int64), np.empty(len(ids) + 1, np.int64)
    numbers, members = np.empty(len(ids), np.int64), np.empty(len(ids), np.int64)
    number_of = np.empty(len(ids), np.int64)
    listed = shape_count = run_count = 0
    for route in range(len(first) - 1):
        first_shape[route] = listed
        for at in range(first[route], first[route + 1]):
            run = ids[at]
            if before[run] == _NONE or after[before[run]] == _NONE:
                if run == at:
                    number_of[run], first_run[shape_count] = shape_count, run_count
                    shape_count += 1
                numbers[listed] = number_of[run]
                listed += 1
            if run == at:
                members[run_count] = at
                run_count += 1
    first_shape[-1], first_run[shape_count] = listed, run_count
    return first_shape, numbers[:listed], first_run[: shape_count + 1], members[:run_count]

"""The directions of a front's routes, with each step that they share kept once."""

import json
from typing import Any

import numpy as np

from routing.arrays import offsets_of
from routing.cancelling import stop_if_abandoned
from routing.output.answers import step_answer
from routing.output.polyline import encode_polylines
from routing.output.turn_counts import counted_directions
from routing.trips.trip import Trip

MAX_DIRECTED_ROUTES = 200
"""Of a larger front, those nearest to the route that the hand-out opens on have directions."""


def steps_answer(trip: Trip, opening: int) -> dict[str, Any]:
    """`routes` has, for each route of the front, its positions in `steps`, or None."""
    first = max(0, min(opening - MAX_DIRECTED_ROUTES // 2, len(trip.front) - MAX_DIRECTED_ROUTES))
    routes: list[list[int] | None] = [None] * len(trip.front)
    numbers: dict[str, int] = {}
    for index in range(len(trip.front))[first : first + MAX_DIRECTED_ROUTES]:
        stop_if_abandoned()
        steps = (json.dumps(step_answer(step)) for step in counted_directions(trip, index))
        routes[index] = [numbers.setdefault(step, len(numbers)) for step in steps]
    distinct = list(map(json.loads, numbers))
    points = [step.pop("geometry")["coordinates"] for step in distinct]
    sizes = np.array([len(each) for each in points], np.int64)
    lines = encode_polylines(offsets_of(sizes), np.concatenate(points)) if points else []
    return {
        "routes": routes,
        "steps": [step | {"line": line} for step, line in zip(distinct, lines, strict=True)],
    }

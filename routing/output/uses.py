"""What every route of a front uses of each budget. A front has many routes, so they are measured together."""

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.output.shapes import first_equals
from routing.trips.budgets import KIND_BY_BUDGET, TURNS, Meter, in_user_units, meter_of
from routing.trips.trip import Trip

_BUDGETS = (TURNS, *KIND_BY_BUDGET)


def front_uses(trip: Trip) -> list[dict[str, float]]:
    """Return `trip.uses(index)` for each route. A run that routes share is measured once."""
    if not trip.front:
        return []
    meter, vehicle = meter_of(trip.timing.network), trip.constraints.driving.vehicle
    sums = np.zeros((len(_BUDGETS), len(trip.front)), np.int64)
    for leg, choices, schedule in zip(trip.legs, trip.choices.T, trip.schedules, strict=True):
        first, runs = leg.all_runs
        ids = first_equals(runs.view(np.int64))
        is_distinct = ids == np.arange(len(ids))
        distinct, row = runs[is_distinct], offsets_of(is_distinct.view(np.int8))[ids]
        lengths_dm = (meter.along(name, distinct, vehicle, schedule)[row] for name in KIND_BY_BUDGET)
        for budget, by_run in enumerate((_turns_before(meter, first, runs), *lengths_dm)):
            sums[budget] += np.diff(offsets_of(by_run)[first])[choices]
    return [dict(zip(_BUDGETS, map(in_user_units, _BUDGETS, own), strict=True)) for own in sums.T.tolist()]


def _turns_before(meter: Meter, first: Ints, runs: Floats) -> Ints:
    """Return 1 for each run that begins with a counted turn. None leads from one route into the next."""
    after, turns = meter.turns.taken(runs)
    moved = offsets_of((runs[:, 0] != runs[:, 1]).view(np.int8))
    is_within = moved[after] > moved[first[first.searchsorted(after, "right") - 1]]
    counts = np.zeros(len(runs), np.int64)
    counts[after[is_within]] = meter.turn_counts[turns[is_within]]
    return counts

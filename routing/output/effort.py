"""The four sums from which a client works out a route's fuel or charge, at any rates.

Use per kilometre at a speed `v` is `a / v + b + c * v + d * v**2`. Over the pieces of a route, that adds up
to `a`, `b`, `c` and `d` times the sums of hours, of `km`, of `km * v` and of `km * v**2`, with `v` in km/h.
"""

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.compiler import kernel
from routing.output.shapes import first_equals
from routing.roads.network import BACKWARD, CS_PER_S, DM_PER_M, FORWARD
from routing.trips.trip import Trip

TOP_SPEED_KMH = 130
"""A polynomial says nothing true far outside the speeds that it was fitted to."""
_DM_PER_KM, _CS_PER_H = 1000 * DM_PER_M, 3600 * CS_PER_S


def efforts(trip: Trip) -> Floats:
    """Return the sums of each route. The engine idles at junctions, and is off at stops and on ferries."""
    network, sums = trip.timing.network, np.zeros((len(trip.pairs), 4))
    if not len(sums):
        return sums
    roads = network.first_point, network.segment_length_dm, network.segment_way, network.way_is_ferry
    for leg, choices in zip(trip.legs, trip.choices.T, strict=True):
        first, runs = leg.all_runs
        ids = first_equals(runs.view(np.int64))
        sums += _add_up(first, runs, ids, leg.timing.segment_time_cs, *roads)[choices]
    sums[:, 0] += trip.leg_pairs[..., 1].sum(axis=1) / _CS_PER_H
    return np.maximum(sums, 0).round(5)


@kernel
def _add_up(
    first: Ints, runs: Floats, ids: Ints, time_cs: Ints,
    first_point: Ints, length_dm: Ints, segment_way: Ints, is_ferry: Bools,
) -> Floats:  # fmt: skip
    """The first sum is minus the hours on ferries. A run that routes share is worked out once."""
    of_run, of_route = np.empty((len(runs), 4)), np.zeros((len(first) - 1, 4))
    for route in range(len(first) - 1):
        for at in range(first[route], first[route + 1]):
            if ids[at] == at:
                start, stop = runs[at, 0], runs[at, 1]
                stretch = np.searchsorted(first_point, int(min(start, stop)) + 1) - 1
                low, high = min(start, stop) - stretch, max(start, stop) - stretch
                of_run[at, 0] = of_run[at, 1] = of_run[at, 2] = of_run[at, 3] = 0
                for segment in range(int(low), int(np.ceil(high))):
                    share = min(high, segment + 1) - max(low, segment)
                    whole_km = length_dm[segment] / _DM_PER_KM
                    whole_h = max(time_cs[segment, FORWARD if start < stop else BACKWARD], 1) / _CS_PER_H
                    if is_ferry[segment_way[segment]]:
                        of_run[at, 0] -= share * whole_h
                        continue
                    km, speed_kmh = share * whole_km, min(whole_km / whole_h, TOP_SPEED_KMH)
                    of_run[at, 1] += km
                    of_run[at, 2] += km * speed_kmh
                    of_run[at, 3] += km * speed_kmh * speed_kmh
            for term in range(4):
                of_route[route, term] += of_run[ids[at], term]
    return of_route

"""What is done to the times once the stretches are known."""

from collections.abc import Sequence

import numpy as np

from routing.arrays import Ints
from routing.importing.building.segments import Segments
from routing.importing.building.stretches import Stretches
from routing.importing.raw import RawWay
from routing.importing.tags import Road
from routing.roads.network import CLOSED, CS_PER_S, FERRY

BOARDING_S = 240


def usual_times_cs(
    segments: Segments, stretches: Stretches, ways: Sequence[RawWay], roads: Sequence[Road]
) -> Ints:
    """Return the times with the boarding of ferries, and closed where only a condition opens a road."""
    time_cs = segments.time_cs.copy()
    is_afloat = np.array([road.highway == FERRY for road in roads])[segments.way]
    has_own_time = np.array([bool(way.forward_time_s or way.backward_time_s) for way in ways])[segments.way]
    steps = stretches.first_steps
    steps = steps[(is_afloat & ~has_own_time)[steps >> 1] & (time_cs.take(steps) != CLOSED)]
    time_cs.flat[steps[np.isin(segments.ends.take(steps), segments.ends[~is_afloat])]] += (
        BOARDING_S * CS_PER_S
    )
    time_cs[segments.opens_at_times] = CLOSED
    return time_cs

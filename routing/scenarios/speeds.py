"""Speeds, read back from the whole numbers that a network keeps."""

import numpy as np

from routing.arrays import Floats, Ints
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network
from routing.roads.tags import CLASS_SPEED_KMH
from routing.scenarios.indexes import once_per_network

KMH_PER_DM_PER_CS = 3.6 * CS_PER_S / DM_PER_M
_ROUND_STEPS_KMH = (0.1, 1, 5)
"""The roundest comes last."""


def step_lanes(network: Network, steps: Ints) -> Ints:
    """Return the *lane* of each step: `2 * way + FORWARD or BACKWARD`, along the way as it is drawn."""
    segment = steps >> 1
    lanes: Ints = 2 * network.segment_way[segment] + ((steps & 1) ^ network.segment_is_against_way[segment])
    return lanes


@once_per_network
def way_speed_kmh(network: Network) -> Floats:
    """`[way, FORWARD or BACKWARD]`, along the way: its unedited speed, or NaN where it is closed.

    An edit that sets just this speed leaves the way's times exactly as they are.
    """
    steps = np.flatnonzero(network.segment_time_cs.ravel() != CLOSED)
    lanes, lane_count = step_lanes(network, steps), 2 * len(network.way_id)
    amounts = (network.segment_length_dm[steps >> 1], network.segment_time_cs.take(steps), None)
    length_dm, time_cs, segments = (np.bincount(lanes, amount, lane_count) for amount in amounts)
    usual_kmh = np.repeat([CLASS_SPEED_KMH[highway] for highway in network.way_highway], 2)
    speed_kmh = roundest_speed_kmh(length_dm, time_cs, segments, usual_kmh)
    return np.where(segments > 0, speed_kmh, np.nan).reshape(-1, 2)


def roundest_speed_kmh(
    length_dm: Floats | Ints, time_cs: Floats | Ints, segments: Floats | Ints, usual_kmh: Floats
) -> Floats:
    """Return the plainest speed that explains each length and time, given that each segment was rounded.

    So a short road that was timed at 60 km/h reads 60 rather than 59.7. `usual_kmh` is tried first.
    """
    measured = np.clip(KMH_PER_DM_PER_CS * length_dm / np.maximum(time_cs, 0.5), 0.1, 1000)
    speed_kmh: Floats = measured.round(2)
    for candidate in (
        *(np.maximum(np.rint(measured / step), 1) * step for step in _ROUND_STEPS_KMH),
        usual_kmh,
    ):
        cs_per_dm = KMH_PER_DM_PER_CS / candidate
        fits = np.abs(length_dm * cs_per_dm - time_cs) <= segments * (cs_per_dm + 1) / 2
        speed_kmh = np.where(fits, candidate.round(2), speed_kmh)
    return speed_kmh

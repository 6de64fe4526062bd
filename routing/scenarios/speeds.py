"""Speeds, read back from the whole numbers that a network keeps."""

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.importing.tags import CLASS_SPEED_KMH, KMH_PER_UNIT
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network, once_per_network

KMH_PER_DM_PER_CS = 3.6 * CS_PER_S / DM_PER_M
_ROUND_STEPS_KMH = (0.1, 1, 5)
"""The roundest comes last."""

Amounts = Floats | Ints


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
    class_kmh = np.repeat([CLASS_SPEED_KMH[highway] for highway in network.way_highway], 2)
    is_assumed = network.way_speed_is_assumed.ravel()
    usual_kmh = np.where(is_assumed, class_kmh, _posted_kmh(length_dm, time_cs, segments, ~is_assumed))
    speed_kmh = roundest_speed_kmh(length_dm, time_cs, segments, usual_kmh)
    return np.where(segments > 0, speed_kmh, np.nan).reshape(-1, 2)


def _posted_kmh(length_dm: Amounts, time_cs: Amounts, segments: Amounts, is_tagged: Bools) -> Floats:
    """Return the nearest speeds that a sign could show, in the unit that fits most of the tagged roads."""
    measured = _measured_kmh(length_dm, time_cs)
    by_unit = [_nearest(measured, 5 * KMH_PER_UNIT[unit]) for unit in ("km/h", "mph")]
    return max(by_unit, key=lambda kmh: length_dm[is_tagged & _fits(kmh, length_dm, time_cs, segments)].sum())


def roundest_speed_kmh(length_dm: Amounts, time_cs: Amounts, segments: Amounts, usual_kmh: Floats) -> Floats:
    """Return the plainest speed that explains each length and time, given that each segment was rounded.

    So a short road that was timed at 60 km/h reads 60 rather than 59.7. `usual_kmh` is tried first.
    """
    measured = _measured_kmh(length_dm, time_cs)
    speed_kmh: Floats = measured.round(2)
    for candidate in (*(_nearest(measured, step) for step in _ROUND_STEPS_KMH), usual_kmh):
        speed_kmh = np.where(_fits(candidate, length_dm, time_cs, segments), candidate.round(2), speed_kmh)
    return speed_kmh


def _measured_kmh(length_dm: Amounts, time_cs: Amounts) -> Floats:
    measured: Floats = np.clip(KMH_PER_DM_PER_CS * length_dm / np.maximum(time_cs, 0.5), 0.1, 1000)
    return measured


def _nearest(speed_kmh: Floats, step_kmh: float) -> Floats:
    return np.maximum(np.rint(speed_kmh / step_kmh), 1) * step_kmh


def _fits(speed_kmh: Floats, length_dm: Amounts, time_cs: Amounts, segments: Amounts) -> Bools:
    cs_per_dm = KMH_PER_DM_PER_CS / speed_kmh
    fits: Bools = np.abs(length_dm * cs_per_dm - time_cs) <= segments * (cs_per_dm + 1) / 2
    return fits

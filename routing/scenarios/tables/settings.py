"""What a scenario has set on each step, in the terms of the roads table."""

from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.roads.network import CS_PER_S, Network
from routing.scenarios.applying import apply
from routing.scenarios.edit import Edit
from routing.scenarios.matching import match
from routing.scenarios.scenario import Scenario
from routing.scenarios.speeds import KMH_PER_DM_PER_CS, step_lanes, way_speed_kmh

_SLOWEST_KMH, _FASTEST_KMH = 0.1, 1000


class Settings(NamedTuple):
    """Arrays by step. Made into edits, they give back the scenario's times exactly."""

    speed_limit_kmh: Floats
    speed_kmh: Floats
    """The measured speed, before the factor. It is 0 where there is none, or where only a time will do."""
    time_s: Floats
    """The measured time, before the factor. It is 0 where there is none, or where a speed will do."""
    factor: Floats
    closed: Bools


def settings_of(scenario: Scenario, network: Network) -> Settings:
    """Return the settings. They mean nothing on a step that the network itself has closed."""
    own_kmh = way_speed_kmh(network).take(step_lanes(network, np.arange(network.segment_time_cs.size)))
    limits, paces, factors, closures = (
        [edit for edit in scenario.edits if edit.effect in effects]
        for effects in (("speed_limit_kmh",), ("speed_kmh", "time_s"), ("factor",), ("closed",))
    )
    limit, pace = _deciding(network, limits), _deciding(network, paces)
    limit_kmh, speed_kmh = np.where(limit < 0, own_kmh, _amounts(limits, 0)[limit]), _amounts(paces, 0)[pace]
    time_s = np.zeros_like(speed_kmh)
    timed = np.flatnonzero(np.array([*(edit.effect == "time_s" for edit in paces), False])[pace])
    if len(timed):
        time_cs = apply(Scenario(paces), network).segment_time_cs.take(timed)
        speed_kmh[timed] = _exact_speed_kmh(network.segment_length_dm[timed >> 1], time_cs, own_kmh[timed])
        time_s[timed] = np.where(speed_kmh[timed] == 0, np.maximum(time_cs, 1) / CS_PER_S, 0)
    factor = _amounts(factors, 1)[_deciding(network, factors)]
    closed = _amounts(closures, 0)[_deciding(network, closures)] == 1
    return Settings(limit_kmh, speed_kmh, time_s, factor, closed)


def _deciding(network: Network, edits: list[Edit]) -> Ints:
    """Return the last of the edits to select each step, or -1."""
    last = np.full(network.segment_time_cs.size, -1)
    for owner, step in match(network, edits):
        np.maximum.at(last, step, owner)
    return last


def _amounts(edits: list[Edit], otherwise: float) -> Floats:
    return np.array([*(edit.amount for edit in edits), otherwise], np.float64)


def _exact_speed_kmh(length_dm: Ints, time_cs: Ints, own_kmh: Floats) -> Floats:
    """Return the plainest speed that gives each time, or 0. A road's own speed would give its own time."""
    measured = np.clip(length_dm * KMH_PER_DM_PER_CS / np.maximum(time_cs, 0.1), _SLOWEST_KMH, _FASTEST_KMH)
    found: Floats = np.zeros_like(measured)
    for decimals in (4, 3, 2, 1):
        speed_kmh = measured.round(decimals)
        fits = (np.rint(length_dm * KMH_PER_DM_PER_CS / speed_kmh) == time_cs) & (speed_kmh != own_kmh)
        found = np.where(fits, speed_kmh, found)
    return found

"""From a scenario to the travel times of one network.

Each step has four settings, and for each the last edit wins: its speed limit, a measured speed or time that
holds in place of the limit, a `factor` on the time that results, and whether it is `closed`.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.roads.network import CLOSED, CS_PER_S, Network
from routing.roads.timing import Edited
from routing.scenarios.edit import Edit
from routing.scenarios.indexes import folded
from routing.scenarios.matching import match
from routing.scenarios.scenario import Scenario
from routing.scenarios.speeds import KMH_PER_DM_PER_CS, step_lanes, way_speed_kmh

_LIMIT, _MEASURED, _FACTOR, _CLOSED = range(4)
_SETTING_BY_EFFECT = {
    "speed_limit_kmh": _LIMIT,
    "speed_kmh": _MEASURED,
    "time_s": _MEASURED,
    "factor": _FACTOR,
    "closed": _CLOSED,
}
MAX_SEGMENT_TIME_CS = 100_000_000
"""Over eleven days. Extreme speeds and factors together stop here, so that sums cannot overflow."""


@dataclass(frozen=True, eq=False)
class Applied(Edited):
    """What a scenario makes of a network. `segment_time_cs` is the network's own if nothing changes."""

    unmatched: tuple[int, ...] = ()
    """The positions, from 0, of the edits that select no road of this network."""
    slows_every_road: bool = False


def apply(scenario: Scenario, network: Network) -> Applied:
    """Return the network's travel times under the scenario."""
    own_cs = network.segment_time_cs
    if not scenario.edits:
        return Applied(own_cs)
    last_alike = _last_alike(scenario.edits)
    deciding = np.flatnonzero(last_alike == np.arange(len(last_alike)))
    edits = [scenario.edits[position] for position in deciding.tolist()]
    (limit_cs, measured_cs, factor, is_closed), is_set, is_matched = _settings(network, edits)

    most_cs = np.maximum(own_cs.ravel(), MAX_SEGMENT_TIME_CS)
    edited_cs = np.minimum(np.rint(np.where(is_set, measured_cs, limit_cs) * factor), most_cs)
    held_limit_cs = np.minimum(limit_cs, most_cs).astype(own_cs.dtype).reshape(own_cs.shape)
    edited_cs[is_closed == 1] = CLOSED
    segment_time_cs = edited_cs.astype(own_cs.dtype).reshape(own_cs.shape)
    unmatched = np.flatnonzero(~is_matched[np.searchsorted(deciding, last_alike)])
    is_same = np.array_equal(segment_time_cs, own_cs)
    return Applied(
        own_cs if is_same else segment_time_cs,
        is_set=is_set.reshape(own_cs.shape),
        factor=factor.reshape(own_cs.shape).copy() if (factor != 1).any() else 1.0,
        limit_cs=None if np.array_equal(held_limit_cs, own_cs) else held_limit_cs,
        unmatched=tuple(unmatched.tolist()),
        slows_every_road=any(
            e.selector == "everything" and e.effect == "factor" and e.amount > 1 for e in edits
        ),
    )


def what_it_sets(edit: Edit) -> Hashable:
    """Return a key that two edits share if the later leaves nothing of the earlier, on any network."""
    target = folded(edit.target) if isinstance(edit.target, str) else edit.target
    return edit.selector, target, edit.direction, _SETTING_BY_EFFECT[edit.effect]


def _last_alike(edits: Sequence[Edit]) -> Ints:
    """Return for each edit the last one that sets the same thing by the same selector.

    Only those need matching, so a thousand edits of one class cost no more than one.
    """
    keys = [what_it_sets(edit) for edit in edits]
    last = {key: position for position, key in enumerate(keys)}
    return np.array([last[key] for key in keys])


def _settings(network: Network, edits: Sequence[Edit]) -> tuple[Floats, Bools, Bools]:
    """Return `[setting, step]`, which steps are measured, and whether each edit matched."""
    step_count = network.segment_time_cs.size
    settings = np.zeros((4, step_count))
    settings[_LIMIT], settings[_FACTOR] = network.segment_time_cs.ravel(), 1
    decided_by = np.zeros(settings.size, np.int64)  # the edit's number from 1, as zeros cost no memory
    setting = np.array([_SETTING_BY_EFFECT[edit.effect] for edit in edits])
    amount = np.array([edit.amount for edit in edits], np.float64)
    is_speed, is_time = (
        np.array([edit.effect == name for edit in edits]) for name in ("speed_kmh", "time_s")
    )
    is_matched = np.zeros(len(edits), np.bool_)

    for owner, step in match(network, edits):
        is_matched[owner] = True
        value = amount[owner]
        if (rows := setting[owner] == _LIMIT).any():
            value[rows] = _time_at_limit_cs(network, step[rows], value[rows])
        if (rows := is_speed[owner]).any():
            value[rows] = _time_at_speed_cs(network, step[rows], value[rows])
        if (rows := is_time[owner]).any():
            value[rows] = _shared_by_length_cs(network, owner[rows], step[rows], value[rows])
        cell = setting[owner] * step_count + step
        np.maximum.at(decided_by, cell, owner + 1)
        wins = decided_by[cell] == owner + 1
        settings.put(cell[wins], value[wins])
    return settings, decided_by.reshape(settings.shape)[_MEASURED] > 0, is_matched


def _time_at_limit_cs(network: Network, step: Ints, limit_kmh: Floats) -> Floats:
    """Return each step's time at a new limit. Rounding never makes a lower limit the quicker one."""
    own_cs = network.segment_time_cs.take(step)
    slowing = way_speed_kmh(network).take(step_lanes(network, step)) / limit_kmh
    # A ferry's time holds its boarding, so it does not go by length.
    is_ferry = network.way_is_ferry[network.segment_way[step >> 1]]
    time_cs = np.where(is_ferry, np.rint(own_cs * slowing), _time_at_speed_cs(network, step, limit_kmh))
    return np.where(slowing > 1, np.maximum(time_cs, own_cs), np.minimum(time_cs, own_cs))


def _time_at_speed_cs(network: Network, step: Ints, speed_kmh: Floats) -> Floats:
    # The network was timed by lengths finer than it keeps, so its own speed must not be worked out anew.
    is_own = speed_kmh == way_speed_kmh(network).take(step_lanes(network, step))
    time_cs = np.rint(network.segment_length_dm[step >> 1] * KMH_PER_DM_PER_CS / speed_kmh)
    return np.where(is_own, network.segment_time_cs.take(step), time_cs)


def _shared_by_length_cs(network: Network, owner: Ints, step: Ints, total_s: Floats) -> Floats:
    """Share each edit's time among its segments, in whole numbers that add up to it.

    A segment counts once, so a two-way road takes that time in each direction.
    """
    segment, begins_edit = step >> 1, np.diff(owner, prepend=-1) != 0
    is_counted = begins_edit | (np.diff(segment, prepend=-1) != 0)
    weight = np.maximum(network.segment_length_dm[segment], 1).astype(np.int64)  # one of no length too
    group, firsts = np.cumsum(begins_edit) - 1, np.flatnonzero(begins_edit)
    reached = np.cumsum(weight * is_counted)
    reached -= (reached - weight)[firsts][group]
    cs_per_weight = np.rint(total_s * CS_PER_S) / np.maximum.reduceat(reached, firsts)[group]
    shares_cs: Floats = np.rint(reached * cs_per_weight) - np.rint((reached - weight) * cs_per_weight)
    return shares_cs

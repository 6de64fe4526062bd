"""The tags of a network's ways, bans and points, and the segments on which each set of them holds."""

from dataclasses import dataclass

import numpy as np

from routing.arrays import Ints
from routing.importing.points import as_way
from routing.importing.raw import Tags
from routing.roads.network import Network, once_per_network


@dataclass(frozen=True, eq=False)
class RuleTags:
    """A table with a row for each of `sets` and a column for each side is read with `take(lanes)`."""

    sets: list[Tags]
    """The network's own tag sets, and then those of its points as `as_way` gives them."""
    used: list[int]
    """The positions of those that a way, a ban or a gate has."""
    gate_point: Ints
    """A gate is any point with rules. It is listed for each segment on which they hold."""
    gate_segment: Ints
    gate_set: Ints
    gate_lanes: Ints
    """`[gate, FORWARD or BACKWARD]`, along the stretch: `2 * set + side`."""


@once_per_network
def rule_tags(network: Network) -> RuleTags:
    if not (details := network.details):
        none = np.empty(0, np.int64)
        return RuleTags([{}], [], none, none, none, none.reshape(0, 2))
    sets: list[Tags] = [dict(tags) for tags in details.tag_sets]
    as_gate = np.full(len(sets), -1)
    for number in np.unique(details.mark_tags).tolist():
        if len(tags := as_way(sets[number])) > 1:
            as_gate[number] = len(sets)
            sets.append(tags)
    mark_set = as_gate[details.mark_tags]
    points = details.mark_point[mark_set >= 0]
    gate, segment = _segments_beside(network, points)
    gate_set = mark_set[mark_set >= 0][gate]
    used = np.unique(np.concatenate((details.way_tags, details.ban_tags, gate_set))).tolist()
    lanes = 2 * gate_set[:, None] + (network.segment_is_against_way[segment, None] ^ (0, 1))
    return RuleTags(sets, used, points[gate], segment, gate_set, lanes)


def way_lanes(network: Network) -> Ints:
    """`[segment, FORWARD or BACKWARD]`, along the stretch: `2 * set + side` for the tags of its way."""
    way_tags = network.details.way_tags if network.details else np.zeros(len(network.way_id), np.int32)
    lanes: Ints = 2 * way_tags[network.segment_way, None] + (network.segment_is_against_way[:, None] ^ (0, 1))
    return lanes


def places_of(network: Network, points: Ints) -> Ints:
    """Number points by their position, so that a junction has one number on all its stretches."""
    return np.unique(network.point_lat[points] + 1j * network.point_lon[points], return_inverse=True)[1]


def _segments_beside(network: Network, points: Ints) -> tuple[Ints, Ints]:
    """Return pairs of a position in `points` and a segment that is closed when that point is.

    That is the shorter segment beside it, or both if they are as long: an import leaves a decimetre on each
    side, but a network of an earlier release has whole segments. A dead end, which nobody passes, has none.
    """
    stretch = np.searchsorted(network.first_point, points, "right") - 1
    beside = (points - stretch)[:, None] + (-1, 0)
    exists = (beside >= network.first_segment[stretch, None]) & (
        beside < network.first_segment[stretch + 1, None]
    )
    length_dm = np.where(exists, np.maximum(network.segment_length_dm.take(beside, mode="clip"), 1), np.inf)
    place = places_of(network, points)
    is_passed = np.bincount(place, exists.sum(axis=1))[place] > 1
    point, side = np.nonzero((length_dm == length_dm.min(axis=1, keepdims=True)) & is_passed[:, None])
    return point, beside[point, side]

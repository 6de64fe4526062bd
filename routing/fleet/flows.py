"""How many trips each road gains or loses, as the slack grows."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.fleet.slack import MOST_SLACK_PERCENT, Choice
from routing.output.polyline import encode_polylines
from routing.roads.network import DM_PER_M, Network
from routing.roads.runs import edge_runs, lines

_SLACKS = MOST_SLACK_PERCENT + 1


def flow_steps(trips: Sequence[Sequence[Choice]], baseline: Sequence[Choice]) -> Ints:
    """Return rows of a stretch, a slack, and the trips that the stretch gains there.

    The steps up to a slack add up to its change against `baseline`, which has one route for each trip.
    """
    keys: list[Ints] = [np.empty(0, np.int64)]
    signs = keys.copy()
    for choices, base in zip(trips, baseline, strict=True):
        for left, taken in pairwise([base, *choices]):
            for sign, route in ((-1, left), (1, taken)):
                keys.append(route.stretches * _SLACKS + taken.slack_percent)
                signs.append(np.full(len(route.stretches), sign))
    distinct, which = np.unique(np.concatenate(keys), return_inverse=True)
    gains = np.bincount(which, np.concatenate(signs), len(distinct)).astype(np.int64)
    steps: Ints = np.column_stack((*np.divmod(distinct, _SLACKS), gains))[gains != 0]
    return steps


def name_in_words(network: Network, way: int) -> dict[str, Any]:
    return {"name": network.name_of(way), "translations": network.translations_of(way)}


def describe_roads(network: Network, stretches: Ints) -> dict[str, dict[str, Any]]:
    """A stretch that runs over several ways is named by the middle one."""
    if not len(stretches):
        return {}
    middles = (network.first_segment[stretches] + network.first_segment[stretches + 1]) // 2
    columns = (
        stretches.tolist(),
        network.segment_way[middles].tolist(),
        (network.stretch_length_dm[stretches] / DM_PER_M).tolist(),
        encode_polylines(*lines(network, edge_runs(network, 2 * stretches), np.arange(len(stretches) + 1))),
    )
    return {
        str(stretch): {**name_in_words(network, way), "length_m": length_m, "line": line}
        for stretch, way, length_m, line in zip(*columns, strict=True)
    }

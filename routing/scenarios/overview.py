"""A scenario as the editor lists it."""

from itertools import chain, islice
from typing import Any

import numpy as np

from routing.roads.network import DM_PER_M, Network
from routing.roads.tags import CLASS_SPEED_KMH
from routing.scenarios.indexes import folded, once_per_network, ways_by_class
from routing.scenarios.matching import match
from routing.scenarios.outlines import box_of
from routing.scenarios.scenario import Scenario

_GEOMETRIES = ("stretch", "area")


def list_edits(network: Network, scenario: Scenario, unmatched: tuple[int, ...], count: int) -> list[Any]:
    """Describe up to `count` edits: first those that match nothing, then the others from the last back."""
    lost = set(unmatched)
    others = (position for position in reversed(range(len(scenario.edits))) if position not in lost)
    positions = list(islice(chain(unmatched, others), count))
    edits = [scenario.edits[position] for position in positions]
    rows: list[dict[str, Any]] = [
        {
            "position": position,
            "selector": edit.selector,
            "target": None if edit.selector in _GEOMETRIES else edit.target,
            "direction": edit.direction,
            "effect": edit.effect,
            "amount": edit.amount,
            "road": None,
        }
        for position, edit in zip(positions, edits, strict=True)
    ]
    for owner, step in match(network, edits):
        firsts = np.flatnonzero(np.diff(owner, prepend=-1))
        for row, segments in zip(owner[firsts].tolist(), np.split(step >> 1, firsts)[1:], strict=True):
            way = network.segment_way[segments[len(segments) // 2]]
            rows[row]["road"] = {
                "name": network.way_name[way] or None,
                "highway": network.way_highway[way],
                "box": box_of(network, segments),
            }
    return rows


def general_speeds(network: Network, scenario: Scenario) -> dict[str, Any]:
    """Give the factor on everything and the speed of each class, with the edits that set them."""
    rush_hour: list[int] = []
    by_class: dict[str, list[int]] = {}
    for position, edit in enumerate(scenario.edits):
        if edit.selector == "everything" and edit.effect == "factor":
            rush_hour.append(position)
        elif edit.selector == "highway" and edit.effect == "speed_kmh":
            by_class.setdefault(folded(edit.target), []).append(position)

    def setting(positions: list[int]) -> dict[str, Any]:
        return {"positions": positions, "amount": scenario.edits[positions[-1]].amount if positions else None}

    classes = [
        {"highway": highway, "length_m": length_m, "assumed_kmh": CLASS_SPEED_KMH[highway]}
        | setting(by_class.get(highway, []))
        for highway, length_m in _class_lengths_m(network).items()
    ]
    return {"rush_hour": setting(rush_hour), "classes": classes}


@once_per_network
def _class_lengths_m(network: Network) -> dict[str, float]:
    way_dm, ways = np.bincount(network.segment_way, network.segment_length_dm), ways_by_class(network)
    return {name: float(way_dm[ways[name]].sum()) / DM_PER_M for name in CLASS_SPEED_KMH if name in ways}

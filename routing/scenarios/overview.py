"""A scenario as the editor lists it."""

from collections.abc import Hashable
from itertools import chain, islice
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.importing.tags import CLASS_SPEED_KMH
from routing.roads.network import DM_PER_M, Network, once_per_network
from routing.scenarios.applying import what_it_sets
from routing.scenarios.edit import Edit
from routing.scenarios.indexes import folded, ways_by_class
from routing.scenarios.matching import match
from routing.scenarios.outlines import box_of
from routing.scenarios.scenario import Scenario


def list_edits(network: Network, scenario: Scenario, unmatched: tuple[int, ...], count: int) -> list[Any]:
    """Describe up to `count` edits: first those that match nothing, then the others from the last back."""
    lost = set(unmatched)
    others = (position for position in reversed(range(len(scenario.edits))) if position not in lost)
    positions = list(islice(chain(unmatched, others), count))
    edits = [scenario.edits[position] for position in positions]
    roads = _roads_of(network, edits)
    return [
        {
            "position": position,
            "selector": edit.selector,
            "target": _listed_target(edit),
            "direction": edit.direction,
            "effect": edit.effect,
            "amount": edit.amount,
            "road": roads.get(what_it_sets(edit)),
        }
        for position, edit in zip(positions, edits, strict=True)
    ]


def _listed_target(edit: Edit) -> Any:
    """Of a stretch, the list needs only the points that tell its heading."""
    if edit.selector == "stretch":
        return [*edit.target[:2], *edit.target[-2:]]
    return None if edit.selector == "area" else edit.target


def _roads_of(network: Network, edits: list[Edit]) -> dict[Hashable, dict[str, Any]]:
    """Name and locate what each edit selects, by `what_it_sets`, so that repeats are matched once."""
    distinct, roads = list({what_it_sets(edit): edit for edit in edits}.values()), {}
    for owner, step in match(network, distinct):
        firsts = np.flatnonzero(np.diff(owner, prepend=-1))
        for position, segments in zip(owner[firsts].tolist(), np.split(step >> 1, firsts)[1:], strict=True):
            way = int(network.segment_way[segments[len(segments) // 2]])
            if distinct[position].selector == "name":
                way = _translated_part(network, way, segments)
            roads[what_it_sets(distinct[position])] = {
                "name": network.name_of(way) or None,
                "translations": network.translations_of(way),
                "highway": network.way_highway[way],
                "box": box_of(network, segments),
            }
    return roads


def _translated_part(network: Network, way: int, segments: Ints) -> int:
    """Return a way of these segments that has this one's name with translations, as only some may."""
    ways: list[int] = np.unique(network.segment_way[segments]).tolist()
    namesakes = (other for other in ways if network.way_name[other] == network.way_name[way])
    return next(filter(network.translations_of, namesakes), way)


def general_speeds(network: Network, scenario: Scenario) -> dict[str, Any]:
    """Give the factor on everything and the speeds of each class, which are None where no edit sets them."""
    rush_factor, speeds = None, {}
    for edit in scenario.edits:
        if edit.selector == "everything" and edit.effect == "factor":
            rush_factor = edit.amount
        elif edit.selector == "highway" and edit.effect in ("speed_limit_kmh", "speed_kmh"):
            speeds[folded(edit.target), edit.effect] = edit.amount
    classes = [
        {
            "highway": name,
            "length_m": length_m,
            "assumed_kmh": CLASS_SPEED_KMH[name],
            "speed_limit_kmh": speeds.get((name, "speed_limit_kmh")),
            "speed_kmh": speeds.get((name, "speed_kmh")),
        }
        for name, length_m in _class_lengths_m(network).items()
    ]
    return {"rush_factor": rush_factor, "classes": classes}


@once_per_network
def _class_lengths_m(network: Network) -> dict[str, float]:
    way_dm, ways = np.bincount(network.segment_way, network.segment_length_dm), ways_by_class(network)
    return {name: float(way_dm[ways[name]].sum()) / DM_PER_M for name in CLASS_SPEED_KMH if name in ways}

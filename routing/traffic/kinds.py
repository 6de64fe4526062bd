"""The kinds of road that a driver may avoid or budget. Minor roads never count: addresses need them."""

import re
from collections.abc import Iterator, Set

import numpy as np

from routing.arrays import Bools
from routing.errors import Notice
from routing.importing.conditions import clauses_of, tags_while
from routing.importing.raw import Tags
from routing.importing.tags import NO
from routing.importing.vehicles import CAR, KINDS, SIDES, SIZE_BY_KEY, Vehicle
from routing.roads.network import Network, once_per_network
from routing.traffic.driving import AVOIDABLE, SIZES, Driving
from routing.traffic.rule_tags import places_of, rule_tags, way_lanes

UNPAVED_SURFACES = {
    *("unpaved", "compacted", "fine_gravel", "gravel", "pebblestone", "rock", "shells", "woodchips"),
    *("ground", "dirt", "earth", "soil", "clay", "laterite", "grass", "mud", "sand", "salt", "snow", "ice"),
}

_KEYS_BY_SUBJECT = {
    "tolls": ("toll",),
    "unpaved": ("surface", "tracktype"),
    **{
        size: tuple(key for key in SIZE_BY_KEY if SIZE_BY_KEY[key] == size and key != "width")
        for size in SIZES
    },
    "lorry": ("hgv",),
}
_RARE_LIMITS = {"length", "axle_load"}
"""A map that has none of these may well be right, so it is no cause for a warning."""


def steps_of_kind(network: Network, kind: str, vehicle: Vehicle, holding: Set[str] = frozenset()) -> Bools:
    """`[segment, FORWARD or BACKWARD]`: the roads of a kind in AVOIDABLE while these conditions hold."""
    if kind == "tolls":
        is_of_kind = _tolled_steps(network, vehicle, holding)
    else:
        if kind == "motorways":
            ways = np.array([name.startswith("motorway") for name in network.way_highway])
        else:
            ways = network.way_is_ferry if kind == "ferries" else network.ways_by(_is_unpaved)
        is_of_kind = ways[network.segment_way, None].repeat(2, axis=1)
    return is_of_kind & network.stretch_is_through[network.segment_stretch, None]


def _tolled_steps(network: Network, vehicle: Vehicle, holding: Set[str]) -> Bools:
    """A booth counts where no way at it says anything of tolls. Else the way says who pays."""
    rules, lanes = rule_tags(network), way_lanes(network)
    tells = np.array([any(key.startswith("toll") for key in tags) for tags in rules.sets])
    is_toll = np.zeros((len(tells), 2), np.bool_)
    for number in np.flatnonzero(tells).tolist():
        is_toll[number] = tolls_of(tags_while(rules.sets[number], holding.__contains__), vehicle)
    is_tolled, place = is_toll.take(lanes), places_of(network, rules.gate_point)
    counts = ~np.isin(place, place[tells[lanes[rules.gate_segment, 0] // 2]])
    np.logical_or.at(is_tolled, rules.gate_segment[counts], is_toll.take(rules.gate_lanes[counts]))
    return is_tolled


def tolls_of(tags: Tags, vehicle: Vehicle) -> tuple[bool, ...]:
    """Tell whether a vehicle pays, forward and backward, by the most specific of these plain tags."""
    classes = [
        *(f"toll:{key}" for key in (vehicle.toll_class, vehicle.toll_class.lower(), *vehicle.keys)),
        "toll",
    ]

    def pays(side: str) -> bool:
        values = (tags.get(key + end, "").strip().lower() for key in classes for end in (f":{side}", ""))
        return next(filter(None, values), "no") not in (*NO, "none", "free")

    return tuple(map(pays, SIDES))


def _is_unpaved(tags: Tags) -> bool:
    if surface := tags.get("surface"):
        return not UNPAVED_SURFACES.isdisjoint(re.findall(r"\w+", surface.lower()))
    return tags.get("tracktype", "grade1") != "grade1"


def missing_tags(network: Network, driving: Driving, budgeted: set[str]) -> Iterator[Notice]:
    """Tell of what was asked for, and of which the network says nothing."""
    sizes = {size for size in SIZES if getattr(driving.vehicle, size) > getattr(CAR, size)} - _RARE_LIMITS
    asked = [
        subject
        for subject in _KEYS_BY_SUBJECT
        if subject in {*driving.avoid, *budgeted, *sizes, driving.kind}
    ]
    if keys := [_KEYS_BY_SUBJECT[each][0] for each in asked if each in _untagged(network)]:
        advice = "the route may not keep to that" if network.details else "import or download it again"
        message = f"No road of {network.name} is tagged {' or '.join(keys)}: {advice}."
        yield Notice("missing_tags", message, {"tags": ", ".join(keys)})


@once_per_network
def choices_of(network: Network) -> dict[str, object]:
    """Return the kinds of road and limits of size that the network `lacks`, and the vehicles' usual sizes."""
    conditions = {clause.condition for tags in rule_tags(network).sets for clause in clauses_of(tags)}
    moments = (set(), conditions) if conditions else (conditions,)
    absent = [
        kind
        for kind in AVOIDABLE
        if not any(
            steps_of_kind(network, kind, each, holding).any()
            for each in KINDS.values()
            for holding in moments
        )
    ]
    return {
        "lacks": [*absent, *(size for size in SIZES if size in _untagged(network))],
        "vehicles": {kind: {size: getattr(each, size) for size in SIZES} for kind, each in KINDS.items()},
    }


@once_per_network
def _untagged(network: Network) -> set[str]:
    known = {key.partition(":")[0] for tags in rule_tags(network).sets for key in tags}
    return {subject for subject, keys in _KEYS_BY_SUBJECT.items() if known.isdisjoint(keys)}

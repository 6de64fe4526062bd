"""The kinds of road that a driver may avoid or budget. Minor roads are of none: a door has no other way."""

import re
from collections.abc import Iterator

import numpy as np

from routing.arrays import Bools
from routing.errors import Notice
from routing.importing.raw import Tags
from routing.roads.network import Network, once_per_network
from routing.traffic.driving import AVOIDABLE, KINDS, SIZES, Driving, Vehicle

UNPAVED_SURFACES = {
    *("unpaved", "compacted", "fine_gravel", "gravel", "pebblestone", "rock", "shells", "woodchips"),
    *("ground", "dirt", "earth", "soil", "clay", "laterite", "grass", "mud", "sand", "salt", "snow", "ice"),
}

_KEYS_BY_SUBJECT = {
    "tolls": ("toll",),
    "unpaved": ("surface", "tracktype"),
    "height": ("maxheight",),
    "width": ("maxwidth",),
    "weight": ("maxweight", "maxweightrating"),
    "lorry": ("hgv",),
}


def segments_of_kind(network: Network, kind: str, vehicle: Vehicle) -> Bools:
    """`kind` is one of AVOIDABLE."""
    if kind == "tolls":
        ways = network.ways_by(lambda tags: _is_toll(tags, vehicle))
    elif kind == "motorways":
        ways = np.array([name.startswith("motorway") for name in network.way_highway])
    else:
        ways = network.way_is_ferry if kind == "ferries" else network.ways_by(_is_unpaved)
    is_of_kind: Bools = ways[network.segment_way] & network.stretch_is_through[network.segment_stretch]
    return is_of_kind


def _is_toll(tags: Tags, vehicle: Vehicle) -> bool:
    keys = [*(f"toll:{key}" for key in vehicle.keys), "toll"]
    return next(
        (tags[key].strip().lower() not in ("no", "false", "0", "") for key in keys if key in tags), False
    )


def _is_unpaved(tags: Tags) -> bool:
    if surface := tags.get("surface"):
        return not UNPAVED_SURFACES.isdisjoint(re.findall(r"\w+", surface.lower()))
    return tags.get("tracktype", "grade1") != "grade1"


def missing_tags(network: Network, driving: Driving, budgeted: set[str]) -> Iterator[Notice]:
    """Tell of what was asked for, and of which the network says nothing."""
    sizes = {size for size in SIZES if getattr(driving.vehicle, size) > getattr(KINDS["car"], size)}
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
    absent = [
        kind
        for kind in AVOIDABLE
        if not any(segments_of_kind(network, kind, vehicle).any() for vehicle in KINDS.values())
    ]
    return {
        "lacks": [*absent, *(size for size in SIZES if size in _untagged(network))],
        "vehicles": {kind: {size: getattr(each, size) for size in SIZES} for kind, each in KINDS.items()},
    }


@once_per_network
def _untagged(network: Network) -> set[str]:
    tag_sets = network.details.tag_sets if network.details else ()
    known = {key.partition(":")[0] for tags in tag_sets for key, _ in tags}
    return {subject for subject, keys in _KEYS_BY_SUBJECT.items() if known.isdisjoint(keys)}

"""The rules on a point, such as a gate, a height bar or a toll booth.

A point is read as a very short way, so that one set of rules serves both.
"""

from itertools import product

from routing.importing.conditions import SUFFIX, clauses_of
from routing.importing.raw import Tags
from routing.importing.tags import OPEN_ACCESS, UNKNOWN_CLASS, Road, road_of, split_values
from routing.importing.vehicles import CARS, SIDES, SIZE_BY_KEY, VEHICLE_KEYS

PASSABLE_BARRIERS = {
    *("no", "entrance", "toll_booth", "border_control", "cattle_grid", "height_restrictor", "arch", "kerb"),
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "hampshire_gate", "sally_port"),
}

_ACCESS_KEYS = {*VEHICLE_KEYS, "access"}
_CAR_KEYS = {*CARS, "access"}
_RULE_KEYS = {*_ACCESS_KEYS, *SIZE_BY_KEY, "toll"} - {"width"}
_BARRIER_KEYS = {"opening_hours", "seasonal", "width"}
_OTHER_FEATURE_KEYS = {"highway", "railway", "crossing", "amenity"}
"""On a point with one of these and no barrier, `access` speaks of a path that crosses, or of a place."""
_MARKS = {
    *(("highway", kind) for kind in ("traffic_signals", "stop", "give_way", "mini_roundabout")),
    *(("highway", "motorway_junction"), ("crossing", "traffic_signals"), ("railway", "level_crossing")),
}
MARK_KEYS = (
    *("barrier", "highway", "railway", "traffic_calming"),
    *map("".join, product(sorted(_RULE_KEYS), ("", SUFFIX, *(f":{side}" for side in SIDES)))),
    *(f"{key}:{word}" for key in SIZE_BY_KEY for word in ("hgv", "physical", "legal", "lanes")),
)
"""A point that matters to a driver has one of these."""


def as_way(point_tags: Tags) -> dict[str, str]:
    """Return the tags of a way that has the same rules as this point."""
    barriers = split_values(point_tags.get("barrier", ""))
    if barriers:
        keys = _RULE_KEYS | _BARRIER_KEYS
    else:
        keys = _RULE_KEYS if _OTHER_FEATURE_KEYS.isdisjoint(point_tags) else _RULE_KEYS - _CAR_KEYS
    tags = {key: value for key, value in point_tags.items() if key.partition(":")[0] in keys}
    if barriers and PASSABLE_BARRIERS.isdisjoint(barriers) and not _closes_at_times(tags):
        named = {"access", *(_ACCESS_KEYS & tags.keys())}
        tags |= {key: "no" for key in named if OPEN_ACCESS.isdisjoint(split_values(tags.get(key, "")))}
    tags["highway"] = UNKNOWN_CLASS
    locks = {end: point_tags[key] for end in ("", SUFFIX) if (key := f"locked{end}") in point_tags}
    if barriers and locks and not _is_private(tags):  # whoever has business behind it has the key
        tags |= {f"impassable{end}": value for end, value in locks.items()}
    is_booth = "toll_booth" in barriers or point_tags.get("highway") == "toll_gantry"
    if is_booth and not any(key.startswith("toll") and tags[key].startswith("yes") for key in tags):
        tags.setdefault("toll", "yes")
    return tags


def _closes_at_times(tags: Tags) -> bool:
    """A bollard that is said to be shut at certain hours is one that opens."""
    clauses = [each for each in clauses_of(tags) if each.key in (*_CAR_KEYS, "opening_hours")]
    return bool(clauses) and all(clause.value not in OPEN_ACCESS for clause in clauses)


def _is_private(tags: Tags) -> bool:
    return isinstance(road := road_of(tags), Road) and road.is_minor


def blocks_cars(point_tags: Tags) -> bool:
    """Tell whether a car can never pass a point."""
    return isinstance(road_of(as_way(point_tags)), str)


def is_private_gate(point_tags: Tags) -> bool:
    """Tell whether a point lets a car pass only to what lies behind it."""
    return _is_private(as_way(point_tags))


def depends_on_trip(point_tags: Tags) -> bool:
    """Tell whether a point has rules for some hours, vehicles, directions or drivers only."""
    return not as_way(point_tags).keys() <= {"highway", *_CAR_KEYS} and not blocks_cars(point_tags)


def is_mark(point_tags: Tags) -> bool:
    """Tell whether a point delays a driver, may stop one, or is named in directions."""
    return (
        "barrier" in point_tags
        or "traffic_calming" in point_tags
        or not _MARKS.isdisjoint(point_tags.items())
        or len(as_way(point_tags)) > 1
    )

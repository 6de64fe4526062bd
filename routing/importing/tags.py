"""The rules of the road: what OpenStreetMap tags mean to a car. docs/roads.md describes them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from routing.importing.raw import Tags
from routing.roads.details import TagSet

UNKNOWN_CLASS = "road"
CLASS_SPEED_KMH = {
    "motorway": 100,
    "motorway_link": 60,
    "trunk": 80,
    "trunk_link": 50,
    "primary": 60,
    "primary_link": 40,
    "secondary": 50,
    "secondary_link": 40,
    "tertiary": 40,
    "tertiary_link": 30,
    "unclassified": 30,
    UNKNOWN_CLASS: 30,
    "residential": 25,
    "living_street": 10,
}
"""Every class that is a road, the most important first, with the speed assumed where no limit is usable."""

OTHER_FEATURE_KEYS = {"waterway", "railway", "building", "natural", "power", "boundary", "barrier"}
"""They mark a line as no road, even in a file that names no road classes."""
CLOSED_SERVICES = {
    "parking_aisle",
    "parking",
    "driveway",
    "drive-through",
    "emergency_access",
    "private",
    "bus",
}

VEHICLES = ("motorcar", "motor_vehicle", "vehicle")
"""What a car is, the most specific first."""
ACCESS_KEYS = (*VEHICLES, "access")
OPEN_ACCESS = {"yes", "permissive", "designated", "official", "public", "discouraged"}
LOCAL_ACCESS = {"destination", "customers"}
"""Open to trips that start or end there, closed to through traffic."""
CLOSED_ACCESS = {
    *("no", "private", "permit", "restricted", "residents", "employees", "disabled", "delivery"),
    *("agricultural", "forestry", "military", "emergency", "psv", "bus", "taxi", "hgv"),
}

ONEWAY_KEYS = (*(f"oneway:{vehicle}" for vehicle in VEHICLES), "oneway")
ONEWAY_DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "1"), (True, False)),
    **dict.fromkeys(("-1", "reverse"), (False, True)),
    **dict.fromkeys(("no", "false", "0", "alternating"), (True, True)),
    "reversible": (False, False),
}
ONEWAY_CLASSES = {"motorway", "motorway_link"}
ROUNDABOUTS = {"roundabout", "circular"}

PASSABLE_BARRIERS = {
    *("no", "entrance", "toll_booth", "border_control", "cattle_grid", "height_restrictor", "arch", "kerb"),
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "hampshire_gate", "sally_port"),
}

SLOWEST_LIMIT_KMH, FASTEST_LIMIT_KMH = 3, 160
UNLIMITED_MOTORWAY_KMH = 130
KMH_PER_UNIT = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "kmph": 1, "mph": 1.609344, "knots": 1.852, "kn": 1.852}
ZONE_SPEED_KMH = {
    "walk": 5,
    "living_street": 10,
    "bicycle_road": 30,
    "urban": 50,
    "rural": 80,
    "motorway": 120,
}
"""What a named limit such as `IT:urban` means, unless the country has its own entry below."""
NATIONAL_SPEED_KMH = {
    **dict.fromkeys(("ru:urban", "by:urban"), 60),
    **dict.fromkeys(("ru:rural", "by:rural", "ua:rural", "cz:rural", "es:rural", "it:rural"), 90),
    **dict.fromkeys(("pl:rural", "pt:rural", "ro:rural", "hu:rural", "sk:rural"), 90),
    **dict.fromkeys(("de:rural", "at:rural"), 100),
    **dict.fromkeys(("ru:motorway", "by:motorway"), 110),
    "ua:motorway": 130,
    **dict.fromkeys(("de:motorway", "at:motorway", "fr:motorway", "it:motorway", "cz:motorway"), 130),
    **dict.fromkeys(("gb:nsl_restricted", "uk:nsl_restricted"), 30 * KMH_PER_UNIT["mph"]),
    **dict.fromkeys(("gb:nsl_single", "uk:nsl_single"), 60 * KMH_PER_UNIT["mph"]),
    **dict.fromkeys(("gb:nsl_dual", "uk:nsl_dual", "gb:motorway", "uk:motorway"), 70 * KMH_PER_UNIT["mph"]),
}

TURNS = {"left_turn", "right_turn", "straight_on", "u_turn", "entry", "exit"}
ALIAS_KEYS = {"ref", "int_ref", "int_name", "alt_name", "official_name", "short_name", "loc_name"}

MARK_KEYS = ("barrier", "highway", "railway", "traffic_calming")
"""A point that matters to a driver has one of these."""
_MARKS = {
    *(("highway", kind) for kind in ("traffic_signals", "stop", "give_way", "mini_roundabout")),
    *(("highway", "motorway_junction"), ("crossing", "traffic_signals"), ("railway", "level_crossing")),
}
_KEPT_KEYS = {
    *ACCESS_KEYS,
    *("hgv", "goods", "oneway", "maxspeed", "maxheight", "maxwidth", "maxlength", "maxweight", "maxaxleload"),
    *("highway", "service", "junction", "route", "duration", "toll", "surface", "tracktype", "smoothness"),
    *("tunnel", "bridge", "layer", "covered", "ice_road", "winter_road", "seasonal", "driving_side"),
    *("destination", "ref", "barrier", "crossing", "railway", "traffic_calming", "traffic_signals", "stop"),
    *("direction", "type", "restriction", "except"),
}
"""A network keeps these, with any ending after a colon, and the names in the page's languages."""
_KEPT_NAMES = {"name:en", "name:zh"}

_SIDES = ("forward", "backward")
_RULE_KEYS = {"highway", "area", "service", "junction", *ONEWAY_KEYS} | {
    key + side for key in (*ACCESS_KEYS, "maxspeed") for side in ("", ":forward", ":backward")
}
_LIMIT = re.compile(r"(?:[a-z-]+:zone:?)?(\d+(?:\.\d+)?)\s*([a-z/]*)", re.ASCII)
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_NAME_IN_A_LANGUAGE = re.compile(r"name:[a-z]{2,3}(?:[-_]\w+)*")


@dataclass(frozen=True)
class Road:
    """How a way may be driven. Pairs are forward and backward, along the way."""

    highway: str
    is_roundabout: bool
    is_open: tuple[bool, ...]
    is_local: tuple[bool, ...]
    speed_kmh: tuple[float, ...]
    speed_is_assumed: tuple[bool, ...]


def road_of(tags: Tags) -> Road | str:
    """Return how a way may be driven, or the reason why it is no road."""
    return _road_of(tuple(tag for tag in tags.items() if tag[0] in _RULE_KEYS))


@lru_cache(maxsize=4096)  # a city has only some hundreds of different combinations
def _road_of(rule_tags: tuple[tuple[str, str], ...]) -> Road | str:
    tags = dict(rule_tags)
    classes = _values(tags.get("highway", ""))
    if not classes:
        return "no highway tag"
    if others := [value for value in classes if value not in CLASS_SPEED_KMH]:
        return f"highway={others[0][:30]}"
    highway = max(classes, key=list(CLASS_SPEED_KMH).index)
    if "yes" in _values(tags.get("area", "")):
        return "area=yes"
    if services := CLOSED_SERVICES.intersection(_values(tags.get("service", ""))):
        return f"service={min(services)}"

    is_roundabout = not ROUNDABOUTS.isdisjoint(_values(tags.get("junction", "")))
    directions = _directions(tags, is_oneway_by_default=is_roundabout or highway in ONEWAY_CLASSES)
    if not any(directions):
        return "oneway=reversible"
    access = [_access(tags, side) for side in _SIDES]
    is_open = tuple(runs and right != "no" for runs, right in zip(directions, access, strict=True))
    if not any(is_open):
        return "closed to cars"
    limits_kmh = [
        _limit_kmh(tags.get(f"maxspeed:{side}", ""), highway) or _limit_kmh(tags.get("maxspeed", ""), highway)
        for side in _SIDES
    ]
    return Road(
        highway=highway,
        is_roundabout=is_roundabout,
        is_open=is_open,
        is_local=tuple(right == "destination" for right in access),
        speed_kmh=tuple(limit_kmh or CLASS_SPEED_KMH[highway] for limit_kmh in limits_kmh),
        speed_is_assumed=tuple(limit_kmh is None for limit_kmh in limits_kmh),
    )


def blocks_cars(point_tags: Tags) -> bool:
    """Tell whether a point is a barrier that a car cannot pass."""
    barriers = _values(point_tags.get("barrier", ""))
    if not barriers:
        return False
    access = _access(point_tags)
    if access == "no" or point_tags.get("locked") == "yes":
        return True
    return access != "yes" and PASSABLE_BARRIERS.isdisjoint(barriers)


def is_mark(point_tags: Tags) -> bool:
    """Tell whether a point delays a driver, may stop one, or is named in directions."""
    return (
        "barrier" in point_tags
        or "traffic_calming" in point_tags
        or not _MARKS.isdisjoint(point_tags.items())
    )


def kept_tags(tags: Tags) -> TagSet:
    """Return the tags that a network stores, for the rules that depend on the trip."""
    return tuple(sorted(tag for tag in tags.items() if _is_kept(tag[0])))


@lru_cache(maxsize=4096)
def _is_kept(key: str) -> bool:
    return key.partition(":")[0] in _KEPT_KEYS or key in _KEPT_NAMES


def is_restriction(relation_tags: Tags) -> bool:
    """Tell whether a relation is a turn restriction, for whichever vehicle."""
    return relation_tags.get("type", "").partition(":")[0] == "restriction"


@dataclass(frozen=True)
class TurnRule:
    """What a restriction says of its turn: that it is forbidden, or that it is the only one allowed."""

    is_only: bool
    is_u_turn: bool


def turn_rule_of(tags: Tags) -> TurnRule | str:
    """Return what a restriction means to a car, or the reason why it means nothing."""
    value = next((tags[key] for vehicle in VEHICLES if (key := f"restriction:{vehicle}") in tags), None)
    if value is None:
        vehicle = tags.get("type", "").partition(":")[2]
        if vehicle not in ("", *VEHICLES) or not set(VEHICLES).isdisjoint(_values(tags.get("except", ""))):
            return "not for cars"
        value = tags.get("restriction")
    if value is None and any(key.endswith(":conditional") for key in tags):
        return "only at certain times"
    if value is None and any(key.startswith("restriction:") for key in tags):
        return "not for cars"
    kind, _, turn = (value or "").strip().lower().partition("_")
    if kind not in ("no", "only") or turn not in TURNS:
        return "of an unknown kind"
    return TurnRule(is_only=kind == "only", is_u_turn=turn == "u_turn")


def names_of(tags: Tags) -> tuple[str, tuple[str, ...]]:
    """Return the name to show for a way, and what else it is called."""
    name = _one_line(tags.get("name", "")) or _one_line(tags.get("ref", ""))
    aliases = [
        _one_line(alias)
        for key, value in tags.items()
        if key in ALIAS_KEYS or (key.startswith("name:") and _NAME_IN_A_LANGUAGE.fullmatch(key))
        for alias in value.split(";")
    ]
    return name, tuple(sorted(set(aliases) - {name, ""})) if aliases else ()


def _one_line(text: str) -> str:
    """Control characters would break tables, XML and terminals."""
    return _CONTROL_CHARACTERS.sub(" ", text).strip()


def _values(text: str) -> list[str]:
    """Split `a;b`, `a|b`, `a, b` and the `['a', 'b']` that osmnx writes. `7,5` is one number."""
    plain = re.sub(r"(?<=\d),(?=\d\b)", ".", unicodedata.normalize("NFKC", text).lower())
    return [value for part in re.split("[;|,]", plain) if (value := part.strip("[]'\" \t\r\n"))]


def _directions(tags: Tags, *, is_oneway_by_default: bool) -> tuple[bool, bool]:
    for key in ONEWAY_KEYS:
        if known := [ONEWAY_DIRECTIONS[v] for v in _values(tags.get(key, "")) if v in ONEWAY_DIRECTIONS]:
            return all(forward for forward, _ in known), all(backward for _, backward in known)
    return True, not is_oneway_by_default


def _access(tags: Tags, side: str | None = None) -> str | None:
    """Return `yes`, `destination` or `no`, by the most specific key that has a known value."""
    for vehicle in ACCESS_KEYS:
        for key in (f"{vehicle}:{side}", vehicle) if side else (vehicle,):
            values = set(_values(tags.get(key, "")))
            if values & {"no", "private"}:  # in a merged edge, one closed piece closes the whole
                return "no"
            for right, words in (("destination", LOCAL_ACCESS), ("yes", OPEN_ACCESS), ("no", CLOSED_ACCESS)):
                if values & words:
                    return right
    return None


def _limit_kmh(text: str, highway: str) -> float | None:
    """Return the lowest believable limit among the values of a `maxspeed` tag."""
    limits_kmh = (_one_limit_kmh(value, highway) for value in _values(text))
    return min((kmh for kmh in limits_kmh if SLOWEST_LIMIT_KMH <= kmh <= FASTEST_LIMIT_KMH), default=None)


def _one_limit_kmh(value: str, highway: str) -> float:
    """Return 0 for a value that names no speed."""
    if match := _LIMIT.fullmatch(value):
        return float(match[1]) * KMH_PER_UNIT.get(match[2], 0)
    if value == "none" and highway == "motorway":
        return UNLIMITED_MOTORWAY_KMH
    return NATIONAL_SPEED_KMH.get(value) or ZONE_SPEED_KMH.get(value.rpartition(":")[2], 0)

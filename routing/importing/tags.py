"""The rules of the road: what OpenStreetMap tags mean to a vehicle. docs/roads.md describes them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from routing.importing import measures
from routing.importing.conditions import SUFFIX, clauses_of, tags_for_locals, tags_while
from routing.importing.raw import Tags
from routing.importing.vehicles import (
    CAR,
    CARS,
    SIDES,
    SIZE_BY_KEY,
    VEHICLE_KEYS,
    Vehicle,
    fits,
    unread_limits,
)
from routing.roads.details import TagSet
from routing.roads.network import FERRY

UNKNOWN_CLASS, SERVICE = "road", "service"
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
    SERVICE: 15,
    FERRY: 15,
}
"""Every class that is a road, the most important first, with the speed assumed where no limit is usable."""

OTHER_FEATURE_KEYS = {"waterway", "railway", "building", "natural", "power", "boundary", "barrier"}
"""They mark a line as no road, even in a file that names no road classes."""
MINOR_SERVICES = {"parking_aisle", "parking", "driveway", "drive-through", "private"}
CLOSED_SERVICES = {"emergency_access", "bus"}

CAR_TRAIN = "shuttle_train"
CROSSING_ROUTES = (FERRY, CAR_TRAIN)
"""A train that carries cars counts as a ferry."""

ACCESS_KEYS = (*CARS, "access")
OPEN_ACCESS = {"yes", "permissive", "designated", "official", "public", "discouraged"}
LOCAL_ACCESS = {"destination", "customers", "local"}
"""Open to trips that start or end there, closed to through traffic."""
PRIVATE_ACCESS = {"private", "permit", "residents", "employees", "delivery"}
"""Taken to be open to whoever has business there, as a service road is."""
CLOSED_ACCESS = {
    *("no", "restricted", "disabled", "agricultural", "forestry", "military", "emergency"),
    *("psv", "bus", "taxi", "hgv"),
}

YES = {"yes", "y", "true", "t", "1", "是"}
NO = {"no", "n", "false", "f", "0", "否"}
"""As tables write them."""

ROUGH_SMOOTHNESS = {"horrible", "very_horrible"}

ONEWAY_DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "1"), (True, False)),
    **dict.fromkeys(("-1", "reverse"), (False, True)),
    **dict.fromkeys(("no", "false", "0", "alternating"), (True, True)),
    "reversible": (False, False),
}
ONEWAY_CLASSES = {"motorway", "motorway_link"}
ROUNDABOUTS = {"roundabout", "circular"}

SLOWEST_LIMIT_KMH, FASTEST_LIMIT_KMH = 3, 160
UNLIMITED_KMH = {
    **{name: 60 for name, kmh in CLASS_SPEED_KMH.items() if kmh > CLASS_SPEED_KMH[SERVICE]},
    "motorway": 130,
    "motorway_link": 80,
    "trunk": 110,
    "primary": 100,
    "secondary": 90,
    "tertiary": 80,
    "residential": 50,
}
"""For `maxspeed=none`: no slower than the same road would be with a town's limit."""
IMPLIED_LIMIT_KEYS = ("maxspeed:type", "zone:maxspeed", "source:maxspeed", "zone:traffic")
KMH_PER_UNIT = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "kmph": 1, "mph": 1.609344, "knots": 1.852, "kn": 1.852}
ZONE_SPEED_KMH = {
    "walk": 5,
    "living_street": 10,
    "bicycle_road": 30,
    "urban": 50,
    "rural": 80,
    "trunk": 100,
    "expressway": 100,
    "motorway": 120,
}
"""What a named limit such as `IT:urban` means, unless the country has its own entry below."""
NATIONAL_SPEED_KMH = {
    **dict.fromkeys(("ru:urban", "by:urban"), 60),
    **dict.fromkeys(("ru:rural", "by:rural", "ua:rural", "cz:rural", "es:rural", "it:rural"), 90),
    **dict.fromkeys(("pl:rural", "pt:rural", "ro:rural", "hu:rural", "sk:rural"), 90),
    **dict.fromkeys(("de:rural", "at:rural"), 100),
    **dict.fromkeys(("ru:motorway", "by:motorway"), 110),
    **dict.fromkeys(("be-vlg:rural", "se:rural"), 70),
    **dict.fromkeys(("pl:motorway", "bg:motorway"), 140),
    **dict.fromkeys(("ua:motorway", "ro:motorway", "hu:motorway", "sk:motorway", "dk:motorway"), 130),
    **dict.fromkeys(("de:motorway", "at:motorway", "fr:motorway", "it:motorway", "cz:motorway"), 130),
    **dict.fromkeys(("gb:nsl_restricted", "uk:nsl_restricted"), 30 * KMH_PER_UNIT["mph"]),
    **dict.fromkeys(("gb:nsl_single", "uk:nsl_single"), 60 * KMH_PER_UNIT["mph"]),
    **dict.fromkeys(("gb:nsl_dual", "uk:nsl_dual", "gb:motorway", "uk:motorway"), 70 * KMH_PER_UNIT["mph"]),
}

TURNS = {"left_turn", "right_turn", "straight_on", "u_turn", "entry", "exit"}
UNKNOWN_TURN = "of an unknown kind"
ALIAS_KEYS = {"ref", "int_ref", "int_name", "alt_name", "official_name", "short_name", "loc_name"}

_RULE_KEYS = {
    *(*VEHICLE_KEYS, *SIZE_BY_KEY, "access", "oneway", "maxspeed", "zone", "opening_hours", "impassable"),
    *("highway", "service", "junction", "smoothness", "surface", "ice_road", "winter_road", "seasonal"),
    *("route", "ferry", "duration", "foot", "bicycle"),
}
"""These decide how a way may be driven, with any ending after a colon."""
_KEPT_KEYS = {
    *_RULE_KEYS,
    *("toll", "tracktype", "tunnel", "bridge", "layer", "covered", "driving_side", "destination", "ref"),
    *("barrier", "locked", "crossing", "railway", "traffic_calming", "traffic_signals", "stop", "direction"),
    *("amenity", "type", "restriction", "except", "binds", "day_on", "day_off", "hour_on", "hour_off"),
}
"""A network keeps these, with any ending after a colon, and the names in the page's languages."""
_KEPT_NAMES = {"name:en", "name:zh", "source:maxspeed"}
_EXIT_KEYS = ("name", "exit_to")

_RIGHTS = (
    ("destination", LOCAL_ACCESS),
    ("yes", OPEN_ACCESS),
    ("private", PRIVATE_ACCESS),
    ("no", CLOSED_ACCESS),
)
_LIMIT = re.compile(r"(?:([a-z-]+):(?:zone:?)?)?(\d+(?:\.\d+)?)\s*([a-z/]*)", re.ASCII)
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
    is_minor: bool = False
    """Only for the ends of a trip, and left out of the search."""
    duration_s: float | None = None
    """Of a ferry."""
    opens_at_times: tuple[bool, ...] = (False, False)
    """Closed, but for when a condition holds. `is_open` counts it as open."""
    access_varies: bool = False


def road_of(tags: Tags, vehicle: Vehicle = CAR) -> Road | str:
    """Return how a way may be driven when no condition holds, or the reason why it is no road."""
    return _road_of(tuple(tag for tag in tags.items() if _is_rule(tag[0])), vehicle)


@lru_cache(maxsize=4096)
def _is_rule(key: str) -> bool:
    return key.partition(":")[0] in _RULE_KEYS or key in ("area", "status", "source:maxspeed")


@lru_cache(maxsize=4096)  # a city has only some hundreds of different combinations
def _road_of(rule_tags: tuple[tuple[str, str], ...], vehicle: Vehicle) -> Road | str:
    tags = dict(rule_tags)
    usual = _plain_road(tags_while(tags, lambda _: False), vehicle)
    conditions = [clause.condition for clause in clauses_of(tags) if not clause.key.startswith("maxspeed")]
    ever = [usual, *(_plain_road(tags_while(tags, each.__eq__), vehicle) for each in conditions)]
    # A road that only lets deliveries in at some hours is not worth having.
    roads = [
        road for road in ever if isinstance(road, Road) and (not road.is_minor or isinstance(usual, Road))
    ]
    if not roads or len(set(ever)) == 1:
        return usual
    is_open = tuple(any(road.is_open[side] for road in roads) for side in (0, 1))
    is_usual = usual.is_open if isinstance(usual, Road) else (False, False)
    return replace(
        roads[0],
        is_open=is_open,
        opens_at_times=tuple(ever and not usually for ever, usually in zip(is_open, is_usual, strict=True)),
        access_varies=True,
    )


def _plain_road(tags: Tags, vehicle: Vehicle) -> Road | str:
    is_ferry = tags.get("route") in CROSSING_ROUTES or tags.get("highway") == FERRY
    classes = (FERRY,) if is_ferry else split_values(tags.get("highway", ""))
    if reason := _reason_to_drop(tags, classes):
        return reason
    highway = max(classes, key=list(CLASS_SPEED_KMH).index)
    is_roundabout = not ROUNDABOUTS.isdisjoint(split_values(tags.get("junction", "")))
    directions = _directions(tags, vehicle, is_oneway_by_default=is_roundabout or highway in ONEWAY_CLASSES)
    if not any(directions):
        return "oneway=reversible"
    access = [
        _right(tags, vehicle, side) if runs else "no" for side, runs in zip(SIDES, directions, strict=True)
    ]
    is_private = set(access) <= {"private", "no"}
    is_open = tuple(right != "no" and (is_private or right != "private") for right in access)
    if not any(is_open):
        is_too_large = not any(fits(tags, vehicle, side) for side in SIDES)
        return "too narrow, low or weak for a car" if is_too_large else "closed to cars"
    limit_keys = (*(f"maxspeed:{key}" for key in vehicle.keys), "maxspeed", *IMPLIED_LIMIT_KEYS)
    keys = ([key + end for key in limit_keys for end in (f":{side}", "")] for side in SIDES)
    limits_kmh = [
        next(filter(None, (_limit_kmh(tags.get(key, ""), highway) for key in each)), None) for each in keys
    ]
    is_service = highway == SERVICE or not MINOR_SERVICES.isdisjoint(split_values(tags.get("service", "")))
    return Road(
        highway=highway,
        is_roundabout=is_roundabout,
        is_open=is_open,
        is_local=tuple(right == "destination" for right in access),
        speed_kmh=tuple(limit_kmh or CLASS_SPEED_KMH[highway] for limit_kmh in limits_kmh),
        speed_is_assumed=tuple(limit_kmh is None for limit_kmh in limits_kmh),
        is_minor=is_private
        or is_service
        or not ROUGH_SMOOTHNESS.isdisjoint(split_values(tags.get("smoothness", ""))),
        duration_s=measures.seconds(tags.get("duration", "")) if is_ferry else None,
    )


def _reason_to_drop(tags: Tags, classes: tuple[str, ...]) -> str | None:
    if not classes:
        return "no highway tag"
    if others := [value for value in classes if value not in CLASS_SPEED_KMH]:
        return f"highway={others[0][:30]}"
    if "yes" in split_values(tags.get("area", "")):
        return "area=yes"
    if services := CLOSED_SERVICES.intersection(split_values(tags.get("service", ""))):
        return f"service={min(services)}"
    if (
        "impassable" in (*split_values(tags.get("smoothness", "")), tags.get("status"))
        or tags.get("impassable") == "yes"
    ):
        return "impassable"
    if tags.get("opening_hours") == "closed":
        return "opening_hours=closed"
    return "ferry for no cars" if classes == (FERRY,) and not _takes_cars(tags) else None


def _takes_cars(ferry_tags: Tags) -> bool:
    """A ferry that says nothing of cars takes them, unless it lets on walkers or cyclists, and no lorries."""
    if any(key in ferry_tags for key in CARS) or ferry_tags.get("ferry") in CLASS_SPEED_KMH:
        return True
    walkers, cyclists, lorries = (ferry_tags.get(key, "no") != "no" for key in ("foot", "bicycle", "hgv"))
    return lorries or (not (walkers or cyclists) and ferry_tags.get("ferry", "yes") == "yes")


def unread_rules(tags: Tags, vehicle: Vehicle) -> list[str]:
    """Return, as `key=value`, the restrictions that may bind a vehicle and that cannot be read."""
    conditions = ["", *(clause.condition for clause in clauses_of(tags))]
    found = [rule for each in conditions for rule in _unread(tags_while(tags, each.__eq__), vehicle)]
    for key, value in tags.items():
        if key.endswith(SUFFIX) and "@" not in value:
            base, *words, _ = key.split(":")
            restricts = base in (*vehicle.keys, *SIZE_BY_KEY, "access", "oneway", "restriction")
            if restricts and {*SIDES, *vehicle.keys}.issuperset(words):
                found.append(f"{key}={value}")
    return list(dict.fromkeys(found))


def _unread(tags: Tags, vehicle: Vehicle) -> Iterator[str]:
    yield from unread_limits(tags, vehicle)
    rights = {word for _, words in _RIGHTS for word in words}
    families = [(_access_keys(vehicle, side), rights) for side in SIDES]
    for keys, known in (*families, (_oneway_keys(vehicle), set(ONEWAY_DIRECTIONS))):
        key = next((key for key in keys if tags.get(key)), None)
        if key and known.isdisjoint(split_values(tags[key])):
            yield f"{key}={tags[key]}"
    if (turn := _turn_value(tags, vehicle.keys)) and turn_rule_of(tags, vehicle.keys) == UNKNOWN_TURN:
        yield f"restriction={turn}"


def is_water(tags: Tags) -> bool:
    """Tell whether a line or an area is open water that nobody would cross on foot."""
    is_covered = tags.get("tunnel", "no") != "no" or tags.get("intermittent") == "yes"
    is_wide = tags.get("natural") in ("water", "coastline") or tags.get("waterway") in (
        "river",
        "canal",
        "riverbank",
    )
    return is_wide and not is_covered


def kept_tags(tags: Tags) -> TagSet:
    """Return the tags that a network stores, for the rules that depend on the trip."""
    signed = _EXIT_KEYS if tags.get("highway") == "motorway_junction" else ()
    return tuple(sorted(tag for tag in tags.items() if _is_kept(tag[0]) or tag[0] in signed))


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


def turn_rule_of(tags: Tags, vehicles: tuple[str, ...] = CARS) -> TurnRule | str:
    """Return what a restriction means to a car, or the reason why it means nothing."""
    value = _turn_value(tags, vehicles)
    if value is None:
        is_timed = any(key.endswith(SUFFIX) for key in tags) and _binds(tags, vehicles)
        is_for_others = any(key.startswith("restriction:") for key in tags) or not _binds(tags, vehicles)
        return "only at certain times" if is_timed else "not for cars" if is_for_others else UNKNOWN_TURN
    kind, _, turn = value.strip().lower().partition("_")
    if kind in ("none", "stop", "give") or turn.endswith("_on_red"):
        return "forbids no turn"
    if kind not in ("no", "only") or turn not in TURNS:
        return UNKNOWN_TURN
    return TurnRule(is_only=kind == "only", is_u_turn=turn == "u_turn")


def _turn_value(tags: Tags, vehicles: tuple[str, ...]) -> str | None:
    general = tags.get("restriction") if _binds(tags, vehicles) else None
    return next((tags[key] for vehicle in vehicles if (key := f"restriction:{vehicle}") in tags), general)


def _binds(tags: Tags, vehicles: tuple[str, ...]) -> bool:
    named = tags.get("type", "").partition(":")[2]
    return named in ("", *vehicles) and set(vehicles).isdisjoint(split_values(tags.get("except", "")))


def turn_rules_ever(tags: Tags, kinds: Sequence[tuple[str, ...]]) -> list[TurnRule | str]:
    """Return what a restriction means at each time to each of these kinds of vehicle, the usual first."""
    conditions = ["", *(clause.condition for clause in clauses_of(tags))]
    return [turn_rule_of(tags_while(tags, each.__eq__), kind) for each in conditions for kind in kinds]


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


@lru_cache(maxsize=4096)
def split_values(text: str) -> tuple[str, ...]:
    """Split `a;b`, `a|b`, `a, b` and the `['a', 'b']` that osmnx writes. `7,5` is one number."""
    plain = re.sub(r"(?<=\d),(?=\d\b)", ".", unicodedata.normalize("NFKC", text).lower())
    return tuple(value for part in re.split("[;|,]", plain) if (value := part.strip("[]'\" \t\r\n")))


def _oneway_keys(vehicle: Vehicle) -> list[str]:
    return [*(f"oneway:{key}" for key in dict.fromkeys((*vehicle.keys[:-2], *CARS))), "oneway"]


def _directions(tags: Tags, vehicle: Vehicle, *, is_oneway_by_default: bool) -> tuple[bool, bool]:
    for key in _oneway_keys(vehicle):
        if known := [ONEWAY_DIRECTIONS[v] for v in split_values(tags.get(key, "")) if v in ONEWAY_DIRECTIONS]:
            return all(forward for forward, _ in known), all(backward for _, backward in known)
    return True, not is_oneway_by_default


def _right(tags: Tags, vehicle: Vehicle, side: str) -> str:
    """Return `yes`, `destination`, `private` or `no`, by access, size and exceptions for local traffic."""
    if fits(tags, vehicle, side) and (right := _access(tags, vehicle, side)) != "no":
        return right
    local = tags_for_locals(tags)
    right = _access(local, vehicle, side) if fits(local, vehicle, side) else "no"
    return "destination" if right == "yes" else right


def _access_keys(vehicle: Vehicle, side: str) -> list[str]:
    """A lorry is also bound by what the map says of vans and cars."""
    classes = VEHICLE_KEYS[VEHICLE_KEYS.index(vehicle.keys[0]) :]
    return [key + end for key in (*classes, "access") for end in (f":{side}", "")]


def _access(tags: Tags, vehicle: Vehicle, side: str) -> str:
    """Return the right by the most specific key that has a known value."""
    for key in _access_keys(vehicle, side):
        values = set(split_values(tags[key])) if key in tags else set()
        base = key.partition(":")[0]
        if set(tags.get(key.replace(base, f"{base}:lanes", 1), "").split("|")) == {"no"}:
            return "no"
        if base not in (*vehicle.keys, "access"):  # a lighter class's ban holds, but not its permission
            values -= OPEN_ACCESS
        for right in ("no", "private"):  # in a merged edge, one closed piece closes the whole
            if right in values:
                return right
        for right, words in _RIGHTS:
            if values & words:
                return right
    return "yes"


def _limit_kmh(text: str, highway: str) -> float | None:
    """Return the lowest believable limit among the values of a `maxspeed` tag."""
    limits_kmh = (_one_limit_kmh(value, highway) for value in split_values(text))
    return min((kmh for kmh in limits_kmh if SLOWEST_LIMIT_KMH <= kmh <= FASTEST_LIMIT_KMH), default=None)


def _one_limit_kmh(value: str, highway: str) -> float:
    """Return 0 for a value that names no speed."""
    if match := _LIMIT.fullmatch(value):
        return float(match[2]) * KMH_PER_UNIT.get(
            match[3] or "mph" * (match[1] in ("gb", "uk", "im", "us")), 0
        )
    if value == "none":
        return UNLIMITED_KMH.get(highway, 0)
    return NATIONAL_SPEED_KMH.get(value) or ZONE_SPEED_KMH.get(value.rpartition(":")[2], 0)

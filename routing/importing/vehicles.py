"""The kinds of vehicle, and the limits of size and weight that tags set for them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from routing.importing import measures
from routing.importing.raw import Tags

CARS = ("motorcar", "motor_vehicle", "vehicle")
"""What the map calls a car, the most specific first."""
LORRIES = ("hgv", "motor_vehicle", "vehicle")
SIDES = ("forward", "backward")

HEAVIEST_VAN_T, HEAVIEST_MEDIUM_LORRY_T = 3.5, 12
LONGEST_RIGID_LORRY_M = 12
HEAVIEST_AXLE_SHARE, HEAVIEST_AXLE_T = 0.64, 11.5
"""The rear of two axles bears about this share of the weight. A heavier lorry has more axles."""


class Vehicle(NamedTuple):
    """A vehicle, with its sizes in metres and tonnes."""

    keys: tuple[str, ...]
    """What the map calls it, the most specific first."""
    top_speed_kmh: float
    height: float
    width: float
    length: float
    weight: float
    axle_load: float

    def resized(self, **sizes: float) -> "Vehicle":
        """Return it with other sizes, and in the legal class that follows from them."""
        sizes.setdefault("axle_load", _usual_axle_load(sizes.get("weight", self.weight)))
        sized = self._replace(**sizes)  # type: ignore[arg-type]
        keys = LORRIES if "goods" in self.keys and sized.weight > HEAVIEST_VAN_T else self.keys
        is_articulated = keys == LORRIES and sized.length > LONGEST_RIGID_LORRY_M
        return sized._replace(keys=("hgv_articulated", *keys) if is_articulated else keys)

    @property
    def toll_class(self) -> str:
        """Its category in European law, as in `toll:N3`."""
        if self.keys == CARS:
            return "M1"
        return f"N{1 + (self.weight > HEAVIEST_VAN_T) + (self.weight > HEAVIEST_MEDIUM_LORRY_T)}"


def _usual_axle_load(weight: float) -> float:
    return min(round(HEAVIEST_AXLE_SHARE * weight, 1), HEAVIEST_AXLE_T)


KINDS = {
    "car": Vehicle(CARS, math.inf, 1.5, 1.8, 4.5, 1.5, _usual_axle_load(1.5)),
    "van": Vehicle(("goods", *CARS), 110, 2.6, 2.05, 6, 3.5, _usual_axle_load(3.5)),
    "lorry": Vehicle(LORRIES, 80, 4, 2.5, 10, 18, _usual_axle_load(18)),
}
CAR = KINDS["car"]
VEHICLE_KEYS = ("hgv_articulated", "hgv", "goods", *CARS)
OTHER_TRAFFIC = {
    *("bus", "psv", "taxi", "coach", "tourist_bus", "minibus", "tram", "emergency", "hov", "disabled"),
    *("agricultural", "forestry", "motorcycle", "moped", "bicycle", "foot", "horse", "motorhome"),
    *("private", "permit", "permit_holder", "residents", "employees"),
}
"""Vehicles and drivers that a rule may name, and that no trip is made by."""

SIZE_BY_KEY = {
    "maxheight": "height",
    **dict.fromkeys(("maxwidth", "width"), "width"),
    "maxlength": "length",
    **dict.fromkeys(("maxweight", "maxweightrating", "maxgcweight", "maxgcweightrating"), "weight"),
    **dict.fromkeys(("maxaxleload", "maxbogieweight"), "axle_load"),
}
_NO_LIMIT = {"", "none", "no", "default", "unsigned", "no_sign", "no_indications", "unlimited"}
_SEPARATE_LIMITS = {"physical", "legal", "lanes"}
"""Each binds beside the plain limit, and does not replace it."""
_NOT_LIMITS = {"signed", "source", "note", "type", "check_date", "destination", "conditional"}


class _Limit(NamedTuple):
    tag: str
    size: str
    most: float | None
    """None if the value cannot be read."""
    is_certain: bool
    """False if it is unclear what it limits, as with `maxweight:unladen`."""


def read_size(size: str, text: str) -> float | None:
    """Return an amount of this size in metres or tonnes, or None."""
    return (measures.tonnes if size in ("weight", "axle_load") else measures.metres)(text)


def fits(tags: Tags, vehicle: Vehicle, side: str) -> bool:
    """Tell whether a vehicle keeps the limits of size and weight in one direction."""
    return not any(
        limit.is_certain and limit.most is not None and limit.most < getattr(vehicle, limit.size)
        for limit in _limits(tags, vehicle, side)
    )


def unread_limits(tags: Tags, vehicle: Vehicle) -> Iterator[str]:
    """Yield, as `key=value`, the limits that may bind a vehicle and that `fits` cannot apply."""
    for side in SIDES:
        for tag, size, most, is_certain in _limits(tags, vehicle, side):
            own = getattr(vehicle, size)
            if most is None:
                is_harmless = tag.startswith("width=") or (
                    "below_default" in tag and own <= getattr(CAR, size)
                )
                if not is_harmless:
                    yield tag
            elif not is_certain and most < own:
                yield tag


def _limits(tags: Tags, vehicle: Vehicle, side: str) -> list[_Limit]:
    """Return the limits for a vehicle. One for its class or its direction replaces a general one."""
    found = []
    for key, text in tags.items():
        base, *words = key.split(":")
        if base not in SIZE_BY_KEY or (base == "width" and words):
            continue
        others = set(words) - {side, *vehicle.keys}
        if others & {*SIDES, *VEHICLE_KEYS, *OTHER_TRAFFIC, *_NOT_LIMITS}:
            continue
        size = SIZE_BY_KEY[base]
        is_certain = others <= _SEPARATE_LIMITS and base != "maxbogieweight"
        limit = _Limit(f"{key}={text}", size, _most(size, text, by_lane="lanes" in words), is_certain)
        specificity = [each in words for each in (*vehicle.keys, side)]
        found.append((specificity, (base, *sorted(others)), limit))
    return list({kind: limit for _, kind, limit in sorted(found, key=lambda each: each[0])}.values())


def _most(size: str, text: str, *, by_lane: bool) -> float | None:
    """Of several lanes, a driver takes the one with the most room."""
    values = [value.strip().lower() for value in (text.split("|") if by_lane else [text])]
    amounts = [math.inf if value in _NO_LIMIT else read_size(size, value) for value in values]
    return None if None in amounts else max(filter(None, amounts))

"""What is driven, and which roads its driver will not take."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import NamedTuple

from routing.errors import InputError
from routing.importing import measures
from routing.importing.raw import Tags
from routing.importing.tags import LORRIES, OPEN_ACCESS, VEHICLES


class Vehicle(NamedTuple):
    """A kind of vehicle, at its usual size."""

    keys: tuple[str, ...]
    """What the map calls it, the most specific first."""
    top_speed_kmh: float
    height: float
    width: float
    length: float
    weight: float
    """Metres and tonnes, by the names that conditions use."""


KINDS = {
    "car": Vehicle(VEHICLES, math.inf, 1.5, 1.8, 4.5, 1.5),
    "van": Vehicle(("goods", *VEHICLES), 110, 2.6, 2.05, 6, 3.5),
    "lorry": Vehicle(LORRIES, 80, 4, 2.5, 10, 18),
}
AVOIDABLE = ("tolls", "motorways", "ferries", "unpaved")
SIZES = {"height": (10, "metres"), "width": (10, "metres"), "weight": (200, "tonnes")}
"""What a user may set, up to how much."""

_SIZE_BY_KEY = {
    **dict.fromkeys(("maxheight", "maxheight:physical", "maxheight:legal"), "height"),
    **dict.fromkeys(("maxwidth", "maxwidth:physical", "width"), "width"),
    **dict.fromkeys(("maxweight", "maxweightrating"), "weight"),
    "maxlength": "length",
}


@dataclass(frozen=True, kw_only=True)
class Driving:
    """The default is a car that may take every road. Make others with `of`."""

    kind: str = "car"
    vehicle: Vehicle = KINDS["car"]
    avoid: frozenset[str] = frozenset()

    @classmethod
    def of(
        cls, vehicle: str | None = None, avoid: str | Iterable[str] = (), **sizes: float | str | None
    ) -> "Driving":
        """Read it as people give it. `sizes` are those of SIZES: numbers, or text with units."""
        kind = str(vehicle or "car").strip().lower()
        if (kind := {"truck": "lorry", "hgv": "lorry"}.get(kind, kind)) not in KINDS:
            raise InputError(f"{kind[:40]!r} is no vehicle: choose from {', '.join(KINDS)}.")
        given = {name: _size(name, value) for name, value in sizes.items() if value not in (None, "")}
        words = [
            word for text in ([avoid] if isinstance(avoid, str) else avoid) for word in str(text).split(",")
        ]
        avoided = frozenset(_avoidable(word.strip().lower()) for word in words if word.strip())
        return cls(kind=kind, vehicle=KINDS[kind]._replace(**given), avoid=avoided)  # type: ignore[arg-type]

    @property
    def is_car(self) -> bool:
        """Tell whether it is the usual car, for which the network was built."""
        return self.vehicle == KINDS["car"]

    def as_car(self, tags: Tags) -> dict[str, str]:
        """Return tags that say to a car what these say to this vehicle."""
        plain, (car, own) = dict(tags), (VEHICLES[0], self.vehicle.keys[0])
        if car not in self.vehicle.keys and plain.get(car) in OPEN_ACCESS:  # but a ban on cars holds for all
            del plain[car]
        for key, value in tags.items():
            if own in (parts := key.split(":")):
                is_rule = parts[0] in (own, "oneway", "maxspeed")
                plain[":".join(car if part == own else part for part in parts if is_rule or part != own)] = (
                    value
                )
        closed = {f"{car}:{side}": "no" for side in _SIDES if not self._fits(plain, side)}
        return plain | closed | ({car: "no"} if len(closed) == len(_SIDES) else {})

    def is_stopped_by(self, point_tags: Tags) -> bool:
        """Tell whether a point, such as a height bar, stops this vehicle where a car may pass."""
        return self.as_car(point_tags).get(VEHICLES[0]) == "no" != point_tags.get(VEHICLES[0])

    def _fits(self, tags: Tags, side: str) -> bool:
        for key, size in _SIZE_BY_KEY.items():
            if text := tags.get(f"{key}:{side}") or tags.get(key):
                most = (measures.tonnes if size == "weight" else measures.metres)(text)
                if most is not None and most < getattr(self.vehicle, size):
                    return False
        return True


BY_CAR = Driving()
_SIDES = ("forward", "backward")


def _size(name: str, value: float | str | None) -> float:
    most, unit = SIZES[name]
    size = (
        (measures.tonnes if unit == "tonnes" else measures.metres)(value) if isinstance(value, str) else value
    )
    if isinstance(size, bool) or not (isinstance(size, Real) and 0 < float(size) <= most):
        raise InputError(f"The {name} must be more than 0 and at most {most} {unit}, not {value!r:.40}.")
    return float(size)


def _avoidable(word: str) -> str:
    plural = {"toll": "tolls", "motorway": "motorways", "ferry": "ferries"}.get(word, word)
    if plural not in AVOIDABLE:
        raise InputError(f"{word[:40]!r} cannot be avoided: choose from {', '.join(AVOIDABLE)}.")
    return plural

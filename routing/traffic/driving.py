"""What is driven, and which roads its driver will not take."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real

from routing.errors import InputError
from routing.importing.vehicles import CAR, KINDS, Vehicle, read_size

AVOIDABLE = ("tolls", "motorways", "ferries", "unpaved")
SIZES = {
    "height": (10, "metres"),
    "width": (10, "metres"),
    "length": (60, "metres"),
    "weight": (200, "tonnes"),
    "axle_load": (30, "tonnes"),
}
"""What a user may set, up to how much."""


@dataclass(frozen=True, kw_only=True)
class Driving:
    """The default is a car that may take every road. Make others with `of`."""

    kind: str = "car"
    vehicle: Vehicle = CAR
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
        return cls(kind=kind, vehicle=KINDS[kind].resized(**given), avoid=avoided)

    @property
    def is_car(self) -> bool:
        """Tell whether it is the usual car, for which the network was built."""
        return self.vehicle == CAR


BY_CAR = Driving()


def _size(name: str, value: float | str | None) -> float:
    most, unit = SIZES[name]
    size = read_size(name, value) if isinstance(value, str) else value
    if isinstance(size, bool) or not (isinstance(size, Real) and 0 < float(size) <= most):
        raise InputError(
            f"The {name.replace('_', ' ')} must be more than 0 and at most {most} {unit}, not {value!r:.40}."
        )
    return float(size)


def _avoidable(word: str) -> str:
    plural = {"toll": "tolls", "motorway": "motorways", "ferry": "ferries"}.get(word, word)
    if plural not in AVOIDABLE:
        raise InputError(f"{word[:40]!r} cannot be avoided: choose from {', '.join(AVOIDABLE)}.")
    return plural

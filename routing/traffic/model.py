"""The numbers of a traffic model, named by their content. docs/times.md explains each."""

import hashlib
import math
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import orjson

from routing.errors import InputError
from routing.nesting import require_shallow

FORMAT_VERSION = 2
ID_LENGTH = 20
HOURS = 24
MOST_SLOWDOWN = 1.5


class Costs(NamedTuple):
    """What driving takes when the roads are empty. A trip's time is linear in these."""

    motorway_factor: float
    road_factor: float
    """In open country, the running time as a multiple of the time at the limit."""
    town_motorway_s_per_km: float
    town_main_s_per_km: float
    town_street_s_per_km: float
    """What a fully built-up area adds to the running time, where the limit is 50 km/h or more."""
    signal_s: float
    give_way_s: float
    equal_s: float
    priority_s: float
    """The wait at a junction: with signals, before a greater road, among equals, and past a lesser road."""
    near_turn_s: float
    across_turn_s: float
    """A right angle to the side that cars drive on, and one across the oncoming traffic."""
    start_s: float
    """Once a trip: pulling out, and stopping at the end."""
    fast_road_share: float = 0
    """In open country, the share lost of the time that a limit above 60 km/h saves. Motorways lose none."""


LEAST_COSTS = Costs(1, 1, *[0] * 10)
"""No road is quicker than its limit."""
MOST_COSTS = Costs(3, 3, 300, 300, 300, 120, 60, 60, 30, 30, 40, 45, 1)
SPREAD_RANGE, NARROWING_RANGE, LONG_SHARE_RANGE = (0.02, 0.6), (0.0, 0.04), (0.25, 1.0)


@dataclass(frozen=True, kw_only=True, repr=False)
class TrafficModel:
    """It never changes, and it fits any network."""

    costs: Costs
    weekday: tuple[float, ...]
    weekend: tuple[float, ...]
    """How much longer driving takes in a city's centre at each full hour from midnight. 0.3 is 30%."""
    spread: float
    """The logistic scale of the logarithm of real times, round the typical time of a ten-minute trip."""
    narrowing: float
    """How much the spread falls when a trip is e times as long."""
    long_share: float = 1
    """The spread of the driving beyond 15 minutes, as a share of the spread of a 15-minute trip."""
    holiday_share: float | None = None
    """How much of a weekend's slowdown a public holiday has. With None, it is a day like any other."""

    def __post_init__(self) -> None:
        if not len(self.weekday) == len(self.weekend) == HOURS:
            raise InputError(f"A traffic model needs {HOURS} hours for each kind of day.")
        ranges = [
            *zip(Costs._fields, self.costs, LEAST_COSTS, MOST_COSTS, strict=True),
            *(("hours", value, 0, MOST_SLOWDOWN) for value in (*self.weekday, *self.weekend)),
            ("spread", self.spread, *SPREAD_RANGE),
            ("narrowing", self.narrowing, *NARROWING_RANGE),
            ("long_share", self.long_share, *LONG_SHARE_RANGE),
            ("holiday_share", self.holiday_share or 0, 0, 1),
        ]
        for name, value, least, most in ranges:
            if not (math.isfinite(value) and least <= value <= most):
                raise InputError(
                    f"A traffic model's {name} must be from {least:g} to {most:g}, not {value:g}."
                )

    def __repr__(self) -> str:
        return f"<TrafficModel {self.id}>"

    @cached_property
    def id(self) -> str:
        return hashlib.sha256(self.to_json()).hexdigest()[:ID_LENGTH]

    @property
    def spreads(self) -> dict[str, float]:
        """The numbers that a `Margin` is made from, by name."""
        return {"spread": self.spread, "narrowing": self.narrowing, "long_share": self.long_share}

    def to_json(self) -> bytes:
        """Equal models give equal bytes. One that format 1 can hold is written in it, and so keeps its id."""
        costs = {name: _plain(cost) for name, cost in self.costs._asdict().items()}
        document = {
            "version": 1,
            "costs": costs,
            "weekday": list(map(_plain, self.weekday)),
            "weekend": list(map(_plain, self.weekend)),
            "spread": _plain(self.spread),
            "narrowing": _plain(self.narrowing),
        }
        if (self.costs.fast_road_share, self.long_share, self.holiday_share) == (0, 1, None):
            del costs["fast_road_share"]
        else:
            holiday_share = None if self.holiday_share is None else _plain(self.holiday_share)
            document |= {"version": 2, "long_share": _plain(self.long_share), "holiday_share": holiday_share}
        return orjson.dumps(document)

    @classmethod
    def from_json(cls, content: bytes) -> "TrafficModel":
        text = content.decode("utf-8-sig", "replace")
        require_shallow(text, "This traffic model")
        try:
            document = orjson.loads(text)
            if document["version"] == 1:
                document |= {"long_share": 1, "holiday_share": None}
                document["costs"]["fast_road_share"] = 0
            elif document["version"] != FORMAT_VERSION:
                raise InputError(
                    f"This traffic model has format version {document['version']!r:.20}, and this release "
                    f"reads version {FORMAT_VERSION}. Upgrade dtroute."
                )
            return cls(
                costs=Costs(*(float(document["costs"][name]) for name in Costs._fields)),
                weekday=tuple(map(float, document["weekday"])),
                weekend=tuple(map(float, document["weekend"])),
                spread=float(document["spread"]),
                narrowing=float(document["narrowing"]),
                long_share=float(document["long_share"]),
                holiday_share=None if (share := document["holiday_share"]) is None else float(share),
            )
        except InputError:
            raise
        except (ValueError, LookupError, TypeError) as error:
            raise InputError(
                f"This is no traffic model: it is damaged or incomplete ({error!s:.60})."
            ) from error


def _plain(value: float) -> float:
    """0, 0.0 and -0.0 are equal, but JSON spells each differently."""
    return float(value) + 0.0


@cache
def default_model() -> TrafficModel:
    """The model that ships with dtroute. docs/accuracy.md says how to fit it again."""
    return TrafficModel.from_json(Path(__file__).with_name("default.json").read_bytes())

"""Limits other than time: how they are written, and how much of each a route uses."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Real

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.errors import InputError
from routing.importing.vehicles import CAR, Vehicle
from routing.roads.network import DM_PER_M, Network, once_per_network, recent_per_network
from routing.roads.runs import edges_of_runs
from routing.roads.turning import Turns, turns_of
from routing.traffic.kinds import steps_of_kind
from routing.traffic.rules import holding_at
from routing.traffic.schedule import Schedule

TURNS = "turns"
KIND_BY_BUDGET = {"toll": "tolls", "unpaved": "unpaved", "motorway": "motorways"}
BUDGETS = (TURNS, *KIND_BY_BUDGET)
"""Turns are counted, and the others are metres."""
TURN_DEG = 45

Budgets = Mapping[str, float]
_METRES_PER_UNIT = {"m": 1, "米": 1, "km": 1000, "公里": 1000, "千米": 1000, "mi": 1609.344}
_EXAMPLES = "as in turns=8, toll=3km or unpaved=500m"


def read_budgets(given: Mapping[str, float | str] | Iterable[str] | str) -> dict[str, float]:
    """Read `{"turns": 8, "toll": 3000}`, or text such as `turns=8` and `toll=3km`. A number is metres."""
    if isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        texts = [given] if isinstance(given, str) else given
        parts = (part for text in texts for part in re.split(r"[,;]\s*(?=[^\W\d])", text) if part.strip())
        pairs = [
            (name, value) for name, _, value in (re.sub("[:＝]", "=", part).partition("=") for part in parts)
        ]
    budgets = {}
    for word, value in pairs:
        name = str(word).strip().lower()
        name = {"turn": TURNS, "tolls": "toll", "motorways": "motorway"}.get(name, name)
        if name not in BUDGETS:
            raise InputError(f"{name[:40]!r} has no budget: choose from {', '.join(BUDGETS)}, {_EXAMPLES}.")
        if name in budgets:
            raise InputError(f"The budget for {name} is given twice.")
        budgets[name] = _amount(name, value)
    return budgets


def _amount(name: str, value: float | str) -> float:
    amount: object = value
    if isinstance(value, str):
        match = re.fullmatch(
            r"(\d{1,9}(?:\.\d+)?)\s*(\D*)", unicodedata.normalize("NFKC", value).strip().lower()
        )
        units = {"": 1} if name == TURNS or (match and not float(match[1])) else {}
        units |= {} if name == TURNS else _METRES_PER_UNIT  # type: ignore[arg-type]
        amount = round(float(match[1]) * units[match[2]], 6) if match and match[2] in units else None
    if isinstance(amount, bool) or not (isinstance(amount, Real) and 0 <= float(amount) < 1e12):
        needed = "a whole number" if name == TURNS else "a distance with its unit"
        raise InputError(f"The budget for {name} must be {needed}, {_EXAMPLES}, not {value!r:.40}.")
    if name == TURNS and float(amount) % 1:
        raise InputError(f"The budget for turns must be a whole number, not {value!r:.40}.")
    return int(float(amount)) if name == TURNS else float(amount)


def in_search_units(name: str, amount: float) -> int:
    return int(amount) if name == TURNS else math.floor(round(amount * DM_PER_M, 3))


def in_user_units(name: str, amount: int) -> float:
    return amount if name == TURNS else amount / DM_PER_M


class Meter:
    """Measures runs of one network in the search's units. Threads may share it."""

    def __init__(self, network: Network) -> None:
        self._network = network

    @property
    def turns(self) -> Turns:
        return turns_of(self._network)

    @cached_property
    def turn_counts(self) -> Ints:
        """1 for a U-turn, for entering a roundabout, and for a bend of TURN_DEG where the road forks."""
        network, turns = self._network, self.turns
        ends = network.stretch_ends[: network.through_count]
        is_fork = (np.bincount(ends.ravel()) > 2)[ends.take(turns.edge_out)]
        first = network.first_segment
        is_ring = network.way_is_roundabout[network.segment_way[np.column_stack((first[:-1], first[1:] - 1))]]
        was_ring, onto_ring = is_ring.take(turns.edge_in ^ 1), is_ring.take(turns.edge_out)
        is_turn = ~was_ring & (onto_ring | (is_fork & (abs(turns.angle_deg) >= TURN_DEG)))
        counts: Ints = (is_turn | (turns.edge_out == turns.edge_in ^ 1)).astype(np.int8)
        return counts

    def along(self, name: str, runs: Floats, vehicle: Vehicle, schedule: Schedule | None) -> Ints:
        """Return each run's decimetres on roads of a budget's kind, rounded as `Timing.cost` rounds."""
        network, kind = self._network, KIND_BY_BUDGET[name]
        trip = (
            (vehicle, holding_at(network, schedule, vehicle)) if kind == "tolls" else (CAR, frozenset[str]())
        )
        counted_dm, edges = _counted_dm(network, kind, *trip), edges_of_runs(network, runs)[:, None]
        places = runs - (edges >> 1)
        segment = places.astype(np.int64)
        before, after = counted_dm[edges & 1, segment], counted_dm[edges & 1, segment + 1]
        reached = before + np.rint((places - segment) * (after - before))
        along: Ints = np.abs(reached[:, 1] - reached[:, 0]).astype(np.int64)
        return along

    def uses(
        self, legs: list[Floats], vehicle: Vehicle, schedules: Sequence[Schedule | None]
    ) -> dict[str, float]:
        """Return what a route uses of each budget, in a user's units. Each leg has its own schedule."""
        turns = sum(int(self.turn_counts[self.turns.taken(runs)[1]].sum()) for runs in legs)
        timed = list(zip(legs, schedules, strict=True))
        return {TURNS: turns} | {
            name: sum(int(self.along(name, runs, vehicle, at).sum()) for runs, at in timed) / DM_PER_M
            for name in KIND_BY_BUDGET
        }


@recent_per_network
def _counted_dm(network: Network, kind: str, vehicle: Vehicle, holding: frozenset[str]) -> Ints:
    """`[FORWARD or BACKWARD, segment]`: the length of the roads of a kind among the segments before this."""
    is_counted, lengths_dm = steps_of_kind(network, kind, vehicle, holding), network.segment_length_dm
    if not is_counted.any():
        return np.broadcast_to(np.int64(0), (2, len(lengths_dm) + 2))
    return np.array([offsets_of(np.append(lengths_dm * side, 0)) for side in is_counted.T])


@once_per_network
def meter_of(network: Network) -> Meter:
    return Meter(network)

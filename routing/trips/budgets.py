"""Limits other than time: how they are written, and how much of each a route uses."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cached_property
from numbers import Real

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.errors import InputError
from routing.roads.network import DM_PER_M, Network, once_per_network
from routing.roads.runs import edges_of_runs
from routing.roads.turning import Turns
from routing.traffic.driving import KINDS
from routing.traffic.kinds import segments_of_kind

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

    def __init__(self, network: Network, kind: str) -> None:
        self._network, self._vehicle = network, KINDS[kind]
        self._along: dict[str, Ints] = {}

    @cached_property
    def turns(self) -> Turns:
        return Turns(self._network)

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

    def along(self, name: str, runs: Floats) -> Ints:
        """Return each run's decimetres on roads of a budget's kind, rounded as `Timing.cost` rounds."""
        if name not in self._along:
            is_counted = segments_of_kind(self._network, KIND_BY_BUDGET[name], self._vehicle)
            self._along[name] = offsets_of(np.append(self._network.segment_length_dm * is_counted, 0))
        before, places = self._along[name], runs - (edges_of_runs(self._network, runs) >> 1)[:, None]
        segment = places.astype(np.int64)
        reached = before[segment] + np.rint((places - segment) * (before[segment + 1] - before[segment]))
        along: Ints = np.abs(reached[:, 1] - reached[:, 0]).astype(np.int64)
        return along

    def uses(self, legs: list[Floats]) -> dict[str, float]:
        """Return what a route uses of each budget, in a user's units."""
        turns = sum(int(self.turn_counts[self.turns.taken(runs)[1]].sum()) for runs in legs)
        runs = np.concatenate(legs)
        return {TURNS: turns} | {
            name: int(self.along(name, runs).sum()) / DM_PER_M for name in KIND_BY_BUDGET
        }


@once_per_network
def meter_of(network: Network, kind: str) -> Meter:
    """Return the meter for a kind of vehicle. Some tolls are for lorries alone."""
    return Meter(network, kind)

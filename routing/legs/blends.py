"""One route to each of many places: that with the least blend of distance and time.

Such a route lies on the front, so the prepared graph serves for any blend, and one sweep reaches every node.
"""

from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, NEVER, NODE, TIME, Adjacency
from routing.dt.dijkstra import least_sums
from routing.legs.access import direct_routes, ways_out
from routing.legs.destinations import Destinations
from routing.legs.entry_points import LegEnd

NO_ROUTE = -1
_PAIR_BITS = 28
"""A sum is kept in one integer: the blend, and below it in these bits one of its two parts."""
_STEPS = 64


class Blend(NamedTuple):
    """What a decimetre and a centisecond each weigh, as whole numbers of at most 64."""

    per_dm: int
    per_cs: int

    @classmethod
    def of(cls, per_dm: float, per_cs: float) -> "Blend":
        """Round any two rates that are not negative. With none at all, it is the quickest route."""
        most = max(per_dm, per_cs)
        return cls(round(_STEPS * per_dm / most), round(_STEPS * per_cs / most)) if most else QUICKEST


QUICKEST, SHORTEST = Blend(0, 1), Blend(1, 0)


class BlendSearch:
    """Finds the best route under one blend from any start to each destination. Threads may share it."""

    def __init__(self, destinations: Destinations, blend: Blend) -> None:
        self._destinations, self._blend = destinations, blend
        hierarchy = destinations.timing.graph.hierarchy
        self._rank = hierarchy.rank
        self._upward, self._downward = (
            Adjacency(first, np.column_stack((self._packed(rows), rows[:, NODE])))
            for first, rows in (hierarchy.upward, hierarchy.downward)
        )
        self._last = self._packed(destinations.ways)
        self._owner = np.repeat(np.arange(len(destinations.ends)), np.diff(destinations.first_way))

    def pairs_from(self, start: LegEnd) -> Ints:
        """Return the decimetres and centiseconds to each destination, or NO_ROUTE."""
        destinations, timing = self._destinations, self._destinations.timing
        out = ways_out(timing, start).table
        least = least_sums(self._upward, self._downward, self._rank[out[:, NODE]], self._packed(out))
        sums = np.full(len(destinations.ends), NEVER)
        np.minimum.at(sums, self._owner, least[self._rank[destinations.ways[:, NODE]]] + self._last)
        for number in destinations.beside(start):
            if direct := [route[:2] for route in direct_routes(timing, start, destinations.ends[number])]:
                sums[number] = min(sums[number], self._packed(np.array(direct)).min())
        return np.where(sums[:, None] < NEVER, self._unpacked(sums), NO_ROUTE)

    def _packed(self, pairs: Ints) -> Ints:
        per_dm, per_cs = self._blend
        distance, time = pairs[:, DISTANCE].astype(np.int64), pairs[:, TIME].astype(np.int64)
        # An arc that takes a day or more counts as that, so that no sum overflows its bits.
        time = np.minimum(time, 2 ** (_PAIR_BITS - 5))
        packed: Ints = (per_dm * distance + per_cs * time << _PAIR_BITS) + (time if per_dm else distance)
        return packed

    def _unpacked(self, sums: Ints) -> Ints:
        (per_dm, per_cs), (blend, part) = self._blend, np.divmod(sums, 1 << _PAIR_BITS)
        return np.column_stack(
            ((blend - per_cs * part) // per_dm, part) if per_dm else (part, blend // per_cs)
        )

"""One route to each of many places: that with the least blend of distance and time.

Such a route lies on the front, so the prepared graph serves for any blend, and one sweep reaches every node.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import NEVER, NODE
from routing.dt.least import least_pairs, least_sums
from routing.dt.sweep import descents_to
from routing.legs.access import direct_routes, ways_out
from routing.legs.destinations import Destinations
from routing.legs.entry_points import LegEnd

NO_ROUTE = -1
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

    def order(self, pair: Sequence[int]) -> tuple[int, int, int]:
        """Return a key by which the best of some pairs comes first."""
        distance, time = pair
        return self.per_dm * distance + self.per_cs * time, time, distance


QUICKEST, SHORTEST = Blend(0, 1), Blend(1, 0)


class BlendSearch:
    """Finds the best route under one blend from any start to each destination. Threads may share it."""

    def __init__(self, destinations: Destinations, blend: Blend) -> None:
        self._destinations, self._blend = destinations, blend
        self._hierarchy = hierarchy = destinations.timing.graph.hierarchy
        self._descents = descents_to(hierarchy.downward, hierarchy.rank[destinations.ways[:, NODE]])

    def pairs_from(self, start: LegEnd) -> Ints:
        """Return the decimetres and centiseconds to each destination, or NO_ROUTE."""
        places, blend, rank = self._destinations, self._blend, self._hierarchy.rank
        way_out = ways_out(places.timing, start).table
        least = least_sums(self._hierarchy.upward, self._descents, rank, way_out, *blend)
        pairs = least_pairs(least, rank, places.first_way, places.ways, *blend)
        for number in places.beside(start):
            direct = [route[:2] for route in direct_routes(places.timing, start, places.ends[number])]
            pairs[number] = min([pairs[number].tolist(), *direct], key=blend.order)
        return np.where(pairs < NEVER, pairs, NO_ROUTE)

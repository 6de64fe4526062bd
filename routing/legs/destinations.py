"""Many destinations under one timing, for searches that answer them all at once."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from routing.arrays import offsets_of
from routing.legs.access import ways_in
from routing.legs.entry_points import EntryPoint, LegEnd, end_at
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing


class Destinations:
    """The ways into some places, which are found once and serve every source."""

    def __init__(self, timing: Timing, places: Sequence[Waypoint]) -> None:
        self.timing, self.ends = timing, [end_at(timing, place) for place in places]
        tables = [ways_in(timing, end).table for end in self.ends]
        self.first_way = offsets_of(np.array([len(table) for table in tables], np.int64))
        self.ways = np.concatenate([np.empty((0, 3), np.int64), *tables])
        """The access table of destination `d` is `ways[first_way[d]:first_way[d + 1]]`."""
        self._at_spot: dict[int, list[int]] = defaultdict(list)
        for number, end in enumerate(self.ends):
            for spot in _spots(end):
                self._at_spot[spot].append(number)

    def beside(self, start: LegEnd) -> set[int]:
        """Return the destinations that a route may reach from this start without taking any arc."""
        return {number for spot in _spots(start) for number in self._at_spot.get(spot, ())}


def _spots(end: LegEnd) -> set[int]:
    """Return an end's stretches, and its junctions below zero. A route with no arc needs one in common."""
    places: list[Waypoint | EntryPoint] = [end.waypoint, *end.entries]
    junctions = {place.junction for place in places if place.junction is not None} | end.minor_paths.keys()
    return {place.stretch for place in places} | {~junction for junction in junctions}

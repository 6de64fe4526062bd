"""The via points that make another router follow a route.

That router is taken to drive the quickest way from each point to the next, in whichever direction suits it.
"""

from collections.abc import Iterator
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Ints
from routing.dt.dijkstra import quickest_path
from routing.roads.coordinates import LatLon
from routing.roads.runs import edge_runs, edges_of_runs, places_along, positions
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.trips.route import RoadRoute

_STRAYS_TRIED, _SHARES_TRIED = 2, (0.5, 0.25, 0.75)
"""Each new point is the best of these places along the longest parts that the other router leaves out."""


class Pinned(NamedTuple):
    """What to hand to the other router."""

    points: list[LatLon]
    """From the source to the destination."""
    strayed_m: float
    """How much of the route it would still leave out."""
    stops_left_out: int


class _Pin(NamedTuple):
    run: int
    share: float
    """Of that run's whole edge."""
    position: LatLon


def pin(route: RoadRoute, waypoints: list[Waypoint], other: Timing, most_via: int) -> Pinned:
    """Keep the trip's own stops, and add the points that help most, until the route holds or none is left."""
    course, kept = _Course(route, other), [*waypoints[:-1][: most_via + 1], waypoints[-1]]
    left_out = len(waypoints) - len(kept)
    if not len(course.edges):
        return Pinned([each.on_road for each in kept], 0, left_out)
    pins = course.pins_of(waypoints)
    pins = [*pins[: len(kept) - 1], pins[-1]]
    while len(pins) - 2 < most_via and (choices := list(course.choices(pins))):
        pins = min(choices, key=course.strayed_m)
    return Pinned([each.position for each in pins], course.strayed_m(pins), left_out)


class _Course:
    """The runs of a route that lie on through roads. Minor roads at its stops leave a router no choice."""

    def __init__(self, route: RoadRoute, other: Timing) -> None:
        self._other, self._network, runs = other, other.network, route.runs
        edges = edges_of_runs(self._network, runs)
        is_kept = (runs[:, 0] != runs[:, 1]) & np.isin(edges, other.arc_edge)
        self.edges: Ints = edges[is_kept]
        self._leg_ends = np.cumsum(is_kept)[np.cumsum([len(leg) for leg in route.legs]) - 1] - 1
        whole = edge_runs(self._network, self.edges)
        self._shares = (runs[is_kept] - whole[:, :1]) / (whole[:, 1:] - whole[:, :1])
        self._lengths_m = self._network.stretch_length_dm[self.edges >> 1] / 10 * np.diff(self._shares)[:, 0]
        self._strays = cache(self._find_strays)

    def pins_of(self, waypoints: list[Waypoint]) -> list[_Pin]:
        ends = zip(np.maximum(self._leg_ends, 0).tolist(), waypoints[1:], strict=True)
        first = _Pin(0, self._shares[0, 0], waypoints[0].on_road)
        return [first, *(_Pin(run, self._shares[run, 1], each.on_road) for run, each in ends)]

    def strayed_m(self, pins: list[_Pin]) -> float:
        return float(
            sum(self._lengths_m[part].sum() for span in pairwise(pins) for part in self._strays(*span))
        )

    def choices(self, pins: list[_Pin]) -> Iterator[list[_Pin]]:
        """Yield the pins with one more. It lies in mid-road, as at a junction it could mean either road."""
        strays = [(part, at) for at, span in enumerate(pairwise(pins), 1) for part in self._strays(*span)]
        strays.sort(key=lambda stray: -self._lengths_m[stray[0]].sum())
        for part, at in strays[:_STRAYS_TRIED]:
            along_m = np.cumsum(self._lengths_m[part])
            for share in _SHARES_TRIED:
                run = part[along_m.searchsorted(share * along_m[-1])]
                place = places_along(self._network, self.edges[[run]] >> 1, np.array([0.5]))
                lon, lat = positions(self._network, place)[0].tolist()
                yield [*pins[:at], _Pin(run, 0.5, LatLon(lat=lat, lon=lon)), *pins[at:]]

    def _find_strays(self, start: _Pin, stop: _Pin) -> list[list[int]]:
        """Return the runs between two pins that the quickest way leaves out, in unbroken parts."""
        if not (between := range(start.run + 1, stop.run)):
            return []
        graph = self._other.graph
        path = quickest_path(
            graph, self._doors(start, graph.head, 1 - start.share), self._doors(stop, graph.tail, stop.share)
        )
        is_driven: Bools = np.isin(self.edges, self._other.arc_edge[path[1]] if path else [])
        is_driven |= self.edges == self.edges[start.run]  # a stop cuts its edge into two runs
        return [list(runs) for driven, runs in groupby(between, is_driven.__getitem__) if not driven]

    def _doors(self, pin: _Pin, nodes: Ints, share: float) -> Ints:
        """Return the access table of a pin, from which `share` of its edge leads to or from a junction."""
        edge = self.edges[pin.run]
        rows = [
            (0, round(part * self._other.edge_time_cs[way]), node)
            for way, part in ((edge, share), (edge ^ 1, 1 - share))
            for node in np.unique(nodes[self._other.arc_edge == way])
        ]
        return np.array(rows, np.int64)

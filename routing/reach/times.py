"""The quickest time between every spot on the roads and the nearest of some places.

One search spreads out from all the places at once. Towards the places, it spreads against the traffic.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from routing.arrays import Floats, Ints, group_by
from routing.cancelling import stop_if_abandoned
from routing.compiler import inlined, kernel
from routing.dt.arcs import NEVER, NODE, TIME, Adjacency, adjacency
from routing.dt.dijkstra import NO_GOALS, dijkstra, first_sums
from routing.dt.graph import Graph
from routing.legs.access import ways_in, ways_out
from routing.legs.entry_points import EntryPoint, LegEnd, end_at, start_at
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing

MAX_REACH_PLACES = 1000
_PLACE_BITS = MAX_REACH_PLACES.bit_length()
"""A *label* is one integer: centiseconds, and below them in _PLACE_BITS the number of a place. So the least
label is the quickest, and of places that are as near, the first."""
NO_PLACE = -1

_SEARCHED_ARCS: WeakKeyDictionary[Graph, dict[bool, Adjacency]] = WeakKeyDictionary()


class Spots(NamedTuple):
    """Places along the roads: each a segment, and the share of the way along it."""

    segment: Ints
    share: Floats

    @classmethod
    def at(cls, network: Network, stretches: Ints, places: Floats) -> "Spots":
        along = places - stretches
        segment = np.minimum(along.astype(np.int64), network.first_segment[stretches + 1] - 1)
        return cls(segment, along - segment)


class Nearest(NamedTuple):
    """For each of some spots, its nearest place in time."""

    time_cs: Floats
    """Infinite where there is no route."""
    place: Ints
    """Its number, or NO_PLACE."""


class _Seeds(NamedTuple):
    """Where the search enters roads between their junctions. Segment `s` has `first[s]:first[s + 1]`."""

    first: Ints
    share: Floats
    label: Ints


class RoadTimes:
    """The times of one timing from or towards some places, by the same rules as a trip's quickest route.

    Only the turn restrictions on the minor roads round a spot are left out.
    """

    def __init__(self, timing: Timing, places: list[Waypoint], *, towards: bool) -> None:
        self._timing, self._places, self._towards, network = timing, places, towards, timing.network
        self._step_cs = np.ascontiguousarray(timing.segment_time_cs[:, :: -1 if towards else 1])
        ends = [(end_at if towards else start_at)(timing, place) for place in places]
        self._seeds = _seeds_of(network, ends)
        self._junctions = np.full(int(network.stretch_ends.max()) + 1, NEVER)
        self._begin = np.full(self._step_cs.shape, NEVER)
        """`[segment, direction]`: the label with which the search enters it."""
        self._follow(0, self._search_through_roads(ends))
        self._follow(network.through_count, self._search_minor_roads(ends))

    def at(self, spots: Spots) -> Nearest:
        return self._unpacked(self._labels_at(spots), spots)

    def at_waypoints(self, waypoints: list[Waypoint]) -> Nearest:
        """Do as `at`, where a waypoint on a junction may use any of its roads."""
        stretches = np.array([each.stretch for each in waypoints], np.int64)
        spots = Spots.at(self._timing.network, stretches, np.array([each.place for each in waypoints], float))
        junctions = np.array([-1 if each.junction is None else each.junction for each in waypoints], np.int64)
        labels = self._on_any_road(spots, junctions)
        # No drive is needed to a place itself, and so no time for setting off.
        own = {each.place: number for number, each in reversed(list(enumerate(self._places)))}
        labels = np.minimum(labels, np.array([own.get(each.place, NEVER) for each in waypoints], np.int64))
        return self._unpacked(labels, spots)

    def _search_through_roads(self, ends: list[LegEnd]) -> Ints:
        """Label the junctions, and return the label with which each edge is entered."""
        timing, arcs, graph = self._timing, self._timing.arcs, self._timing.graph
        tables = [(ways_in if self._towards else ways_out)(timing, end).table for end in ends]
        ways, place = np.concatenate(tables), np.repeat(np.arange(len(ends)), list(map(len, tables)))
        labels = first_sums(len(graph.nodes), ways[:, NODE], _label(ways[:, TIME], place))
        dijkstra(*_searched_arcs(graph, self._towards), TIME, labels, NEVER, NO_GOALS)
        np.minimum.at(self._junctions, arcs.node_junction, labels)
        # Closed arcs count too, as an edge can be driven up to its closed segment.
        edge_count = 2 * timing.network.through_count
        if self._towards:
            return first_sums(edge_count, arcs.edge ^ 1, labels[arcs.head])
        return first_sums(edge_count, arcs.edge, labels[arcs.tail] + _label(timing.arc_delay_cs, 0))

    def _search_minor_roads(self, ends: list[LegEnd]) -> Ints:
        """Do the same for the minor roads, from their gates. They never lead on to a through road."""
        network, labels = self._timing.network, self._junctions
        if not network.details or network.through_count == network.stretch_count:
            return np.empty(0, np.int64)
        points = network.details.gate_point
        stretches = network.first_point.searchsorted(points, "right") - 1
        is_end = points[:, None] == network.first_point[stretches[:, None] + (0, 1)] - (0, 1)
        junctions = np.where(is_end, network.stretch_ends[stretches], -1).max(axis=1)
        at_gates = self._on_any_road(Spots.at(network, stretches, points.astype(float)), junctions)
        np.minimum.at(labels, network.details.gate_junction, at_gates)
        for place, end in enumerate(ends):
            for junction, paths in end.minor_paths.items():
                time_cs = min(path.time_cs for path in paths) + end.start_cs
                labels[junction] = min(labels[junction], time_cs << _PLACE_BITS | place)
        edges = np.arange(2 * network.through_count, 2 * network.stretch_count)
        tail, time_cs = network.stretch_ends.ravel(), self._timing.edge_time_cs[edges ^ self._towards]
        open_edges, time_cs = edges[time_cs != CLOSED], time_cs[time_cs != CLOSED]
        rows = _weighted(len(labels), tail[open_edges], tail[open_edges ^ 1], time_cs)
        minor = labels.copy()
        minor[: network.junction_count] = NEVER
        dijkstra(*rows, TIME, minor, NEVER, NO_GOALS)
        np.minimum(labels, minor, out=labels)
        return labels[tail[edges]]

    def _follow(self, first_stretch: int, edge_labels: Ints) -> None:
        stop_if_abandoned()
        first_segment = self._timing.network.first_segment[first_stretch:]
        _follow_edges(first_segment, edge_labels, self._step_cs, self._seeds, self._begin)

    def _labels_at(self, spots: Spots) -> Ints:
        return _labels_along(*spots, self._step_cs, self._seeds, self._begin)

    def _on_any_road(self, spots: Spots, junctions: Ints) -> Ints:
        labels: Ints = np.minimum(
            self._labels_at(spots), np.where(junctions < 0, NEVER, self._junctions[junctions])
        )
        return labels

    def _unpacked(self, labels: Ints, spots: Spots) -> Nearest:
        time_cs, is_reached = labels >> _PLACE_BITS, labels < NEVER
        if self._towards and (delays := self._timing.delays):
            time_cs += delays.start_cs[spots.segment] * (time_cs > 0)
        return Nearest(
            np.where(is_reached, time_cs, np.inf),
            np.where(is_reached, labels & (1 << _PLACE_BITS) - 1, NO_PLACE),
        )


def _label(time_cs: Ints, place: Ints | int) -> Ints:
    return time_cs.astype(np.int64) << _PLACE_BITS | place


def _weighted(node_count: int, near: Ints, far: Ints, time_cs: Ints) -> Adjacency:
    """Return arcs that add to a label's time, and leave its place as it is."""
    return adjacency(node_count, near, far, time_cs, _label(time_cs, 0))[0]


def _searched_arcs(graph: Graph, towards: bool) -> Adjacency:
    kept = _SEARCHED_ARCS.setdefault(graph, {})
    if towards not in kept:
        near, far = (graph.head, graph.tail) if towards else (graph.tail, graph.head)
        kept[towards] = _weighted(len(graph.nodes), near, far, graph.time)
    return kept[towards]


def _seeds_of(network: Network, ends: list[LegEnd]) -> _Seeds:
    """Return each place itself, and where its minor roads meet a through road."""
    seeds: list[tuple[Waypoint | EntryPoint, int, int]] = [
        (end.waypoint, end.start_cs, place) for place, end in enumerate(ends)
    ]
    seeds += [
        (entry, entry.time_cs + end.start_cs, place)
        for place, end in enumerate(ends)
        for entry in end.entries
    ]
    table = np.array([(at.stretch, at.place, time_cs, place) for at, time_cs, place in seeds])
    stretches, _, time_cs, place = table.astype(np.int64).T
    segment, share = Spots.at(network, stretches, table[:, 1])
    first, order = group_by(segment, len(network.segment_way))
    return _Seeds(first, share[order], _label(time_cs, place)[order])


@inlined
def _further(label: int, share: float, step_cs: int) -> int:
    """Return a label after this share of a segment."""
    if share == 0 or label >= NEVER:
        return min(label, NEVER)
    return NEVER if share < 0 or step_cs == CLOSED else label + (round(share * step_cs) << _PLACE_BITS)


@inlined
def _label_at(segment: int, share: float, way: int, step_cs: Ints, seeds: _Seeds, begin: Ints) -> int:
    """Return the least label that reaches a spot in one direction: from the segment's end, or from a seed."""
    sign, time_cs = 1 - 2 * way, step_cs[segment, way]
    least = _further(begin[segment, way], sign * (share - way), time_cs)
    for seed in range(seeds.first[segment], seeds.first[segment + 1]):
        least = min(least, _further(seeds.label[seed], sign * (share - seeds.share[seed]), time_cs))
    return least


@kernel
def _follow_edges(first_segment: Ints, edge_labels: Ints, step_cs: Ints, seeds: _Seeds, begin: Ints) -> None:
    for edge, label in enumerate(edge_labels):
        way, low, high = edge & 1, first_segment[edge >> 1], first_segment[(edge >> 1) + 1]
        for count in range(high - low):
            segment = high - 1 - count if way else low + count
            begin[segment, way] = label
            label = _label_at(segment, 1.0 - way, way, step_cs, seeds, begin)


@kernel
def _labels_along(segments: Ints, shares: Floats, step_cs: Ints, seeds: _Seeds, begin: Ints) -> Ints:
    labels = np.empty(len(segments), np.int64)
    for spot, segment in enumerate(segments):
        labels[spot] = min(
            _label_at(segment, shares[spot], FORWARD, step_cs, seeds, begin),
            _label_at(segment, shares[spot], BACKWARD, step_cs, seeds, begin),
        )
    return labels

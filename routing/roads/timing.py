"""A network under one set of travel times: what the search sees of it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.compiler import kernel
from routing.dt.graph import Graph
from routing.roads.arcs import Arcs
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network, recent_per_network
from routing.roads.turning import TurnArcs, Turns


@dataclass(frozen=True, eq=False)
class Edited:
    """A network's times at the speed limits after a user's edits, and what the edits said."""

    segment_time_cs: Ints
    is_set: Bools | bool = False
    """Where a measured speed or time was given."""
    factor: Floats | float = 1.0
    limit_cs: Ints | None = None
    """The times at the edited speed limits, before any other edit. None if they are the map's."""

    @property
    def is_plain(self) -> bool:
        """Tell whether no road has a measured time, a factor or an edited limit."""
        return self.limit_cs is None and not np.any(self.is_set) and bool(np.all(self.factor == 1))


@dataclass(frozen=True, eq=False)
class Delays:
    """The time that a trip takes beyond that of its segments."""

    turns: Turns
    turn_cs: Ints
    """The wait at the junction, and the turn itself."""
    start_cs: Ints
    """Once a trip, by the segment that it starts on."""


class Timing:
    """A network with its own `segment_time_cs`, a scenario's, or those of an hour's traffic.

    Delays need `TurnArcs` to lie on.
    """

    def __init__(
        self, network: Network, segment_time_cs: Ints, arcs: Arcs | None = None, delays: Delays | None = None
    ) -> None:
        self.network, self.segment_time_cs = network, segment_time_cs
        self.arcs, self.delays = arcs or network.arcs, delays

    @cached_property
    def key(self) -> str:
        """A hash of the network and the times. Whatever is cached under it holds for no other times."""
        digest = hashlib.sha256(np.ascontiguousarray(self.segment_time_cs).data)
        if self.arcs is not self.network.arcs:
            digest.update(self.arcs.digest)
            digest.update(np.ascontiguousarray(self.arc_delay_cs).data)
        return self.network.version + digest.hexdigest()[:32]

    @cached_property
    def arc_delay_cs(self) -> Ints:
        """For each of `arcs`, the time before its edge begins."""
        if self.delays and isinstance(self.arcs, TurnArcs):
            return np.append(self.delays.turn_cs, np.int32(0))[self.arcs.turn]
        return np.broadcast_to(np.int32(0), len(self.arcs.edge))

    @cached_property
    def edge_time_cs(self) -> Ints:
        """The time of each edge, which is CLOSED if any of its segments is."""
        return _edge_times_cs(self.network.first_segment, self.segment_time_cs)

    @cached_property
    def open_arcs(self) -> Ints:
        """Which of `arcs` each arc of `graph` is."""
        return self._of_open_arcs(np.arange(len(self.arcs.edge), dtype=np.int32))

    @cached_property
    def arc_edge(self) -> Ints:
        """The edge of each arc of `graph`."""
        return self._of_open_arcs(self.arcs.edge)

    @cached_property
    def graph(self) -> Graph:
        """The open arcs, in decimetres and centiseconds."""
        time_cs = self.edge_time_cs[self.arc_edge]
        time_cs += self._of_open_arcs(self.arc_delay_cs)
        return Graph(
            nodes=range(len(self.arcs.node_junction)),
            edges=range(len(time_cs)),
            tail=self._of_open_arcs(self.arcs.tail),
            head=self._of_open_arcs(self.arcs.head),
            distance=self._of_open_arcs(_arc_lengths_dm(self.network, self.arcs)),
            time=time_cs,
        )

    def _of_open_arcs(self, values: Ints) -> Ints:
        """Where every arc is open, all timings share one array."""
        return values if self._is_open is None else values.compress(self._is_open)

    @cached_property
    def _is_open(self) -> Bools | None:
        """For each of `arcs`, or None if all are."""
        is_open = (self.edge_time_cs != CLOSED)[self.arcs.edge]
        return None if is_open.all() else is_open

    def start_cs(self, segment: int) -> int:
        return int(self.delays.start_cs[segment]) if self.delays else 0

    def delays_cs(self, runs: Floats) -> Ints:
        """Return the wait and the turn with which each run of one leg begins."""
        delays_cs = np.zeros(len(runs), np.int64)
        if self.delays:
            turning, turns = self.delays.turns.taken(runs)
            delays_cs[turning] = self.delays.turn_cs[turns]
        return delays_cs

    def cost(self, stretch: int, start: float, stop: float) -> tuple[int, int] | None:
        """Return the decimetres and centiseconds between two places on a stretch, or None if it is closed.

        A part of a segment is the difference of two rounded amounts, so that parts add up to the whole.
        """
        if start == stop:
            return 0, 0
        low, high = sorted((start - stretch, stop - stretch))
        segments = slice(int(low), int(np.ceil(high)))
        times = self.segment_time_cs[segments, FORWARD if start < stop else BACKWARD].tolist()
        if CLOSED in times:
            return None
        lengths = self.network.segment_length_dm[segments].tolist()
        skipped, covered = low - segments.start, high - (segments.stop - 1)
        distance, time = (
            sum(amounts[:-1]) + round(covered * amounts[-1]) - round(skipped * amounts[0])
            for amounts in (lengths, times)
        )
        return distance, time


@recent_per_network
def _arc_lengths_dm(network: Network, arcs: Arcs) -> Ints:
    lengths_dm: Ints = network.stretch_length_dm[arcs.edge >> 1]
    return lengths_dm


@kernel
def _edge_times_cs(first_segment: Ints, segment_time_cs: Ints) -> Ints:
    times_cs = np.empty(2 * len(first_segment) - 2, np.int64)
    for edge in range(len(times_cs)):
        total, is_closed = 0, False
        for segment in range(first_segment[edge >> 1], first_segment[(edge >> 1) + 1]):
            total += segment_time_cs[segment, edge & 1]
            is_closed |= segment_time_cs[segment, edge & 1] == CLOSED
        times_cs[edge] = CLOSED if is_closed else total
    return times_cs

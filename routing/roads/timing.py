"""A network under one set of travel times: what the search sees of it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from routing.arrays import Ints
from routing.dt.graph import Graph
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network


@dataclass(frozen=True, eq=False)
class Timing:
    """A network with its own `segment_time_cs`, or with a scenario's."""

    network: Network
    segment_time_cs: Ints

    @cached_property
    def key(self) -> str:
        """A hash of the network and the times. Whatever is cached under it holds for no other times."""
        return self.network.version + hashlib.sha256(self.segment_time_cs.tobytes()).hexdigest()[:32]

    @cached_property
    def edge_time_cs(self) -> Ints:
        """The time of each edge, which is CLOSED if any of its segments is."""
        starts = self.network.first_segment[:-1]
        total = np.add.reduceat(self.segment_time_cs, starts, dtype=np.int64)
        return np.where(np.minimum.reduceat(self.segment_time_cs, starts) == CLOSED, CLOSED, total).ravel()

    @cached_property
    def open_arcs(self) -> Ints:
        """The network's arc for each arc of `graph`."""
        return np.flatnonzero(self.edge_time_cs[self.network.arc_edge] != CLOSED)

    @cached_property
    def arc_edge(self) -> Ints:
        """The edge of each arc of `graph`."""
        return self.network.arc_edge[self.open_arcs]

    @cached_property
    def graph(self) -> Graph:
        """The open arcs, in decimetres and centiseconds."""
        network = self.network
        return Graph(
            nodes=range(len(network.node_junction)),
            edges=range(len(self.open_arcs)),
            tail=network.arc_tail[self.open_arcs],
            head=network.arc_head[self.open_arcs],
            distance=network.stretch_length_dm[self.arc_edge >> 1],
            time=self.edge_time_cs[self.arc_edge],
        )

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

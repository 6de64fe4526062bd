"""A leg cut wherever it meets a junction or passes from one way to another."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats
from routing.output.forks import Fork, first_way, fork_between, stretch_of
from routing.roads.network import DM_PER_M, Network
from routing.roads.runs import Run
from routing.roads.timing import Timing


class Piece(NamedTuple):
    """The part of a run that lies on one way."""

    run: Run
    way: int
    distance_dm: int
    time_cs: int
    fork: Fork | None
    """Set if the piece begins at a junction."""


def length_m(pieces: Iterable[Piece]) -> float:
    return sum(piece.distance_dm for piece in pieces) / DM_PER_M


def pieces_of(timing: Timing, runs: Floats, start_cs: int) -> Iterator[Piece]:
    """The wait at a junction counts towards the piece that follows it."""
    network = timing.network
    before: Run | None = None
    runs = runs[runs[:, 0] != runs[:, 1]]
    delays_cs = timing.delays_cs(runs)
    delays_cs[:1] = start_cs
    for run, delay_cs in zip(map(tuple, runs.tolist()), delays_cs.tolist(), strict=True):
        stretch = stretch_of(network, run)
        fork = fork_between(network, before, run) if before else None
        for part in pairwise(_way_changes(network, stretch, run)):
            cost = timing.cost(stretch, *part)
            assert cost is not None, "a route uses open roads only"
            yield Piece(part, first_way(network, part), cost[0], cost[1] + delay_cs, fork)
            fork, delay_cs = None, 0
        before = run


def _way_changes(network: Network, stretch: int, run: Run) -> list[float]:
    """Return the run's ends, and between them the places where it passes from one way to another."""
    low, high = math.floor(min(run)), math.ceil(max(run))
    ways = network.segment_way[low - stretch : high - stretch]
    changes = (np.flatnonzero(ways[1:] != ways[:-1]) + low + 1.0).tolist()
    return [run[0], *(changes if run[0] < run[1] else changes[::-1]), run[1]]

"""A route as steps by road name. Their distances and times add up to the route's."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, pairwise, repeat, takewhile
from typing import Any, NamedTuple

import numpy as np

from routing.arrays import Floats
from routing.durations import format_duration
from routing.output.turns import (
    Branch,
    branches,
    compass_point,
    first_way,
    minor_exits,
    name_turn,
    stretch_of,
)
from routing.roads.network import CS_PER_S, DM_PER_M, Network
from routing.roads.runs import Run
from routing.roads.timing import Timing
from routing.trips.trip import RoadRoute

BRIEF_ROAD_DM = 600
"""Going straight on, a road shorter than this (a bridge, the middle of a crossing) gets no step."""

PHRASES = {
    "depart": "Head {heading}",
    "straight": "Continue",
    "slight_left": "Bear left",
    "slight_right": "Bear right",
    "keep_left": "Keep left",
    "keep_right": "Keep right",
    "left": "Turn left",
    "right": "Turn right",
    "sharp_left": "Turn sharp left",
    "sharp_right": "Turn sharp right",
    "u_turn": "Make a U-turn",
    "roundabout": "At the roundabout, take exit {exit}",
    "enter_roundabout": "Enter the roundabout",
    "ferry": "Take the ferry",
    "leave_ferry": "Leave the ferry",
    "via": "Pass the via point",
    "arrive": "Arrive at the destination",
}


class _Piece(NamedTuple):
    """The part of a run that lies on one way."""

    run: Run
    way: int
    distance_dm: int
    time_cs: int
    taken: Branch | None
    """Set if the piece begins at a junction. `others` are the branches not taken there."""
    others: list[Branch]


@dataclass
class Step:
    """A manoeuvre, and the drive from there to the next one."""

    turn: str
    """A key of PHRASES."""
    timing: Timing = field(repr=False)
    place: float
    way: int | None = None
    """The way that the manoeuvre leads onto."""
    heading: str | None = None
    exit: int | None = None
    pieces: list[_Piece] = field(default_factory=list, repr=False)
    stop_s: float = 0

    @property
    def road_name(self) -> str:
        return "" if self.way is None else self.timing.network.way_name[self.way]

    @property
    def distance_m(self) -> float:
        return sum(piece.distance_dm for piece in self.pieces) / DM_PER_M

    @property
    def time_s(self) -> float:
        return sum(piece.time_cs for piece in self.pieces) / CS_PER_S + self.stop_s

    @property
    def geometry(self) -> dict[str, Any]:
        runs = np.array([piece.run for piece in self.pieces] or [(self.place, self.place)], np.float64)
        return RoadRoute(self.distance_m, self.time_s, self.timing, [runs]).geometry

    @property
    def instruction(self) -> str:
        """The step in English."""
        if self.stop_s:
            return f"Stop at the via point for {format_duration(self.stop_s)}"
        phrase = PHRASES[self.turn].format(heading=self.heading, exit=self.exit)
        if not self.road_name:
            return phrase
        if self.turn == "ferry":
            return f"{phrase}: {self.road_name}"
        return f"{phrase} {'on' if self.turn == 'depart' else 'onto'} {self.road_name}"


def directions(route: RoadRoute) -> list[Step]:
    """Return the steps. A leg begins with `depart`, `u_turn` or `ferry`, and ends with `via` or `arrive`."""
    steps: list[Step] = []
    for runs, stop_s in zip(route.legs, chain(route.stops_s, repeat(0)), strict=False):
        pieces = _pieces(route.timing, runs, start_cs=0 if steps else route.start_cs)
        driven = next((step.pieces[-1].run for step in reversed(steps) if step.pieces), None)
        leg = _steps_of_leg(route.timing, list(pieces))
        if leg and driven and leg[0].turn == "depart" and _turns_back(driven, leg[0].pieces[0].run):
            leg[0].turn = "u_turn"
        steps += leg
        steps.append(Step("via", route.timing, float(runs[-1, 1]), stop_s=stop_s))
    steps[-1].turn = "arrive"
    return steps


def _turns_back(before: Run, after: Run) -> bool:
    return before[1] == after[0] and (before[0] < before[1]) != (after[0] < after[1])


def _steps_of_leg(timing: Timing, pieces: list[_Piece]) -> list[Step]:
    if not pieces:
        return []
    network, first = timing.network, pieces[0]
    steps = [
        Step("depart", timing, first.run[0], first.way, compass_point(network, first.run), pieces=[first])
    ]
    if network.way_is_ferry[first.way]:
        steps[0].turn, steps[0].heading = "ferry", None
    for index, (before, piece) in enumerate(pairwise(pieces), 1):
        step = steps[-1]
        if network.way_is_ferry[piece.way] or network.way_is_ferry[before.way]:
            if not (
                network.way_is_ferry[piece.way]
                and step.turn == "ferry"
                and _is_same_road(network, before.way, piece.way)
            ):
                turn = "ferry" if network.way_is_ferry[piece.way] else "leave_ferry"
                steps.append(Step(turn, timing, piece.run[0], piece.way))
        elif network.way_is_roundabout[piece.way]:
            if not network.way_is_roundabout[before.way]:
                steps.append(Step("enter_roundabout", timing, piece.run[0]))
        elif step.way is None:
            step.turn, step.way, step.exit = "roundabout", piece.way, _exits_passed(network, step.pieces) + 1
        elif onto := _turn_onto(network, step.way, pieces[index:]):
            steps.append(Step(onto, timing, piece.run[0], piece.way))
        steps[-1].pieces.append(piece)
    return steps


def _exits_passed(network: Network, on_ring: list[_Piece]) -> int:
    """A service road is an exit too, as a driver sees it. One at the exit taken is not passed."""
    roads = sum(
        any(not network.way_is_roundabout[other.way] for other in piece.others) for piece in on_ring[1:]
    )
    start, stop = on_ring[-1].run
    runs = [*(piece.run for piece in on_ring[:-1]), (start, (start + 999 * stop) / 1000)]
    return roads + sum(minor_exits(network, run) for run in runs)


def _turn_onto(network: Network, way: int, ahead: list[_Piece]) -> str | None:
    """Return the turn onto `ahead[0]`, or None if a driver who was sent along `way` need not be told."""
    piece = ahead[0]
    turn = name_turn(piece.taken, piece.others) if piece.taken else "straight"
    if not _is_same_road(network, way, piece.way):
        on_it = takewhile(lambda later: _is_same_road(network, piece.way, later.way), ahead)
        is_brief = sum(later.distance_dm for later in on_it) < BRIEF_ROAD_DM
        return None if turn == "straight" and is_brief else turn
    if turn.startswith(("keep", "slight")):  # the road's name is guide enough, unless it forks
        return turn if any(_is_same_road(network, way, other.way) for other in piece.others) else None
    is_choice = turn == "u_turn" or (turn != "straight" and piece.others)
    return turn if is_choice else None


def _is_same_road(network: Network, way: int, other: int) -> bool:
    """A road is often tagged with its name on one way, and with only its number on the next."""
    names, aliases = network.way_name, network.way_aliases
    return names[way] == names[other] or names[way] in aliases[other] or names[other] in aliases[way]


def _pieces(timing: Timing, runs: Floats, start_cs: int) -> Iterator[_Piece]:
    """The wait at a junction counts towards the piece that follows it."""
    network = timing.network
    before: Run | None = None
    others: list[Branch]
    taken: Branch | None
    runs = runs[runs[:, 0] != runs[:, 1]]
    delays_cs = timing.delays_cs(runs)
    delays_cs[:1] = start_cs
    for run, delay_cs in zip(map(tuple, runs.tolist()), delays_cs.tolist(), strict=True):
        stretch = stretch_of(network, run)
        taken, others = branches(network, before, run) if before else (None, [])
        for part in pairwise(_way_changes(network, stretch, run)):
            cost = timing.cost(stretch, *part)
            assert cost is not None, "a route uses open roads only"
            yield _Piece(part, first_way(network, part), cost[0], cost[1] + delay_cs, taken, others)
            taken, others, delay_cs = None, [], 0
        before = run


def _way_changes(network: Network, stretch: int, run: Run) -> list[float]:
    """Return the run's ends, and between them the places where it passes from one way to another."""
    low, high = math.floor(min(run)), math.ceil(max(run))
    ways = network.segment_way[low - stretch : high - stretch]
    changes = (np.flatnonzero(ways[1:] != ways[:-1]) + low + 1.0).tolist()
    return [run[0], *(changes if run[0] < run[1] else changes[::-1]), run[1]]

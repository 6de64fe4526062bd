"""One step of the directions, and its words in English."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from routing.durations import format_duration
from routing.output.pieces import Piece, length_m
from routing.output.signposts import road_number
from routing.roads.network import CS_PER_S
from routing.roads.timing import Timing
from routing.trips.route import RoadRoute

PHRASES = {
    "depart": "Head {heading}",
    "straight": "Continue straight",
    "slight_left": "Bear left",
    "slight_right": "Bear right",
    "keep_left": "Keep left",
    "keep_right": "Keep right",
    "exit_left": "Take {ramp} on the left",
    "exit_right": "Take {ramp} on the right",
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
    """Of a roundabout, as the driver counts them."""
    pieces: list[Piece] = field(default_factory=list, repr=False)
    stop_s: float = 0
    wait_s: float = 0
    """At a via point: how long the vehicle stands there, and before that waits for its window."""
    exit_number: str | None = None
    """Of a motorway's exit, as its sign has it."""
    towards: list[str] = field(default_factory=list)
    stays_on_road: bool = False
    later_ways: list[int] = field(default_factory=list)
    """One of each long road that the drive runs on into, with no manoeuvre."""
    turns: int | None = None
    """Under a limit on turns: how many of them it uses."""
    uncounted: str | None = None
    """Why it uses none, though it reads as a turn."""

    @property
    def road_name(self) -> str:
        return "" if self.way is None else self.timing.network.name_of(self.way)

    @property
    def road_number(self) -> str | None:
        return None if self.way is None else road_number(self.timing.network, self.way)

    @property
    def then_along(self) -> list[str]:
        return [self.timing.network.name_of(way) for way in self.later_ways]

    @property
    def translations(self) -> dict[str, dict[str, str]]:
        """What the step's roads are called in other languages, by their own names."""
        network, ways = self.timing.network, [way for way in (self.way, *self.later_ways) if way is not None]
        return {network.name_of(way): names for way in ways if (names := network.translations_of(way))}

    @property
    def distance_m(self) -> float:
        return length_m(self.pieces)

    @property
    def time_s(self) -> float:
        return sum(piece.time_cs for piece in self.pieces) / CS_PER_S + self.stop_s + self.wait_s

    @property
    def geometry(self) -> dict[str, Any]:
        runs = np.array([piece.run for piece in self.pieces] or [(self.place, self.place)], np.float64)
        return RoadRoute(self.distance_m, self.time_s, self.timing, [runs]).geometry

    @property
    def instruction(self) -> str:
        """The step in English."""
        if self.wait_s:
            then = f", then stop for {format_duration(self.stop_s)}" if self.stop_s else ""
            return (
                f"Wait at the via point for about {format_duration(60 * math.ceil(self.wait_s / 60))}{then}"
            )
        if self.stop_s:
            return f"Stop at the via point for {format_duration(self.stop_s)}"
        ramp = f"exit {self.exit_number}" if self.exit_number else "the exit"
        words = PHRASES[self.turn].format(heading=self.heading, exit=self.exit, ramp=ramp)
        if self.road_name:
            joint = {"depart": " on", "ferry": ":"}.get(
                self.turn, " to stay on" if self.stays_on_road else " onto"
            )
            words += f"{joint} {self.road_name}{f' ({self.road_number})' if self.road_number else ''}"
        return f"{words} towards {', '.join(self.towards)}" if self.towards else words

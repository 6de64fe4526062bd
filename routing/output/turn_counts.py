"""Directions under a limit on turns, in which each step says how many of them it uses."""

import numpy as np

from routing.arrays import Floats
from routing.output.directions import directions
from routing.output.steps import Step
from routing.trips.budgets import TURN_DEG, TURNS, Meter, meter_of
from routing.trips.trip import Trip

UNCOUNTED = {
    "at_stop": "it is made at a stop",
    "minor_road": "it is on a service or private road",
    "gentle": f"the road bends by less than {TURN_DEG}°",
    "no_fork": "no other through road leaves there",
}
"""Why a manoeuvre is no turn to the budget."""
_NO_TURNS = ("depart", "straight", "ferry", "leave_ferry", "via", "arrive")


def counted_directions(trip: Trip, index: int) -> list[Step]:
    """Return the steps of `front[index]`. Under a limit on turns, their `turns` add up to the route's."""
    route = trip.route(index)
    steps = directions(route)
    if TURNS in trip.constraints.at_most:
        meter = meter_of(trip.timing.network)
        _count(steps, [start for runs in route.legs for start in _run_starts(meter, runs)])
    return steps


def turn_remarks(steps: list[Step]) -> list[str]:
    """Return, for each step, which of the route's turns it makes or why it makes none. Most are empty."""
    remarks, used = [], 0
    for step in steps:
        first, used = used + 1, used + (step.turns or 0)
        if step.uncounted:
            remarks.append(f"not counted as a turn: {UNCOUNTED[step.uncounted]}")
        else:
            remarks.append(
                "" if used < first else f"turn {used}" if used == first else f"turns {first}-{used}"
            )
    return remarks


def _run_starts(meter: Meter, runs: Floats) -> list[tuple[float, str | None]]:
    """Return where each run of a leg starts, and why that is no turn. None means that it is one."""
    runs = runs[runs[:, 0] != runs[:, 1]]
    reasons: list[str | None] = ["minor_road" if number else "at_stop" for number in range(len(runs))]
    for number, turn in zip(*map(np.ndarray.tolist, meter.turns.taken(runs)), strict=True):
        is_gentle = abs(meter.turns.angle_deg[turn]) < TURN_DEG
        reasons[number] = None if meter.turn_counts[turn] else "gentle" if is_gentle else "no_fork"
    return list(zip(runs[:, 0].tolist(), reasons, strict=True))


def _count(steps: list[Step], starts: list[tuple[float, str | None]]) -> None:
    """Give each step the turns that are made along its pieces."""
    ahead = starts[::-1]
    for step in steps:
        reasons = [ahead.pop()[1] for piece in step.pieces if ahead and piece.run[0] == ahead[-1][0]]
        step.turns = reasons.count(None)
        if not step.turns and step.turn not in _NO_TURNS:
            step.uncounted = reasons[0] if reasons else "no_fork"

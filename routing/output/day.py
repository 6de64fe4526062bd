"""A trip's routes through the hours of its day, as the JSON of the page's small chart."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from routing.arrays import Floats
from routing.errors import InputError
from routing.roads.network import CS_PER_S
from routing.roads.timing import Timing
from routing.traffic.clock import later
from routing.traffic.hours import slowdown_of
from routing.trips.scope import Scope
from routing.trips.trip import Trip

STEP = timedelta(minutes=30)


def day_answer(scope: Scope, trip: Trip) -> dict[str, Any]:
    """At a departure, a route takes its own time, and its `swings_s` times that departure's `share`.

    A route's time is linear in the slowdown, up to rounding. So timing it once more, in the traffic that is
    least like the trip's own, gives the whole day with no search.
    """
    if not (own := trip.schedule):
        raise InputError("The hours of the day need a departure or an arrival.")
    midnight = own.depart.replace(hour=0, minute=0, second=0, fold=0)
    clocks = (midnight + step * STEP for step in range(timedelta(days=1) // STEP))
    # `later` moves a time that the clocks skip.
    schedules = [replace(own, depart=clock) for clock in clocks if later(clock, 0).time() == clock.time()]
    changes = np.array([slowdown_of(each.level) for each in schedules]) - slowdown_of(own.level)
    furthest = int(abs(changes).argmax())
    shares = changes / (changes[furthest] or 1)
    swings_cs = _swings_cs(trip, scope.planner_at(schedules[furthest], trip.more.driving).timing)
    return {
        "departures": [
            {"depart": f"{each.depart:%Y-%m-%dT%H:%M}", "share": round(share, 5)}
            for each, share in zip(schedules, shares.tolist(), strict=True)
        ],
        "swings_s": (swings_cs / CS_PER_S).round(2).tolist(),
    }


def _swings_cs(trip: Trip, other: Timing) -> Floats:
    """How much longer each route takes under the other times."""
    swings_cs, own = np.zeros(len(trip.front)), trip.timing
    if not trip.front:
        return swings_cs
    more_cs = np.vstack((other.segment_time_cs - own.segment_time_cs, (0, 0)))
    before_cs = more_cs.cumsum(axis=0) - more_cs

    def running_cs(runs: Floats) -> float:
        stretch = np.searchsorted(own.network.first_point, runs.min(axis=1), "right") - 1
        places, is_backward = runs - stretch[:, None], (runs[:, :1] > runs[:, 1:]).astype(int)
        segments = places.astype(int)
        ends_cs = before_cs[segments, is_backward] + (places - segments) * more_cs[segments, is_backward]
        return float((np.diff(ends_cs) * (1 - 2 * is_backward)).sum())

    for leg, choices in zip(trip.legs, trip.choices.T, strict=True):
        for choice in np.unique(choices).tolist():
            runs = leg.runs_of(choice)
            waiting_cs = (other.delays_cs(runs) - own.delays_cs(runs)).sum()
            swings_cs[choices == choice] += running_cs(runs) + waiting_cs
    return swings_cs

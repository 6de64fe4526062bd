"""A trip's routes through the hours of its day, as the JSON of the page's small chart."""

from datetime import timedelta
from typing import Any

import numpy as np

from routing.arrays import Floats, Ints
from routing.errors import InputError
from routing.legs.leg import Leg
from routing.roads.network import CS_PER_S
from routing.roads.timing import Timing
from routing.traffic.clock import later, seconds_between
from routing.traffic.hours import slowdown_of
from routing.trips.scenario_router import ScenarioRouter
from routing.trips.trip import Trip

STEP = timedelta(minutes=30)


def day_answer(router: ScenarioRouter, trip: Trip) -> dict[str, Any]:
    """At a departure, a route takes its own time, and its `swings_s` times that departure's `share`.

    A leg's time is linear in the slowdown, up to rounding. So timing it once more, in the traffic that is
    least like its own, gives the whole day with no search. Where the legs fall in different hours, `share` is
    that of the fastest route. A trip with windows belongs to its own hours, and has no departures.
    """
    if not (own := trip.schedule):
        raise InputError("The hours of the day need a departure or an arrival.")
    if trip.itinerary.has_windows:
        return {"departures": [], "swings_s": []}
    midnight = own.depart.replace(hour=0, minute=0, second=0, fold=0)
    clocks = (midnight + step * STEP for step in range(timedelta(days=1) // STEP))
    departures = [
        clock for clock in clocks if later(clock, 0).time() == clock.time()
    ]  # unless the clocks skip it
    changes_cs, swings_cs = np.zeros(len(departures)), np.zeros(len(trip.front))
    for number, leg in enumerate(filter(None, trip.schedules if trip.front else ())):
        schedules = [own.at(later(each, seconds_between(own.depart, leg.depart))) for each in departures]
        changes = np.array([slowdown_of(each.level) for each in schedules]) - slowdown_of(leg.level)
        furthest = int(abs(changes).argmax())
        other = router.finder_at(schedules[furthest], trip.constraints.driving).timing
        per_slowdown_cs = _longer_cs(trip.legs[number], trip.choices[:, number], other) / (
            changes[furthest] or 1
        )
        changes_cs, swings_cs = changes_cs + changes * per_slowdown_cs[-1], swings_cs + per_slowdown_cs
    shares = changes_cs / (swings_cs[-1:].sum() or 1)
    return {
        "departures": [
            {"depart": f"{each:%Y-%m-%dT%H:%M}", "share": round(share, 5)}
            for each, share in zip(departures, shares.tolist(), strict=True)
        ],
        "swings_s": (swings_cs / CS_PER_S).round(2).tolist(),
    }


def _longer_cs(leg: Leg, choices: Ints, other: Timing) -> Floats:
    """Return how much longer each of these routes of the leg takes under the other times."""
    longer_cs, own = np.zeros(len(choices)), leg.timing
    more_cs = np.vstack((other.segment_time_cs - own.segment_time_cs, (0, 0)))
    before_cs = more_cs.cumsum(axis=0) - more_cs

    def running_cs(runs: Floats) -> float:
        stretch = np.searchsorted(own.network.first_point, runs.min(axis=1), "right") - 1
        places, is_backward = runs - stretch[:, None], (runs[:, :1] > runs[:, 1:]).astype(int)
        segments = places.astype(int)
        ends_cs = before_cs[segments, is_backward] + (places - segments) * more_cs[segments, is_backward]
        return float((np.diff(ends_cs) * (1 - 2 * is_backward)).sum())

    for choice in np.unique(choices).tolist():
        runs = leg.runs_of(choice)
        longer_cs[choices == choice] = running_cs(runs) + (other.delays_cs(runs) - own.delays_cs(runs)).sum()
    return longer_cs

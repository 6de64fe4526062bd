"""The route that a trip takes for each slack: a percentage on top of its fastest route's time."""

from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.output.effort import efforts
from routing.roads.network import CS_PER_S
from routing.roads.runs import edges_of_runs
from routing.trips.trip import Trip

MOST_SLACK_PERCENT = 50


class Choice(NamedTuple):
    """The route from this slack on, until the next choice."""

    slack_percent: int
    distance_m: float
    time_s: float
    effort: list[float]
    stretches: Ints


def choices_of(trip: Trip) -> list[Choice]:
    """The first is for no slack. A trip keeps its own limit, or if none can, takes the fastest route."""
    needed_cs = np.rint(np.array(trip.allow_s) * CS_PER_S).astype(np.int64)
    limits_cs = needed_cs[-1] * (100 + np.arange(MOST_SLACK_PERCENT + 1)) // 100
    picked = np.searchsorted(-needed_cs, -limits_cs)
    within = trip.select()
    picked = np.maximum(picked, len(needed_cs) - 1 if within is None else within)
    routes, slacks = np.unique(picked, return_index=True)
    effort = efforts(trip)
    legs = [(leg.all_runs[0], _stretches(trip, leg.all_runs[1])) for leg in trip.legs]
    choices = []
    for route, slack in zip(routes.tolist(), slacks.tolist(), strict=True):
        taken = zip(legs, trip.choices[route].tolist(), strict=True)
        stretches = np.concatenate([each[first[own] : first[own + 1]] for (first, each), own in taken])
        distance_m, time_s = trip.front[route]
        choices.append(Choice(slack, distance_m, time_s, effort[route].tolist(), stretches[stretches >= 0]))
    return choices[::-1]


def _stretches(trip: Trip, runs: Floats) -> Ints:
    """A run of no length has none, which is -1."""
    return np.where(runs[:, 0] == runs[:, 1], -1, edges_of_runs(trip.timing.network, runs) >> 1)

"""What a hand-out knows. static/js/handout/contents.js gives its shape."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from routing.demo import carried_reach
from routing.errors import InputError
from routing.output.handout import Spread, case_answer, map_answer, scenario_answer, steps_answer
from routing.scenarios import Scenario
from routing.trips import ScenarioRouter, Trip
from webapp.handout.opening import Opening


@dataclass(frozen=True)
class Case:
    """A trip, with the scenario that it was planned under."""

    trip: Trip
    scenario: Scenario


def trip_contents(shown: Case, before: Case | None, opening: Opening) -> dict[str, Any]:
    trip, spread = shown.trip, Spread.of(shown.trip)
    limit = _limit(trip, opening)
    return {
        **opening.contents(limit),
        **map_answer(spread, shown.scenario),
        "shown": case_answer(trip, shown.scenario),
        "before": before and case_answer(before.trip, before.scenario),
        "directions": steps_answer(trip, _opening_route(trip, limit)),
        "reach": carried_reach(trip, np.concatenate(spread.stretches)),
    }


def fleet_contents(
    fleet: dict[str, Any], routers: Sequence[ScenarioRouter], opening: Opening, *, name: str, against: str
) -> dict[str, Any]:
    """`fleet` is what `fleet_answer` gave for these routers, and `name` that of the table."""
    points = [(point["lon"], point["lat"]) for trip in fleet["trips"] for point in trip["points"]]
    if not points:
        raise InputError("No trip of the table has a route, so there is nothing to hand out.")
    *before, shown = (scenario_answer(router.scenario) for router in routers)
    return {
        **opening.contents({"mode": "percent", "percent": opening.extra_percent or 0}),
        **map_answer(Spread(routers[-1].network, np.array(points)), routers[-1].scenario),
        "shown": shown,
        "before": next(iter(before), None),
        "fleet": fleet | {"name": name, "against": against},
    }


def _opening_route(trip: Trip, limit: dict[str, Any]) -> int:
    if not trip.front:
        return 0
    limit_s = limit["time_s"] if "time_s" in limit else trip.allow_s[-1] * (1 + limit["percent"] / 100)
    return min(sum(allow_s > limit_s for allow_s in trip.allow_s), len(trip.front) - 1)


def _limit(trip: Trip, opening: Opening) -> dict[str, Any]:
    if opening.limit_s is not None:
        return {"mode": "minutes", "time_s": opening.limit_s}
    if opening.extra_percent is not None:
        return {"mode": "percent", "percent": opening.extra_percent}
    if trip.limit_s is not None:
        return {"mode": "minutes", "time_s": trip.limit_s}
    return {"mode": "minutes", "time_s": math.ceil(trip.allow_s[0]) if trip.front else 0}

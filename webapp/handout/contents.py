"""What a hand-out knows. static/js/handout/contents.js gives its shape."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

from routing.output.handout import case_answer, map_answer
from routing.scenarios import Scenario
from routing.trips import Trip


@dataclass(frozen=True)
class Case:
    """A trip, with the scenario that it was planned under."""

    trip: Trip
    scenario: Scenario


@dataclass(frozen=True)
class Opening:
    """How the file opens. With no limit it shows the shortest route, and with no language the reader's."""

    limit_s: float | None = None
    extra_percent: float | None = None
    language: str | None = None
    units: str | None = None


def contents(shown: Case, before: Case | None, opening: Opening) -> dict[str, Any]:
    wording = {"language": opening.language, "units": opening.units}
    return {
        "date": date.today().isoformat(),
        "opening": {
            "limit": _limit(shown.trip, opening),
            **{key: value for key, value in wording.items() if value},
        },
        **map_answer(shown.trip, shown.scenario),
        "shown": case_answer(shown.trip, shown.scenario),
        "before": before and case_answer(before.trip, before.scenario),
    }


def _limit(trip: Trip, opening: Opening) -> dict[str, Any]:
    if opening.limit_s is not None:
        return {"mode": "minutes", "time_s": opening.limit_s}
    if opening.extra_percent is not None:
        return {"mode": "percent", "percent": opening.extra_percent}
    if trip.limit_s is not None:
        return {"mode": "minutes", "time_s": trip.limit_s}
    return {"mode": "minutes", "time_s": math.ceil(trip.allow_s[0]) if trip.front else 0}

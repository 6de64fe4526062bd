"""What a hand-out knows. static/js/handout/contents.js gives its shape."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

from routing.output.answers import front_answer
from routing.output.polyline import encode_polylines
from routing.scenarios.outlines import changed_segments, outline
from routing.scenarios.overview import list_edits
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import saved_name
from routing.trips.trip import Trip
from webapp.api.map import describe_network
from webapp.handout.surroundings import box_round, roads_round

LISTED_EDITS = 6
"""As many as leave the print on one page."""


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
        "network": describe_network(shown.trip.timing.network),
        "roads": roads_round(shown.trip),
        "edits": _listed_edits(shown),
        "editedRoads": _edited_roads(shown),
        "shown": _describe(shown),
        "before": before and _describe(before),
    }


def _limit(trip: Trip, opening: Opening) -> dict[str, Any]:
    if opening.limit_s is not None:
        return {"mode": "minutes", "time_s": opening.limit_s}
    if opening.extra_percent is not None:
        return {"mode": "percent", "percent": opening.extra_percent}
    return {"mode": "minutes", "time_s": math.ceil(trip.front[0][1]) if trip.front else 0}


def _describe(case: Case) -> dict[str, Any]:
    edit_count = len(case.scenario.edits)
    name = saved_name(case.scenario) if edit_count else None
    return {"answer": front_answer(case.trip), "id": case.scenario.id, "name": name, "edit_count": edit_count}


def _listed_edits(case: Case) -> list[Any]:
    """What changes every road comes first, as it does not show on the map."""
    edits = sorted(case.scenario.edits, key=lambda edit: edit.selector == "everything")
    return list_edits(case.trip.timing.network, Scenario(edits), (), LISTED_EDITS)


def _edited_roads(case: Case) -> dict[str, list[str]]:
    timing, box = case.trip.timing, box_round(case.trip)
    changed = changed_segments(timing.network, case.scenario, timing.segment_time_cs)
    return {kind: encode_polylines(*outline(timing.network, each, box)) for kind, each in changed.items()}

"""A scenario as the JSON that the page's editor shows."""

from typing import Any

import numpy as np

from routing.errors import FarFromRoadError
from routing.output.polyline import encode_polylines
from routing.roads.coordinates import LatLon
from routing.roads.snapping import snap
from routing.roads.timing import Timing
from routing.scenarios.carriageways import opposite_segment
from routing.scenarios.inspection import describe_selection, describe_stretch
from routing.scenarios.matching import steps_of
from routing.scenarios.outlines import Box, changed_segments, outline
from routing.scenarios.overview import general_speeds, list_edits
from routing.scenarios.scenario import Scenario, edits_of
from routing.trips.scenario_router import ScenarioRouter


def edits_answer(router: ScenarioRouter, count: int) -> dict[str, Any]:
    """Up to `count` of the edits, with the speeds that hold everywhere."""
    return {
        "id": router.scenario.id,
        "edit_count": len(router.scenario.edits),
        "unmatched_count": len(router.unmatched),
        "edits": list_edits(router.network, router.scenario, router.unmatched, count),
        **general_speeds(router.network, router.scenario),
    }


def edited_lines(timing: Timing, scenario: Scenario, view: Box) -> dict[str, list[str]]:
    """The encoded polylines of the roads in view, for each kind of change. `timing` is the scenario's."""
    changed = changed_segments(timing.network, scenario, timing.segment_time_cs)
    return {kind: encode_polylines(*outline(timing.network, each, view)) for kind, each in changed.items()}


def road_answer(router: ScenarioRouter, position: LatLon, within_m: float) -> dict[str, Any] | None:
    """The nearest stretch, if it is near enough. On a divided road, `opposite` is the one across from it."""
    try:
        nearest = snap(router.network, position, on_any_road=True)
    except FarFromRoadError:
        return None
    if nearest.gap_m > within_m:
        return None
    timing, other = router.finder.timing, opposite_segment(router.network, nearest.segment, nearest.on_road)
    opposite = None if other is None else describe_stretch(timing, other)
    return describe_stretch(timing, nearest.segment) | {"opposite": opposite}


def selection_answer(router: ScenarioRouter, selectors: list[dict[str, Any]], view: Box) -> dict[str, Any]:
    """What some edits would change. A selector is an edit's JSON without an effect."""
    edits = edits_of([selector | {"closed": True} for selector in selectors])
    steps = np.concatenate([steps_of(router.network, edit) for edit in edits])
    lines = encode_polylines(*outline(router.network, np.unique(steps >> 1), view))
    return describe_selection(router.finder.timing, router.applied.is_set, steps) | {"lines": lines}

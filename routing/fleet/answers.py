"""A fleet's trips as JSON, from which the page draws every slack. static/js/fleet/case.js has its shape."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any, NamedTuple

import numpy as np

from routing.batch.columns import column_notices
from routing.batch.itineraries import itineraries_of
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError, Notice, RoutingError
from routing.fleet.flows import describe_roads, flow_steps, name_in_words
from routing.fleet.slack import MOST_SLACK_PERCENT, Choice, choices_of
from routing.fleet.table import Fleet
from routing.output.answers import departure_answer, limits_answer
from routing.output.timetables import missed_text
from routing.roads.datums import Datum
from routing.roads.misses import datum_hints
from routing.traffic.schedule import Times
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary, schedule_and_limit
from routing.trips.limit import deadline_of
from routing.trips.scenario_router import ScenarioRouter


class _Planned(NamedTuple):
    about: dict[str, Any]
    choices: list[list[Choice]]
    """Under each scenario."""
    notices: list[Notice]


def fleet_answer(
    fleet: Fleet,
    routers: Sequence[ScenarioRouter],
    times: Times,
    constraints: Constraints,
    *,
    datum: Datum | None = None,
    part: int | None = None,
) -> dict[str, Any]:
    """Plan one part, or all. The last router's scenario is shown, and compared with the first's.

    A trip counts only if it has a route under each, so that the totals are of the same trips.
    """
    if part is not None and not 0 <= part < len(fleet.parts):
        raise InputError(f"The table has the parts 0 to {len(fleet.parts) - 1}, not {part}.")
    table, network = fleet.table if part is None else fleet.only(fleet.parts[part]), routers[0].network
    itineraries = itineraries_of(table, network, times, constraints, datum=datum)
    outcomes = dict(_plan_all(itineraries, routers))
    by_line = [(line, outcomes[row]) for row, line in enumerate(table.lines)]
    planned = {line: each for line, each in by_line if isinstance(each, _Planned)}
    baseline = [each.choices[0][0] for each in planned.values()]
    flows = [
        flow_steps([each.choices[case] for each in planned.values()], baseline)
        for case in range(len(routers))
    ]
    assumed = [
        position
        for itinerary in itineraries
        if isinstance(itinerary, Itinerary)
        for position in itinerary.assumed
    ]
    schedule, limit = schedule_and_limit(network, times, constraints)
    is_timed = times.is_timed or any(
        isinstance(itinerary, Itinerary) and itinerary.schedule for itinerary in itineraries
    )
    notices = [
        *column_notices(fleet.table),
        *([] if is_timed else times.unused),
        *routers[-1].warnings(is_timed=is_timed, constraints=constraints),
        *datum_hints(network, assumed),
    ]
    return {
        "part_count": len(fleet.parts),
        "limits": limits_answer(constraints),
        "times": departure_answer(schedule, deadline_of(limit, schedule)),
        "is_timed": is_timed,
        "most_slack_percent": MOST_SLACK_PERCENT,
        "trips": [
            {"line": line, **each.about, "cases": [list(map(_told, choices)) for choices in each.choices]}
            for line, each in planned.items()
        ],
        "flows": [steps.tolist() for steps in flows],
        "roads": describe_roads(network, np.unique(np.concatenate(flows)[:, 0])),
        "left_out": [
            {"line": line, **each.to_json()} for line, each in by_line if isinstance(each, RoutingError)
        ],
        "remarks": [
            {"line": line, **asdict(notice)} for line, each in planned.items() for notice in each.notices
        ],
        "warnings": [asdict(notice) for notice in notices],
    }


def _plan_all(
    itineraries: Sequence[Itinerary | InputError], routers: Sequence[ScenarioRouter]
) -> Iterator[tuple[int, _Planned | RoutingError]]:
    """Trips in the same traffic follow one another, as only a few hours' times are kept."""
    by_traffic: dict[Hashable, list[tuple[int, Itinerary]]] = defaultdict(list)
    for row, itinerary in enumerate(itineraries):
        if isinstance(itinerary, Itinerary):
            by_traffic[itinerary.schedule and itinerary.schedule.situation].append((row, itinerary))
        else:
            yield row, itinerary
    for rows in by_traffic.values():
        for row, itinerary in rows:
            stop_if_abandoned()
            try:
                yield row, _plan(itinerary, routers)
            except RoutingError as error:
                yield row, error


def _plan(itinerary: Itinerary, routers: Sequence[ScenarioRouter]) -> _Planned:
    itinerary = replace(itinerary, assumed=())  # the table's datum is judged as a whole
    trips = [router.plan(itinerary) for router in routers]
    if late := next((trip for trip in trips if trip.late), None):
        raise InputError(missed_text(late))
    if not any(trip.front for trip in trips):
        raise InputError("No route joins its points.", reason="trip_unreachable")
    if not trips[-1].front:
        raise InputError("The scenario cuts it off.", reason="trip_cut_off")
    if not trips[0].front:
        raise InputError("It has a route only under the scenario.", reason="trip_opened")
    shown, network = trips[-1], routers[-1].network
    about = {
        "points": [
            {"lat": each.asked.lat, "lon": each.asked.lon, "stop_s": stop_s}
            | name_in_words(network, network.segment_way[each.segment])
            for each, stop_s in zip(shown.waypoints, (0, *shown.stops_s, 0), strict=True)
        ],
        "depart": shown.depart and shown.depart.isoformat(timespec="seconds"),
        "limit_s": shown.limit_s,
        "least_allow_s": shown.allow_s[-1],
        "is_late": [trip.select() is None for trip in trips],
    }
    notices = [each for each in shown.warnings if each.code == "moved_far"]
    return _Planned(about, list(map(choices_of, trips)), notices)


def _told(choice: Choice) -> dict[str, Any]:
    return {name: value for name, value in choice._asdict().items() if name != "stretches"}

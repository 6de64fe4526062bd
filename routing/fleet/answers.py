"""A fleet's trips as JSON, from which the page draws every slack. static/js/fleet/case.js has its shape."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any, NamedTuple

import numpy as np

from routing.batch.columns import column_notices
from routing.batch.orders import Order, orders_of
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError, Notice, RoutingError
from routing.fleet.flows import describe_roads, flow_steps, name_in_words
from routing.fleet.slack import MOST_SLACK_PERCENT, Choice, choices_of
from routing.fleet.table import Fleet
from routing.output.answers import departure_answer, limits_answer
from routing.roads.datums import Datum
from routing.roads.misses import datum_hints
from routing.traffic.schedule import Times
from routing.trips.more_limits import MoreLimits
from routing.trips.scope import Scope


class _Planned(NamedTuple):
    about: dict[str, Any]
    choices: list[list[Choice]]
    """Under each scope."""
    notices: list[Notice]


def fleet_answer(
    fleet: Fleet,
    scopes: Sequence[Scope],
    times: Times,
    more: MoreLimits,
    *,
    datum: Datum | None = None,
    part: int | None = None,
) -> dict[str, Any]:
    """Plan one part, or all. The last scope is the one shown, and a first of two is what it is compared with.

    A trip counts only if it has a route under each, so that the totals are of the same trips.
    """
    if part is not None and not 0 <= part < len(fleet.parts):
        raise InputError(f"The table has the parts 0 to {len(fleet.parts) - 1}, not {part}.")
    table, network = fleet.table if part is None else fleet.only(fleet.parts[part]), scopes[0].network
    orders = orders_of(table, network, times, datum=datum)
    outcomes = dict(_plan_all(orders, scopes, more))
    by_line = [(line, outcomes[row]) for row, line in enumerate(table.lines)]
    planned = {line: each for line, each in by_line if isinstance(each, _Planned)}
    baseline = [each.choices[0][0] for each in planned.values()]
    flows = [
        flow_steps([each.choices[case] for each in planned.values()], baseline) for case in range(len(scopes))
    ]
    assumed = [position for order in orders if isinstance(order, Order) for position in order.assumed]
    schedule = scopes[-1].schedule(times)
    if timed := next(
        (order.schedule for order in orders if isinstance(order, Order) and order.schedule), None
    ):
        times = replace(times, depart=timed.depart)
    notices = [
        *column_notices(fleet.table),
        *scopes[-1].warnings(times, more),
        *datum_hints(network, assumed),
    ]
    return {
        "part_count": len(fleet.parts),
        "limits": limits_answer(more),
        "times": departure_answer(schedule, schedule.arrive if schedule else None),
        "is_timed": times.is_timed,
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
    orders: Sequence[Order | InputError], scopes: Sequence[Scope], more: MoreLimits
) -> Iterator[tuple[int, _Planned | RoutingError]]:
    """Trips in the same traffic follow one another, as only a few hours' times are kept."""
    by_traffic: dict[Hashable, list[tuple[int, Order]]] = defaultdict(list)
    for row, order in enumerate(orders):
        if isinstance(order, Order):
            by_traffic[order.schedule and order.schedule.situation].append((row, order))
        else:
            yield row, order
    for rows in by_traffic.values():
        for row, order in rows:
            stop_if_abandoned()
            try:
                yield row, _plan(order, scopes, more)
            except RoutingError as error:
                yield row, error


def _plan(order: Order, scopes: Sequence[Scope], more: MoreLimits) -> _Planned:
    request = replace(order.request(), more=more, assumed=())  # the table's datum is judged as a whole
    trips = [scope.plan(request) for scope in scopes]
    if not any(trip.front for trip in trips):
        raise InputError("No route joins its points.", reason="trip_unreachable")
    if not trips[-1].front:
        raise InputError("The scenario cuts it off.", reason="trip_cut_off")
    if not trips[0].front:
        raise InputError("It has a route only under the scenario.", reason="trip_opened")
    shown, network = trips[-1], scopes[-1].network
    about = {
        "points": [
            {"lat": each.asked.lat, "lon": each.asked.lon, "stop_s": stop_s}
            | name_in_words(network, network.segment_way[each.segment])
            for each, stop_s in zip(shown.waypoints, (0, *request.each_stop_s, 0), strict=True)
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

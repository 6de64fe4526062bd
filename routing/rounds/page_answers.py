"""A day and its rounds as JSON for the page, which works out each timetable itself."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from routing.output.answers import departure_answer
from routing.output.shapes import shared_shapes
from routing.output.timetables import window_answer
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import nearest_places
from routing.rounds.day import Vehicle
from routing.rounds.output.entries import COLOURS
from routing.rounds.plan import Plan, Round
from routing.rounds.reading import column_roles
from routing.rounds.saved import OpenedDay, SavedOrders, SheetDepot
from routing.traffic.clock import seconds_between
from routing.trips.notices import moved_far
from routing.trips.scenario_router import ScenarioRouter

MOST_ROUTES = 16
"""Of one round, for the day's slider."""


def day_answer(router: ScenarioRouter, opened: OpenedDay) -> dict[str, Any]:
    """The stops and vehicles as they were understood, with the rows that no plan can serve."""
    from routing.rounds.planning import time_orders, todays_orders  # it loads PyVRP

    day, roles = opened.day, column_roles(opened.table)
    unplanned = time_orders(router, day, {})
    faults = {each.client: each for each in unplanned.left_out if each.reason != "unplanned"}
    placed = [each.position for each in day.clients if each.position]
    far = {each.asked: list(moved_far([each])) for each in nearest_places(router.network, placed)}
    stops = [
        {
            "row": row,
            "name": client.name,
            "position": client.position,
            "window": window_answer(client.window),
            "service_s": client.service_s,
            "load": client.load,
            "notes": client.notes,
            "tied_to": client.tied_to,
            "fault": {"reason": fault.reason, "message": fault.message}
            if (fault := faults.get(number))
            else None,
            "warnings": list(
                map(asdict, (*client.warnings, *(far[client.position] if client.position else ())))
            ),
            "key": _key(replace(client, name="", notes="", row=None)),
        }
        for number, (row, client) in enumerate(zip(opened.rows, day.clients, strict=True))
    ]
    return {
        **departure_answer(day.schedule),
        "stops": stops,
        "vehicles": [_vehicle_answer(vehicle) for vehicle in day.vehicles],
        **depots_answer(opened.depots, opened.lost_depots),
        "roles": [each.role for each in roles],
        "today": opened.saved_orders(todays_orders(day)) or None,
        "colours": COLOURS,
        "warnings": list(map(asdict, unplanned.warnings)),
    }


def depots_answer(depots: Sequence[SheetDepot], lost: Mapping[int, str]) -> dict[str, Any]:
    return {
        "depots": [each._asdict() for each in depots],
        "lost_depots": [{"row": row, "message": message} for row, message in lost.items()],
    }


def rounds_answer(router: ScenarioRouter, opened: OpenedDay, orders: SavedOrders) -> dict[str, Any]:
    """The rounds of given orders, timed as they stand."""
    from routing.rounds.planning import time_rounds  # it loads PyVRP

    rounds = time_rounds(router, opened.day, opened.orders_of(orders))
    return {"rounds": [_round_answer(opened, each) for each in rounds]}


def _round_answer(opened: OpenedDay, driven: Round) -> dict[str, Any]:
    """A round with the routes that the day's slider may pick, quickest first."""
    trip, offered = driven.trip, _offered(driven)
    shapes, routes = shared_shapes(replace(trip, choices=trip.choices[offered]))
    numbers = {shape: number for number, shape in enumerate(dict.fromkeys(np.concatenate(routes).tolist()))}
    closes = driven.vehicle.shift.closes
    return {
        "vehicle": driven.vehicle.name,
        **departure_answer(trip.schedule),
        "limit_s": closes and seconds_between(driven.leave, closes),
        "points": [
            {
                "kind": entry.kind,
                "row": None if entry.client is None else opened.rows[entry.client],
                "stop_s": stop.service_s,
                "window": window_answer(stop.window),
            }
            for entry, stop in zip(driven.timetable, trip.itinerary.stops[1:], strict=True)
        ],
        "routes": [
            {
                "index": index,
                "distance_m": trip.front[index][0],
                "time_s": trip.front[index][1],
                "cost": driven.vehicle.costs.of(*trip.front[index]),
                "legs": (trip.leg_pairs[index] / (DM_PER_M, CS_PER_S)).tolist(),
                "shapes": [numbers[shape] for shape in own],
            }
            for index, own in zip(offered, routes, strict=True)
        ],
        "cheapest": offered.index(driven.index),
        "shapes": [shapes[shape] for shape in numbers],
        "load": driven.load,
        "is_overloaded": driven.is_overloaded,
        "warnings": list(map(asdict, driven.warnings)),
    }


def on_routes(plan: Plan, indices: Mapping[str, int]) -> Plan:
    """Return the plan with each named vehicle on that route of its round's front."""

    def on_route(driven: Round) -> Round:
        if not 0 <= (index := indices.get(driven.vehicle.name, -1)) < len(driven.trip.front):
            return driven
        visits = zip(driven.timetable, driven.trip.timetable(index), strict=True)
        return replace(driven, index=index, timetable=tuple(replace(old, **vars(new)) for old, new in visits))

    return replace(plan, rounds=tuple(map(on_route, plan.rounds)))


def _offered(driven: Round) -> list[int]:
    """Return routes that are in time, and that each give the least distance at some price of time.

    They are the corners of the front's lower convex hull, so any sum of them at one price is exactly on the
    whole day's front. A round that is late has only the route that it drives.
    """
    trip = driven.trip
    if any(entry.late_s for entry in driven.timetable):
        return [driven.index]
    limit_s = math.inf if trip.limit_s is None else trip.limit_s
    in_time = [index for index, allow_s in enumerate(trip.allow_s) if allow_s <= limit_s]
    pairs, hull = trip.pairs.tolist(), list[int]()

    def saving(quicker: int, slower: int) -> float:
        return float((pairs[quicker][0] - pairs[slower][0]) / (pairs[slower][1] - pairs[quicker][1]))

    for index in sorted(in_time, key=lambda index: pairs[index][::-1]):
        if hull and pairs[index][0] >= pairs[hull[-1]][0]:
            continue
        while len(hull) > 1 and saving(hull[-2], hull[-1]) <= saving(hull[-1], index):
            hull.pop()
        hull.append(index)
    some = [hull[at] for at in np.linspace(0, len(hull) - 1, MOST_ROUTES).round().astype(int)] if hull else []
    return sorted({*some, driven.index}, key=lambda index: pairs[index][::-1])


def _vehicle_answer(vehicle: Vehicle) -> dict[str, Any]:
    return {
        "name": vehicle.name,
        "start": vehicle.start,
        "shift": window_answer(vehicle.shift),
        "capacity": vehicle.capacity if math.isfinite(vehicle.capacity) else None,
        "rates": vehicle.costs._asdict(),
        "key": _key(replace(vehicle, name="")),
    }


def _key(value: object) -> str:
    """Name a client or a vehicle by its content, so that the page times only the rounds that have changed."""
    return hashlib.sha256(repr(value).encode(errors="replace")).hexdigest()[:12]

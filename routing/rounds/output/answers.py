"""A plan as the JSON that the API and the command line give."""

import math
from dataclasses import asdict
from typing import Any

from routing.errors import Notice
from routing.output.timetables import iso_text, visit_answer, window_answer
from routing.roads.coordinates import LatLon
from routing.rounds.output.entries import Entry, colour_of, entries_of
from routing.rounds.output.remedies import changes_of, remedy_text
from routing.rounds.plan import LeftOut, Plan, Round


def plan_answer(plan: Plan) -> dict[str, Any]:
    """The rounds, the stops that are left out, the totals, and today's plan if the sheet has one."""
    schedule = plan.day.schedule
    return {
        "date": schedule.depart.date().isoformat(),
        "time_zone": schedule.country.zone.key,
        "confidence": schedule.confidence,
        **_outcome(plan),
        "rates": {vehicle.name: vehicle.costs._asdict() for vehicle in plan.day.vehicles},
        "today": plan.today and _outcome(plan.today) | {"late_stops": _late_stops(plan.today)},
        "warnings": list(map(asdict, plan_notices(plan))),
    }


def plan_notices(plan: Plan) -> list[Notice]:
    """Return the warnings of the day and of the plan, each once. Rounds have their own."""
    return list(dict.fromkeys((*plan.day.warnings, *plan.warnings)))


def totals_of(plan: Plan) -> dict[str, float]:
    return {
        "vehicles": len(plan.rounds),
        "served": sum(len(each.stops) for each in plan.rounds),
        "left_out": len(plan.left_out),
        "late": len(plan.late_stops),
        "distance_m": plan.distance_m,
        "time_s": plan.time_s,
        "wait_s": round(sum(stop.wait_s for each in plan.rounds for stop in each.timetable), 2),
        "cost": round(plan.cost, 2),
    }


def _outcome(plan: Plan) -> dict[str, Any]:
    return {
        "totals": totals_of(plan),
        "rounds": [_round_answer(plan, each) for each in plan.rounds],
        "left_out": [_left_out_answer(plan, each) for each in plan.left_out],
    }


def _late_stops(plan: Plan) -> list[dict[str, Any]]:
    return [
        {"vehicle": each.vehicle.name, **_entry_answer(entry)}
        for each in plan.rounds
        for entry in entries_of(plan, each)
        if entry.client and entry.stop.late_s
    ]


def _round_answer(plan: Plan, driven: Round) -> dict[str, Any]:
    vehicle, timetable = driven.vehicle, list(map(_entry_answer, entries_of(plan, driven)))
    return {
        "vehicle": vehicle.name,
        "colour": colour_of(plan, driven),
        "start": _position(vehicle.start),
        "shift": window_answer(vehicle.shift),
        "leave": iso_text(driven.leave),
        "back": iso_text(driven.back),
        "distance_m": driven.distance_m,
        "time_s": driven.time_s,
        "load": driven.load,
        "volume": driven.volume,
        "capacity": vehicle.capacity if math.isfinite(vehicle.capacity) else None,
        "volume_capacity": vehicle.volume if math.isfinite(vehicle.volume) else None,
        "is_kept": driven.is_kept,
        "cost": round(driven.cost, 2),
        "costs": {
            "vehicle": vehicle.costs.per_vehicle,
            "distance": round(vehicle.costs.per_km * driven.distance_m / 1000, 2),
            "time": round(vehicle.costs.per_hour * driven.time_s / 3600, 2),
        },
        "stops": [entry for entry in timetable if entry["kind"] == "stop"],
        "timetable": timetable,
        "front": [{"distance_m": distance_m, "time_s": time_s} for distance_m, time_s in driven.trip.front],
        "front_index": driven.index,
        "front_is_whole": driven.trip.is_whole,
        "warnings": list(map(asdict, driven.warnings)),
        "geometry": driven.route.geometry,
    }


def _entry_answer(entry: Entry) -> dict[str, Any]:
    stop, client = entry.stop, entry.client
    return visit_answer(stop) | {
        "name": entry.name,
        "kind": stop.kind,
        "row": client and client.row,
        "order": entry.order,
        "trip": entry.trip,
        **_position(entry.position),
        "service_s": stop.service_s,
        "load": stop.load,
        "volume": stop.volume,
        "warnings": list(map(asdict, client.warnings if client else ())),
    }


def _left_out_answer(plan: Plan, left: LeftOut) -> dict[str, Any]:
    client = plan.day.clients[left.client]
    return {
        "name": left.name,
        "row": client.row,
        **_position(client.position),
        "reason": left.reason,
        "message": left.message,
        "remedies": [changes_of(each) | {"message": remedy_text(each)} for each in left.remedies],
        "warnings": list(map(asdict, client.warnings)),
    }


def _position(position: LatLon | None) -> dict[str, float | None]:
    return {"lat": position.lat, "lon": position.lon} if position else {"lat": None, "lon": None}

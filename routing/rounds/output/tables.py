"""A plan as tables: the sheet of stops with its results, and the rounds."""

import math
from dataclasses import replace
from typing import NamedTuple

from routing.batch.results import carried_columns
from routing.rounds.day import Client
from routing.rounds.output.entries import entries_of
from routing.rounds.output.remedies import remedy_texts
from routing.rounds.plan import Plan
from routing.tables.cells import as_text
from routing.tables.table import Table
from routing.tables.writing import Value, csv_bytes, workbook_bytes

PLAN_COLUMNS = ("vehicle", "order", "trip")
"""They are read back as today's plan."""
RESULT_COLUMNS = (
    *("status", "arrive_at", "leave_at", "wait_min", "late_min", "on_time_chance"),
    *("leg_km", "leg_min", "on_board", "reason", "remedy", "warnings"),
    *("opens_at", "found_at", "driven_on", "real_arrival", "real_departure"),
)
"""The last two are left empty. Once they are filled in, routing/calibration/driven_day.py reads the sheet."""
ROUND_COLUMNS = (
    *("vehicle", "served", "leave_at", "back_at", "distance_km", "hours", "wait_min"),
    *("most_on_board", "full_percent", "reloads", "cost", "warnings"),
)
"""Only one may look like a column of stops, or the workbook would not show which sheet to read back."""
_YES = "yes"
_TEXT_COLUMNS = ("name", "place", "window", "opens", "closes", "vehicle", "notes")
"""As numbers, 9.30 and 0930 would be other times."""


class StopTable(NamedTuple):
    """A row for each of the sheet's, with the client that it is. A depot's row has none."""

    header: list[str]
    rows: list[list[Value]]
    clients: list[Client | None]


def plan_csv(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    header, rows, _ = stop_table(plan, sheet, "csv")
    return csv_bytes(header, rows)


def plan_xlsx(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    header, rows, _ = stop_table(plan, sheet, "xlsx")
    return workbook_bytes({"Stops": (header, rows), "Rounds": (ROUND_COLUMNS, round_rows(plan))})


def stop_table(plan: Plan, sheet: Table | None, form: str) -> StopTable:
    """Return the sheet's own columns and then the plan's. Without a sheet, the clients make one."""
    clients, ties = plan.day.clients, [_tie_of(each, sheet) for each in plan.day.clients]
    added = [*PLAN_COLUMNS, *["tied"] * any(ties), *RESULT_COLUMNS]
    results = _results(plan, ties)
    numbers: list[int | None]
    if sheet is None:
        (header, rows), numbers = _client_columns(plan), list(range(len(clients)))
    else:
        texts = [name for name in sheet.position if name.partition("#")[0] in _TEXT_COLUMNS]
        header, rows = carried_columns(_without_old_plan(sheet), form, added, as_text=texts)
        by_row = {client.row: number for number, client in enumerate(clients)}
        numbers = [by_row.get(row) for row in range(len(rows))]
    for row, number in zip(rows, numbers, strict=True):
        row += map(({"status": "depot"} if number is None else results[number]).get, added)
    return StopTable([*header, *added], rows, [None if each is None else clients[each] for each in numbers])


def round_rows(plan: Plan) -> list[list[Value]]:
    """Return the cells of ROUND_COLUMNS for each round."""
    return [
        [
            each.vehicle.name,
            len(each.stops),
            each.leave,
            each.back,
            round(each.distance_m / 1000, 3),
            round(each.time_s / 3600, 2),
            _minutes(sum(stop.wait_s for stop in each.timetable)),
            each.load,
            round(100 * each.load / room) if 0 < (room := each.vehicle.capacity) < math.inf else None,
            sum(stop.kind == "reload" for stop in each.timetable),
            round(each.cost, 2),
            " ".join(notice.message for notice in each.warnings),
        ]
        for each in plan.rounds
    ]


def _without_old_plan(sheet: Table) -> Table:
    """Rename the columns that gave the old plan, in any language, so that only the new one is read back.

    If the sheet is itself a plan's file, empty its results, which would pile up with each pass.
    """
    old = {sheet.position.get(name) for name in (*PLAN_COLUMNS, "tied")}
    header = [f"input_{name}" if i in old else name for i, name in enumerate(sheet.header)]
    if not set(RESULT_COLUMNS) <= set(header):
        return replace(sheet, header=header)
    stale = set(map(header.index, RESULT_COLUMNS))
    rows = [["" if i in stale else cell for i, cell in enumerate(row)] for row in sheet.rows]
    return replace(sheet, header=["" if i in stale else name for i, name in enumerate(header)], rows=rows)


def _tie_of(client: Client, sheet: Table | None) -> str | None:
    """Return the only vehicle that may serve it. A row that could not be read keeps the one that it names."""
    if not (client.fault and sheet and client.row is not None):
        return client.tied_to
    vehicle, order, tied = (sheet.read(client.row, name, as_text) for name in ("vehicle", "order", "tied"))
    return vehicle if tied == _YES or not order else None


def _results(plan: Plan, ties: list[str | None]) -> dict[int, dict[str, Value]]:
    """Return the added cells of each client, by its position in the day."""
    results: dict[int, dict[str, Value]] = {
        number: {
            "vehicle": ties[number],
            "tied": _YES if ties[number] else None,
            "warnings": " ".join(notice.message for notice in client.warnings),
        }
        for number, client in enumerate(plan.day.clients)
    }
    for left in plan.left_out:
        results[left.client] |= {
            "status": "left_out",
            "reason": left.message,
            "remedy": " ".join(remedy_texts(left.remedies)),
        }
    for driven in plan.rounds:
        for entry in entries_of(plan, driven):
            if (stop := entry.stop).client is not None:
                results[stop.client] |= {
                    "vehicle": driven.vehicle.name,
                    "order": entry.order,
                    "trip": entry.trip,
                    "status": "late" if stop.late_s else "served",
                    "arrive_at": stop.arrive,
                    "leave_at": stop.leave,
                    "wait_min": _minutes(stop.wait_s),
                    "late_min": math.ceil(stop.late_s / 60),
                    "on_time_chance": stop.on_time_chance and math.floor(1000 * stop.on_time_chance) / 1000,
                    "leg_km": round(stop.distance_m / 1000, 3),
                    "leg_min": _minutes(stop.time_s),
                    "on_board": stop.load,
                    "opens_at": stop.window.opens,
                    "found_at": str(entry.position),
                    "driven_on": stop.arrive and stop.arrive.date().isoformat(),
                }
    return results


def _client_columns(plan: Plan) -> tuple[list[str], list[list[Value]]]:
    """Return the header and rows of a sheet that reads as these clients, without its empty columns."""
    clients, midnight = plan.day.clients, plan.day.schedule.depart
    columns: dict[str, list[Value]] = {
        "name": [each.name for each in clients],
        "lat": [each.position.lat if each.position else None for each in clients],
        "lon": [each.position.lon if each.position else None for each in clients],
        "window": [each.window.text(midnight) if any(each.window) else None for each in clients],
        "service": [each.service_s / 60 for each in clients],
        **{
            name: [getattr(each, name) for each in clients]
            for name in ("load", "volume", "pickup", "priority", "notes")
        },
    }
    header = [name for name, cells in columns.items() if name in ("name", "lat", "lon") or any(cells)]
    return header, [[columns[name][row] for name in header] for row in range(len(clients))]


def _minutes(time_s: float) -> float:
    return round(time_s / 60, 1)

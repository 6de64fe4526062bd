"""Recorded trips from a driven day: a plan's sheet of stops, with the real arrivals filled in.

The real arrivals give the order in which each vehicle came. A leg runs from when one stop is left to the
arrival at the next. Where the sheet does not say when a stop was left, the planned service and any wait for
its window are added to its arrival.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from routing.batch import columns, moments
from routing.calibration.records import Record, SetAside
from routing.errors import InputError
from routing.roads.coordinates import LatLon
from routing.roads.datums import Datum
from routing.tables.cells import as_number, as_text
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.table import Table
from routing.traffic.clock import calendar_day, is_clock_alone, later, seconds_between

REAL_COLUMNS = ("real_arrival", "real_departure")
_PLANNED_TIMES = ("arrive_at", "leave_at", "opens_at")
_PLANNED = ("vehicle", *_PLANNED_TIMES, "leg_min", "found_at", "driven_on")
_SKIPPED = re.compile(r"skip(?:ped)?|not served|cancell?ed|跳过|未送|取消", re.IGNORECASE)
_DAY, _MOST_OFF_PLAN = timedelta(days=1), timedelta(hours=6)
_LEAST_PAUSE_S = 150
"""A plan's gap between two stops that exceeds their leg by this is a pause, and not rounding."""

FORM = Form(
    columns={**dict.fromkeys(_PLANNED, ()), **dict.fromkeys(REAL_COLUMNS, ())},
    synonyms={**columns.SYNONYMS, "real": "actual 实际", "leave": "left 离开"},
    patterns={"real_arrival": "real arrive time?", "real_departure": "real depart|leave time?"},
    distinctive=("found_at",),
    advice="A driven day is a plan's sheet of stops, with real_arrival filled in.",
)


class _Planned(NamedTuple):
    """A stop as it was planned, on the day when it was driven."""

    row: int
    position: LatLon
    arrive: datetime
    leave: datetime
    opens: datetime | None
    leg_s: float


class _Visit(NamedTuple):
    """A stop as it was made. Nothing but driving is planned between the visits of one `part` of a round."""

    arrive: datetime
    leave: datetime
    stop: _Planned
    part: int


def is_plan(data: bytes) -> bool:
    """Tell whether a file is a plan's sheet of stops, filled in or not."""
    try:
        return {"found_at", "arrive_at"} <= read_table(data, FORM).position.keys()
    except InputError:
        return False


def read_plan(data: bytes, headers: Mapping[str, str] | None = None) -> Table:
    return read_table(data, replace(FORM, chosen=headers or {}))


def read_day(
    name: str,
    data: bytes,
    zone: ZoneInfo,
    aside: SetAside,
    _datum: Datum | None = None,
    headers: Mapping[str, str] | None = None,
) -> list[Record]:
    """Return the legs between stops. A plan's positions are in WGS 84, whatever its own sheet's were."""
    table = read_plan(data, headers)
    require_filled_in(table)
    others = [header for header in table.header if FORM.name_of(header) not in REAL_COLUMNS]
    aside.warnings += [
        replace(each, message=f"{name}: {each.message}") for each in FORM.unused(table, but=others)
    ]
    table = moments.with_moments(table.renamed({"driven_on": "date"}), FORM)
    # Of the planned times only the clock counts, so a date of theirs that reads both ways does no harm.
    table = replace(table, day_first={**dict.fromkeys(_PLANNED_TIMES, True), **table.day_first})
    rounds: dict[str | None, list[_Planned]] = defaultdict(list)
    for row in range(len(table.rows)):
        with aside.if_unreadable(name):
            if stop := _planned(table, row, zone):
                rounds[table.read(row, "vehicle", as_text)].append(stop)
    records = []
    for stops in rounds.values():
        for before, visit in pairwise(
            sorted(_visits(name, table, stops, zone, aside), key=lambda each: each.arrive)
        ):
            origin = f"{name}, line {table.lines[visit.stop.row]}"
            if before.part != visit.part:
                aside.add("interrupted", origin)
            elif before.stop.position == visit.stop.position:
                aside.add("too_near", origin)
            elif (duration_s := seconds_between(before.leave, visit.arrive)) <= 0:
                aside.add("too_quick", origin)
            else:
                ends = before.stop.position, visit.stop.position
                records.append(Record(origin, *ends, before.leave, duration_s, None, is_leg=True))
    if not (records or aside.counts):
        raise InputError("A leg needs the real_arrival of two stops of one vehicle.")
    return records


def require_filled_in(table: Table) -> None:
    """Refuse a plan that lacks one of its columns, or has no real arrival."""
    for column in (*_PLANNED, "real_arrival"):
        if column not in table.position:
            raise InputError(f"The table has no column {column}. {FORM.advice}")
    if not table.first_text("real_arrival"):
        raise InputError(f"The column {table.header_of('real_arrival')} is empty. {FORM.advice}")


def _planned(table: Table, row: int, zone: ZoneInfo) -> _Planned | None:
    """Return None for a row that no round serves. Saving as CSV may cut the dates off the times."""
    if not (table.read(row, "arrive_at", as_text) or table.read(row, "real_arrival", as_text)):
        return None
    table.check_width(row)
    day_first, today = table.day_first.get("date"), datetime.now(zone).date()
    day = table.read(row, "date", lambda *cell: calendar_day(as_text(*cell), today, day_first=day_first))
    position = table.read(row, "found_at", lambda *cell: LatLon.parse(as_text(*cell)))
    arrive, leave, opens = (moments.moment_in(table, row, column, zone) for column in _PLANNED_TIMES)
    if not (day and position and arrive and leave):
        raise InputError(
            f"Line {table.lines[row]}: the plan does not say when and where this stop is served."
        )
    arrive_then = datetime.combine(day, arrive.timetz())
    leave_then = arrive_then + (leave - arrive) % _DAY
    leg_s = 60 * (table.read(row, "leg_min", as_number) or 0)
    return _Planned(
        row, position, arrive_then, leave_then, opens and leave_then - (leave - opens) % _DAY, leg_s
    )


def _visits(
    name: str, table: Table, stops: list[_Planned], zone: ZoneInfo, aside: SetAside
) -> Iterator[_Visit]:
    """Yield one vehicle's visits. A break, a reload or a stop with no known time begins a new part."""
    part, stops = 0, sorted(stops, key=lambda stop: stop.arrive)
    for before, stop in zip([None, *stops], stops, strict=False):
        part += bool(before and abs(seconds_between(before.leave, stop.arrive) - stop.leg_s) > _LEAST_PAUSE_S)
        if _SKIPPED.fullmatch(table.read(stop.row, "real_arrival", as_text) or ""):
            continue
        visit = None
        with aside.if_unreadable(name):
            visit = _visit(table, stop, part, zone)
        if visit:
            yield visit
        else:
            part += 1


def _visit(table: Table, stop: _Planned, part: int, zone: ZoneInfo) -> _Visit | None:
    if not (arrive := _real(table, stop.row, "real_arrival", stop.arrive, zone)):
        return None
    if leave := _real(table, stop.row, "real_departure", arrive, zone):
        if leave < arrive:
            raise table.fault(stop.row, "real_departure", "it is before the arrival.")
        return _Visit(arrive, leave, stop, part)
    service = stop.leave - max(stop.arrive, stop.opens or stop.arrive)
    days_later = round((arrive - stop.arrive) / _DAY) * _DAY
    start = max(arrive, stop.opens + days_later) if stop.opens else arrive
    return _Visit(arrive, later(start, service.total_seconds()), stop, part)


def _real(table: Table, row: int, column: str, near: datetime, zone: ZoneInfo) -> datetime | None:
    """Read a real time. One with no date is on the day that puts it nearest to `near`."""
    when = moments.moment_in(table, row, column, zone)
    if not (when and is_clock_alone(table.read(row, column, as_text) or "")):
        return when
    when -= round((when - near) / _DAY) * _DAY
    if abs(when - near) > _MOST_OFF_PLAN:
        raise table.fault(row, column, "it is over 6 hours off. Use the 24-hour clock, or add the date.")
    return when

"""Recorded trips from a table: the columns of a batch, and how long each trip took."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from functools import partial
from zoneinfo import ZoneInfo

from routing.batch import columns, moments
from routing.calibration.records import Record, SetAside
from routing.durations import parse_duration_s
from routing.errors import InputError
from routing.roads.datums import Datum
from routing.tables.cells import as_number, is_worded
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.table import Cell, Table
from routing.traffic.clock import later, seconds_between

_MONDAY = datetime.fromisoformat("2024-01-29T12:00Z")
"""Stands for today, so that a clock time with no day counts as a working day whenever the file is read."""
_UNIT_S = {"duration_s": 1, "duration_min": 60, "duration_h": 3600}
_SHARED = ("from", "to", "datum", "zone", "time", *moments.DAYS, *moments.CLOCKS)

FORM = Form(
    columns={
        **{name: others for name, others in columns.FORM.columns.items() if name.startswith(_SHARED)},
        **dict.fromkeys((*_UNIT_S, "driven_m"), ()),
    },
    synonyms=columns.SYNONYMS,
    patterns={
        **{name: words for name, words in columns.PATTERNS.items() if name.startswith(_SHARED)},
        "duration_s": "duration|time travel? s",
        "duration_min": "duration travel? min?, time travel? min, travel time",
        "duration_h": "duration|time travel? h",
    },
    loose={name: words for name, words in columns.LOOSE.items() if name.startswith(_SHARED)},
    needless_beside=columns.FORM.needless_beside,
    remarks=moments.REMARKS,
    advice="Recorded trips need the columns from, to, depart, and duration_s, duration_min or arrive.",
)


def read_rows(
    name: str,
    data: bytes,
    zone: ZoneInfo,
    aside: SetAside,
    datum: Datum | None = None,
    headers: Mapping[str, str] | None = None,
) -> list[Record]:
    """Read CSV or a workbook. A bad row is set aside, and an unusable file raises InputError."""
    form = replace(FORM, chosen=headers or {})
    table = columns.without_dates(moments.with_moments(read_table(data, form), form))
    columns.require_ends(table, FORM)
    has_duration = bool(_UNIT_S.keys() & table.position.keys())
    if has_duration + ("depart" in table.position) + ("arrive" in table.position) < 2:
        raise InputError(
            f"The table has no {'departure' if has_duration else 'duration'}. {FORM.advice}",
            reason="missing_times",
        )
    aside.warnings += [replace(each, message=f"{name}: {each.message}") for each in FORM.unused(table)]
    records = []
    for row, line in enumerate(table.lines):
        with aside.if_unreadable(name):
            table.check_width(row)
            reader = columns.reader_for(table, row, datum)
            ends = (
                columns.position_in(table, row, "from", reader),
                columns.position_in(table, row, "to", reader),
            )
            aside.assumed += reader.assumed
            driven_m = table.read(row, "driven_m", as_number)
            records.append(Record(f"{name}, line {line}", *ends, *_times(table, row, zone), driven_m))
    return records


def _times(table: Table, row: int, zone: ZoneInfo) -> tuple[datetime, float]:
    """Return the departure and the duration, from any two of those and the arrival."""
    depart = moments.moment_in(table, row, "depart", zone, now=_MONDAY)
    stated = (table.read(row, column, partial(_as_seconds, unit_s=unit)) for column, unit in _UNIT_S.items())
    duration_s = next(filter(None, stated), None)
    if depart and duration_s:
        return depart, duration_s
    arrive = moments.moment_in(table, row, "arrive", zone, now=_MONDAY, after=depart)
    if arrive and duration_s:
        return later(arrive, -duration_s), duration_s
    if not (depart and arrive):
        raise InputError(f"Line {table.lines[row]}: it has no {'duration' if depart else 'departure'}.")
    if (duration_s := seconds_between(depart, arrive)) <= 0:
        raise table.fault(row, "arrive", "it is not after the departure.")
    return depart, duration_s


def _as_seconds(cell: Cell, table: Table, unit_s: int) -> float:
    if isinstance(cell, str) and is_worded(cell):
        try:
            seconds = parse_duration_s(cell)
        except InputError as error:
            raise InputError(str(error).replace("time limit", "duration")) from None
    else:
        seconds = as_number(cell, table) * unit_s
    if not 1 <= seconds <= 7 * 24 * 3600:
        raise InputError("a duration must be from a second to a week.")
    return seconds

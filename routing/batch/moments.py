"""The moments in a table's rows.

A cell may hold only part of one. Its day may stand in a column beside it, its zone in its header or in a
column, and only the other rows may show whether 06/02/2027 is in February or in June.
"""

import re
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import partial
from zoneinfo import ZoneInfo

from routing.errors import InputError
from routing.tables.forms import Form
from routing.tables.table import Cell, Table, text_of
from routing.traffic.clock import When, calendar_day, is_clock_alone, is_day, is_day_first, moment
from routing.traffic.zones import ZONE, zone_named

CLOCKS = {"depart": "departure", "arrive": "arrival"}
"""The columns of a trip's moments, and what a message calls each."""
DAYS = ("date", "weekday", "depart_date", "arrive_date")

_FORMAT = r"\b(?:dd?[-/.]mm?[-/.]y+|mm?[-/.]dd?[-/.]y+|y+[-/.]mm?[-/.]dd?|hh?:mm(?::ss)?)\b"
REMARKS = re.compile(rf"{ZONE.pattern}|(?i:{_FORMAT})")
"""What a header may say of how its moments are written, as in `Departure (dd/mm/yyyy, UTC)`."""
_HAS_CLOCK = re.compile(r"\d(?:[:：]\d\d|\s*[ap]\.?m\b|点)", re.IGNORECASE)


def with_moments(table: Table, form: Form) -> Table:
    """Settle by their content which columns hold days and times, and find the order of day and month.

    Call it on the whole table, before `moment_in`.
    """
    if "datum" in table.position and is_day(table.first_text("datum")):  # German, Dutch and Swedish
        table = table.renamed({"datum": "date"})
    for name in CLOCKS:
        if name not in form.chosen and _shows_time(table.first_text(f"{name}_date")):
            table = table.renamed({f"{name}_date": name})
    if table.position.keys() & DAYS and not (table.position.keys() | form.chosen.keys()) & CLOCKS.keys():
        table = table.renamed({"time": "depart"})
    unsure = [name for name in table.position if name == "weekday" or form.is_loose(table.header_of(name))]
    no_days = [name for name in unsure if name in DAYS and not is_day(table.first_text(name))]
    no_times = [name for name in unsure if name in CLOCKS and not _HAS_CLOCK.search(table.first_text(name))]
    table = table.without(["time", *no_days, *no_times])
    if "date" in table.position:
        table = table.without(["weekday"])
    return replace(table, day_first=_day_first(table))


def moment_in(
    table: Table,
    row: int,
    column: str,
    zone: ZoneInfo,
    *,
    now: datetime | None = None,
    after: datetime | None = None,
    default: When | None = None,
) -> datetime | None:
    """Return the moment in a cell, on the clock of `zone`, which is the network's.

    A time such as an arrival counts from the departure, `after`. An empty cell gives `default`, which is on
    the row's day if it names no day itself.

    Raises:
        InputError: It names the line, the column and the cause.
    """
    if (text := table.read(row, column, partial(_as_time, column=column))) is not None:
        return moment_of(text, table, row, column, zone, now=now, after=after)
    if default is None:
        return None
    if isinstance(default, time):
        default = default.isoformat()
    if isinstance(default, str):
        default = _on_its_day(default, table, row, column, zone, now, after)
    return moment(default, zone, CLOCKS.get(column, "time"), now=now, after=after)


def moment_of(
    text: str,
    table: Table,
    row: int,
    column: str,
    zone: ZoneInfo,
    *,
    now: datetime | None = None,
    after: datetime | None = None,
) -> datetime:
    """As `moment_in`, for `text` that is all or part of the cell, such as one end of `09:00-09:30`."""
    written_in = zone_of(table, row, column, zone)
    dated = _on_its_day(text, table, row, column, written_in, now, after)
    subject, day_first = CLOCKS.get(column, "time"), table.day_first.get(column)
    try:
        return moment(dated, written_in, subject, now=now, after=after, day_first=day_first).astimezone(zone)
    except InputError as error:
        cause = f"t{str(error)[1:]}{'' if ':' in text else _other_name(column)}"
        raise table.fault(row, column, cause) from None


def _as_time(cell: Cell, _table: Table, column: str) -> str:
    if not isinstance(cell, str) or re.fullmatch(r"\d+(?:[.,]\d+)?", cell):
        raise InputError(
            f"{text_of(cell)[:60]} is a bare number: format the cell as a date and time."
            + _other_name(column),
            reason="bare_time",
            text=text_of(cell)[:60],
        )
    return cell


def _other_name(column: str) -> str:
    if column not in CLOCKS:
        return ""
    return f" If the column is not the time of {CLOCKS[column]}, give it another name."


def _shows_time(text: str) -> bool:
    return bool(_HAS_CLOCK.search(text)) and not is_day(text)


def _day_column(table: Table, column: str) -> str | None:
    """Return the column that gives the day: the time's own, or else the row's, or else the other end's."""
    return next((name for name in (f"{column}_date", *DAYS) if name in table.position), None)


def _on_its_day(
    text: str, table: Table, row: int, column: str, zone: tzinfo, now: datetime | None, after: datetime | None
) -> str:
    """Put the row's day before a time that has none."""
    if not (source := _day_column(table, column)) or not is_clock_alone(text):
        return text
    today = (now or datetime.now(UTC)).astimezone(zone).date()
    day = table.read(row, source, partial(_as_day, today=today, day_first=table.day_first.get(source)))
    # On the departure's own day the time counts from the departure, and so may lie past midnight.
    if after and (day is None or (source != f"{column}_date" and _is_on(after.astimezone(zone), day))):
        return text
    if day is None:
        raise table.fault(row, source, f"it is empty, so {text} has no day.", reason="empty_cell")
    return f"{day} {text}"


def _is_on(when: datetime, day: date) -> bool:
    """Whether the moment lies from 00:00 to 24:00 of the day."""
    return day in (when.date(), (when - timedelta(seconds=1)).date())


def _as_day(cell: Cell, _table: Table, today: date, day_first: bool | None) -> date:
    return calendar_day(text_of(cell), today, day_first=day_first)


def zone_of(table: Table, row: int, column: str, local: ZoneInfo) -> tzinfo:
    """Return the zone that the column's header names, or its day's header, or the row. Else it is `local`."""
    for name in filter(None, (column, _day_column(table, column))):
        if named := ZONE.search(table.header_of(name).replace("_", " ")):
            try:
                return zone_named(named[0], local)
            except InputError as error:
                raise table.fault(row, name, str(error)) from None
    return table.read(row, "zone", lambda cell, _: zone_named(text_of(cell), local)) or local


def _day_first(table: Table) -> dict[str, bool]:
    """Return each column's order: the one that its dates or its header show, or else the other columns'."""
    shown: dict[str, set[bool]] = {}
    for name, index in table.position.items():
        orders = {is_day_first(cell) for cell in {row[index] for row in table.rows} if isinstance(cell, str)}
        if stated := re.search(r"\b(?:(d)d?[-/.]mm?|mm?[-/.]dd?)[-/.]y", table.header[index], re.IGNORECASE):
            orders.add(bool(stated[1]))
        shown[name] = {order for order in orders if order is not None}
    anywhere = set[bool]().union(*shown.values())
    return {name: min(own or anywhere) for name, own in shown.items() if len(own or anywhere) == 1}

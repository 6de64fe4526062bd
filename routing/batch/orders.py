"""The trips that a table asks for."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal
from functools import partial
from typing import NamedTuple
from zoneinfo import ZoneInfo

from routing.durations import parse_duration_s
from routing.errors import InputError
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.tables.cells import as_number, as_text
from routing.tables.reading import Form, read_table
from routing.tables.table import Cell, Table, text_of
from routing.traffic.clock import When, moment
from routing.traffic.country import country_of
from routing.traffic.schedule import Schedule, Times


class Order(NamedTuple):
    """One trip to plan."""

    source: LatLon
    destination: LatLon
    limit_s: float | None
    """None too where the departure is still to be worked back."""
    schedule: Schedule | None = None


def _in_unit(unit: str) -> Callable[[Cell, Table], float]:
    """Return a reader of time limits, in which a bare number has this unit."""

    def as_limit_s(cell: Cell, table: Table) -> float:
        if isinstance(cell, str) and any(character.isalpha() or character == ":" for character in cell):
            return parse_duration_s(cell)
        return parse_duration_s(f"{Decimal(repr(as_number(cell, table))):f}{unit}")

    return as_limit_s


def _as_position(cell: Cell, _table: Table) -> LatLon:
    return LatLon.parse(text_of(cell))


def _as_moment(
    cell: Cell, _table: Table, zone: ZoneInfo, column: str, now: datetime | None, after: datetime | None
) -> datetime:
    hint = f" If the column is not the time of {_CLOCKS[column]}, give it another name."
    if not isinstance(cell, str) or re.fullmatch(r"\d+(?:[.,]\d+)?", cell):
        raise InputError(f"{text_of(cell)[:60]} is a bare number: format the cell as a date and time.{hint}")
    try:
        return moment(cell, zone, _CLOCKS[column], now=now, after=after)
    except InputError as error:
        raise InputError(f"t{str(error)[1:]}{'' if ':' in cell else hint}") from None


_CLOCKS = {"depart": "departure", "arrive": "arrival"}
_ENDS = {"from": ("source", "origin", "起点"), "to": ("destination", "终点")}
_AXES = {"lat": ("lat", "latitude", "纬度"), "lon": ("lon", "lng", "long", "longitude", "经度")}
_LIMITS = {"limit": _in_unit("min"), "limit_s": _in_unit("s")}

FORM = Form(
    columns={
        **_ENDS,
        **{
            f"{end}_{axis}": [prefix + suffix for prefix in (end, *others) for suffix in suffixes]
            for end, others in _ENDS.items()
            for axis, suffixes in _AXES.items()
        },
        "limit": ("limit_min", "limit_minutes", "time_limit", "time_limit_min", "时限"),
        "limit_s": ("limit_seconds", "time_limit_s"),
        **dict.fromkeys(_CLOCKS, ()),
    },
    advice="Trips need the columns from and to, or from_lat, from_lon, to_lat and to_lon.",
)


def read_trips(data: bytes) -> Table:
    """Read a CSV or xlsx file of trips.

    Raises:
        InputError: The file as a whole is unusable.
    """
    table = read_table(data, FORM)
    for end in _ENDS:
        if end not in table.position and not _has_axes(table, end):
            raise InputError(f"The table has no column {end}. {FORM.advice}")
    if all(column in table.position for column in _LIMITS):
        raise InputError("The table has both limit and limit_s. Keep one.")
    return table


def has_limits(table: Table) -> bool:
    return any(column in table.position for column in (*_LIMITS, "arrive"))


def orders_of(table: Table, network: Network, defaults: Times | None = None) -> list[Order | InputError]:
    """Return each row's trip, or what is wrong with the row.

    Raises:
        InputError: The defaults are unusable.
    """
    defaults, now = defaults or Times(), datetime.now(UTC)
    country = country_of(network) if defaults.is_timed or _CLOCKS.keys() & table.position else None
    if country and defaults.is_timed:
        defaults.schedule(country, now)
    limit = "limit_s" if "limit_s" in table.position else "limit"

    def order_of(row: int) -> Order:
        table.check_width(row)
        ends = _position(table, row, "from"), _position(table, row, "to")
        limit_s = table.read(row, limit, _LIMITS[limit])
        if country is None:
            return Order(*ends, defaults.limit_s if limit_s is None else limit_s)
        times = _times(table, row, limit_s, defaults, country.zone, now)
        if not times.is_timed:
            return Order(*ends, times.limit_s)
        try:
            schedule = times.schedule(country, now)
        except InputError as error:
            raise InputError(f"Line {table.lines[row]}: t{str(error)[1:]}") from None
        return Order(*ends, None if schedule.is_worked_back else schedule.limit_s, schedule)

    orders: list[Order | InputError] = []
    for row in range(len(table.rows)):
        try:
            orders.append(order_of(row))
        except InputError as error:
            orders.append(error)
    return orders


def _times(
    table: Table, row: int, limit_s: float | None, defaults: Times, zone: ZoneInfo, now: datetime
) -> Times:
    """The defaults fill in the departure, the arrival and the limit, in that order, until two are known."""
    depart = moment_in(table, row, "depart", zone, now=now)
    follows_from_row = limit_s is not None and table.read(row, "arrive", as_text) is not None
    if depart is None and defaults.depart is not None and not follows_from_row:
        depart = moment(defaults.depart, zone, "departure", now=now)
    arrive: When | None = moment_in(table, row, "arrive", zone, now=now, after=depart)
    if arrive is None and (depart is None or limit_s is None):
        arrive = defaults.arrive
    if limit_s is None and (depart is None or arrive is None):
        limit_s = defaults.limit_s
    return replace(defaults, depart=depart, arrive=arrive, limit_s=limit_s)


def moment_in(
    table: Table,
    row: int,
    column: str,
    zone: ZoneInfo,
    *,
    now: datetime | None = None,
    after: datetime | None = None,
) -> datetime | None:
    """Read the row's `depart` or `arrive`, if it has one. An arrival counts from the departure, `after`.

    Raises:
        InputError: It names the line, the column and the cause.
    """
    return table.read(row, column, partial(_as_moment, zone=zone, column=column, now=now, after=after))


def _has_axes(table: Table, end: str) -> bool:
    return f"{end}_lat" in table.position and f"{end}_lon" in table.position


def _position(table: Table, row: int, end: str) -> LatLon:
    """Beside columns of latitude and longitude, a column `from` or `to` is only a label."""
    if not _has_axes(table, end):
        if (position := table.read(row, end, _as_position)) is None:
            raise table.fault(row, end, "it is empty.")
        return position
    lat, lon = table.read(row, f"{end}_lat", as_number), table.read(row, f"{end}_lon", as_number)
    if lat is None or lon is None:
        raise table.fault(row, f"{end}_lat" if lat is None else f"{end}_lon", "it is empty.")
    try:
        return LatLon(lat=lat, lon=lon)
    except InputError as error:
        raise table.fault(row, f"{end}_lat" if abs(lat) > 90 else f"{end}_lon", str(error)) from None
